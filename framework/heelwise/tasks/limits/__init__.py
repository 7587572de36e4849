"""The allowed GM and KG against draught."""
