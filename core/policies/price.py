"""The policy that nobody is given a room that she cannot pay for."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ..model.scenario import MOST_NAMES, Room, Scenario, Student
from ..model.tags import tag_counts
from ..text import vocabulary as v
from ..text.cells import money, says_nothing
from ..words import listed
from .policy import Policy, each_student, narrowed
from .selection import Condition, Ids

NO_CEILING = "none"
_ANY_PRICE = r"no (limit|max|maximum|cap|ceiling|budget)|unlimited|any (price|rate|amount)"


class PriceCeiling(Policy, frozen=True, tag="price ceiling"):
    """`tag` holds the most that a student can pay, and `room_tag` a room's price.

    One who has a ceiling is not given a room whose price is unknown.
    """

    tag: str
    room_tag: str
    readings: tuple[tuple[str, str], ...] = ()  # a ceiling that is no plain amount, and the amount that it stands for

    def applied_to(self, so_far: Scenario, stated: Scenario) -> Scenario:
        prices = self._prices(so_far)
        affordable = {
            answer: Condition(self.room_tag, tuple(text for text, price in prices.items() if price <= ceiling))
            for answer, ceiling in self._ceilings(so_far).items()
        }

        def limited(student: Student) -> Student:
            return replace(student, requires=narrowed(student.requires, affordable[student.tags[self.tag]]))

        with_a_ceiling = {one.id for one in so_far.students if one.tags.get(self.tag) in affordable}
        return each_student(so_far, with_a_ceiling, limited)

    def statement(self, scenario: Scenario) -> str:
        return "Nobody gets a room whose price is above the most that they can pay."

    def objection(self, scenario: Scenario, room: Room, students: Ids) -> str:
        first = next(one for one in scenario.students if one.id in students)
        price = room.tags.get(self.room_tag, "an unknown amount")
        return f"{room.id} costs {price}, and {scenario.in_words([first.id])} can pay at most {first.tags[self.tag]}."

    def for_one(self, scenario: Scenario, student: Student) -> str:
        answer = student.tags.get(self.tag, "")
        return f"Can pay at most {answer}" if answer in self._ceilings(scenario) else ""

    def warnings(self, scenario: Scenario) -> Iterator[str]:
        cheapest = min(self._prices(scenario).values(), default=Decimal(0))
        too_low = {answer for answer, ceiling in self._ceilings(scenario).items() if ceiling < cheapest}
        if priced_out := [one.id for one in scenario.students if one.tags.get(self.tag) in too_low]:
            yield f"Every room costs more than {scenario.in_words(priced_out)} can pay."

    def doubts(self, scenario: Scenario) -> Iterator[str]:
        if unclear := [f"“{answer}”" for answer in self.unclear(scenario)]:
            yield f"No amount can be read from {listed(unclear)}, so those students have no ceiling."
        prices = self._prices(scenario)
        if unpriced := [room.id for room in scenario.rooms if room.tags.get(self.room_tag) not in prices]:
            yield f"No price can be read for {listed(unpriced, MOST_NAMES)}, so nobody with a ceiling may live there."

    def unclear(self, scenario: Scenario) -> list[str]:
        """Return the answers that say something, but neither an amount nor that any will do."""
        answers = tag_counts(scenario.students).get(self.tag, ())
        unread = (answer for answer in answers if money(answer) is None and answer not in dict(self.readings))
        return [answer for answer in unread if not says_nothing(answer) and not v.is_only(v.plain(answer), _ANY_PRICE)]

    def _ceilings(self, scenario: Scenario) -> dict[str, Decimal]:
        answers, readings = tag_counts(scenario.students).get(self.tag, ()), dict(self.readings)
        return {answer: most for answer in answers if (most := money(readings.get(answer, answer))) is not None}

    def _prices(self, scenario: Scenario) -> dict[str, Decimal]:
        texts = tag_counts(scenario.rooms).get(self.room_tag, ())
        return {text: price for text in texts if (price := money(text)) is not None}
