"""What is read off a sliced hull: its lines, sizes and top, and doubts about its form."""
