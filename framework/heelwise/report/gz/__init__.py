"""Righting levers, shown and written."""
