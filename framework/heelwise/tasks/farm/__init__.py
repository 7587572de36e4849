"""Long work in pieces: on local cores or a cluster, and saved as it arrives."""
