"""The panels of the Assign page."""
