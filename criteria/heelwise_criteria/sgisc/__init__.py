"""SGISc."""
