"""Jobs belong to the server, and save their own results."""

import gc
import weakref

import pytest

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.lab.chance import random_roster
from core.workspace import jobs
from core.workspace.experiments import SWEEP, Sweep
from core.workspace.services import Services
from core.workspace.solves import start_solve
from core.workspace.store import Store
from core.workspace.work import Work
from core.workspace.workspace import SOLVE, Workspace
from tests.core.workspace.helpers import ANA, BO, PATIENCE, SOLVED, Held, codes, stored, wait_for, weigh

ROWS_SO_FAR = Sweep([{"seed": 0}], "degree", planned=60)


def solving(tab, outcome=SOLVED):
    """Gives the function that ends the solve."""
    held = Held(outcome)
    tab.start_solver(held)
    job = tab.jobs[-1]
    return lambda: held.finish(job)


def by_hand(tab):
    tab.put_roster(random_roster(tab.scenario, 1), "by hand")


def test_a_result_is_saved_with_no_tab_open_and_can_be_undone_on_return(services):
    tab = Workspace(services, ANA)
    by_hand(tab)
    work_id, finish = tab.id, solving(tab)
    del tab
    finish()
    gc.collect()
    assert Store().load(ANA, work_id)[0].result == SOLVED
    returned = Workspace(services, ANA)
    assert codes(returned) == ["result-ready"]
    returned.undo()
    assert stored(returned).result.method == "by hand"


def test_another_tab_finds_the_job_and_stops_it_but_a_stranger_does_not(tab, services):
    held = Held()
    tab.start_solver(held)
    other, stranger = Workspace(services, ANA), Workspace(services, BO)
    assert codes(other) == codes(stranger) == [] and other.is_running(SOLVE) and not stranger.jobs
    other.start_solver(Held())
    assert codes(other) == ["job-running"]
    held.finish(*other.jobs)
    assert tab.jobs_changed()
    assert codes(tab) == codes(other) == [] and tab.work.result == other.work.result == SOLVED


@pytest.mark.parametrize("edit_first", [True, False])
def test_an_edit_and_a_result_both_stay_with_no_conflict(tab, edit_first):
    finish = solving(tab)
    if edit_first:
        weigh(tab, 7)
    finish()
    if not edit_first:
        weigh(tab, 7)
    assert codes(tab) == [] and len(tab.entries()) == 1
    assert (stored(tab).scenario.friend_weight, stored(tab).result, tab.work.is_stale) == (7, SOLVED, True)


def test_an_undo_pressed_before_the_result_was_shown_undoes_her_own_edit(tab):
    finish = solving(tab)
    weigh(tab, 7)
    finish()
    tab.undo()
    assert (stored(tab).scenario, stored(tab).result) == (sample(FIRST), SOLVED)
    tab.redo()
    assert (stored(tab).scenario.friend_weight, stored(tab).result) == (7, SOLVED)


def test_a_result_leaves_an_undone_edit_to_be_redone(tab):
    finish = solving(tab)
    weigh(tab, 7)
    tab.undo()
    finish()
    tab.catch_up()
    tab.redo()
    assert (stored(tab).scenario.friend_weight, stored(tab).result) == (7, SOLVED)


def test_a_swap_made_just_after_a_result_leaves_it_under_undo(tab):
    solving(tab)()
    by_hand(tab)
    tab.undo()
    assert codes(tab) == [] and stored(tab).result == SOLVED


def test_a_result_goes_to_its_own_scenario_whatever_is_open(tab):
    finish = solving(tab)
    solved = tab.id
    tab.open_new(Work(sample("case-1")))
    finish()
    assert codes(tab) == ["result-ready"] and tab.work.result is None and stored(tab, solved).result == SOLVED


def test_a_result_keeps_what_another_server_saved_meanwhile(tab):
    finish = solving(tab)
    weigh(Workspace(Services(Store()), ANA), 7)
    finish()
    assert (stored(tab).scenario.friend_weight, stored(tab).result, len(tab.entries())) == (7, SOLVED, 1)


def test_a_result_does_not_bring_a_deleted_scenario_back(tab):
    held = Held()
    tab.start_solver(held)
    assert held.began.wait(PATIENCE)
    tab.delete(tab.id)
    wait_for(*tab.jobs)
    assert codes(tab) == [] and tab.entries() == []


def test_a_result_that_cannot_be_saved_is_kept_and_retried(tab, services, disk):
    finish = solving(tab)
    disk.is_full = True
    finish()
    assert stored(tab).result is None and Workspace(services, ANA).work.result == SOLVED
    disk.is_full = False
    services.tend()
    assert stored(tab).result == SOLVED


@pytest.mark.parametrize(("error", "code"), [(InputError("No."), "job-refused"), (KeyError("x"), "job-crashed")])
def test_a_failure_reaches_the_owner_once_and_every_tab_that_watched(tab, services, error, code):
    solving(tab, error)()
    assert codes(Workspace(services, BO)) == []
    returned = Workspace(services, ANA)
    assert (codes(returned), codes(returned), codes(tab)) == ([code], [], [code])


def test_an_unwatched_sweep_frees_its_slot_and_keeps_its_rows(tab, services, clock):
    held = Held(ROWS_SO_FAR)
    tab.start(SWEEP, held)
    assert held.began.wait(PATIENCE)
    waiting = Workspace(services, BO)
    start_solve(waiting, method="paper")
    for _ in range(3):
        clock.now += jobs.UNWATCHED_SECONDS - 1
        services.tend()
        assert not tab.jobs_changed() and not tab.jobs[0].progress.stop.is_set() and waiting.jobs[0].is_waiting
    clock.now += jobs.UNWATCHED_SECONDS + 1
    services.tend()
    wait_for(*tab.jobs, *waiting.jobs)
    returned = Workspace(services, ANA)
    assert codes(returned) == ["job-abandoned"] and returned.outcome(SWEEP) == ROWS_SO_FAR
    assert stored(waiting).result == SOLVED and waiting.outcome(SWEEP) is None


def test_a_waiting_job_is_cancelled_at_once(tab, services):
    finish = solving(tab)
    waiting, held = Workspace(services, BO), Held()
    waiting.start_solver(held)
    waiting.jobs[0].stop()
    assert codes(waiting) == [] and not waiting.jobs
    finish()
    assert not held.began.is_set()


def test_the_oldest_outcomes_make_way_and_ended_jobs_are_let_go(services):
    large = Sweep([{}] * (jobs.OUTCOME_ROWS // 3), "degree", 0)
    owners = [letter * 32 for letter in "wxyz"]
    for owner in owners:
        job = services.jobs.start(owner, SWEEP, lambda _: large)
        wait_for(job)
    assert [services.jobs.outcome(owner, SWEEP) for owner in owners] == [None, None, large, large]
    last = weakref.ref(job)
    del job
    services.jobs.close()
    gc.collect()
    assert last() is None


def test_deleting_all_her_work_drops_her_outcomes(tab):
    tab.start(SWEEP, lambda _: ROWS_SO_FAR)
    wait_for(*tab.jobs)
    tab.delete()
    assert tab.outcome(SWEEP) is None


def test_a_server_that_is_shut_down_saves_the_best_so_far(tab, services):
    held = Held()
    with services.running():
        tab.start_solver(held)
        assert held.began.wait(PATIENCE)
    assert stored(tab).result == SOLVED
