"""One table over ships, loadings and seas."""
