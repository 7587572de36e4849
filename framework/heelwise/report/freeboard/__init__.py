"""A small craft's freeboard, as text and files."""
