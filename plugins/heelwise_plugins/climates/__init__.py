"""Wave climates."""
