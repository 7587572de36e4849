"""Polar charts as pictures, a booklet and a table."""
