"""The bridge page: one HTML file that shows tables which Python computed."""
