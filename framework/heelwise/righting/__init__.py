"""GZ in waves, tabulated for the roll solvers."""
