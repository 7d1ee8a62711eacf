"""The panels of the Envy page."""
