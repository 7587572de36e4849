"""Roll in irregular seas."""
