"""Roll solvers."""
