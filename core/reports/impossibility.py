"""Why no roster is fair, for people to read. Pages, reports and the command line all use these."""

from typing import NamedTuple

from ..fairness.audit import summed_up
from ..fairness.envy import Envy, Swap
from ..model.numbers import shown
from ..model.scenario import Room, Scenario
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..solvers.proofs.enumeration import every_roster, has_few_rosters
from ..solvers.result import Result
from ..words import counted, listed

MOST_ROSTERS_LISTED = 90  # six students in three doubles
MOST_NAMED = 12


class Attempt(NamedTuple):
    """A lawful roster, with one swap for each student whom it leaves envious."""

    roster: Roster
    swaps: list[Swap]

    def rooms(self) -> str:
        scenario = self.roster.scenario
        return " | ".join(
            f"{room.id}: {listed(scenario.labels[student] for student in members) or 'nobody'}"
            for room, members in zip(scenario.rooms, self.roster.members, strict=True)
        )

    def envy(self) -> str:
        return summed_up(self.roster.scenario, self.swaps)


def why(result: Result) -> str:
    """For a result that is `impossible`."""
    if result.reason is None:
        return "No reason was sought for this result. Solve again to look for one."
    scenario = result.roster.scenario
    names = [scenario.labels[student] for student in _members(result)]
    if not names:
        return (
            "No small set of students who cannot all be content was found. The proof stands without one. "
            "More time may find one, unless the scenario is too large for the exact solver."
        )
    rosters = "Every roster that keeps the rules" if instance_of(scenario).has_rules else "Every roster"
    if len(names) == 1:
        return f"{rosters} leaves {names[0]} envious."
    who = listed(names, MOST_NAMED)
    claim = f"{rosters} leaves at least one of these {counted(len(names), 'student')} envious: {who}."
    if rooms := result.reason.rooms:
        beds = counted(len(names) - 1, "bed")
        claim += f" Whatever the company, each is envious outside {listed(rooms)}, where there is a total of {beds}."
    else:
        claim += _crowding(scenario, _members(result))
    if result.reason.minimal:
        return f"{claim} Allow any one of them to be envious, and the rest of them can all be content."
    return f"{claim} It is not proved that each is needed, so fewer of them may be enough."


def wishes(result: Result) -> list[str]:
    """What each student of the reason wants, which is where the clash can be seen."""
    return [_wish(result.roster.scenario, student) for student in _members(result)]


def attempts(result: Result) -> list[Attempt]:
    """Every lawful roster, if they are few enough to read. In each, the students of the reason come first."""
    scenario = result.roster.scenario
    if result.status != "impossible" or not has_few_rosters(scenario, MOST_ROSTERS_LISTED):
        return []
    members = set(_members(result))
    students = sorted(range(len(scenario.students)), key=lambda student: student not in members)
    found = []
    for roster in every_roster(scenario):
        envy = Envy(roster)
        witnesses = (envy.witness(student, result.notion) for student in students)
        found.append(Attempt(roster, [swap for swap in witnesses if swap]))
    return found


def _members(result: Result) -> list[int]:
    index = result.roster.scenario.student_index
    return [index[student] for student in result.reason.students] if result.reason else []


def _favourites(scenario: Scenario, student: int) -> list[Room]:
    best = max(instance_of(scenario).values[student])
    return [room for number, room in enumerate(scenario.rooms) if instance_of(scenario).value(student, number) == best]


def _crowding(scenario: Scenario, students: list[int]) -> str:
    """If their favourite rooms cannot hold them all."""
    beds = {room.id: room.capacity for student in students for room in _favourites(scenario, student)}
    if sum(beds.values()) >= len(students):
        return ""
    return f" They all most want {listed(beds, last='or')}, which can hold only {sum(beds.values()):,} of them."


def _wish(scenario: Scenario, student: int) -> str:
    instance = instance_of(scenario)
    best, *worse = (shown(instance.real(value)) for value in sorted(set(instance.values[student]), reverse=True))
    rooms = "likes all rooms equally"
    if worse:
        favourites = listed((room.id for room in _favourites(scenario, student)), last="or")
        rooms = f"most wants {favourites} (worth {best}; the next best, {worse[0]})"
    friends = listed((scenario.labels[friend] for friend in sorted(instance.likes[student])), last="or")
    company = f"would like to share with {friends}" if friends else "has no tie that counts"
    return f"{scenario.labels[student]} {rooms}, and {company}."
