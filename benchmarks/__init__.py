"""Measurements of speed and quality. docs/figures.md holds their current output."""
