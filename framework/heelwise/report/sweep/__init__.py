"""A sweep, as text, a table and a plot."""
