"""Limits of GM and KG, as a plot and a table."""
