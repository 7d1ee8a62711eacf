"""Everything that the user may decide or correct in an import. It names no row by number, so it suits later exports."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ..model.numbers import Number
from ..model.scenario import OneWay, Scenario

Role = Literal["students", "rooms", "friends", "avoid", "ignore"]
Flag = Literal["column", "sheet", "answer", "numbers"]  # that answers a question on the command line
ALL_RULES = "all"
THIS_UPDATE = "update: "  # begins the subject of a question whose answer holds only once
ABSENT = f"{THIS_UPDATE}absent"
_FIELD_OF_FLAG = {"column": "columns", "sheet": "sheets", "answer": "replies", "numbers": "numbers"}
_QUICK = ("accepted", "one_way", "friend_weight", "rules", "declined", "scales", "waitlist")  # to change


@dataclass(frozen=True)
class Recipe:
    # How the files are read.
    sheets: Mapping[str, Role] = field(default_factory=dict)  # by the name of a sheet or a file
    columns: Mapping[str, str] = field(default_factory=dict)  # a column's address -> its meaning
    replies: Mapping[str, str] = field(default_factory=dict)  # the subject of any other question -> the answer
    numbers: Literal["ranks", "scores"] | None = None
    rank_values: tuple[Number, ...] = ()  # for 1st, 2nd…; by default they fall evenly to 1
    strengths: bool = False  # whether the numbers on a graph's edges are strengths
    one_person_per_name: bool = False
    encoding: str | None = None

    # What is made of them. A change here needs no new reading, and so is quick.
    accepted: Mapping[str, str] = field(default_factory=dict)  # `Problem.ticket` or typed text -> a candidate
    one_way: OneWay = "ignore"
    friend_weight: Number = 1
    rules: frozenset[str] = frozenset()  # keys of the offers taken, or ALL_RULES
    declined: frozenset[str] = frozenset()
    scales: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a habit's heading -> its answers in order
    waitlist: str | None = None  # the draw
    start: Scenario | None = None  # the policies to begin from, as a scenario with no students or rooms

    def reads_as(self, other: "Recipe") -> bool:
        """Say whether the two differ only in what is made of the files, and begin from the very same policies."""
        return self.start is other.start and replace(self, **{name: getattr(other, name) for name in _QUICK}) == other

    def reply(self, flag: Flag, subject: str) -> str | None:
        if flag == "numbers":
            return self.numbers
        given: Mapping[str, str] = getattr(self, _FIELD_OF_FLAG[flag])
        wanted = folded(subject)
        return next((given[other] for other in reversed(list(given)) if folded(other) == wanted), None)

    def replying(self, flag: Flag, subject: str, answer: str) -> "Recipe":
        """The new answer comes last, and so beats an earlier one about a run of columns."""
        changed: Any = answer
        name = _FIELD_OF_FLAG[flag]
        if flag != "numbers":
            changed = {other: old for other, old in getattr(self, name).items() if other != subject} | {subject: answer}
        return replace(self, **{name: changed})

    @property
    def do_the_absent_stay(self) -> bool:
        """Whether the user has said that the files list only what is new or changed."""
        return self.reply("answer", ABSENT) == "stay"

    def decision(self, offer: str) -> bool | None:
        """None if the user has said neither yes nor no."""
        if offer in self.declined:
            return False
        return True if self.rules & {offer, ALL_RULES} else None


def folded(text: str) -> str:
    return " ".join(text.casefold().split())
