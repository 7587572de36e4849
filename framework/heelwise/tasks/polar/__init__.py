"""Charts of roll by speed and heading."""
