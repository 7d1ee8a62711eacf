"""Where newer files give only students or only rooms, the scenario's own stand in for the rest, as a table."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...model.scenario import Scenario
from ...model.whereabouts import known_tags
from ..recipe import Role
from ..report import Upload
from ..rooms.listing import tag_of
from ..table import Table

NAMES: dict[Role, str] = {"students": "The scenario’s students", "rooms": "The scenario’s rooms"}
_OF_RULES = ("gender", "mixed", "need", "bunk", "staff", "community", "accessible")
_OF_ROOMS = {"building": "building", "floor": "floor", "suite": "suite", "room type": "type"}


class StandIn(NamedTuple):
    upload: Upload
    columns: dict[str, str]  # the meaning of each, by its address


def meanings_of(tables: Iterable[Table]) -> dict[str, dict[str, str]]:
    """Of the tags by which a rule matches students to rooms."""
    found: dict[str, dict[str, str]] = {}
    for table in tables:
        for column in table.having(*_OF_RULES):
            found.setdefault(table.kind, {})[tag_of(column) if table.kind == "rooms" else column.tag] = column.meaning
    return found


def for_students(scenario: Scenario) -> StandIn:
    tags = list(dict.fromkeys(tag for student in scenario.students for tag in student.tags))
    meanings = {"email": "email", **scenario.forms.meanings.get("students", {})}
    columns = [("Their id", "id"), ("Their name", "name"), *((tag, meanings.get(tag, "tag")) for tag in tags)]
    rows = [[one.id, one.name or "", *(one.tags.get(tag, "") for tag in tags)] for one in scenario.students]
    return _as_table("students", columns, rows)


def for_rooms(scenario: Scenario) -> StandIn:
    tagged = known_tags(scenario.rooms)
    tags = list(dict.fromkeys(tag for own in tagged for tag in own))
    meanings = _OF_ROOMS | scenario.forms.meanings.get("rooms", {})
    columns = [("Its id", "room"), ("Its beds", "capacity"), *((tag, meanings.get(tag, "tag")) for tag in tags)]
    rooms = zip(scenario.rooms, tagged, strict=True)
    return _as_table("rooms", columns, [[one.id, str(one.capacity), *_cells(own, tags)] for one, own in rooms])


def _cells(own: Mapping[str, str], tags: list[str]) -> list[str]:
    return [own.get(tag, "") for tag in tags]


def _as_table(role: Role, columns: Sequence[tuple[str, str]], rows: Iterable[Sequence[str]]) -> StandIn:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([[heading for heading, _ in columns], *rows])
    meanings = {f"{NAMES[role]}: column {number}": meaning for number, (_, meaning) in enumerate(columns, 1)}
    return StandIn(Upload(NAMES[role], text.getvalue().encode("utf-8-sig"), role), meanings)
