"""A hull's tables and lines."""
