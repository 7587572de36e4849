"""The built-in criteria, each rule book an ordinary plugin."""
