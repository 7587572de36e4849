"""Measured roll: logs at sea and decay tests."""
