"""What each student asked for, beside what they got. A sum of values is never called a choice."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from ..model.forms import Choice, Ranking
from ..model.scenario import Room, Scenario, Tie
from ..model.valuing import present_places
from ..model.whereabouts import SIZE_WORDS, Facts, facts_of, size_word
from ..words import listed, ordinal
from .roster import Roster

CLOSED = "closed"  # the only tag of such a room
MOST_CHOICES = 4  # in one sentence
_BEDS_OF = {word.casefold(): beds for beds, word in SIZE_WORDS.items()}


class Outcome(NamedTuple):
    ranking: Ranking
    got: Choice | None  # None: the room is in none of the places chosen

    @property
    def rank(self) -> int | None:
        return self.got.rank if self.got else None

    def briefly(self) -> str:
        """`2nd choice of hall`"""
        subject = self.ranking.subject
        return f"{ordinal(self.got.rank)} choice of {subject}" if self.got else f"not a chosen {subject}"


def in_order(ranking: Ranking) -> str:
    """`Ash or Elm, then Oak`"""
    levels = groupby(ranking.choices, lambda choice: choice.rank)
    steps = [listed((choice.place for choice in level), MOST_CHOICES, last="or") for _, level in levels]
    return ", then ".join(steps[:MOST_CHOICES]) + (" …" if steps[MOST_CHOICES:] else "")


def type_of(room: Room) -> str:
    """A double that was given a third bed is no longer a double."""
    listed_as = room.tags.get("room type", "")
    has_grown = _BEDS_OF.get(listed_as.casefold(), room.capacity) < room.capacity
    return size_word(room.capacity) if has_grown or not listed_as else listed_as


def _partners(ties: Iterable[Tie]) -> dict[str, list[str]]:
    found: dict[str, dict[str, None]] = {}
    for tie in ties:
        found.setdefault(tie.a, {})[tie.b] = None
    return {student: list(others) for student, others in found.items()}


class Wishes:
    """Of a whole scenario, by id."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self._facts: dict[str, Facts] = {}

    @cached_property
    def subjects(self) -> list[str]:
        forms = self.scenario.forms.students.values()
        return list(dict.fromkeys(ranking.subject for form in forms for ranking in form.rankings))

    @cached_property
    def asked_for(self) -> dict[str, list[str]]:
        """List whom each student asked to share with, whether or not the request counts."""
        return _partners(self.scenario.requests)

    @cached_property
    def friends_of(self) -> dict[str, list[str]]:
        """List each student's friends. A friendship does not say who named whom, so it is no request."""
        friends = self.scenario.friends
        return _partners([*friends, *(Tie(tie.b, tie.a) for tie in friends)])

    def wanted_by(self, student: str) -> list[str]:
        """List those whom the student asked for, and then her other friends."""
        return list(dict.fromkeys([*self.asked_for.get(student, ()), *self.friends_of.get(student, ())]))

    def outcomes(self, student: str, room: Room) -> list[Outcome]:
        """None for a closed room of an uploaded roster, of which only the name is known."""
        if room.tags.keys() == {CLOSED}:
            return []
        return [
            Outcome(ranking, next((choice for choice in ranking.choices if self._is_in(room, choice.place)), None))
            for ranking in self.scenario.forms.of(student).rankings
        ]

    def of_everyone(self, roster: Roster, subject: str) -> Iterator[tuple[str, Outcome]]:
        """For those with a bed who answered on this subject."""
        for student, room in zip(roster.scenario.students, roster.room_of, strict=True):
            outcomes = self.outcomes(student.id, self.scenario.rooms[room])
            if outcome := next((one for one in outcomes if one.ranking.subject == subject), None):
                yield student.id, outcome

    def _is_in(self, room: Room, place: str) -> bool:
        if room.id not in self._facts:
            tags = {"building": room.type or "", **room.tags}
            tags |= {"room type": type_of(room)} if "room type" in tags else {}
            self._facts[room.id] = facts_of(room.id, room.capacity, tags)
        return self._facts[room.id].items() >= self.scenario.derived(present_places)[place].items()
