"""Example ships, drawn from a few numbers and written out as a case file and a hull."""
