"""Tuning a device to each loading condition."""
