"""Cutting a mesh with planes, into the outlines of solid sections."""
