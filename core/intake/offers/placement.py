"""Offers on who lives where, and on how rooms are filled."""

import re
from dataclasses import replace

from ...model.scenario import Room, Scenario
from ...policies.placement import Placement
from ...policies.policy import each_student, with_rules
from ...policies.sets import TagSet, Who, names
from ...rules.requires import unmet
from ...text import vocabulary as v
from ...text.cells import key
from ...text.genders import OPEN_TO_ALL, gender_of
from ...words import counted, listed
from .. import topics
from ..codes import Code
from ..evidence import ask_meaning
from ..stance import NEGATION
from .offering import Offering, present, yes_or_no

_NOT_A_POOL = rf"{topics.REMARK}|status|{v.NAME}|{v.ID}"


def designation(scenario: Scenario, offering: Offering) -> Scenario:
    """A room's gender, wing or year, where the students have a column for the same thing."""
    pairs = _designations(scenario, offering)
    text = f"a room takes only students who match its {listed(f'“{tag}”' for tag in pairs)}"
    if not pairs or not offering.is_taken("designation", text, "Rooms are designated"):
        return scenario
    held = {tag: sorted({s.tags[tag] for s in scenario.students if tag in s.tags}) for tag in pairs.values()}

    def kind(label: str) -> str:
        return gender_of(label) or key(label)

    def designated(room: Room) -> Room:
        requires = dict(room.requires)
        for own, theirs in pairs.items():
            if (label := room.tags.get(own, "")) and not v.is_only(v.plain(label), OPEN_TO_ALL):
                wanted = {kind(part) for part in [label, *re.split("[/;,]", label)]}
                requires[theirs] = tuple(value for value in held[theirs] if kind(value) in wanted) or (label,)
        return replace(room, requires=requires)

    return replace(scenario, rooms=tuple(map(designated, scenario.rooms)))


def _designations(scenario: Scenario, offering: Offering) -> dict[str, str]:
    """A tag of rooms -> the tag of students that it is about."""
    pairs, gender = {}, offering.column("students", "gender")
    for found in offering.columns("rooms", "gender"):
        if gender:
            pairs[found[1].tag] = gender[1].tag
        elif found[1].share(gender_of):
            offering.not_applied(found, "no column gives the students' gender")
    theirs = {column.tag: column for _, column in offering.columns("students", "tag")}
    for tag in dict.fromkeys(tag for room in scenario.rooms for tag in room.tags):
        labels = {key(room.tags[tag]) for room in scenario.rooms if tag in room.tags}
        if tag in theirs and not theirs[tag].says(_NOT_A_POOL) and labels.intersection(map(key, theirs[tag].counts)):
            pairs[tag] = tag
    return pairs


def staff(scenario: Scenario, offering: Offering) -> Scenario:
    if not (rooms := offering.column("rooms", "staff")):
        return scenario
    if not (found := offering.column("students", "staff")):
        if scenario.students and rooms[1] not in rooms[0].asked:
            reason = "It marks rooms for staff, but no column says which students are staff."
            ask_meaning(rooms[0], [rooms[1]], reason, ("closed", "tag"), offering.intake)
        return scenario

    def judge(cell: str) -> str | None:
        return yes_or_no(cell) or ("yes" if v.is_only(v.plain(cell), v.STAFF) else "no")

    question = "Is a student who is marked {} staff?"
    who = Who.tagged(scenario, offering.saying_yes(found, scenario, judge, question, "staff"))
    kept = offering.saying_yes(rooms, scenario, yes_or_no, "Is a room that is marked {} for staff?", "staff")
    text = (
        f"{counted(len(who.ids), 'student')} on the staff get the "
        f"{counted(len(kept.among(scenario.rooms)), 'staff room')}, and only they do"
    )
    if who.ids and kept.values and offering.is_taken("staff", text, present(found, rooms)):
        return placed(scenario, who, kept, offering, only=True)
    return scenario


def communities(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "community")):
        return scenario
    tag, rooms = found[1].tag, offering.column("rooms", "community")
    room_tag = rooms[1].tag if rooms else ""
    labels = {key(room.tags[room_tag]): room.tags[room_tag] for room in scenario.rooms if room_tag in room.tags}
    answers = sorted({s.tags[tag] for s in scenario.students if key(s.tags.get(tag, "")) in labels})
    text = f"members of {listed(answers)} live in their community's rooms"
    if not rooms or not answers:
        offering.not_applied(found, "no column says which rooms belong to these communities")
    elif offering.is_taken("communities", text, present(found, rooms)):
        for answer in answers:
            who = Who.tagged(scenario, TagSet(tag, (answer,)))
            scenario = placed(scenario, who, TagSet(room_tag, (labels[key(answer)],)), offering, only=False)
    return scenario


def placed(
    scenario: Scenario, who: Who, needs: TagSet, offering: Offering, *, only: bool, insist: bool = False
) -> Scenario:
    """An earlier rule comes first: one who could then have no room at all is excused from this one."""
    rooms = [room for room in scenario.rooms if room.tags.get(needs.tag) in needs.values]
    bound = (student for student in scenario.students if student.id in who.ids and not insist)
    if excused := {one.id for one in bound if all(unmet(one, room) or unmet(room, one) for room in rooms)}:
        text = (
            f"No room {needs.words(scenario)} suits the other needs of {names(scenario, excused)}, "
            "so this is not applied to them."
        )
        offering.intake.warn(Code.RULE_CANNOT_BE_MET, "", text)
    policy = Placement(who._replace(ids=who.ids - excused), needs.among(scenario.rooms), only=only, needs=needs)
    for warning in policy.warnings(scenario):
        offering.intake.warn(Code.RULE_CANNOT_BE_MET, "", f"{policy.sentence(scenario)} {warning}")
    return policy.added_to(scenario)


def refusals(scenario: Scenario, offering: Offering) -> Scenario:
    refused = {student: keys for student, keys in offering.valued.refusals.items() if student in scenario.student_index}
    text = f"never give {counted(len(refused), 'student')} a room that they refuse"
    if refused and offering.is_taken("refusals", text, "Students name rooms that they refuse"):
        return each_student(scenario, refused, lambda student: replace(student, refuses=refused[student.id]))
    return scenario


def pins(scenario: Scenario, offering: Offering) -> Scenario:
    promised = {student: room for student, room in offering.pins.items() if student in scenario.student_index}
    text = f"keep {counted(len(promised), 'student')} in the room promised"
    if promised and offering.is_taken("pins", text, "A column gives rooms"):
        return with_rules(scenario, pins=promised)
    return scenario


def minimums(scenario: Scenario, offering: Offering) -> Scenario:
    found = offering.column("rooms", "minimum")
    least = {room.id: room.minimum for room in offering.listings if room.minimum > 1}
    text = f"a room is empty or holds at least its minimum ({counted(len(least), 'room')})"
    if found and least and offering.is_taken("minimums", text, present(found)):
        return replace(scenario, rooms=tuple(replace(room, minimum=least.get(room.id, 0)) for room in scenario.rooms))
    return scenario


def bunks(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "bunk")):
        return scenario
    lower = {room.id: room.lower_bunks for room in offering.listings if room.lower_bunks is not None}
    if not lower:
        offering.not_applied(found, "no column says how many lower bunks each room has")
        return scenario

    def judge(cell: str) -> str | None:
        if v.has(v.plain(cell), r"^(lower|bottom|upper|top|either)"):
            return "yes" if v.has(v.plain(cell), "^(lower|bottom)") else "no"
        return None if found[1].says(NEGATION) else yes_or_no(cell)

    needing = offering.saying_yes(found, scenario, judge, "Does a student who answers {} need a lower bunk?", "bunks")
    ids = needing.among(scenario.students)
    text = f"everyone who needs a lower bunk can have one ({counted(len(ids), 'student')})"
    if not ids or not offering.is_taken("bunks", text, present(found)):
        return scenario
    value = needing.values[0]
    scenario = each_student(scenario, ids, lambda student: replace(student, tags={**student.tags, needing.tag: value}))

    def limited(room: Room) -> Room:
        has_upper_bunks = lower.get(room.id, room.capacity) < room.capacity
        return replace(room, limits={needing.tag: {value: lower[room.id]}}) if has_upper_bunks else room

    return replace(scenario, rooms=tuple(map(limited, scenario.rooms)))
