"""Roll damping models."""
