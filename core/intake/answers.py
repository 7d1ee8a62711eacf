"""What these files say, as a scenario with no values and no policies; and that, laid over what earlier files said."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from msgspec import structs

from .. import limits
from ..editing.edits import with_people, with_rooms, without_students
from ..editing.facts import LISTED, Fact, assembled, facts_in, shared_facts
from ..editing.spellings import respelt
from ..editing.tags import retagged
from ..model.forms import BLANK, SIDES, Form, Forms
from ..model.scenario import Room, Rules, Scenario, Student, Tie
from ..model.valuing import present_places
from ..rules.apart import Apart
from ..rules.minimum import Minimum
from ..rules.pins import Pins
from ..rules.together import Together
from ..text.cells import without_point_zero
from .beds import as_rooms
from .columns_kept import STATUSES, KeptColumns
from .meanings import STUDENT_TAGS
from .rooms.listing import LOWER_BUNKS
from .students.directory import Person
from .ties.collecting import Ties
from .understanding import Understanding

_NAME_PARTS = ("given", "family")
# A file with a column of one of these meanings speaks of that part, even if the column is blank.
_MEANINGS_OF_PART: dict[object, tuple[str, ...]] = {
    **dict.fromkeys(("name", "given", "family"), ("name", "given", "family")),
    "requests": ("request", "tick", "group"),
    Apart: ("avoid", "cross", "enmity"),
    Together: ("group",),
    Pins: ("pin",),
    Minimum: ("minimum",),
    "suite": ("suite",),
    **dict.fromkeys(("capacity", "bed_ids", "offline"), ("room", "count")),
    "rankings": ("choice", "list", "grid"),
    "refused": ("refuse", "grid"),
}


class FileAnswers:
    """`said` has the scenario's own ids, tags and spellings. One whom these files lack is a bare id in it."""

    def __init__(self, found: Understanding, ties: Ties, columns: KeptColumns) -> None:
        self._found, self._ties, self._columns, self._known = found, ties, columns, found.known
        of_students = (table for table in found.intake.tables if table.role == "students")
        self._kept = {table: table.having(*STUDENT_TAGS, *_NAME_PARTS) for table in of_students}
        self._unread_pins = {self._known.id_here("students", one) for one in found.preferences.unread_pins}
        said = self._as_typed()
        listed = (one for one in said.student_index if one not in found.bystanders)
        new_ids = {one: self._known.id_here("students", one) for one in listed}
        if renamed := {old: new for old, new in new_ids.items() if old != new}:
            students = (replace(one, id=renamed.get(one.id, one.id)) for one in said.students)
            with_pinned_rooms = replace(said, rooms=tuple(Room(room, 1) for room in said.rules.pins.values()))
            said = replace(with_people(with_pinned_rooms, students, renamed), rooms=said.rooms)
        genders = {one.tag for one in columns.all() if one.meaning == "gender"}
        for side in SIDES:
            said = retagged(said, side, columns.names[side]) if columns.names[side] else said
            said = respelt(said, side, [self._known.answers.said, self._known.scenario], genders)
        closed_by_hand = self._known.answers.said.room_index.keys() - self._known.scenario.room_index.keys()
        unheard = closed_by_hand - said.room_index.keys()  # or the room would count as new when it came back
        self.said = replace(said, offline=tuple(bed for bed in said.offline if bed.room not in unheard))
        self.students = {here: there for there, here in new_ids.items()}  # those listed, each with her id in the files
        self.rooms = {room.id for room in found.listings} - unheard

    def _as_typed(self) -> Scenario:
        found, ties, earlier = self._found, self._ties, self._known.answers
        rooms, offline = as_rooms(found.listings, earlier, has_status=not self._columns.lack(*STATUSES))
        apart = tuple(dict.fromkeys(map(Apart.canonical, ties.avoided)))
        late = (Tie(student, other) for (student, _), other in self._matched_late.items())
        return Scenario(
            rooms=rooms,
            students=tuple(map(self._student, found.directory.people.values())),
            friends=tuple(Tie(a, b, strength) for (a, b), strength in ties.friends.items()),
            requests=(*(Tie(a, b, strength) for (a, b), strength in ties.requests.items()), *late),
            rules=Rules(pins=found.preferences.pins, apart=apart, together=tuple(map(Together.canonical, ties.groups))),
            offline=offline,
            forms=self._forms(),
        )

    def _student(self, person: Person) -> Student:
        if person.id in self._found.bystanders:
            return Student(person.id)
        tags, parts = dict[str, str](), dict[str, str]()
        for table, row in person.rows:
            for column in self._kept.get(table, ()):
                if column.cells[row] and column.meaning in _NAME_PARTS:
                    parts.setdefault(column.meaning, column.cells[row].replace("\n", " "))
                elif column.cells[row]:
                    tags.setdefault(column.tag, without_point_zero(column.cells[row])[: limits.TEXT])
        if person.email and person.email != self._known.id_here("students", person.id):
            tags.setdefault("email", person.email[: limits.TEXT])
        return Student(person.id, person.name or None, tags=tags, given=parts.get("given"), family=parts.get("family"))

    def _forms(self) -> Forms:
        forms = dict(self._found.forms.students)
        for part, misses in (("unmatched", self._ties.misses), ("absent", self._ties.absent)):
            for miss in (miss for miss in misses if miss.is_wish):
                form = forms.get(miss.asker.id, BLANK)
                texts = (*getattr(form, part), miss.text[: limits.TEXT])
                forms[miss.asker.id] = structs.replace(form, **{part: texts})
        return Forms(forms, self._found.forms.places)

    @cached_property
    def _matched_late(self) -> dict[tuple[str, str], str]:
        """For an earlier student and a name in her request that matched nobody: the newcomer who has that name."""
        directory, matched = self._found.directory, {}
        for student in sorted(self._found.bystanders):
            for text in self._known.scenario.forms.of(student).unmatched:
                people = directory.fitting(text)
                if len(people) == 1 and people[0].id not in self._found.bystanders:
                    matched[student, text] = people[0].id
        return matched

    # Laying them over the earlier answers.

    @cached_property
    def parts(self) -> set[object]:
        """What these files speak of, besides tags."""
        meanings = {column.meaning for column in self._columns.found}
        parts = {part for part, own in _MEANINGS_OF_PART.items() if meanings.intersection(own)}
        if self._found.networks:
            parts |= {fact.part for fact in shared_facts(self.said)}
        return parts

    def replaces(self, fact: Fact) -> bool:
        """Say whether these files would have repeated this earlier fact if it still held."""
        if fact.part == LISTED or (fact.part is Pins and self._unread_pins.intersection(fact.students())):
            return False
        if fact.side == "rooms" or fact.part == "offline":
            is_covered = (fact.id or fact.value.room) in self.rooms
        else:
            is_covered = bool(fact.students()) and all(self._covers(one, fact.side is None) for one in fact.students())
        if fact.part == "tags" and fact.side:
            return is_covered and fact.value[0] in self._tags[fact.side]
        return is_covered and fact.part in self.parts

    def _covers(self, student: str, is_a_tie: bool) -> bool:
        """A file of ties alone lists them all."""
        return student in self.students or (is_a_tie and not self._found.lists_students and bool(self.said.students))

    @cached_property
    def _tags(self) -> dict[str, set[str]]:
        return {"students": self._columns.tags("students"), "rooms": self._columns.tags("rooms") | {LOWER_BUNKS}}

    def over(self, earlier: Scenario, students_gone: Collection[str], rooms_gone: Collection[str]) -> Scenario:
        """Return the whole cohort's answers: these, and the earlier ones that these do not speak of."""
        if not any(facts_in(earlier)) and not self._found.bystanders:
            return replace(self.said, forms=self._forms_over_the_earlier())
        earlier = without_students(earlier, students_gone)
        earlier = with_rooms(earlier, (room for room in earlier.rooms if room.id not in rooms_gone))
        newer = [fact for fact in facts_in(self.said) if fact.side != "students" or fact.id in self.students]
        decided = {slot for fact in newer for slot in fact.slots()}
        kept = (fact for fact in facts_in(earlier) if not self.replaces(fact) and decided.isdisjoint(fact.slots()))
        cohort = assembled([*newer, *kept], Scenario())
        pairs = (*cohort.friends, *cohort.requests, *cohort.rules.apart)
        named = set[str]().union(*(pair[:2] for pair in pairs), *cohort.rules.together)
        unlisted = (one for one in self.said.students if one.id in named and one.id not in cohort.student_index)
        return replace(cohort, students=(*cohort.students, *unlisted), forms=self._forms_over_the_earlier())

    def _forms_over_the_earlier(self) -> Forms:
        scenario, forms = self._known.scenario, {}
        for student in dict.fromkeys([*scenario.forms.students, *self.said.forms.students]):
            old, new = scenario.forms.of(student), self.said.forms.of(student)
            has_row, has_ties = self._covers(student, is_a_tie=False), self._covers(student, is_a_tie=True)
            of_ties = new if has_ties and "requests" in self.parts else old
            forms[student] = Form(
                new.rankings if new.rankings or (has_row and "rankings" in self.parts) else old.rankings,
                new.refused if new.refused or (has_row and "refused" in self.parts) else old.refused,
                tuple(text for text in of_ties.unmatched if (student, text) not in self._matched_late),
                of_ties.absent,
            )
        return Forms(forms, scenario.derived(present_places) | self.said.forms.places)
