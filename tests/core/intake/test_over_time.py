"""Changes by hand, updates and renamed tags, in any order, against a plain ledger of who said what last.

The ledger knows nothing of the product's merge. It holds what the files last said, and each change by hand that
differs from that. Where the two disagree the product must ask, and the office here keeps its own change.
"""

import os
from dataclasses import replace
from decimal import Decimal

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from core import from_document, to_document
from core.editing import edits, tags
from core.editing.facts import Fact, assembled, facts_in
from core.editing.late import Newcomer, with_newcomers
from core.files.scenario_file import dumps, loads, validated
from core.intake.read import Reader, read_intake
from core.intake.recipe import Recipe
from core.intake.recipe_file import recipe_for_update
from core.model.scenario import Habit
from core.office.differences import differences
from core.policies.order import Priority
from core.policies.selection import tagged
from core.rosters.instance import instance_of
from core.rules.kinds import KINDS
from core.rules.policies import Policies
from core.rules.same import Same
from tests.core.intake.intakes import NAMES, as_csv

IDS = [f"s{number:02}" for number in range(10)]
ROOMS = ["11", "12", "13", "14", "15", "16"]
HALLS = ["Alder", "Birch", "Cedar"]
TAGS = {"gender": "Gender", "need": "Do you need an accessible room?", "turn": "Lottery number", "year": "Year"}
ANSWERS = {"gender": ["Woman", "Man"], "need": ["Yes", "No"], "turn": ["1", "2", "3", "4"], "year": ["1", "2"]}
SPELLINGS = {"Woman": ["Woman", "F", "woman"], "Man": ["Man", "M"], "Yes": ["Yes", "yes"]}

students, rooms = st.sampled_from(IDS), st.sampled_from(ROOMS)
answers = st.sampled_from([(tag, answer) for tag, own in ANSWERS.items() for answer in own])

# One clause of every kind, about a tag that no file has, and students and a room that no other step changes.
BY_HAND = {
    "WaitingList": "a draw",
    "Policies": Priority(tagged("club", ["chess"]), Decimal(50)),
    "Same": ("club",),
    "SameInSuite": ("club",),
    "Within": ("club", "2"),
    "Habits": Habit("club", mix=True),
    "RoomRequires": ("club", "chess"),
    "Minimum": ("2",),
    "Quotas": ("club", "chess", "1"),
    "StudentRequires": ("view", "sea"),
    "Accepts": ("club", "chess"),
    "Refuses": ("17",),
    "Together": ("s10", "s11"),
    "Apart": ("s10", "s12"),
    "Pins": ("s12", "17"),
    "OwnPriority": -3,
}
STEADY = ["s10", "s11", "s12"]


def name_of(student):
    return NAMES[int(student[1:])]


def first_row(student):
    number = int(student[1:])
    row = {"name": name_of(student), "hall": HALLS[number % 3], "pin": "", "asks": "", "avoids": ""}
    return row | {tag: own[number % len(own)] for tag, own in ANSWERS.items()}


class Office(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.form = {student: first_row(student) for student in [*IDS[:6], *STEADY]}  # as the form stands now
        self.inventory = {room: {"beds": 2} for room in [*ROOMS, "17"]}
        self.told = {}  # (whose, what) -> what the files last said of it
        self.by_hand = {}
        self.withdrawn, self.closed, self.rules_by_hand, self.removed = set(), set(), {}, set()
        self.tag = {tag: heading.lower() for tag, heading in TAGS.items()}
        self.room_id = {room: room for room in self.inventory}
        self.added = []
        self.turns = 0
        self.scenario = read_intake(self.files(self.form, self.inventory), Recipe(rules=frozenset({"all"}))).scenario
        self.note(self.form | self.inventory)

    def files(self, people, places):
        def row(student, said):
            self.turns += 1
            spelt = {tag: SPELLINGS.get(said[tag], [said[tag]]) for tag in TAGS}
            is_first = not self.told
            return {
                "Student ID": student,
                "Name": said["name"],
                **{TAGS[tag]: ways[0 if is_first else self.turns % len(ways)] for tag, ways in spelt.items()},
                "First choice of hall": said["hall"],
                "Assigned room": said["pin"],
                "Roommate request": said["asks"] and name_of(said["asks"]),
                "Do not want to share with": said["avoids"] and name_of(said["avoids"]),
            }

        def listing(room, said):
            facts = {"Hall": HALLS[int(room) % 3], "Accessible": "Yes" if room in ("11", "12") else "No"}
            return {"Room": room, "Beds": said["beds"], **facts}

        tables = {"students": [row(*one) for one in people.items()], "rooms": [listing(*one) for one in places.items()]}
        return [as_csv(role, table) for role, table in tables.items() if table]

    def note(self, rows):
        for whose, row in rows.items():
            for what, value in row.items():
                self.told[whose, what] = value
                if self.by_hand.get((whose, what)) == value:
                    del self.by_hand[whose, what]

    def edit(self, scenario, whose=None, what=None, value=None):
        self.scenario = validated(scenario)
        if whose:
            self.by_hand[whose, what] = value
            if self.told[whose, what] == value:
                del self.by_hand[whose, what]

    def expected(self, whose, what):
        return self.by_hand.get((whose, what), self.told[whose, what])

    def has(self, student):
        return student in self.scenario.student_index

    def student(self, student):
        return self.scenario.students[self.scenario.student_index[student]]

    # Students change their answers, and facilities their rooms. The office does not know yet.

    @rule(student=students, answer=answers, hall=st.sampled_from(HALLS))
    def answers_again(self, student, answer, hall):
        self.form[student] = self.form.get(student, first_row(student)) | dict([answer]) | {"hall": hall}

    @rule(student=students, room=st.sampled_from(["", *ROOMS[:3]]))
    def is_promised(self, student, room):
        self.form[student] = self.form.get(student, first_row(student)) | {"pin": room}

    @rule(student=students, what=st.sampled_from(["asks", "avoids"]), other=st.sampled_from(["", *STEADY]))
    def names_someone(self, student, what, other):
        self.form[student] = self.form.get(student, first_row(student)) | {"asks": "", "avoids": "", what: other}

    @rule(student=students)
    def respells_her_name(self, student):
        if student in self.form:
            self.form[student] = self.form[student] | {"name": f"{name_of(student)}e"}

    @rule(student=students)
    def leaves(self, student):
        self.form.pop(student, None)

    @rule(room=rooms, beds=st.integers(1, 3))
    def is_refitted(self, room, beds):
        self.inventory[room] = {"beds": beds}

    # The office makes changes by hand.

    @rule(student=students, in_the_file=st.booleans())
    def correct_a_name(self, student, in_the_file):
        if self.has(student):
            name = f"{name_of(student)}-Moor"
            changed = edits.with_student(self.scenario, replace(self.student(student), name=name))
            if in_the_file:
                document = to_document(self.scenario)
                document["students"][self.scenario.student_index[student]]["name"] = name
                changed = from_document(document)
            self.edit(changed, student, "name", name)

    @rule(student=students, answer=answers)
    def correct_an_answer(self, student, answer):
        if self.has(student):
            old = self.student(student)
            changed = replace(old, tags={**old.tags, self.tag[answer[0]]: answer[1]})
            self.edit(edits.with_student(self.scenario, changed), student, *answer)

    @rule(student=students, room=st.sampled_from(["", *ROOMS[:3]]))
    def pin(self, student, room):
        if self.has(student):
            pins = {one: where for one, where in self.scenario.rules.pins.items() if one != student}
            self.edit(
                edits.with_pins(self.scenario, pins | ({student: self.room_id[room]} if room else {})),
                student,
                "pin",
                room,
            )

    @rule(student=students)
    def withdraw(self, student):
        if self.has(student):
            self.withdrawn.add(student)
            self.edit(edits.without_students(self.scenario, {student}))

    @rule(room=st.sampled_from(ROOMS[3:]))
    def close(self, room):
        self.closed.add(room)
        self.edit(edits.with_rooms(self.scenario, (one for one in self.scenario.rooms if one.id != self.room_id[room])))

    @rule(room=rooms, beds=st.integers(1, 3))
    def resize(self, room, beds):
        if room not in self.closed:
            self.edit(edits.resized(self.scenario, [self.room_id[room]], beds), room, "beds", beds)

    @rule(room=rooms)
    def rename_a_room(self, room):
        if room not in self.closed:
            old, self.room_id[room] = self.room_id[room], f"{self.room_id[room]}a"
            places = (replace(one, id=self.room_id[room]) if one.id == old else one for one in self.scenario.rooms)
            self.edit(edits.with_rooms(self.scenario, places, {old: self.room_id[room]}))

    @precondition(lambda self: not self.added)
    @rule()
    def add_a_student(self):
        self.added.append("walk-in")
        self.edit(with_newcomers(self.scenario, [Newcomer("Zed Vane", {self.tag["gender"]: "f"}, "walk-in")]))

    @rule(tag=st.sampled_from(list(TAGS)))
    def rename_a_tag(self, tag):
        old, self.tag[tag] = self.tag[tag], f"{self.tag[tag]}!"
        self.edit(tags.with_tag_renamed(self.scenario, "students", old, self.tag[tag]))

    @rule(kinds=st.sets(st.sampled_from(KINDS), min_size=3))
    def add_rules(self, kinds):
        for kind in kinds:
            whose = {"students": ("students", "s10"), "rooms": ("rooms", "17")}.get(kind.holder, (None, ""))
            self.rules_by_hand[kind] = Fact(kind, BY_HAND[kind.__name__], *whose)
        facts = dict.fromkeys([*facts_in(self.scenario), *self.rules_by_hand.values()])
        self.edit(assembled(facts, self.scenario))

    @rule(offer=st.sampled_from(["same-gender", "accessibility", "priority"]))
    def remove_a_rule(self, offer):
        self.removed.add(offer)
        policies = Policies(self.scenario)
        others = [policy for policy in policies.clauses() if policy.offer != offer]
        self.edit(
            Same(self.scenario).without((self.tag["gender"],)) if offer == "same-gender" else policies.keeping(others)
        )

    # Newer files come.

    @rule(some=st.none() | st.sets(students, min_size=1, max_size=3), with_rooms=st.booleans())
    def update(self, some, with_rooms):
        people = {student: row for student, row in self.form.items() if some is None or student in some}
        places = self.inventory if with_rooms or not people else {}
        rows, before = people | places, self.scenario
        gone = [one for one in IDS if some is None and (one, "name") in self.told and one not in people]
        disputes = [
            (whose, what)
            for (whose, what), mine in self.by_hand.items()
            if whose in rows and whose not in self.withdrawn | self.closed
            if rows[whose][what] not in (mine, self.told[whose, what])
        ]
        self.scenario, asked = self.updated(people, places, is_whole=some is None)
        assert asked == len(disputes)
        self.told = {key: value for key, value in self.told.items() if key[0] not in gone}
        self.by_hand = {key: value for key, value in self.by_hand.items() if key[0] not in gone}
        self.note(rows)
        assert bool(differences(before, self.scenario)) == (before != self.scenario)

        again, asked = self.updated(people, places, is_whole=some is None)
        assert again == self.scenario and not asked and not differences(self.scenario, again)
        self.scenario = loads(dumps(again).encode())

    def updated(self, people, places, *, is_whole):
        recipe = recipe_for_update(self.scenario).replying("answer", "update: absent", "leave" if is_whole else "stay")
        recipe = recipe.replying("answer", "update: disputes", "each")
        reader = Reader(self.files(people, places), self.scenario)
        questions = reader.read(recipe).open_questions
        for question in questions:
            assert "hand" in question.options, question
            recipe = recipe.replying("answer", question.subject, "hand")
        intake = reader.read(recipe)
        assert intake.scenario, intake.errors
        return intake.scenario, len(questions)

    @invariant()
    def nothing_is_lost(self):
        scenario, instance = self.scenario, instance_of(self.scenario)
        listed = {whose for whose, what in self.told if what == "name"} - self.withdrawn
        assert scenario.student_index.keys() == listed | set(self.added)
        open_rooms = [room for room in self.inventory if room not in self.closed]
        assert {room.id: room.capacity for room in scenario.rooms} == {
            self.room_id[room]: self.expected(room, "beds") for room in open_rooms
        }
        assert set(self.rules_by_hand.values()) <= set(facts_in(scenario))
        assert (self.tag["gender"] in scenario.rules.same) == ("same-gender" not in self.removed)
        assert all(self.student(one).tags == {self.tag["gender"]: "Woman"} for one in self.added)

        usual = sorted(listed - set(STEADY))
        apart = {frozenset((one, other)) for one in usual if (other := self.told[one, "avoids"])}
        assert set(map(frozenset, scenario.rules.apart)) - {frozenset(BY_HAND["Apart"])} == apart
        assert {tie[:2] for tie in scenario.requests} == {
            (one, self.told[one, "asks"]) for one in usual if self.told[one, "asks"]
        }
        for one in usual:
            student, position = self.student(one), scenario.student_index[one]
            assert student.name == self.expected(one, "name")
            assert student.tags == {self.tag[tag]: self.expected(one, tag) for tag in TAGS}
            assert scenario.rules.pins.get(one) == self.room_id.get(self.expected(one, "pin"))
            needs = self.expected(one, "need") == "Yes" and "accessibility" not in self.removed
            for room in set(open_rooms) - {"17"}:
                place = scenario.room_index[self.room_id[room]]
                assert instance.value(position, place) == (HALLS[int(room) % 3] == self.told[one, "hall"])
                assert instance.rules.admits(position, place) == (not needs or room in ("11", "12"))
        turns = {(instance.priority[scenario.student_index[one]], self.expected(one, "turn")) for one in usual}
        if "priority" in self.removed:
            assert {priority for priority, _ in turns} <= {0}
        else:
            assert len({priority + int(turn) for priority, turn in turns}) <= 1


TestOffice = Office.TestCase
TestOffice.settings = settings(
    max_examples=int(os.environ.get("OFFICES", 25)),
    stateful_step_count=25,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)


def test_the_office_makes_a_rule_of_every_kind():
    assert BY_HAND.keys() == {kind.__name__ for kind in KINDS}
