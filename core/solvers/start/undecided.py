"""The outcome of a search for a seating that ran out of time."""

from ...errors import InputError


class Undecided(InputError):
    """Time ran out before the rules were either met or proved impossible."""

    def __init__(self, *problems: str) -> None:
        usual = (
            "The time ran out before a roster that keeps every rule was found. That does not prove there is none: "
            "allow more time, or relax a rule."
        )
        super().__init__(*(problems or [usual]))
