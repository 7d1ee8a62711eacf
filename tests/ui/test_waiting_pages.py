"""The pages, the exports and the command line, where some students wait."""

import json

import pytest

from core import load, solve
from core.cli import main
from core.fairness.figures import figures
from core.files.roster_file import read_roster
from core.reports import exports
from core.rosters.roster import Roster
from core.solvers.result import Result
from core.workspace.work import Work
from tests.paths import FIXTURES
from tests.ui.pages import labelled, opened, press, run_job, shown, workspace_of
from ui.shell import navigation

FILE = FIXTURES / "scenario-v2.json"
ROOMS = {"Elm 4": ["a", "b", "c"], "Elm 5": ["f"], "Annexe": ["d"]}


@pytest.fixture(scope="module")
def result():
    return solve(load(FILE), time_limit=120)


@pytest.mark.parametrize("page", navigation.PAGES)
def test_every_page_opens(page, result):
    app = opened(page, Work(result.roster.scenario.whole, result, result.roster))
    assert not app.error and not workspace_of(app).work.is_stale


def test_assign_lists_those_who_wait_and_offers_rosters_to_pick_from(result):
    app = opened("assign", Work(load(FILE), Result.of(result.roster, "by hand")))
    app.session_state["assign tab"] = "Waiting list"
    assert list(shown(app).dataframe[0].value["Student"]) == ["e"]
    app.session_state["assign tab"] = "Trade-off"
    shown(app)
    app.session_state["assign tab"] = "Trade-off"
    run_job(app, "Find rosters to pick from (up to 30 s)")
    app.session_state["assign tab"] = "Trade-off"
    assert labelled(shown(app).button, "In use").disabled


def test_a_roster_that_jumps_the_queue_is_called_out():
    scenario = load(FILE)
    jumped = Roster.from_rooms(scenario, ROOMS | {"Annexe": ["e"]})
    app = opened("assign", Work(scenario, Result.of(jumped, "uploaded")))
    assert "but could have the bed in Annexe of e" in app.error[0].value


def test_a_random_roster_houses_the_same_students(result):
    app = press(opened("envy", Work(load(FILE))), "Random roster")
    assert workspace_of(app).work.result.roster.waiting == result.roster.waiting


def test_the_figures_and_the_exports(result):
    assert result.roster.rooms == ROOMS
    found = figures(result.roster)
    assert (found.waiting, found.friction, found.passed_over) == (1, 1, 0)
    assert (found.requests_met, found.askers) == (0, 0)  # a friendship is no request
    pages = {page.title: page for page in exports.pages(result)}
    assert [row[:2] for row in pages["Waiting list"].rows] == [(1, "e")]
    assert "1st of 1 on the waiting list" in pages["Letters"].rows[4][-1]
    workbook = exports.workbook(list(pages.values()))
    assert read_roster(load(FILE), "roster.xlsx", workbook) == result.roster
    assert b"Waiting list" in exports.report(result)


def test_the_command_line_gives_the_new_keys(tmp_path, capsys):
    roster = str(tmp_path / "roster.csv")
    assert main(["solve", str(FILE), "--aim", "priority", "--time-limit", "120", "--json", "--out", roster]) == 0
    solved = json.loads(capsys.readouterr().out)
    assert [solved[key] for key in ("welfare", "friction", "score", "bound")] == [7, 1, 6, 6]
    assert (solved["rooms"], solved["waiting"], solved["waiting_proved"]) == (ROOMS, ["e"], True)
    assert main(["audit", str(FILE), roster, "--json"]) == 0
    audited = json.loads(capsys.readouterr().out)
    assert [audited[key] for key in ("friction", "passed_over", "waiting", "queue_faults")] == [1, [], ["e"], []]


def test_the_chosen_student_stays_chosen_when_others_wait(result):
    app = opened("envy", Work(load(FILE), result))
    labelled(app.selectbox, "Every bed this student might want").set_value(result.roster.scenario.student_index["f"])
    workspace_of(shown(app)).put_roster(
        Roster.from_rooms(load(FILE), ROOMS | {"Annexe": ["e"], "Elm 5": ["f"]}), "uploaded"
    )
    assert "does not follow the queue" in shown(app).error[0].value
    workspace_of(app).put_roster(Roster.from_rooms(load(FILE), ROOMS | {"Annexe": []}), "uploaded")
    assert list(workspace_of(press(shown(app), "Pin here")).scenario.rules.pins) == ["f"]
