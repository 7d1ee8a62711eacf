"""Offers on who needs a bed, and who goes first."""

from dataclasses import replace

from ...files.cells import number, yes_in
from ...model.edits import without_students
from ...model.numbers import exact
from ...model.scenario import Scenario
from ...policies.policy import each_student
from ...words import called, listed
from .. import topics
from .. import vocabulary as v
from ..codes import Code
from ..stance import NEGATION
from .offering import Offering, present, quoted, yes_or_no

MOST_NAMED = 12
_STAYS = v.any_of(r"""
    active confirmed enrolled registered paid accepted approved admitted complete\w* current new returning resident\w*
    boarder boarding full attending going coming staying overnight on_(campus|site) signed submitted ok student
    with_(lodging|accommodation|room|bed) weekend dorm\w* hostel\w*""")
_DIRECTIONS = {"higher": "A higher number goes first", "lower": "A lower number goes first"}


def no_bed(scenario: Scenario, offering: Offering) -> Scenario:
    gone: set[str] = set()
    columns = offering.columns("students", "staying")
    for found in columns:
        is_reversed = found[1].says(topics.LEAVING)

        def judge(
            cell: str,
            is_reversed: bool = is_reversed,
            is_negated: bool = found[1].says(NEGATION),
            is_remark: bool = found[1].says(topics.REMARK),
        ) -> str | None:
            words = v.plain(cell)
            if yes_in(cell) is not None and (is_reversed or not is_negated):
                return yes_or_no(cell, reverse=not is_reversed)
            if v.has(words, topics.LEAVING):
                return "yes"
            if is_remark:
                return "no"
            if v.has(words, _STAYS) and not v.has(words, NEGATION):
                return "no"
            return None if is_negated and not is_reversed else yes_or_no(cell, reverse=not is_reversed)

        asking = "Is a student who is marked {} to be left out, as needing no bed?"
        gone |= offering.saying_yes(found, scenario, judge, asking, "withdrawn").among(scenario.students)
    who = listed((called(one.name or one.id) for one in scenario.students if one.id in gone), MOST_NAMED)
    evidence = f"The column {quoted(columns)} says that some may need no bed"
    if gone and offering.is_taken("withdrawn", f"leave out {who}", evidence):
        return without_students(scenario, gone)
    return scenario


def priority(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "points") or offering.column("students", "turn")):
        return scenario
    table, column = found
    is_plain = (
        column.meaning == "turn"
        or column in table.asked
        or column.says(r"points|credits|seniority|merit|score|weight|higher")
    )
    order = "lower" if column.meaning == "turn" else "higher"
    text = (
        f"those with a {order} “{column.title}” go first"
        if is_plain
        else f"students go first by their “{column.title}”"
    )
    if not offering.is_taken("priority", text, present(found)):
        return scenario
    if not is_plain:
        subject, place = f"{column.name}: first", table.place(column=column)
        order = offering.intake.ask(subject, place, "Who goes first?", _DIRECTIONS, column.counts) or order
    amounts = {
        one.id: amount for one in scenario.students if (amount := number(one.tags.get(column.tag, ""))) is not None
    }
    if order == "lower":
        last = max(amounts.values(), default=0)
        amounts = {student: last + 1 - amount for student, amount in amounts.items()}
    try:
        levels = {student: exact(abs(amount)) * (1 if amount >= 0 else -1) for student, amount in amounts.items()}
    except ValueError as complaint:
        offering.intake.error(Code.BAD_NUMBER, table.place(column=column), f"A priority {complaint}.")
        return scenario
    return each_student(scenario, levels, lambda student: replace(student, priority=levels[student.id]))
