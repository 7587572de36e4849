"""From a hull file to a shape in ship axes, checked against ``[ship]``."""
