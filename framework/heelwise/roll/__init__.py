"""Roll damping and the roll response."""
