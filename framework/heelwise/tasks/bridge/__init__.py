"""The tables behind the bridge page."""
