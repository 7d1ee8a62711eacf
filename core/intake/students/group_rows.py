"""A table with a row for each group, made into one with a row for each student."""

import re
from collections import Counter

from ...text import vocabulary as v
from ...text.cells import says_nothing
from .. import topics
from ..codes import Code
from ..looks import form
from ..lookup import items
from ..report import Intake
from ..shares import NEARLY_ALL
from ..stance import Stance
from ..table import CERTAIN, Column, Reading, Table

Slot = dict[str, Column]  # the columns about one member, by the heading that each gets
NAME = "Name"
_IN_ONE_ROW = Reading("group", CERTAIN, "Those in one row of the file are a group.")
_MEMBER = rf"{v.PERSON}|occupants?|name|{v.MATE}|leader|lead|captain"
_NUMBERED_AFTER = rf"(?:{_MEMBER}) (?:number |no )?(?P<after>\d{{1,2}}|[a-h]|one|two|three|four)"
_SLOT = re.compile(rf"\b(?:{_NUMBERED_AFTER}|(?P<before>\d)(?:st|nd|rd|th) (?:{_MEMBER}))\b")
_FILLER = "full|s|of|the|group|room|you|your|yourself|optional|required"
_SEVERAL = r"(group |room |party )?(members|occupants|names|students|people|guests|campers)( names| in group)?"


def spread_groups(table: Table, intake: Intake) -> bool:
    """`Member 1, Member 2, Hall` becomes a row for each member. Gives whether it did."""
    if not (slots := _as_told(table) or _by_numbered_headings(table) or _in_one_cell(table)):
        return False
    members = [(row, own) for row in table.rows for own in _members(slots, row)]
    headings = dict.fromkeys(heading for slot in slots for heading in slot)
    shared = [column for column in table.columns if not any(column in slot.values() for slot in slots)]
    columns = [(heading, [own.get(heading, "") for _, own in members]) for heading in headings]
    columns += [(column.heading, [column.cells[row] for row, _ in members]) for column in shared]
    are_groups = not table.having("others")
    table.reshape(columns, (row for row, _ in members))
    table.asked = {}
    if are_groups:
        table.add_column("Room group", [str(row + 1) for row, _ in members]).reading = _IN_ONE_ROW
    shape = "one group that wants to share" if are_groups else "several students"
    intake.note(Code.RESHAPED, table.name, f"Read as {shape} to a row.")
    return True


def _members(slots: list[Slot], row: int) -> list[dict[str, str]]:
    members = []
    for slot in slots:
        own = {heading: column.cells[row] for heading, column in slot.items()}
        if len(own) == 1:
            members += [{heading: name} for heading, cell in own.items() for name in _names_in(cell)]
        elif not all(map(says_nothing, own.values())):
            members.append(own)
    return members


def _names_in(cell: str) -> list[str]:
    is_family_name_first = re.fullmatch(r"[^\s,;&]+, [^\s,;&]+", cell)
    return [cell] if is_family_name_first else [name for name, _ in items(cell, lambda _: False)]


def _as_told(table: Table) -> list[Slot]:
    others = [{NAME: column} for column in table.having("member", "others")]
    about_the_first = table.having("name", "given", "family", "id", "email")
    own = {NAME if column.meaning == "name" else column.heading: column for column in about_the_first}
    return [own, *others] if own and others else others


def _by_numbered_headings(table: Table) -> list[Slot]:
    """Nobody may be in two places, and no other column may show that these are the wishes of the row's own student."""
    slots = _numbered(table)
    numbered = [column for slot in slots for column in slot.values()]
    rest = [column for column in table.columns if column not in numbered]
    leaders = [column for column in rest if column.says("leader|lead|captain|organi[sz]er") and _are_people(column)]
    owners = [column for column in rest if column not in leaders and _names_a_student(column)]
    if not slots or (owners and any(column.says(v.MATE) for column in numbered)):
        return []
    slots = [{NAME: column} for column in (leaders or list(filter(_are_people, owners)))[:1]] + slots
    named = Counter(cell for slot in slots for cell in next(iter(slot.values())).cells if not says_nothing(cell))
    return slots if len(slots) > 1 and len(named) > NEARLY_ALL * named.total() else []


def _numbered(table: Table) -> list[Slot]:
    slots: dict[str, Slot] = {}
    for column in table.columns:
        found = _SLOT.search(column.words)
        if found and column not in table.asked and column.stance is not Stance.AGAINST and not column.says(v.CHOICE):
            rest = _SLOT.sub("", column.words, count=1).strip()
            heading = rest if v.without(rest, _MEMBER, _FILLER) else NAME
            slots.setdefault(found["after"] or found["before"], {}).setdefault(heading, column)
    if all(len(slot) == 1 for slot in slots.values()):
        return [{NAME: column} for slot in slots.values() for column in slot.values()]
    return list(slots.values())


def _in_one_cell(table: Table) -> list[Slot]:
    for column in table.columns:
        holds_lists = v.is_only(column.words, _SEVERAL) and column.mostly(lambda cell: len(_names_in(cell)) > 1)
        if holds_lists and not any(_names_a_student(other) for other in table.columns if other is not column):
            return [{NAME: column}]
    return []


def _are_people(column: Column) -> bool:
    return column.nearly_all(lambda cell: form(cell) in ("name", "word", "email"))


def _names_a_student(column: Column) -> bool:
    is_about_a_set = column.says("group|team|party|booking", v.ROOM, v.BUILDING, topics.RELATION)
    return column.says(v.NAME, v.PERSON, v.GIVEN, v.FAMILY, v.ID, v.EMAIL) and not is_about_a_set
