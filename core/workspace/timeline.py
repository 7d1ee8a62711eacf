"""The name under which the Rooms page imports a part of `history`."""

from .history import life_of

__all__ = ["life_of"]
