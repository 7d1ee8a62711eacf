"""What the scenario already holds, as the reader of newer files needs it. For a first import that is nothing."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ..editing.edits import fingerprint
from ..model.classes import grouped
from ..model.forms import KnownColumn, Side
from ..model.scenario import Room, Scenario, Student, Tags
from ..model.valuing import present_places
from ..model.whereabouts import known_tags
from ..rosters.roster import rooms_by_bed
from ..words import listed
from . import earlier_release
from .codes import Code
from .lookup import loose
from .meanings import STUDENT_TAGS
from .places import Place
from .recipe import folded
from .report import Intake
from .rooms.capacity import Sizes
from .rooms.listing import TAGGED as ROOM_TAGS
from .rooms.listing import Listing, tag_of
from .shares import MOST
from .students.directory import Directory, Identity, shared_key
from .table import Column, Confidence, Reading, Table

SETTLED = "An earlier import read it so."
LONGEST_PADDED_ID = 12


class Known:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.answers = earlier_release.with_said_recovered(scenario)
        self._columns = {(one.role, folded(one.heading)): one for one in self.answers.columns}

    @property
    def is_update(self) -> bool:
        return bool(self.scenario.students)

    def column(self, table: Table, column: Column) -> KnownColumn | None:
        return None if column.is_unnamed else self._columns.get((table.role, folded(column.name)))

    def settle(self, table: Table, intake: Intake) -> None:
        """In a later export of the same form, each column means what it did, however few rows there are.

        Next year's form may put another question under the same heading, so there this holds only for empty columns.
        """
        known = {column: found for column in table.columns if (found := self.column(table, column))}
        for column, earlier in known.items() if len(known) > MOST * len(table.columns) else ():
            if self.is_update or not column.counts:
                table.settled[column] = earlier.meaning
                column.reading = Reading(earlier.meaning, Confidence.CERTAIN, SETTLED)
                column.holds_ranks = earlier.holds_ranks
        for column in (one for one in table.columns if self.answers.digests and not one.counts and one not in known):
            if meaning := earlier_release.meaning_of_blank(table, column, self.answers.said, intake):
                table.settled[column] = meaning
                column.reading = Reading(meaning, Confidence.CERTAIN, SETTLED)

    def id_here(self, side: Side, id_in_files: str) -> str:
        return self.answers.aliases.get(side, {}).get(id_in_files, id_in_files)

    def is_withdrawn(self, id_in_files: str) -> bool:
        return bool(self.answers.withdrawn) and not fingerprints(id_in_files).isdisjoint(self.answers.withdrawn)

    # Students

    def sharing_emails(self) -> dict[str, dict[str, str]]:
        """Return what a `Directory` needs to tell siblings apart by name, whatever the order of their rows."""
        students = {one.id: one for one in (*self.scenario.students, *self.answers.said.students)}
        emails = {key for one in students if (key := shared_key(one)) and "@" in key}
        groups = grouped(students.values(), (shared_key(one) or one for one in students))
        return {email: {one.id: one.name or "" for one in groups[email]} for email in emails}

    def missing_from(self, directory: Directory) -> list[Student]:
        listed = {self.id_here("students", one) for one in directory.people}
        return [student for student in self.scenario.students if student.id not in listed]

    def introduce(self, directory: Directory, *, do_the_absent_stay: bool) -> None:
        """Let requests name those who stay though these files lack them, and name anyone as she was called before."""
        said = {student.id: student for student in self.answers.said.students}
        for student in self.missing_from(directory):
            if do_the_absent_stay or student.id not in self.answers.listed:
                person = directory.add(Identity(student.id, student.name or "", student.tags.get("email", "")))
                person.earlier_tags = self._as_in_files("students", student.tags)
        mine = {student.id: student for student in self.scenario.students}
        for person in directory.people.values():
            earlier = (some.get(self.id_here("students", person.id)) for some in (mine, said))
            if names := [one.name for one in earlier if one and one.name and one.name != person.name]:
                directory.learn(person, Identity(person.id, "", ""), names)

    def names_of_those_gone(self, directory: Directory) -> set[str]:
        """Return, in loose form, what a request may call those who have left."""
        names = [text for one in self.missing_from(directory) for text in (one.id, one.name, one.tags.get("email"))]
        names += [name for form in self.scenario.forms.students.values() for name in form.absent]
        return {loose(name) for name in names if name and not directory.knows(name)}

    # Rooms

    def identify(self, listings: list[Listing], intake: Intake) -> None:
        """Give each room the id that it has here.

        Room 101 of Ash is “101” while it is the only 101, and “Ash 101” once there is another. A room whose beds have
        the same ids is the same room, even if its hall has a new name.
        """
        by_name = {_in_full(room, room.number): room.id for room in reversed(self.listings)}
        on_record = rooms_by_bed(self.answers.said) | {bed.id: bed.room for bed in self.answers.said.offline}
        by_bed = on_record if are_bed_ids(listings) else {}
        by_number = grouped((room.id for room in self.listings), (room.number for room in self.listings))
        in_halls = {room.id for room in self.listings if "building" in room.tags}
        are_named_in_full = any(room.id.startswith(f"{room.tags.get('building')} ") for room in self.listings)

        def identified(room: Listing) -> str:
            by_its_beds = next((by_bed[bed] for bed in (*room.beds, *dict(room.offline)) if bed in by_bed), None)
            if found := by_name.get(_in_full(room, room.id)) or by_its_beds:
                return found
            if "building" in room.tags:
                return (
                    _in_full(room, room.id)
                    if are_named_in_full or room.id in in_halls
                    else self.id_here("rooms", room.id)
                )
            here = self.id_here("rooms", room.id)
            first, *others = dict.fromkeys(
                [here] if here in self.scenario.room_index else by_number.get(room.id, [here])
            )
            if others:
                text = (
                    f"Room {room.id} could be {listed([first, *others], last='or')}. Add a column that names the hall."
                )
                intake.error(Code.UPDATE, "", text)
            return first

        ids = list(map(identified, listings))
        for room, own in zip(listings, ids, strict=True) if len(set(ids)) == len(ids) else ():
            room.id = own
        rooms = {
            *self.answers.said.room_index,
            *self.answers.offline_rooms,
            *on_record.values(),
            *self.scenario.room_index,
        }
        if self.scenario.rooms and (stray := [one.id for one in listings if not one.capacity and one.id not in rooms]):
            intake.warn(Code.UPDATE, "", f"The files close {listed(stray)}, but the scenario has no such room.")

    @cached_property
    def listings(self) -> list[Listing]:
        """The rooms as the files had them, and as they are now wherever that differs."""
        in_files = {here: there for there, here in self.answers.aliases.get("rooms", {}).items()}
        said = {room.id: room for room in self.answers.said.rooms}
        others = (room for room in self.scenario.rooms if room.id not in said or said[room.id].tags != room.tags)
        rooms = [*said.values(), *others]

        def listing(room: Room, own_tags: Tags) -> Listing:
            tags = self._as_in_files("rooms", own_tags)
            number = in_files.get(room.id, room.id).removeprefix(f"{tags.get('building', '')} ")
            return Listing(number, room.capacity, tags, id=room.id)

        types = {room.id: room.type for room in self.scenario.rooms}
        return list(map(listing, rooms, known_tags([replace(room, type=types.get(room.id)) for room in rooms])))

    @property
    def sizes(self) -> Sizes:
        """As the files last gave them. A file with no halls finds a room by its number."""
        rooms = self.listings[::-1]
        by_number = {("", folded(room.number)): room.capacity for room in rooms}
        return by_number | {
            (folded(room.tags.get("building", "")), folded(room.number)): room.capacity for room in rooms
        }

    @property
    def places(self) -> list[Place]:
        places = self.scenario.derived(present_places).items()
        return [Place(name, tuple(self._as_in_files("rooms", facts).items())) for name, facts in places if facts]

    def _as_in_files(self, side: Side, tags: Tags) -> dict[str, str]:
        return {self._names_in_files.get((side, tag), tag): value for tag, value in tags.items()}

    @cached_property
    def _names_in_files(self) -> dict[tuple[Side, str], str]:
        return {(one.side, one.tag): tag_in_files(one.side, column_of(one)) for one in self.answers.columns if one.tag}


def fingerprints(student_id: str) -> set[str]:
    """Return those of the id in either letter case, and with any number of zeros before it."""
    padded = (student_id.lstrip("0").zfill(width) for width in range(LONGEST_PADDED_ID + 1))
    return set(map(fingerprint, {student_id, student_id.upper(), student_id.lower(), *padded}))


def tag_in_files(side: Side, column: Column) -> str:
    """Return the tag that a first import would keep the column under, or "" if it would keep none."""
    if side == "rooms":
        return tag_of(column) if column.meaning in ROOM_TAGS else ""
    return "email" if column.meaning == "email" else column.tag if column.meaning in STUDENT_TAGS else ""


def column_of(known: KnownColumn) -> Column:
    return Column(0, known.heading, [], known.description, Reading(known.meaning, Confidence.CERTAIN, SETTLED))


def are_bed_ids(listings: Iterable[Listing]) -> bool:
    """Say whether a bed's label needs no room beside it: no two are the same, and none is a bare letter."""
    labels = [label for room in listings for label in (*room.beds, *dict(room.offline))]
    return len(set(labels)) == len(labels) and all(label[1:] for label in labels)


def _in_full(room: Listing, name: str) -> str:
    building = room.tags.get("building", "")
    return " ".join(filter(None, [building, name.removeprefix(f"{building} ")]))
