"""A simulation, as text, plots and a history."""
