"""Every page, without a browser. What needs JavaScript is in browser/."""

from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from core import Scenario, solve
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.model.scenario import Room, Rules, Student, Tie
from core.rosters.instance import instance_of
from core.workspace.store import Store
from core.workspace.work import Work
from tests.core.reports.test_exports import AWKWARD
from tests.core.workspace.helpers import stored
from tests.ui.pages import opened, press, shown, workspace_of
from ui.browser import strokes
from ui.browser.events import read_editor_event
from ui.panels.build import rooms, students, table_editor
from ui.shell import navigation
from ui.text import md

LONG = ["Wolfeschlegelsteinhausenbergerdorff " * 30, "李小龍" * 40, "محمد عبد الله", "👩‍🔬"]
EDGE_CASES = {
    "nothing": Scenario(),
    "no students": Scenario((Room("a", 2),)),
    "no rooms": network(3),
    "one student": furnished(network(1)),
    "two friends": furnished(network(2, "random")),
    "no friendships, equal values": Scenario((Room("a", 2), Room("b", 2)), tuple(map(Student, "wxyz"))),
    "long names": Scenario(
        tuple(Room(n, 2) for n in LONG), tuple(Student(n, n) for n in LONG), (Tie(*LONG[:2]),), name=LONG[0]
    ),
    "awkward names": AWKWARD,
    "rules in conflict": replace(sample("case-1"), rules=Rules({"s1": "Ash", "s2": "Ash"}, (("s1", "s2"),))),
    "a large hall": furnished(network(450, "hubs"), [2, 70], spare_beds=9),
}
TABS = {
    "build": ("build tab", ["Students", "Friendships", "Rooms", "Room values", "Rules"]),
    "assign": ("assign tab", ["By room", "By student", "Answer a student", "Late changes"]),
    "envy": ("envy tab", ["Every case, with its numbers", "Forbidden only by a rule", "Utility guarantees"]),
}


@pytest.mark.parametrize("case", EDGE_CASES)
def test_every_page_copes(case):
    scenario = EDGE_CASES[case]
    solvable = case not in ("no rooms", "rules in conflict")
    app = opened("home", Work(scenario, solve(scenario, method="lottery") if solvable else None))
    for page in navigation.PAGES:
        assert shown(app.switch_page(f"pages/{page}.py")).header or app.title
        key, tabs = TABS.get(page, ("", []))
        for tab in tabs:
            app.session_state[key] = tab
            shown(app)


def test_a_deep_link_runs_the_shell_first():
    app = shown(AppTest.from_file(navigation.page("envy"), default_timeout=120))
    assert workspace_of(app).scenario == sample(FIRST)


def test_a_what_if_makes_a_stale_copy_and_undo_and_redo_follow_each_change():
    app = opened("scenarios", Work(sample(FIRST), solve(sample(FIRST), method="paper")))
    app.checkbox("as copy").check()
    tab = workspace_of(press(app, "Change 7 rooms"))
    assert (tab.scenario.beds, tab.work.is_stale, len(Store().entries(tab.owner))) == (21, True, 2)
    app.text_input("name").set_value("Triples")
    shown(app)
    assert stored(tab).scenario.name == "Triples"
    press(app, "Undo")
    assert "made rooms of 3" in stored(tab).scenario.name
    press(app, "Redo")
    assert tab.scenario.name == "Triples"


def test_a_change_from_a_tab_that_is_behind_is_kept_as_a_copy():
    app = press(opened("envy"), "Random roster")
    tab = workspace_of(app)
    first_id = tab.id
    Store().save(tab.owner, first_id, 1, Work(sample("case-1")))
    assert "Another tab changed" in press(app, "Algorithm 1’s roster").warning[0].value
    assert stored(tab, first_id).scenario == sample("case-1")
    assert stored(tab).result.method == "paper"


def test_with_a_damaged_store_work_goes_on_and_is_saved_once_it_is_mended():
    Store().path.parent.mkdir()
    Store().path.write_bytes(b"rubbish" * 999)
    app = press(opened("envy"), "Algorithm 1’s roster")
    assert "is damaged" in app.error[0].value
    offers = [button.label for button in app.get("download_button")]
    assert offers[:3] == ["Download the whole work", "Download the scenario only", "Download the roster"]
    Store().path.unlink()
    assert not shown(app).error and stored(workspace_of(app)).result.method == "paper"


def test_a_pin_leaves_the_roster_current_and_a_swap_that_breaks_it_is_flagged():
    app = press(press(opened("envy"), "Algorithm 1’s roster"), "Pin here")
    assert not app.warning
    next(box for box in app.selectbox if box.label == "Swap with").select_index(0)
    assert "is pinned to" in press(shown(app), "Swap").warning[0].value


def test_each_stroke_on_the_canvas():
    scenario = replace(sample("case-1"), rules=Rules({"s1": "Ash"}, (("s1", "s3"),)))
    scenario = strokes.apply(scenario, read_editor_event({"do": "add", "x": 5, "y": 9}), {})
    new = scenario.students[-1].id
    for stroke in (
        {"do": "rename", "id": new, "name": "Zed"},
        {"do": "tie", "a": new, "b": "s2"},
        {"do": "tie", "a": "s3", "b": "s4"},
        {"do": "untie", "a": "s4", "b": "s3"},
        {"do": "move", "id": "s2", "x": 1, "y": 2},
        {"do": "delete", "id": "s1"},
        {"do": "tie", "a": "s1", "b": "s2"},
    ):
        scenario = strokes.apply(scenario, read_editor_event(stroke), {"s1": (0, 0), "s2": (7, 7)})
    assert (scenario.labels, scenario.friends, scenario.rules) == (
        ["Ben", "Cleo", "Dev", "Zed"],
        (Tie(new, "s2"),),
        Rules(),
    )
    assert scenario.layout == {"s2": (1, 2), new: (5, 9)}


def test_renaming_in_a_table_carries_ties_values_and_pins_along():
    base = replace(sample("case-1"), rules=Rules({"s1": "Ash"}))
    rows = [{"id": s.id, "name": s.name} for s in base.students]
    delta = {
        "edited_rows": {0: {"id": "first", "tag year": "2"}},
        "deleted_rows": [3],
        "added_rows": [{"name": "New"} | students.spare_id(base, 0), {}],
    }
    edited = students.apply(base, table_editor.merged(rows, delta))
    assert (edited.labels, edited.friends, edited.students[0].tags) == (
        ["Ana", "Ben", "Cleo", "New"],
        (Tie("first", "s2"),),
        {"year": "2"},
    )
    edited = rooms.apply(edited, [(0, {"id": "Alder", "capacity": 2}), (1, {"id": "Birch", "capacity": 2})])
    assert edited.rules.pins == {"first": "Alder"} and instance_of(edited).values[:3] == instance_of(base).values[:3]


def test_markdown_marks_are_escaped():
    assert md("**x** <img src=x> $1 [a](b)") == r"\*\*x\*\* \<img src\=x\> \$1 \[a\]\(b\)"
