"""A look at a hull file, with no case."""
