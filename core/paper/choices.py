"""What the paper leaves "arbitrary". Left alone, each choice is a sensible one; a learner may take them over."""

from collections.abc import Callable, Iterable
from itertools import chain, islice
from typing import Literal, NamedTuple

from .. import limits

Topic = Literal["room", "pair", "set", "spared"]
Option = tuple[int, ...]  # one room, or some vertices
Mistake = Literal["give-best", "ignore-favourite", "case4-first"]
MOST_OPTIONS = 40


def may_take_shortcuts(beds: int) -> bool:
    """A shortcut breaks ties another way. A link to a slide must go on showing the same run, so its pool takes none."""
    return beds > limits.LINK_BEDS


class Decision(NamedTuple):
    number: int
    topic: Topic
    about: tuple[int, ...]  # for a room: the pair who get it
    options: list[Option]  # the sensible one first
    taken: int


class Choices:
    """`answer(number, count)` gives the position of the option to take at the run's `number`-th decision."""

    def __init__(self, answer: Callable[[int, int], int] | None = None) -> None:
        self.answer = answer
        self.asked = 0
        self.recent: tuple[Decision, ...] = ()

    def pick(self, topic: Topic, sensible: Option, allowed: Iterable[Option], about: tuple[int, ...] = ()) -> Option:
        """`allowed` is only read when someone is choosing, so it should be lazy."""
        if self.answer is None:
            return sensible
        listed = islice(chain([sensible], allowed), MOST_OPTIONS)
        options = list(dict.fromkeys(tuple(sorted(option)) for option in listed))
        if len(options) == 1:
            return sensible
        taken = self.answer(self.asked, len(options))
        self.recent += (Decision(self.asked, topic, about, options, taken),)
        self.asked += 1
        return options[taken] if taken else sensible

    def taken(self) -> tuple[Decision, ...]:
        """The decisions made since the last call."""
        decisions, self.recent = self.recent, ()
        return decisions
