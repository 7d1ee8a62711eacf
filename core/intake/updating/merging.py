"""The scenario with what has changed in the files since they were last read, and nothing else."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ...model.forms import BLANK, Form, Forms
from ...model.scenario import Room, Rules, Scenario, Student, Tie
from ...office.late import with_values_following
from ..lookup import loose
from .items import SETTINGS, Item, Items, digest, digests_of, items_of, packed, unpacked

_MAPPINGS = ("tags", "requires", "accepts", "limits")
# In a scenario with no digests these are taken to come from files. Its rules are taken to be made by hand.
_ANSWERS = ("listed", "name", "tags", "questions", "requests", "friends", "capacity", "suite")
# What a table that only stands in can still say: the rules that tie it to the newer files.
_BETWEEN_TABLES = ("requires", "same_in_suite")


def merged(mine: Scenario, theirs: Scenario, standing_in: Collection[str], *, absent_leave: bool) -> Scenario:
    """`standing_in` may hold “students” or “rooms”. Without `absent_leave`, the files only add and change."""

    def is_from_the_files(item: Item) -> bool:
        if item.field in (*_BETWEEN_TABLES, *SETTINGS) or len(item.students) > 1:
            return True
        return ("students" if item.room is None else "rooms") not in standing_in

    ours, read = items_of(mine), {item: value for item, value in items_of(theirs).items() if is_from_the_files(item)}
    record, new_record = unpacked(mine.forms.digests), digests_of(read)

    def is_on_record(item: Item, value: object) -> bool:
        return digest(item, value) in record.get(item.kind, ())

    def is_in_the_files(item: Item) -> bool:
        has_room = item.room is None or item.room in theirs.room_index
        return has_room and all(student in theirs.student_index for student in item.students)

    def is_dropped(item: Item, value: object) -> bool:
        came_from_files = is_on_record(item, value) if record else item.field in _ANSWERS
        could_be_seen = absent_leave if item.field == "listed" else is_in_the_files(item)
        may_be_misspelt = item.field == "requests" and not record and bool(theirs.forms.of(item.students[0]).unmatched)
        return (
            item not in read and item.kind in new_record and came_from_files and could_be_seen and not may_be_misspelt
        )

    kept = {item: value for item, value in ours.items() if not is_dropped(item, value)}
    arrivals = {
        item[2:] for item in read if item.field == "listed" and item not in ours and not is_on_record(item, True)
    }
    news = {item: value for item, value in read.items() if not is_on_record(item, value) or item[2:] in arrivals}
    for item, value in kept.items():
        if item.kind in new_record and not is_in_the_files(item) and is_on_record(item, value) and not absent_leave:
            new_record[item.kind].add(digest(item, value))
    scenario = _built(kept | news, mine)
    if "students" not in standing_in or theirs.requests:
        scenario = _with_open_requests(scenario, mine, theirs)
    forms = Forms(
        scenario.forms.students,
        mine.forms.places | theirs.forms.places,
        _by_table(mine, theirs),
        packed(record | new_record),
    )
    labelled = replace(scenario, forms=forms, tag_labels={**theirs.tag_labels, **mine.tag_labels})
    return with_values_following(labelled, mine)


def _by_table(mine: Scenario, theirs: Scenario) -> dict[str, dict[str, str]]:
    old, new = mine.forms.meanings, theirs.forms.meanings
    return {kind: old.get(kind, {}) | new.get(kind, {}) for kind in old | new}


def _built(items: Items, mine: Scenario) -> Scenario:
    """Items about someone or somewhere that is not listed are passed over."""
    students = _fields_of_each([item.students[0] for item in items if item.field == "listed" and item.students])
    rooms = _fields_of_each([item.room for item in items if item.field == "listed" and item.room is not None])
    others: dict[str, Items] = {}
    for item, value in items.items():
        present = tuple(filter(students.__contains__, item.students))
        if item.field == "together" and len(present) > 1:
            others.setdefault(item.field, {})[item._replace(students=present)] = value
        elif present != item.students or item.field == "listed":
            continue
        elif item.room is not None:
            _put(rooms.get(item.room, {}), item, value)
        elif len(present) == 1 and item.field != "pins":
            _put(students[present[0]], item, value)
        else:
            others.setdefault(item.field, {})[item] = value

    def of(field: str) -> Items:
        return others.get(field, {})

    forms = {}
    for student, fields in students.items():
        old = mine.forms.of(student)
        forms[student] = Form(fields.pop("questions", ()), fields.pop("refused", ()), old.unmatched, old.absent)
    rules = Rules(
        pins={item.students[0]: room for item, room in of("pins").items() if room in rooms},
        apart=tuple((item.students[0], item.students[1]) for item in of("apart")),
        together=tuple(item.students for item in of("together")),
        same=tuple(item.tag for item in of("same")),
        same_in_suite=tuple(item.tag for item in of("same_in_suite")),
    )
    return replace(
        mine,
        rooms=tuple(Room(room, **fields) for room, fields in rooms.items()),
        students=tuple(Student(student, **fields) for student, fields in students.items()),
        requests=_ties(of("requests")),
        friends=_ties(of("friends")),
        rules=rules,
        habits=tuple(of("habits").values()),
        forms=Forms({student: form for student, form in forms.items() if form != BLANK}),
        layout={student: place for student, place in mine.layout.items() if student in students},
        **{name: value for name in SETTINGS for value in of(name).values()},
    )


def _fields_of_each(ids: list[str]) -> dict[str, dict[str, Any]]:
    return {one: {} for one in ids}


def _put(fields: dict[str, Any], item: Item, value: object) -> None:
    if item.field in _MAPPINGS:
        fields.setdefault(item.field, {})[item.tag] = value
    else:
        fields[item.field] = value


def _ties(items: Items) -> tuple[Tie, ...]:
    return tuple(Tie(item.students[0], item.students[1], strength) for item, strength in items.items())


def _with_open_requests(scenario: Scenario, mine: Scenario, theirs: Scenario) -> Scenario:
    """A name that the files lack may be known from before: of one who stays, was renamed, or has left."""
    by_name: dict[str, list[str]] = {}
    for one in mine.students:
        if one.id in scenario.student_index:
            for name in {loose(text) for text in (one.id, one.name or "", one.tags.get("email", ""))} - {""}:
                by_name.setdefault(name, []).append(one.id)
    absent = _asked_for_and_gone(scenario, mine, theirs)
    requests, forms = {(tie.a, tie.b): tie for tie in scenario.requests}, dict(scenario.forms.students)
    for student in filter(theirs.student_index.__contains__, scenario.student_index):
        form, unmatched = scenario.forms.of(student), []
        gone = tuple(dict.fromkeys([*form.absent, *absent.get(student, ())]))
        for text in theirs.forms.of(student).unmatched:
            if len(found := by_name.get(loose(text), [])) == 1 and found != [student]:
                requests.setdefault((student, found[0]), Tie(student, found[0]))
            elif loose(text) not in map(loose, gone):
                unmatched.append(text)
        forms[student] = Form(form.rankings, form.refused, tuple(unmatched), gone)
    filled = {student: form for student, form in forms.items() if form != BLANK}
    return replace(scenario, requests=tuple(requests.values()), forms=Forms(filled))


def _asked_for_and_gone(scenario: Scenario, mine: Scenario, theirs: Scenario) -> dict[str, list[str]]:
    """Their names, by who asked."""
    absent: dict[str, list[str]] = {}
    for source in (mine, theirs):
        for asker, other, _ in source.requests:
            if other not in scenario.student_index:
                gone = source.students[source.student_index[other]]
                absent.setdefault(asker, []).append(gone.label)
    return absent
