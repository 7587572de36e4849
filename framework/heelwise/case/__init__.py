"""The case file: a ship, its hull file, its loading conditions and the chosen models."""
