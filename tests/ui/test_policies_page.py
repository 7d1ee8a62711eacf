"""The list of rules, and the tables of Build that must keep an office's policies."""

from dataclasses import replace
from decimal import Decimal

import pytest

from core.errors import InputError
from core.model.scenario import Habit, Room, Rules, Scenario, Student, Tie
from core.rosters.instance import instance_of
from core.rules.kinds import rulings
from core.rules.policies import Policies
from core.workspace.work import Work
from tests.core.policies.test_policies import ruled
from tests.ui.pages import labelled, opened, shown, workspace_of
from ui.browser import strokes
from ui.browser.events import read_editor_event
from ui.panels.build import rooms, students
from ui.panels.policies import catalogue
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

    def __init__(self, scenario, tab="Rules", page="build"):
        self.app, self.tab = opened(page, Work(scenario)), tab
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
    assert page.scenario.students == HALL.students and page.scenario.expanded.rooms[0].requires == {QUESTION: ("Yes",)}
    assert [bool(student.requires) for student in page.scenario.expanded.students] == [True] * 2 + [False] * 6
    assert "Touches 2 students and 1 room" in page.words and "resident assistant" not in page.words
    assert page.press("Remove").scenario == HALL


def test_a_shortfall_is_shown_before_the_rule_is_applied():
    page = Build(HALL).begin("Resident assistants get these rooms, and only they do")
    assert "short of beds" in page.fill("multiselect", "Rooms whose ra room is", ["No"]).words


def test_opting_in_replaces_the_rule_for_everyone():
    page = Build(replace(HALL, rules=Rules(same=("gender",)))).begin("Mixed-gender rooms only for those who opted in")
    assert "Would reunite 1 pair" in page.words
    after = page.press("Add the rule").scenario
    assert after.rules.same == () and [one.id for one in after.expanded.students if not one.accepts] == ["s2", "s3"]


def test_an_age_spread_a_mix_and_a_price_ceiling_are_added_on_the_policies_page():
    rooms = tuple(replace(room, tags={"weekly rent": "£150"}) for room in HALL.rooms)
    people = tuple(replace(one, tags={"age": "18", "budget": "£160"}) for one in HALL.students)
    page = Build(replace(HALL, rooms=rooms, students=people), page="policies")
    page.begin("Roommates must be close in age, or any number").press("Add the rule").run()
    page.begin("No room above what a student can pay").press("Add the rule").run()
    page.begin("Spread classes or nationalities over the rooms").fill("selectbox", "Spread over the rooms", "age")
    after = page.press("Add the rule").scenario
    assert (after.rules.within, after.habits) == ({"age": 2}, (Habit("age", mix=True),))
    assert [(policy.tag, policy.room_tag) for policy in after.policies] == [("budget", "weekly rent")]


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


def meaning(scenario):
    instance, students = instance_of(scenario), range(len(scenario.students))
    allowed = [instance.allows(room, {a, b}) for room in range(len(scenario.rooms)) for a in students for b in students]
    return allowed, instance.priority, scenario.rules, scenario.habits, scenario.draw


def one_of_each_policy():
    scenarios = [ruled(seed)[1] for seed in range(100)]
    found = {type(policy): policy for scenario in scenarios for policy in scenario.policies}
    return replace(
        scenarios[0], policies=tuple(found.values()), rules=Rules(within={"pays": 1}), habits=(Habit("role", mix=True),)
    )


@pytest.mark.parametrize("scenario", [RULED, one_of_each_policy()], ids=["rules", "policies"])
def test_every_rule_opens_as_it_stands_and_saving_it_changes_nothing(scenario):
    page = Build(scenario, page="policies")
    for ruling in rulings(scenario):
        page.fill("text_input", "Search the rules", ruling.statement(scenario))
        page.app.button(f"change {rulings(page.scenario).index(ruling)}").click()
        page.run().press("Save the change").run()
        assert meaning(page.scenario) == meaning(scenario), ruling
        assert ruling.kind is not Policies or page.scenario.policies == scenario.policies


def test_short_of_beds_a_waiting_list_is_offered_and_its_queue_is_shown():
    page = Build(replace(HALL, rooms=HALL.rooms[:3])).press("Keep a waiting list")
    assert page.scenario.has_waiting_list and not page.app.warning
    page.press("See the queue, or change").fill("text_input", "The draw: any text that you publish", "May")
    assert set(page.app.dataframe[0].value["Text drawn"]) == {f"May:s{n}" for n in range(8)}
    assert page.press("Save the change").scenario.draw == "May"


def test_the_tag_editor_carries_and_drops_rules():
    page = Build(RULED, "Students").fill("selectbox", "Tag", "tidy").fill("text_input", "Full name", "neat")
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


def test_bed_ids_are_typed_and_follow_the_number_of_beds():
    lettered = rooms.apply(RULED, edited(rooms, {1: {"bed_ids": "A; B;C"}}))
    assert (lettered.rooms[1].capacity, lettered.rooms[1].bed_ids) == (3, ("A", "B", "C"))
    rows = [(position, row | {"capacity": "2"}) for position, row in enumerate(rooms._rows(lettered))]
    assert rooms.apply(lettered, rows).rooms[1].bed_ids == ("A", "B")


@pytest.mark.parametrize("typed", ["3", "1.5", "-1"])
def test_a_minimum_is_whole_and_fits_the_room(typed):
    with pytest.raises(InputError, match="minimum of 201"):
        rooms.apply(RULED, edited(rooms, {1: {"minimum": typed}}))
