"""Roll periods and decay fits, as text and plots."""
