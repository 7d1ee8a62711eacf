"""Changes to a scenario. Each returns a new one, and mends whatever referred to the part that changed."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from itertools import chain, count, islice
from math import ceil

from msgspec import structs

from .. import limits
from ..model.scenario import Answers, OneWay, Room, Scenario, Student, Tie
from ..rules.kinds import KINDS
from ..rules.rule import NewIds

FINGERPRINT_BYTES = 8
_ONE_WAY_CHANGES: dict[OneWay, str] = {
    "ignore": "ignore one-way requests",
    "count": "count one-way requests for the asker",
    "mutual": "count one-way requests for both",
}


def without_students(scenario: Scenario, gone: Collection[str]) -> Scenario:
    return with_people(scenario, [student for student in scenario.students if student.id not in gone])


def with_people(scenario: Scenario, students: Iterable[Student], renamed: Mapping[str, str] | None = None) -> Scenario:
    """Replace all students. Ties, rules and places follow `renamed` ids, and go with those who are gone."""
    people = tuple(students)
    new_ids = {student.id: student.id for student in people} | dict(renamed or {})

    def kept(ties: tuple[Tie, ...]) -> tuple[Tie, ...]:
        staying = (tie for tie in ties if tie.a in new_ids and tie.b in new_ids)
        return tuple((Tie(new_ids[a], new_ids[b], strength) for a, b, strength in staying) if renamed else staying)

    edited = replace(
        scenario,
        students=people,
        friends=kept(scenario.friends),
        requests=kept(scenario.requests),
        forms=scenario.forms.following(new_ids, _asked_for_in_vain(scenario, new_ids)),
        answers=scenario.answers and _with_students_following(scenario.answers, new_ids),
        layout={new_ids[student]: place for student, place in scenario.layout.items() if student in new_ids},
    )
    return _with_rules_following(edited, new_ids, {room.id: room.id for room in scenario.rooms})


def with_student(scenario: Scenario, changed: Student) -> Scenario:
    return replace(scenario, students=tuple(changed if s.id == changed.id else s for s in scenario.students))


def with_rooms(scenario: Scenario, rooms: Iterable[Room], renamed: Mapping[str, str] | None = None) -> Scenario:
    """Replace all rooms. Values and rules follow `renamed` ids and types, and go with those that are gone."""
    places, renamed = tuple(map(with_beds_fitted, rooms)), renamed or {}
    gone = _ids_and_types(scenario.rooms) - _ids_and_types(places)

    def revalued(student: Student) -> Student:
        carried = {renamed[key]: value for key, value in student.values.items() if key in renamed}
        kept = {key: value for key, value in student.values.items() if key not in gone}
        refused = [renamed[key] for key in student.refuses if key in renamed]
        refused += [key for key in student.refuses if key not in gone]
        return replace(student, values=carried | kept, refuses=tuple(dict.fromkeys(refused)))

    students = tuple(map(revalued, scenario.students)) if gone or renamed else scenario.students
    ids = {room.id for room in places}
    new_ids = {room.id: renamed.get(room.id, room.id) for room in scenario.rooms}
    in_use = {bed for room in places for bed in room.bed_ids}
    offline = (bed._replace(room=new_ids.get(bed.room, bed.room)) for bed in scenario.offline if bed.id not in in_use)
    chosen = {
        place: {**facts, "room": new_ids.get(facts["room"], facts["room"])} if "room" in facts else facts
        for place, facts in scenario.forms.places.items()
    }
    edited = replace(
        scenario,
        rooms=places,
        students=students,
        offline=tuple(offline),
        forms=structs.replace(scenario.forms, places=chosen),
        answers=scenario.answers and _with_rooms_following(scenario.answers, new_ids),
    )
    staying = {old: new for old, new in new_ids.items() if new in ids}
    return _with_rules_following(edited, {student.id: student.id for student in students}, staying)


def with_beds_fitted(room: Room) -> Room:
    """Return the room with an id for each place, if it has bed ids at all. The last beds go first."""
    if not room.bed_ids or len(room.bed_ids) == room.capacity:
        return room
    spare = (f"{room.id} bed {number}" for number in count(len(room.bed_ids) + 1))
    bed_ids = chain(room.bed_ids, (bed for bed in spare if bed not in room.bed_ids))
    return replace(room, bed_ids=tuple(islice(bed_ids, min(room.capacity, limits.BEDS))))


def with_enough_rooms(scenario: Scenario) -> Scenario:
    """Add double rooms until everyone has a bed."""
    names = (f"Room {number}" for number in count(len(scenario.rooms) + 1))
    unused = (name for name in names if name not in scenario.room_index)
    wanted = ceil((len(scenario.students) - scenario.beds) / 2)
    return replace(scenario, rooms=(*scenario.rooms, *(Room(next(unused), 2) for _ in range(wanted))))


def resized(scenario: Scenario, rooms: Collection[str], capacity: int) -> Scenario:
    def changed(room: Room) -> Room:
        return replace(room, capacity=capacity, minimum=min(room.minimum, capacity)) if room.id in rooms else room

    return with_rooms(scenario, map(changed, scenario.rooms))


def with_friendship(scenario: Scenario, a: str, b: str) -> Scenario:
    if a == b or any({tie.a, tie.b} == {a, b} for tie in scenario.friends):
        return scenario
    return replace(scenario, friends=(*scenario.friends, Tie(a, b)))


def without_tie(scenario: Scenario, a: str, b: str) -> Scenario:
    """Neither friends, nor a request either way."""
    friends, requests = (
        tuple(t for t in ties if {t.a, t.b} != {a, b}) for ties in (scenario.friends, scenario.requests)
    )
    return replace(scenario, friends=friends, requests=requests)


def with_pins(scenario: Scenario, pins: Mapping[str, str]) -> Scenario:
    return replace(scenario, rules=replace(scenario.rules, pins=dict(pins)))


def rule_changes(scenario: Scenario) -> dict[str, Callable[[], Scenario]]:
    """The one-step changes of rule that this scenario allows, in words."""
    changes: dict[str, Callable[[], Scenario]] = {}
    for kind in KINDS:
        changes |= kind(scenario).what_ifs()
    for way, words in _ONE_WAY_CHANGES.items():
        if scenario.requests and way != scenario.one_way:
            changes[words] = partial(replace, scenario, one_way=way)
    return changes


def with_policies_written_out(scenario: Scenario) -> Scenario:
    """Return it with plain rules only. The answers are expanded too, so an update makes Import's policies again."""
    if not scenario.answers or not scenario.policies:
        return scenario.expanded
    said = scenario.answers.said
    in_force = tuple(policy for policy in said.policies if policy in scenario.policies)
    others = tuple(policy for policy in said.policies if policy not in in_force)
    said = replace(replace(said, policies=in_force).expanded, policies=others)
    return replace(scenario.expanded, answers=replace(scenario.answers, said=said))


def fingerprint(student_id: str) -> str:
    """An id may be a name or an email, so only this is kept of one who was withdrawn."""
    return blake2b(student_id.encode(), digest_size=FINGERPRINT_BYTES).hexdigest()


def _with_students_following(answers: Answers, new_ids: NewIds) -> Answers:
    said = answers.said
    renamed = {old: new_ids[old] for old in said.student_index if new_ids.get(old, old) != old}
    gone = [one for one in said.student_index if one not in new_ids]
    if not renamed and not gone:
        return answers
    staying = (replace(one, id=new_ids[one.id]) for one in said.students if one.id in new_ids)
    in_files = {here: there for there, here in answers.aliases.get("students", {}).items()}
    known_as = dict.fromkeys(name for one in gone if one in answers.listed for name in (in_files.get(one, one), one))
    emails = {one.id: one.tags.get("email", "").casefold() for one in said.students}
    own_emails = {emails[one] for one in gone if one in answers.listed} - {"", *(emails.get(one) for one in new_ids)}
    withdrawn = (*answers.withdrawn, *map(fingerprint, [*known_as, *sorted(own_emails)]))
    aliases = {in_files.get(old, old): new_ids[old] for old in (*renamed, *in_files) if old in new_ids}
    return replace(
        answers,
        said=with_people(said, staying, renamed),
        unlisted=tuple(new_ids[one] for one in answers.unlisted if one in new_ids),
        withdrawn=withdrawn,
        aliases={**answers.aliases, "students": aliases},
    )


def _with_rooms_following(answers: Answers, new_ids: NewIds) -> Answers:
    """A closed room stays among the answers, which is how an update knows that it was closed by hand."""
    said = answers.said
    closed = said.room_index.keys() - new_ids.keys()
    renamed = {old: new for old, new in new_ids.items() if old != new and old in said.room_index and new not in closed}
    if not renamed:
        return answers
    in_files = {here: there for there, here in answers.aliases.get("rooms", {}).items()}
    aliases = {in_files.get(old, old): renamed.get(old, old) for old in (*renamed, *in_files)}
    rooms = (replace(room, id=renamed.get(room.id, room.id)) for room in said.rooms)
    return replace(answers, said=with_rooms(said, rooms, renamed), aliases={**answers.aliases, "rooms": aliases})


def _asked_for_in_vain(scenario: Scenario, staying: NewIds) -> dict[str, list[str]]:
    """So that a letter can still answer the request."""
    absent: dict[str, list[str]] = {}
    for asker, other, _ in scenario.requests if scenario.answers else ():
        if asker in staying and other not in staying:
            gone = scenario.students[scenario.student_index[other]]
            absent.setdefault(asker, []).append(gone.label)
    return absent


def _with_rules_following(scenario: Scenario, students: NewIds, rooms: NewIds) -> Scenario:
    for kind in KINDS:
        if (rule := kind(scenario)).is_used():
            scenario = rule.rewritten(partial(kind.following, students=students, rooms=rooms))
    return scenario


def _ids_and_types(rooms: Iterable[Room]) -> set[str | None]:
    return {key for room in rooms for key in (room.id, room.type)}
