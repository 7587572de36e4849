"""The hook points, and the registry of what plugins provide through them."""
