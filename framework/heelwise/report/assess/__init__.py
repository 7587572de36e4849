"""An assessment, as text, tables and a report."""
