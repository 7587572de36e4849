"""A proposed case file for a hull file."""
