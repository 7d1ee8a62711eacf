"""Rosters, and the exact integer form of a scenario by which they are scored."""
