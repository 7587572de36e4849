"""Response curves, as text and a plot."""
