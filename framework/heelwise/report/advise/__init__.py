"""Advice, as text and as a chart."""
