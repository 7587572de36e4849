"""Parametric roll: the rule, and the working of its two level 2 checks."""
