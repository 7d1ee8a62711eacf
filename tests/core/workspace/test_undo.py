"""Undo, and what its versions share."""

import gc
import weakref
from dataclasses import replace

from core import solve
from core.editing import edits
from core.editing.arrivals import with_students
from core.editing.generate import furnished, network
from core.fairness.figures import changes
from core.rosters.instance import instance_of
from core.workspace.undo import UNDO_STEPS
from core.workspace.work import Work
from tests.core.workspace.helpers import SOLVED, stored, weigh


def test_undo_and_redo_walk_through_every_kind_of_change_and_are_saved(tab):
    def state():
        work = stored(tab)
        return work.scenario.friend_weight, work.result, work.published

    tab.keep()
    states = [state()]
    for change in (lambda: tab.put_result(SOLVED), lambda: tab.publish(SOLVED.roster), lambda: weigh(tab, 7)):
        change()
        states.append(state())
    for expected in reversed(states[:-1]):
        tab.undo()
        assert state() == expected
    assert not tab.can_undo
    for expected in states[1:]:
        tab.redo()
        assert state() == expected
    tab.undo()
    weigh(tab, 8)
    assert not tab.can_redo


def test_only_the_latest_steps_are_kept(tab):
    for weight in range(UNDO_STEPS + 5):
        weigh(tab, 100 + weight)
    while tab.can_undo:
        tab.undo()
    assert tab.scenario.friend_weight == 104


def test_an_edit_shares_all_that_it_left_alone(tab):
    tab.open_new(Work(furnished(network(40))))
    before = tab.scenario
    tab.edit(edits.with_student(before, replace(before.students[3], name="Zed")))
    after = tab.scenario
    assert after.rooms is before.rooms and after.friends is before.friends and after.rules is before.rules
    assert [i for i in range(40) if after.students[i] is not before.students[i]] == [3]
    assert after.students[3].values is before.students[3].values
    tab.edit(edits.without_students(after, {before.friends[0].a}))
    assert set(map(id, tab.scenario.friends)) < set(map(id, before.friends))
    assert set(map(id, tab.scenario.students)) < set(map(id, after.students))


def test_history_holds_no_worked_out_tables(tab):
    tab.open_new(Work(furnished(network(40))))
    tab.put_result(solve(tab.scenario, method="paper"))
    tab.publish(tab.work.result.roster)
    holders = [weakref.ref(instance_of(tab.scenario)), weakref.ref(tab.work.result.roster)]
    weigh(tab, 7)
    tab.put_result(solve(tab.scenario, method="paper"))
    tab.publish(tab.work.result.roster)
    gc.collect()
    assert [holder() for holder in holders] == [None, None]


def test_an_undone_roster_uses_the_open_scenario_s_tables(tab):
    tab.put_result(solve(tab.scenario, method="paper"))
    tab.put_roster(tab.work.result.roster.swapped(0, 5), "by hand")
    tab.undo()
    assert tab.work.result.roster.scenario is tab.scenario


def test_a_new_student_is_never_taken_for_a_withdrawn_one_or_for_one_in_a_copy():
    published = SOLVED.roster
    last = published.scenario.students[-1].id
    fewer = edits.without_students(published.scenario, {last})
    first, second = (with_students(fewer, ["Newcomer"]) for _ in range(2))
    assert len({last, first.students[-1].id, second.students[-1].id}) == 3
    found = changes(published, solve(first, method="paper").roster)
    assert sum(change.gain is None for change in found) == 2
