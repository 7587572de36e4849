"""The built-in models, each folder an ordinary plugin."""
