"""Offers on who lives where, and on how rooms are filled."""

from dataclasses import replace

from msgspec import structs

from ...model.forms import Forms
from ...model.scenario import Scenario
from ...model.tags import tag_names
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
from .offering import CohortColumn, Offering, present, values_of, yes_or_no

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
    pairs = _designations(offering)
    text = f"a room takes only students who match its {listed(f'“{tag}”' for tag in pairs)}"
    if pairs and offering.is_taken("designation", text, "Rooms are designated"):
        for room_tag, tag in pairs.items():
            scenario = offering.adding(scenario, "designation", Designation(room_tag, tag))
    return scenario


def _designations(offering: Offering) -> dict[str, str]:
    """Return a tag of rooms -> the tag of students that it is about."""
    pairs, gender = {}, offering.column("students", "gender")
    for found in offering.columns("rooms", "gender"):
        if gender:
            pairs[found.tag] = gender.tag
        elif found.share(gender_of):
            offering.not_applied(found, "no column gives the students' gender")
    theirs = {column.name.lower(): column for column in offering.columns("students", "tag")}
    for name, column in offering.room_columns().items():
        is_shared = name in theirs and set(map(key, column.counts)).intersection(map(key, theirs[name].counts))
        if is_shared and not theirs[name].says(_NOT_A_POOL):
            pairs[column.tag] = theirs[name].tag
    return pairs


def staff(scenario: Scenario, offering: Offering) -> Scenario:
    if not (rooms := offering.column("rooms", "staff")):
        return scenario
    if not (found := offering.column("students", "staff")):
        is_answered = any(offering.intake.recipe.reply("answer", f"{rooms.name}: {cell}") for cell in rooms.counts)
        if scenario.students and not rooms.known.is_told and not is_answered:
            reason = "It marks rooms for staff, but no column says which students are staff."
            ask_meaning(rooms.table, [rooms], reason, ("closed", "tag"), offering.intake)
        return scenario

    def judge(cell: str) -> str | None:
        return yes_or_no(cell) or ("yes" if v.is_only(v.plain(cell), v.STAFF) else "no")

    students = offering.saying_yes(found, scenario, judge, "Is a student who is marked {} staff?", "staff")
    kept = tagged(rooms.tag, (mark for mark in offering.answers(rooms, scenario) if v.is_only(v.plain(mark), v.STAFF)))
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
    marks = set(map(key, rooms.counts if rooms else ()))
    answers = sorted(answer for answer in found.counts if key(answer) in marks)
    if not marks or (found.sample and not answers):
        offering.not_applied(found, "no column says which rooms belong to these communities")
    if not rooms or not marks:
        return scenario
    text = f"members of {listed(answers or sorted(rooms.counts))} live in their community's rooms"
    is_taken = offering.is_taken("communities", text, present(found, rooms))
    return offering.adding(scenario, "communities", Communities(found.tag, rooms.tag)) if is_taken else scenario


def budget(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "ceiling")):
        return scenario
    if not (prices := offering.columns("rooms", "price")):
        offering.not_applied(found, "no column gives the price of each room. Give a file of rooms that has one")
        return scenario
    text = f"nobody gets a room that costs more than they can pay ({counted(found.sample.total(), 'student')} said)"
    if not offering.is_taken("budget", text, present(found, *prices)):
        return scenario
    policy, readings = PriceCeiling(found.tag, _comparable_price(found, prices, offering)), []
    place, options = found.table.place(column=found), {NO_CEILING: "Any price"}
    for answer in policy.unclear(scenario):
        text = f"What is the most that one who answers “{answer}” can pay?"
        if reading := offering.intake.ask(f"{found.name}: {answer}", place, text, options, also=_AN_AMOUNT):
            readings.append((answer, reading))
    return offering.adding(scenario, "budget", structs.replace(policy, readings=tuple(readings)))


def _comparable_price(ceiling: CohortColumn, prices: list[CohortColumn], offering: Offering) -> str:
    """Return the tag of the price that is for the same length of time. If that is not plain, it is a question."""
    own = set(filter(ceiling.says, _PERIODS))
    periods = {price.tag: set(filter(price.says, _PERIODS)) for price in prices}
    alike = [tag for tag in periods if periods[tag] == own] or [tag for tag in periods if not (own and periods[tag])]
    options = {price.tag: f"“{price.title}”, as it stands" for price in prices}
    text = "Which price is each ceiling to be held against? Both must be for the same length of time."
    place, assumed = ceiling.table.place(column=ceiling), alike[0] if len(alike) == 1 else None
    return offering.intake.ask(f"{ceiling.name}: price", place, text, options, assumed=assumed) or prices[0].tag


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
    if LOWER_BUNKS not in tag_names(scenario.rooms):
        offering.not_applied(found, "no column says how many lower bunks each room has")
        return scenario

    def judge(cell: str) -> str | None:
        if v.has(v.plain(cell), r"^(lower|bottom|upper|top|either)"):
            return "yes" if v.has(v.plain(cell), "^(lower|bottom)") else "no"
        return None if found.says(NEGATION) else yes_or_no(cell)

    needing = offering.saying_yes(found, scenario, judge, "Does a student who answers {} need a lower bunk?", "bunks")
    amount = counted(len(needing.among(scenario, "students")), "student")
    text = f"everyone who needs a lower bunk can have one ({amount})"
    if values_of(needing) and offering.is_taken("bunks", text, present(found)):
        return offering.adding(scenario, "bunks", LowerBunks(needing, LOWER_BUNKS))
    return scenario
