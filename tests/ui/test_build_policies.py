"""The Rules tab of Build, and the tables that must keep an office's policies."""

from dataclasses import replace
from decimal import Decimal

import pytest

from core.errors import InputError
from core.model.scenario import Habit, Room, Rules, Scenario, Student, Tie
from core.policies.in_force import in_force
from core.workspace.work import Work
from tests.ui.pages import labelled, opened, shown, workspace_of
from ui.browser.events import read_editor_event
from ui.panels.build import rooms, strokes, students
from ui.panels.build.policies import catalogue
from ui.text import md

QUESTION = "are you a resident assistant, or will you be one?"
AWKWARD = "*Zed* [x](y)"


def answers(number):
    opts_in = {"open to mixed rooms": "Yes"} if number in (2, 3) else {}
    return {QUESTION: "Yes" if number < 2 else "No", "gender": "FM"[number % 2], "tidy": str(number % 3), **opts_in}


HALL = Scenario(
    tuple(Room(f"{n}01", 2, "Double", {"floor": str(n), "ra room": "Yes" if n == 1 else "No"}) for n in range(1, 5)),
    tuple(Student(f"s{n}", AWKWARD if n == 7 else None, tags=answers(n)) for n in range(8)),
    friends=(Tie("s0", "s7"), Tie("s2", "s3")),
    tag_labels={QUESTION: "RA"},
)
RULED = replace(
    HALL,
    rooms=(
        replace(HALL.rooms[0], requires={QUESTION: ("Yes",)}, minimum=2, suite="A", limits={"tidy": {"0": 1}}),
        *HALL.rooms[1:],
    ),
    students=(
        replace(HALL.students[0], priority=Decimal("-1.5"), refuses=("301",), accepts={"tidy": ("1", "9")}),
        replace(HALL.students[1], requires={"floor": ("1", "2")}),
        *(replace(one, accepts={"gender": (one.tags["gender"],)}) for one in HALL.students[2:4]),
        *HALL.students[4:],
    ),
    rules=Rules({"s4": "401"}, (("s5", "s6"),), ("tidy",), (("s4", "s7"),), ("gender",)),
    habits=(Habit("tidy", ("2", "1", "0"), Decimal("0.5")),),
    draw="May",
)


class Build:
    """The Build page on one tab. AppTest forgets the open tab with each run."""

    def __init__(self, scenario, tab="Rules"):
        self.app, self.tab = opened("build", Work(scenario)), tab
        self.run()

    def run(self):
        self.app.session_state["build tab"] = self.tab
        shown(self.app)
        return self

    def press(self, label):
        labelled(self.app.button, label).click()
        return self.run()

    def fill(self, kind, label, value):
        labelled(getattr(self.app, kind), label).set_value(value)
        return self.run()

    def begin(self, title):
        return self.press("Add a rule").press(title)

    @property
    def scenario(self):
        return workspace_of(self.app).scenario

    @property
    def words(self):
        return " ".join(
            one.value for one in [*self.app.markdown, *self.app.caption, *self.app.warning, *self.app.error]
        )


def test_assistants_get_their_rooms_in_three_clicks_and_the_parted_are_named_first():
    page = Build(HALL).begin("Resident assistants get these rooms, and only they do")
    assert "Would part 1 pair of friends" in page.words and md(f"s0 and {AWKWARD}") in page.words
    assert page.scenario == HALL
    page.press("Add the rule").run()
    assert page.scenario.rooms[0].requires == {QUESTION: ("Yes",)}
    assert [bool(student.requires) for student in page.scenario.students] == [True] * 2 + [False] * 6
    assert "Touches 2 students and 1 room" in page.words and "resident assistant" not in page.words
    assert page.press("Remove").scenario == HALL


def test_a_shortfall_is_shown_before_the_rule_is_applied():
    page = Build(HALL).begin("Resident assistants get these rooms, and only they do")
    assert "short of beds" in page.fill("multiselect", "Rooms whose ra room is", ["No"]).words


def test_opting_in_replaces_the_rule_for_everyone():
    page = Build(replace(HALL, rules=Rules(same=("gender",)))).begin("Mixed-gender rooms only for those who opted in")
    assert "Would reunite 1 pair" in page.words
    after = page.press("Add the rule").scenario
    assert after.rules.same == () and [one.id for one in after.students if not one.accepts] == ["s2", "s3"]


def test_a_late_assistant_is_offered_the_rule():
    ranked = tuple(replace(one, priority=2) if one.tags[QUESTION] == "Yes" else one for one in HALL.students)
    page = Build(replace(HALL, students=(*ranked, Student("late", tags={QUESTION: "Yes"}))))
    assert "2 of the 3 with “Yes” for RA" in page.words
    assert page.press("Extend to 1 more").press("Extend the rule").scenario.students[-1].priority == 2


def test_a_habit_is_ordered_as_it_is_picked():
    page = Build(HALL).begin("Match roommates on a habit").fill("selectbox", "Habit", "tidy")
    page.fill("multiselect", "Pick the answers in order, from one end to the other", ["2", "0", "1"])
    page.fill("number_input", "Points lost for each step apart", 0.1).press("Add the rule")
    assert page.scenario.habits == (Habit("tidy", ("2", "0", "1"), Decimal("0.1")),)


def test_groups_that_overlap_cannot_be_added():
    page = (
        Build(RULED).begin("Keep a group together").fill("multiselect", "These students share one room", ["s0", "s4"])
    )
    assert "only one group" in page.words and "Add the rule" not in [button.label for button in page.app.button]


@pytest.mark.parametrize("scenario", [Scenario(), RULED], ids=["empty", "ruled"])
def test_every_form_opens(scenario):
    page = Build(scenario).press("Add a rule")
    for entry in catalogue.COMMON + catalogue.OTHERS:
        page.press(entry.title).press("Other rules")


def test_every_rule_opens_as_it_stands_and_saving_it_changes_nothing():
    page = Build(RULED)
    for number, policy in enumerate(in_force(RULED)):
        page.fill("text_input", "Search the rules", policy.sentence(RULED))
        page.app.button(f"change {number}").click()
        page.run().press("Save the change").run()
        assert in_force(page.scenario) == in_force(RULED), policy


def test_short_of_beds_a_waiting_list_is_offered_and_its_queue_is_shown():
    page = Build(replace(HALL, rooms=HALL.rooms[:3])).press("Keep a waiting list")
    assert page.scenario.has_waiting_list and not page.app.warning
    page.press("See the queue, or change").fill("text_input", "The draw: any text that you publish", "May")
    assert set(page.app.dataframe[0].value["Text drawn"]) == {f"May:s{n}" for n in range(8)}
    assert page.press("Save the change").scenario.draw == "May"


def test_the_tag_editor_carries_and_drops_rules():
    page = (
        Build(RULED, "Students")
        .fill("selectbox", "Tag", "tidy")
        .fill("text_input", "Full name, as in your files", "neat")
    )
    page.fill("text_input", "Short label, used in sentences", "neatness").press("Save")
    assert (page.scenario.rules.same, page.scenario.habits[0].tag) == (("neat",), "neat")
    assert page.scenario.tag_label("neat") == "neatness" and "tag tidy" not in page.app.dataframe[0].value
    page.fill("selectbox", "Tag", "neat").press("Remove it and its rules")
    assert (page.scenario.habits, page.scenario.rooms[0].limits, page.scenario.tag_labels) == ((), {}, HALL.tag_labels)


def edited(tab, changes):
    return [(position, row | changes.get(position, {})) for position, row in enumerate(tab._rows(RULED))]


def test_the_tables_and_the_canvas_keep_every_policy():
    assert students.apply(RULED, edited(students, {})) == RULED == rooms.apply(RULED, edited(rooms, {}))
    people = students.apply(RULED, edited(students, {4: {"id": "new", "priority": "−2"}}))
    assert (people.rules.together, people.students[4].priority) == ((("new", "s7"),), -2)
    places = rooms.apply(RULED, edited(rooms, {2: {"id": "Attic", "suite": "B", "minimum": "2"}}))
    assert (places.students[0].refuses, places.rooms[2].suite, places.rooms[2].minimum) == (("Attic",), "B", 2)
    drawn = strokes.apply(RULED, read_editor_event({"do": "rename", "id": "s0", "name": "Ana"}), {})
    assert drawn == replace(RULED, students=(replace(RULED.students[0], name="Ana"), *RULED.students[1:]))


@pytest.mark.parametrize("typed", ["3", "1.5", "-1"])
def test_a_minimum_is_whole_and_fits_the_room(typed):
    with pytest.raises(InputError, match="minimum of 201"):
        rooms.apply(RULED, edited(rooms, {1: {"minimum": typed}}))
