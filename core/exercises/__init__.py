"""Exercises on fresh instances: a sheet that marks itself, and its key (docs/teaching.md)."""
