"""Roll in one irregular sea."""
