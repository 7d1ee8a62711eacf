"""Bringing newer files into a scenario that is in use."""
