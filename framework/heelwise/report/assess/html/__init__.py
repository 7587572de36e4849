"""The HTML report of an assessment."""
