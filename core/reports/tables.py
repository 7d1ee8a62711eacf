"""The four tables that the workbook and the printed report both hold."""

from collections.abc import Sequence
from typing import NamedTuple

from ..fairness.figures import figures
from ..files.roster_file import COLUMNS, Cell, roster_rows
from ..model.roster import Roster
from ..rules.objections import broken_rules
from ..solvers.result import Result
from .impossibility import why
from .letters import Letters
from .standing import details, headline

ROOM_COLUMNS = ("room", "type", "beds", "empty beds", "residents")


class Page(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def pages(result: Result) -> list[Page]:
    """In the workbook's order. The first is the roster file's own table, so a workbook reads back as a roster."""
    roster = result.roster
    return [by_student(roster), by_room(result), summary(result), explanations(roster)]


def by_student(roster: Roster) -> Page:
    return Page("By student", COLUMNS, roster_rows(roster))


def by_room(result: Result) -> Page:
    return Page("By room", ROOM_COLUMNS, room_rows(result))


def room_rows(result: Result) -> list[list[Cell]]:
    scenario = result.roster.scenario
    rows: list[list[Cell]] = []
    for room, members in zip(scenario.rooms, result.roster.members, strict=True):
        residents = "; ".join(scenario.names[student] for student in members)
        rows.append([room.id, room.type, room.capacity, room.capacity - len(members), residents])
    return rows


def summary(result: Result) -> Page:
    roster = result.roster
    rows: list[Sequence[Cell]] = [
        ("Scenario", roster.scenario.name),
        ("Method", result.method),
        ("Standing", headline(result)),
    ]
    if result.reason:
        rows.append(("Reason", why(result)))
    rows += [("Note", sentence) for sentence in details(result)]
    rows += [("Broken rule", sentence) for sentence in broken_rules(roster)]
    rows += figures(roster, result.notion).rows().items()
    return Page("Summary", ("what", "figure"), rows)


def explanations(roster: Roster) -> Page:
    letters = Letters(roster)
    rows = [
        (student.id, student.name or student.id, letters.to(position))
        for position, student in enumerate(roster.scenario.students)
    ]
    return Page("Explanations", ("student", "name", "explanation"), rows)
