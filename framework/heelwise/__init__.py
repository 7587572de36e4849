"""Heelwise."""
