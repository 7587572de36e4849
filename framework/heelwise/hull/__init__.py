"""From a hull file to stations in ship axes."""
