"""Offers on who lives where, and on how rooms are filled."""

from dataclasses import replace

from msgspec import structs

from ...model.forms import Forms
from ...model.scenario import Scenario
from ...model.tags import tag_counts
from ...policies.occupancy import LowerBunks
from ...policies.placement import Communities, Designation, Placement
from ...policies.price import NO_CEILING, PriceCeiling
from ...policies.selection import tagged
from ...rules.minimum import Minimum
from ...rules.pins import Pins
from ...text import vocabulary as v
from ...text.cells import key
from ...text.genders import gender_of
from ...words import counted, listed
from .. import topics
from ..evidence import ask_meaning
from ..rooms.listing import LOWER_BUNKS
from ..stance import NEGATION
from .offering import Found, Offering, present, values_of, yes_or_no

_NOT_A_POOL = rf"{topics.REMARK}|status|{v.NAME}|{v.ID}"
_PERIODS = (
    "nights?|nightly|days?|daily",
    "weeks?|weekly|pw",
    "months?|monthly|pcm",
    "terms?|semesters?",
    r"years?|yearly|annu\w+",
)
_AN_AMOUNT = r"\d{1,9}(\.\d\d?)?"


def designation(scenario: Scenario, offering: Offering) -> Scenario:
    """A room's gender, wing or year counts where the students have a column for the same thing."""
    pairs = _designations(scenario, offering)
    text = f"a room takes only students who match its {listed(f'“{tag}”' for tag in pairs)}"
    if pairs and offering.is_taken("designation", text, "Rooms are designated"):
        for room_tag, tag in pairs.items():
            scenario = offering.adding(scenario, "designation", Designation(room_tag, tag))
    return scenario


def _designations(scenario: Scenario, offering: Offering) -> dict[str, str]:
    """Return a tag of rooms -> the tag of students that it is about."""
    pairs, gender = {}, offering.column("students", "gender")
    for found in offering.columns("rooms", "gender"):
        if gender:
            pairs[found[1].tag] = gender[1].tag
        elif found[1].share(gender_of):
            offering.not_applied(found, "no column gives the students' gender")
    theirs = {column.name.lower(): column for _, column in offering.columns("students", "tag")}
    for name, (_, column) in offering.room_columns().items():
        is_shared = name in theirs and set(map(key, column.counts)).intersection(map(key, theirs[name].counts))
        if is_shared and not theirs[name].says(_NOT_A_POOL):
            pairs[column.tag] = theirs[name].tag
    return pairs


def staff(scenario: Scenario, offering: Offering) -> Scenario:
    if not (rooms := offering.column("rooms", "staff")):
        return scenario
    table, column = rooms
    if not (found := offering.column("students", "staff")):
        is_answered = any(offering.intake.recipe.reply("answer", f"{column.name}: {cell}") for cell in column.counts)
        if scenario.students and column not in table.asked and not is_answered:
            reason = "It marks rooms for staff, but no column says which students are staff."
            ask_meaning(table, [column], reason, ("closed", "tag"), offering.intake)
        return scenario

    def judge(cell: str) -> str | None:
        return yes_or_no(cell) or ("yes" if v.is_only(v.plain(cell), v.STAFF) else "no")

    students = offering.saying_yes(found, scenario, judge, "Is a student who is marked {} staff?", "staff")
    kept = tagged(column.tag, (mark for mark in offering.answers(rooms, scenario) if v.is_only(v.plain(mark), v.STAFF)))
    if not values_of(kept):
        kept = offering.saying_yes(rooms, scenario, yes_or_no, "Is a room that is marked {} for staff?", "staff")
    text = (
        f"{counted(len(students.among(scenario, 'students')), 'student')} on the staff get the "
        f"{counted(len(kept.among(scenario, 'rooms')), 'staff room')}, and only they do"
    )
    if values_of(kept) and not values_of(students):
        offering.not_applied(rooms, "no student is marked as staff, so those rooms are open to all")
    elif values_of(kept) and offering.is_taken("staff", text, present(found, rooms)):
        return offering.adding(scenario, "staff", Placement(students, kept, only=True, gives_way=True))
    return scenario


def communities(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "community")):
        return scenario
    rooms = offering.column("rooms", "community")
    if not rooms or not rooms[1].counts:
        offering.not_applied(found, "no column says which rooms belong to these communities")
        return scenario
    policy, marks = Communities(found[1].tag, rooms[1].tag), set(map(key, rooms[1].counts))
    answers = sorted(answer for answer in found[1].counts if key(answer) in marks)
    if found[1].sample and not answers:
        offering.not_applied(found, "no column says which rooms belong to these communities")
    text = f"members of {listed(answers or sorted(rooms[1].counts))} live in their community's rooms"
    is_taken = offering.is_taken("communities", text, present(found, rooms))
    return offering.adding(scenario, "communities", policy) if is_taken else scenario


def budget(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "ceiling")):
        return scenario
    if not (prices := offering.columns("rooms", "price")):
        offering.not_applied(found, "no column gives the price of each room. Give a file of rooms that has one")
        return scenario
    text = f"nobody gets a room that costs more than they can pay ({counted(found[1].sample.total(), 'student')} said)"
    if not offering.is_taken("budget", text, present(found, *prices)):
        return scenario
    (table, column), intake = found, offering.intake
    policy = PriceCeiling(column.tag, _comparable_price(found, prices, offering))
    readings = {}
    for answer in policy.unclear(scenario):
        text, options = f"What is the most that one who answers “{answer}” can pay?", {NO_CEILING: "Any price"}
        readings[answer] = intake.ask(
            f"{column.name}: {answer}", table.place(column=column), text, options, also=_AN_AMOUNT
        )
    answered = tuple((answer, reading) for answer, reading in readings.items() if reading)
    return offering.adding(scenario, "budget", structs.replace(policy, readings=answered))


def _comparable_price(ceiling: Found, prices: list[Found], offering: Offering) -> str:
    """Return the tag of the price that is for the same length of time. If that is not plain, it is a question."""
    table, column = ceiling
    own = {period for period in _PERIODS if column.says(period)}
    periods = {price.tag: {period for period in _PERIODS if price.says(period)} for _, price in prices}
    alike = [tag for tag, theirs in periods.items() if theirs == own] or [
        tag for tag, theirs in periods.items() if not (own and theirs)
    ]
    options = {price.tag: f"“{price.title}”, as it stands" for _, price in prices}
    text = "Which price is each ceiling to be held against? Both must be for the same length of time."
    assumed = alike[0] if len(alike) == 1 else None
    return (
        offering.intake.ask(f"{column.name}: price", table.place(column=column), text, options, assumed=assumed)
        or prices[0][1].tag
    )


def refusals(scenario: Scenario, offering: Offering) -> Scenario:
    forms = scenario.forms
    refusing = sum(bool(forms.of(student).refused) for student in scenario.student_index)
    text = f"never give {counted(refusing, 'student')} a room that they refuse"
    if not refusing or offering.is_taken("refusals", text, "Students name rooms that they refuse"):
        return scenario
    relenting = {student: structs.replace(form, refused=()) for student, form in forms.students.items()}
    return replace(scenario, forms=Forms(relenting, forms.places))


def pins(scenario: Scenario, offering: Offering) -> Scenario:
    text = f"keep {counted(len(scenario.rules.pins), 'student')} in the room promised"
    return offering.kept_if_taken(Pins(scenario), "pins", text, "A column gives rooms")


def minimums(scenario: Scenario, offering: Offering) -> Scenario:
    rooms = sum(bool(room.minimum) for room in scenario.rooms)
    text = f"a room is empty or holds at least its minimum ({counted(rooms, 'room')})"
    return offering.kept_if_taken(Minimum(scenario), "minimums", text, offering.evidence_of("minimum"))


def bunks(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "bunk")):
        return scenario
    if LOWER_BUNKS not in tag_counts(scenario.rooms):
        offering.not_applied(found, "no column says how many lower bunks each room has")
        return scenario

    def judge(cell: str) -> str | None:
        if v.has(v.plain(cell), r"^(lower|bottom|upper|top|either)"):
            return "yes" if v.has(v.plain(cell), "^(lower|bottom)") else "no"
        return None if found[1].says(NEGATION) else yes_or_no(cell)

    needing = offering.saying_yes(found, scenario, judge, "Does a student who answers {} need a lower bunk?", "bunks")
    amount = counted(len(needing.among(scenario, "students")), "student")
    text = f"everyone who needs a lower bunk can have one ({amount})"
    if values_of(needing) and offering.is_taken("bunks", text, present(found)):
        return offering.adding(scenario, "bunks", LowerBunks(needing, LOWER_BUNKS))
    return scenario
