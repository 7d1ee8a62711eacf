"""The audit by id and in the user's units: the public face of `envy.py`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..model.numbers import shown
from ..model.scenario import Scenario
from ..rosters.instance import instance_of
from ..rosters.objections import broken_rules
from ..rosters.roster import Roster
from ..words import listed
from . import queue_faults
from .envy import NOTIONS, Envy, Notion, Swap
from .priority import passed_over


class Case(NamedTuple):
    """`student` would take the bed of `other` (None: an empty bed) in `room`, and gain dv and de."""

    student: str
    room: str
    other: str | None
    dv: Fraction
    de: Fraction


@dataclass(frozen=True)
class Audit:
    roster: Roster
    envious: dict[Notion, list[str]]
    welfare: Fraction
    broken_rules: list[str]
    friction: Fraction
    passed_over: list[str]
    queue_faults: list[str]  # sentences

    def cases(self, notion: Notion = "pef") -> Iterator[Case]:
        """Every bed that makes the notion fail for someone."""
        envy, scenario = Envy(self.roster), self.roster.scenario
        for student in self.envious[notion]:
            yield from (as_case(scenario, swap) for swap in envy.swaps(scenario.student_index[student], notion))


def audit(roster: Roster) -> Audit:
    """Judge a roster by all four notions, by priority and by the queue."""
    envy, students = Envy(roster), roster.scenario.students
    envious = {notion: [students[i].id for i in envy.envious(notion)] for notion in NOTIONS}
    passed = [students[swap.student].id for swap in passed_over(envy)]
    faults = [queue_faults.described(roster, fault) for fault in queue_faults.queue_faults(roster)]
    return Audit(roster, envious, roster.welfare, broken_rules(roster), roster.friction, passed, faults)


def as_case(scenario: Scenario, swap: Swap) -> Case:
    other = None if swap.other is None else scenario.students[swap.other].id
    real = instance_of(scenario).real
    return Case(scenario.students[swap.student].id, scenario.rooms[swap.room].id, other, real(swap.dv), real(swap.de))


def bed_name(scenario: Scenario, swap: Swap) -> str:
    whose = "an empty bed" if swap.other is None else f"{scenario.labels[swap.other]}’s bed"
    return f"{whose} in {scenario.rooms[swap.room].id}"


def described(scenario: Scenario, swap: Swap) -> str:
    def signed(gain: int) -> str:
        amount = shown(instance_of(scenario).real(gain))
        return amount if gain < 0 else f"+{amount}"

    dv, de = signed(swap.dv), signed(swap.de)
    return f"{scenario.labels[swap.student]} would rather have {bed_name(scenario, swap)} (room {dv}, company {de})."


def summed_up(scenario: Scenario, swaps: Sequence[Swap]) -> str:
    """The first swap in full, and the students of the others by name."""
    first, *others = swaps
    if not others:
        return described(scenario, first)
    return f"{described(scenario, first)} Also envious: {listed(scenario.labels[swap.student] for swap in others)}."
