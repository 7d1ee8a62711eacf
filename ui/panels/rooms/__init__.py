"""The panels of the Rooms page."""
