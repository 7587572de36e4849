"""Spectra, climates and the effective wave."""
