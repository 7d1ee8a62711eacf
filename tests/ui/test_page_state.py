"""What the pages keep, and what they must not lose or confuse."""

from dataclasses import replace

import pytest

from core import limits, solve
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.model.scenario import Room, Rules, Scenario, Student
from core.rosters.roster import Roster
from core.solvers import tracing
from core.workspace.store import Store
from core.workspace.work import Work
from tests.core.workspace.helpers import ANA, BO, SOLVED, Disk, stored
from tests.ui.pages import go, labelled, new_tab, opened, press, run_job, shown, workspace_of
from ui.components import baselines
from ui.components.room_groups import groups_and_rooms
from ui.panels.build import students, table_editor
from ui.shell import cache, navigation


def texts(elements):
    """Without the escapes of Markdown."""
    return " ".join(element.value for element in elements).replace("\\", "")


def test_the_first_press_on_the_untouched_sample_shows_a_share_link():
    app = press(opened("scenarios"), "Make a share link")
    (link,) = [code.value for code in app.code if "?share=" in code.value]
    assert Store().load_share(link.partition("?share=")[2]).scenario == sample(FIRST)


def test_someone_else_s_address_says_so():
    app = new_tab()
    app.query_params["s"] = Store().create(BO, Work(sample("case-1")))
    assert "may be someone else’s" in texts(shown(app).warning)
    assert workspace_of(app).status == "sample" and "s" not in app.query_params


def test_with_a_full_disk_the_list_holds_the_unsaved_scenario(monkeypatch):
    app, disk = opened("scenarios", Work(sample("case-1"))), Disk(monkeypatch)
    press(app, "Duplicate it")
    disk.is_full = True
    app.text_input("name").set_value("Edited")
    press(shown(app), "Open")
    assert "Your changes to “Edited” are kept" in texts(app.error) and "not saved yet" in texts(app.markdown)
    assert "Download “Edited”" in [button.label for button in app.get("download_button")]
    disk.is_full = False
    assert not shown(app).error and "Edited" in [entry.name for entry in Store().entries(ANA)]


def test_two_scenarios_of_one_name_are_told_apart_in_compare():
    small = replace(sample("case-1"), name="Autumn")
    large = replace(sample(FIRST), name="Autumn")
    ids = [Store().create(ANA, Work(one, solve(one, method="paper"))) for one in (small, large)]
    app = opened("compare", Work(replace(large, name="Spring"), SOLVED))
    assert len(set(labelled(app.selectbox, "Before").options)) == 5
    arrivals = []
    for work_id in ids:
        labelled(app.selectbox, "Before").set_value(work_id)
        arrivals.append(shown(app).tabs[-1].label)
    assert arrivals == ["10 students arrived or left", "0 students arrived or left"]


def test_options_that_read_alike_are_both_offered():
    rooms = (Room("All of Ash", 2, "Ash"), Room("b", 2, "Ash"))
    scenario = Scenario(rooms, (Student("x"), Student("y", "An empty bed")))
    assert len(groups_and_rooms(scenario)) == 3
    app = opened("envy", Work(scenario))
    workspace_of(app).put_roster(Roster(scenario, (0, 1)), "by hand")
    assert len(set(labelled(shown(app).selectbox, "Swap with").options)) == 2


def test_a_pasted_table_never_replaces_another():
    app = opened("import")
    for text in ("name\nAna", "room\tbeds\nOak\t2"):
        app.text_area("pasted").set_value(text)
        press(app, "Add this table")
    assert [button.key for button in app.button if str(button.key).startswith("drop ")] == [
        "drop Pasted table",
        "drop Pasted table (2)",
    ]


def test_a_row_added_in_the_table_keeps_its_id_and_passes_it_to_nobody():
    base, added = sample("case-1"), []

    def ids_after(*names):
        added[:] = table_editor.followed(added, [{"name": n} for n in names], lambda k: students.spare_id(base, k))
        edited = students.apply(base, [(None, row.typed | row.hidden) for row in added])
        return [student.id for student in edited.students]

    (zed,) = ids_after("Zd")
    assert ids_after("Zed") == [zed]
    first, yan = ids_after("Zed", "Yan")
    assert first == zed and ids_after("Yan") == [yan]
    assert ids_after("Yan", "Xi")[1] not in (zed, yan)


def test_assign_starts_from_a_lawful_roster_on_screen(monkeypatch):
    """The search for a first lawful roster may fail. The one on screen already is one."""
    rooms = tuple(Room(name, 3) for name in ("Ash", "Birch"))
    scenario = Scenario(rooms, tuple(map(Student, "uvwxyz")), rules=Rules(apart=(("u", "v"),)))
    app = opened("envy", Work(scenario))
    workspace_of(app).put_roster(Roster(scenario, (0, 1, 0, 1, 0, 1)), "by hand")
    press(shown(app), "Pin the whole room")
    monkeypatch.setattr("core.solvers.start.first_roster.seat", lambda *_: None)
    run_job(go(app, "assign"), "Find the best fair roster")
    work = stored(workspace_of(app))
    assert not app.error and (work.result.method, work.is_stale, len(work.scenario.rules.pins)) == ("auto", False, 3)


def test_a_sweep_is_found_again_after_a_reload():
    app = opened("experiments")
    labelled(app.text_input, "over these values").set_value("0")
    labelled(app.number_input, "Scenarios for each").set_value(2)
    labelled(app.number_input, "Number of students").set_value(4)
    run_job(shown(app), "Run the sweep")
    assert "2 scenarios. Bars are" in texts(opened("experiments").caption)


def test_pages_share_one_lottery_and_one_trace(monkeypatch):
    app, calls, trace = opened("home", Work(SOLVED.roster.scenario, SOLVED)), [], tracing.trace
    monkeypatch.setattr(baselines, "solve", lambda *args, **options: calls.append("lottery") or solve(*args, **options))
    monkeypatch.setattr(tracing, "trace", lambda scenario: calls.append("trace") or trace(scenario))
    for page in ("assign", "steps", "compare"):
        go(app, page)
    labelled(app.selectbox, "After").set_value("paper")
    assert shown(app).tabs and calls == ["lottery", "trace"]


def drawn(app):
    """Everything on the page, as it is sent to the browser."""
    return [str(element.proto) for element in app.main if element.type not in ("main", "download_button")]


def assert_cache_is_only_speed(app):
    before = drawn(shown(app))
    app.session_state[cache.CACHE] = {}
    assert drawn(shown(app)) == before


@pytest.mark.parametrize("page", navigation.PAGES)
def test_emptying_the_cache_changes_no_page(page):
    assert_cache_is_only_speed(opened(page, Work(SOLVED.roster.scenario, SOLVED)))


def test_emptying_the_cache_loses_nothing_that_the_visitor_did():
    app = press(opened("scenarios"), "Make a share link")
    assert_cache_is_only_speed(app)

    app.session_state["build tab"] = "Students"
    go(app, "build").text_input("tag for students").set_value("year")
    app.session_state["build tab"] = "Students"
    assert "tag year" in shown(app).dataframe[0].value
    app.session_state[cache.CACHE] = {}
    app.session_state["build tab"] = "Students"
    assert "tag year" in shown(app).dataframe[0].value

    app.session_state["section"] = "Hardness"
    assert "holds the clique" in texts(run_job(go(app, "paper"), "Solve it").success)
    assert_cache_is_only_speed(app)

    app.session_state["section"] = "Tutte sets"
    go(press(shown(app), "Open in Step through"), "steps")
    assert labelled(app.toggle, "Choose your own Tutte set").value
    labelled(app.toggle, "Take the “arbitrary” choices yourself").set_value(True)
    shown(app).session_state["steps setup"].answers = ((0, 1),)
    assert_cache_is_only_speed(app)
    assert app.session_state["steps setup"].answers == ((0, 1),)


@pytest.mark.parametrize("engine", ["ortools", "numba"])
def test_a_missing_engine_is_a_message_on_every_page(monkeypatch, engine):
    monkeypatch.setattr("core.engines.is_present", lambda name: name != engine)
    ruled = replace(furnished(network(30), [3]), rules=Rules(apart=(("s1", "s2"),)))
    app = opened("home", Work(ruled))
    for page in navigation.PAGES:
        go(app, page)
    press(go(app, "envy"), "Random roster")
    labelled(go(app, "assign").selectbox, "Method").set_value("exact" if engine == "ortools" else "search")
    assert f"the library {engine}" in texts(run_job(shown(app), "Find the best fair roster").error)
    for section in go(app, "paper").pills("section").options:
        app.session_state["section"] = section
        shown(app)


@pytest.mark.parametrize("page", navigation.PAGES)
def test_a_stored_scenario_past_the_limit_on_values_opens_and_no_page_crashes(page, monkeypatch):
    scenario = sample(FIRST)
    Store().create(ANA, Work(scenario, solve(scenario, method="paper")))
    monkeypatch.setattr(limits, "VALUE_CELLS", 5)
    app = opened(page)
    assert workspace_of(app).scenario == scenario and workspace_of(app).work.result
    if page in ("envy", "steps"):
        assert "Too many room values" in texts([*app.error, *app.warning, *app.info])


def test_solving_again_from_envy_keeps_the_aim_chosen_on_assign():
    students = (Student("a", values={"X": 5}), Student("b", values={"G": 10, "B": 3}), Student("c", values={"G": 3}))
    app = opened("assign", Work(Scenario(tuple(Room(name, 1) for name in "XGB"), students)))
    labelled(app.selectbox, "Aim").set_value("worst-off")
    run_job(app, "Find the best fair roster")
    run_job(press(go(app, "envy"), "Pin here"), "Solve again around 1 pinned")
    assert min(workspace_of(app).work.result.roster.utilities) == 3


def test_a_stale_roster_is_not_shown_as_a_success():
    app = opened("assign", Work(sample(FIRST), SOLVED))
    workspace_of(app).edit(replace(sample(FIRST), friend_weight=7))
    assert not shown(app).success and "out of date" in texts(app.warning)
