"""The danger zones at one speed and course, and the ways out."""
