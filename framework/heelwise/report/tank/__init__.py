"""A tank's tuning, as text and files."""
