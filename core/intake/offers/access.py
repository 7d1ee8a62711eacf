"""The offer of accessible rooms. A room or a student counts only on positive evidence."""

from ...model.scenario import Scenario
from ...policies.placement import Placement
from ...policies.selection import tagged
from ...text import vocabulary as v
from ...words import counted
from ..codes import Code
from ..stance import NEGATION
from ..table import Column
from .offering import CohortColumn, Offering, present, values_of, yes_or_no

OFFER = "accessibility"
_SUITABLE = r"wheelchair|accessible|step free|ada|mobility|adapted|barrier free|barrierefrei|crutches|roll in"
_UNSUITABLE = r"inaccessible|(not|non|no) (\w+ )?(access\w*|ada)|standard|regular|normal|stairs( only)?|steps"
_REVERSING = rf"inaccessible|{NEGATION}|stairs|steps"
_HEDGING = rf"{NEGATION}|no|part\w*|limited|except|only|unsuitable|poor|difficult"
_GROUND = r"0|g|gf|ground( floor)?|eg|rdc"


def accessibility(scenario: Scenario, offering: Offering) -> Scenario:
    if not (needs := offering.columns("students", "need")):
        return scenario
    rooms = _column_of_rooms(offering, needs)
    asking = "Does a student who answers {} need an accessible room?"
    offer = OFFER if rooms else ""  # with no such rooms, nothing is asked
    sets = [offering.saying_yes(need, scenario, _Judge(need).of_a_student, asking, offer) for need in needs]
    needing = frozenset().union(*(one.among(scenario, "students") for one in sets))
    if needing and not rooms:
        offering.not_applied(needs[0], "no column says which rooms are accessible")
    text = f"give an accessible room to {counted(len(needing), 'student')} in need of one"
    if not any(map(values_of, sets)) or not rooms or not offering.is_taken(OFFER, text, present(*needs)):
        return scenario
    asking = "Is a room that is marked {} accessible?"
    suitable = offering.saying_yes(rooms, scenario, _Judge(rooms).of_a_room, asking, OFFER)
    if not values_of(suitable):
        suitable = tagged(rooms.tag, ["yes"])
        text = f"No room is accessible, so {scenario.in_words(needing)} can have none."
        offering.intake.warn(Code.RULE_CANNOT_BE_MET, "", text)
    for students in filter(values_of, sets):
        scenario = offering.adding(scenario, OFFER, Placement(students, suitable))
    return scenario


def _column_of_rooms(offering: Offering, needs: list[CohortColumn]) -> CohortColumn | None:
    by_type = [column for column in offering.columns("rooms", "type") if column.cells_saying(v.ACCESS)]
    asks_for_ground = any(need.says(v.GROUND) or need.cells_saying(v.GROUND, "stairs") for need in needs)
    by_floor = offering.columns("rooms", "floor") if asks_for_ground else []
    return next(iter([*offering.columns("rooms", "accessible"), *by_type, *by_floor]), None)


class _Judge:
    def __init__(self, column: Column) -> None:
        self.column, self.is_headed = column, column.says(v.ACCESS, v.GROUND, "stairs")

    def of_a_student(self, cell: str) -> str | None:
        words = v.plain(cell)
        if v.has(words, v.NEEDS_ACCESS, v.GROUND):
            return None if v.has(v.without(words, r"(no|cannot \w+|cant \w+) stairs"), NEGATION, "no") else "yes"
        return self._plainly(cell)

    def of_a_room(self, cell: str) -> str | None:
        words = v.plain(cell)
        if self.column.meaning == "floor":
            has_ground = any(v.is_only(v.plain(floor), _GROUND) for floor in self.column.counts)
            return "yes" if v.is_only(words, _GROUND) else None if words == "1" and not has_ground else "no"
        if v.is_only(words, _UNSUITABLE) or v.has(words, r"inaccessible|(not|non) (\w+ )?accessible"):
            return "no"
        if v.has(words, _SUITABLE):
            return None if v.has(words, _HEDGING) else "yes"
        return self._plainly(cell)

    def _plainly(self, cell: str) -> str | None:
        if not self.is_headed and not self.column.is_yes_or_no:
            return "no"
        return None if self.column.says(_REVERSING) else yes_or_no(cell)
