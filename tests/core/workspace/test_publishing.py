"""A published roster is protected, repaired with few moves, and has a history."""

import sqlite3
from contextlib import closing
from dataclasses import replace
from operator import ne

import pytest

from core import Result, Roster, Scenario, solve
from core.editing import edits
from core.examples.samples import FIRST, sample
from core.lab.chance import random_roster
from core.model.forms import Office
from core.model.scenario import Room, Rules, Student
from core.solvers.repair import repair
from core.workspace import history
from core.workspace.drafts import Drafts
from core.workspace.status import status
from core.workspace.store import Store
from core.workspace.work import Work
from tests.core.intake.intakes import imported, random_intake
from tests.core.workspace.helpers import SOLVED, stored
from tests.paths import FIXTURES
from tests.ui.pages import go, labelled, opened, press, run_job, shown, workspace_of


@pytest.fixture
def app():
    return press(opened("assign", Work(sample(FIRST), SOLVED)), "Publish")


def texts(work):
    return [moment.text for moment in work.moments]


def test_nothing_replaces_a_published_roster_unasked(app):
    tab, would_move = workspace_of(app), sum(map(ne, SOLVED.roster.room_of, random_roster(sample(FIRST), 1).room_of))
    press(go(app, "envy"), "Random roster")
    assert f"would move {would_move} of the 14 students" in app.warning[0].value
    press(app, "Keep what I have")
    assert stored(tab).result.roster == SOLVED.roster and not app.warning
    labelled(go(app, "assign").selectbox, "Method").set_value("lottery")
    run_job(shown(app), "Solve again from nothing")
    assert stored(tab).result.roster == SOLVED.roster
    press(app, next(button.label for button in app.button if button.label.startswith("Move ")))
    assert (stored(tab).result.method, stored(tab).published) == ("lottery", SOLVED.roster)


def test_a_repair_keeps_moves_by_hand_and_pins_leave_a_roster_current(app):
    tab = workspace_of(app)
    other = SOLVED.roster.members[SOLVED.roster.room_of[0] - 1][0]
    swapped = SOLVED.roster.swapped(0, other)
    tab.put_roster(swapped, "by hand")
    tab.edit(edits.with_pins(tab.scenario, {"s5": tab.scenario.rooms[swapped.room_of[4]].id}))
    assert not tab.work.is_stale
    result = workspace_of(run_job(shown(app), "Repair the published roster")).work.result
    assert [result.roster.room_of[one] for one in (0, other)] == [swapped.room_of[one] for one in (0, other)]
    assert "It keeps 2 students where you put them by hand." in result.notes and len(stored(tab).result.by_hand) == 2


def test_the_history_is_saved_and_can_be_restored(app):
    tab = workspace_of(app)
    tab.edit(edits.without_students(tab.scenario, {"s1"}))
    run_job(shown(app), "Repair the published roster")
    press(app, "Publish the changes")
    assert [text.partition(":")[0] for text in texts(stored(tab))][1:] == [
        "Published",
        "Ana left",
        "Repair",
        "Published",
    ]
    assert history.told_before(stored(tab)) == SOLVED.roster and tab.entries()[0].is_published
    tab.restore(stored(tab).moments[1], "Back")
    assert (stored(tab).scenario, stored(tab).result.roster) == (sample(FIRST), SOLVED.roster)
    assert "s1" not in stored(tab).published.scenario.student_index and texts(stored(tab))[-1].startswith(
        "Back: Ana arrived"
    )
    press(go(app, "scenarios"), "Compare")
    assert "Published" in labelled(app.selectbox, "Before").format_func(labelled(app.selectbox, "Before").value)


def test_a_publication_that_is_undone_was_never_told(app):
    press(app, "Undo")
    assert not any(moment.is_publication for moment in stored(workspace_of(app)).moments)


def test_the_oldest_changes_go_first_and_never_a_publication(app, monkeypatch):
    monkeypatch.setattr(history, "MOST_MOMENTS", 3)
    tab = workspace_of(app)
    for student in ("s1", "s2", "s3"):
        tab.edit(edits.without_students(tab.scenario, {student}))
    assert texts(stored(tab)) == ["Published", "Ben left", "Cleo left"]
    tab.delete(tab.id)
    with closing(sqlite3.connect(Store().path)) as db:
        assert [db.execute(f"SELECT count(*) FROM {table}").fetchone() for table in ("moments", "snapshots")] == [
            (0,)
        ] * 2


@pytest.mark.parametrize("page", ["assign", "rooms", "envy"])
def test_too_few_beds_never_hide_the_roster_and_no_room_is_invented(app, page):
    tab = workspace_of(app)
    tab.edit(edits.with_rooms(tab.scenario, tab.scenario.rooms[1:]))
    assert go(app, page).tabs and "Add invented rooms" not in [button.label for button in app.button]
    assert page != "assign" or len(app.error) + len(app.warning) + len(app.success) + len(app.info) == 1


def test_newcomers_need_an_answer_each_for_what_a_rule_depends_on():
    _, students, rooms = random_intake(0)
    app = opened("scenarios", Work(imported(students, rooms, rules=frozenset({"same-gender"}))))
    labelled(app.text_area, "Names, one to a line").set_value("Zoe Vane\nYan Ott")
    first, second = (box for box in shown(app).selectbox if box.label == "Gender")
    first.set_value("Woman")
    assert second.value is None and labelled(shown(app).button, "Add them").disabled
    [box for box in app.selectbox if box.label == "Gender"][1].set_value("Man")
    added = workspace_of(press(shown(app), "Add them")).scenario.students[-2:]
    assert [(one.name, one.tags["gender"]) for one in added] == [("Zoe Vane", "Woman"), ("Yan Ott", "Man")]


SINGLES = Scenario(tuple(Room(name, 1) for name in "ABCD"), tuple(map(Student, "uvwxyz")), draw="x")


def test_a_freed_bed_goes_to_the_head_of_the_list_and_a_closed_room_costs_nobody_else_theirs():
    published = solve(SINGLES, method="lottery").roster
    for room, (resident,) in published.rooms.items():
        freed = repair(edits.without_students(SINGLES, {resident}), published).roster
        assert freed.rooms == published.rooms | {room: published.waiting[:1]}
        closed = repair(edits.with_rooms(SINGLES, (one for one in SINGLES.rooms if one.id != room)), published).roster
        assert closed.rooms.items() <= published.rooms.items()


def test_a_move_by_hand_into_a_closed_room_is_said_to_be_undone():
    published = solve(SINGLES, method="lottery").roster
    notes = repair(edits.with_rooms(SINGLES, SINGLES.rooms[1:]), published, by_hand={"u": "A"}).notes
    assert "could not keep u where you put them" in notes[-1]


def test_the_gravest_point_gives_the_status():
    scenario = replace(SINGLES, students=SINGLES.students[:2], draw=None)
    result = Result.of(Roster(edits.with_pins(scenario, {"u": "D"}), (0, 1)), "by hand")
    assert [point.level for point in status(Work(result.roster.scenario, result), result)] == ["error", "success"]


@pytest.mark.parametrize(("version", "moments"), [(1, 0), (2, 0), (3, 3), (4, 3)])
def test_each_version_of_the_store_opens_and_then_keeps_a_history(version, moments, tmp_path, clock):
    store = Store(tmp_path)
    with closing(sqlite3.connect(store.path)) as db:
        db.executescript((FIXTURES / f"store-v{version}.sql").read_text("utf-8"))
    (entry,) = store.entries("owner")
    work, revision = store.load("owner", entry.id)
    assert entry.is_published and len(work.moments) == moments
    assert Drafts(store, clock).of("owner").updates == (entry.id if moments else None)
    edited = history.with_history(work, replace(work, scenario=edits.without_students(work.scenario, {"d"})))
    store.save("owner", entry.id, revision, edited, work)
    published = next(moment for moment in store.load("owner", entry.id)[0].moments if moment.is_publication)
    assert history.work_at(published).result.roster.rooms == work.published.rooms


def test_nobody_is_moved_to_let_in_one_student_in_place_of_another():
    people = {"Bob": ("M", 1), "Cal": ("M", 3), "Dan": ("M", 3), "Eli": ("M", 3), "Ivy": ("F", 2)}
    students = tuple(Student(name, tags={"g": g}, priority=points) for name, (g, points) in people.items())
    scenario = Scenario((Room("Two", 2), Room("One", 1)), students, rules=Rules(same=("g",)), draw="x")
    published = Roster.from_rooms(scenario, {"Two": ["Cal", "Eli"], "One": ["Dan"]})
    repaired = repair(edits.without_students(scenario, {"Cal"}), published).roster
    assert repaired.rooms == {"Two": ["Bob", "Eli"], "One": ["Dan"]}


def test_restoring_keeps_the_letter(app):
    tab = workspace_of(app)
    tab.edit(replace(edits.without_students(tab.scenario, {"s1"}), office=Office("Hello {name}")))
    tab.restore(tab.work.moments[0], "Back")
    assert (len(tab.scenario.students), tab.scenario.office.letter, tab.work.is_stale) == (14, "Hello {name}", False)
