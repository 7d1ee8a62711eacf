from dataclasses import replace
from itertools import combinations
from threading import Event

import pytest
from scipy import stats

from core import InputError, to_document
from core.editing.edits import with_rooms, without_students, without_tie
from core.examples.samples import sample
from core.fairness.envy import NOTIONS
from core.lab.chance import random_roster
from core.lab.counterexamples import decide, hunt, shrink
from core.lab.estimates import mean, share
from core.lab.sweep import Setting, summary, sweep
from core.model.scenario import Rules
from core.progress import Progress
from core.rosters.objections import broken_rules
from core.solvers.solve import verdict
from core.solvers.start.undecided import Undecided
from tests.oracle import Oracle


def fair_welfares(scenario, notion="pef"):
    oracle = Oracle(to_document(scenario))
    return [oracle.welfare(r) for r in oracle.rosters() if notion is None or not oracle.envious(r, notion)]


def test_the_search_finds_six_students_for_triples_and_nothing_for_doubles():
    for seed in range(3):
        found = hunt([3, 3], seed=seed).found
        assert len(found.students) == 6 and not fair_welfares(found)
    assert hunt([2, 2, 2], tries=1500) == (None, 1500, 0)


@pytest.mark.parametrize(
    ("name", "notion"), [("three-rooms-of-three", "pef"), ("first-lesson", "ef"), ("one-way-ties", "wef")]
)
def test_nothing_more_can_be_dropped_from_a_shrunk_scenario(name, notion):
    start = sample(name)
    if name == "first-lesson":
        start = replace(start, students=tuple(replace(s, values={"Ash": 9}) for s in start.students))
    small, minimal = shrink(start, notion, time_limit=300)
    assert minimal and not fair_welfares(small, notion)
    for a, b, _ in small.friends + small.requests:
        assert fair_welfares(without_tie(small, a, b), notion)
    for room in small.rooms:
        for gone in combinations(small.student_index, room.capacity):
            assert fair_welfares(
                with_rooms(without_students(small, gone), (r for r in small.rooms if r != room)), notion
            )


def test_a_scenario_with_a_fair_roster_is_not_shrunk():
    with pytest.raises(InputError, match="proved to have no PEF roster"):
        shrink(sample("no-ef"))


def test_a_sweep_agrees_with_brute_force_in_parallel_too():
    rows = sweep(Setting(students=6), "capacity", [2, 3], trials=4, time_limit=120, jobs=2)
    assert rows == sweep(Setting(students=6), "capacity", [2, 3], trials=4, time_limit=120, jobs=1)
    for row in rows:
        scenario = Setting.of(row).scenario()
        assert (row["case1"] is None) == (row["capacity"] == 3)
        for notion in NOTIONS:
            fair = fair_welfares(scenario, notion)
            assert row[notion] == ("found" if fair else "impossible")
            assert row[f"{notion}_price"] == (
                pytest.approx(1 - max(fair) / max(fair_welfares(scenario, None))) if fair else None
            )
    assert summary(rows, "capacity")["pef_found"][2].mean == 1


def test_runs_without_time_are_undecided():
    rows = sweep(Setting(agreement=1), "students", [20], trials=1, time_limit=0)
    assert summary(rows, "students")["ef_unknown"][20].mean == 1


def test_a_random_roster_keeps_the_rules():
    scenario = replace(sample("first-lesson"), rules=Rules({"s3": "Oak"}, (("s1", "s2"),)))
    rosters = [random_roster(scenario, seed) for seed in range(20)]
    assert not any(map(broken_rules, rosters)) and len({roster.room_of for roster in rosters}) > 15


def test_the_intervals_agree_with_scipy():
    assert share(3, 20)[1:] == pytest.approx(tuple(stats.binomtest(3, 20).proportion_ci(method="wilson")), abs=1e-4)
    samples = [9, 11, 14, 10]
    assert mean(samples)[1:] == pytest.approx(tuple(stats.ttest_1samp(samples, 0).confidence_interval()))


def test_rules_that_could_not_be_settled_are_undecided(monkeypatch):
    """If they counted as "no roster at all", a shrunk scenario could be called minimal without proof."""

    def out_of_time(*_, **__):
        raise Undecided("Time ran out.")

    monkeypatch.setattr("core.lab.counterexamples.solve", out_of_time)
    assert decide(sample("first-lesson"), "pef", Event()) == "unknown"


def test_a_stop_reaches_the_solve_inside_a_shrink(monkeypatch):
    progress, heard = Progress(), []

    def stopped_meanwhile(scenario, notion, time_limit, own_progress):
        progress.stop.set()
        heard.append(own_progress.stop.is_set())
        return verdict(scenario, notion, 0)

    monkeypatch.setattr("core.lab.counterexamples.verdict", stopped_meanwhile)
    with pytest.raises(InputError, match="proved to have no EF roster"):
        shrink(Setting(students=40, capacity=4).scenario(), "ef", progress=progress)
    assert heard == [True]
