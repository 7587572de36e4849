"""Hull formats."""
