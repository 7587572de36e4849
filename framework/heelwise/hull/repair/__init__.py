"""Checking what an importer gives, and mending what can be mended safely."""
