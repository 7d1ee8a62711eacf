from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from random import Random

import pytest

from core.editing.generate import furnished, network
from core.errors import InputError
from core.fairness.envy import NOTIONS, Envy
from core.fairness.priority import passed_over
from core.files.scenario_file import from_document, to_document
from core.model.scenario import Room, Rules, Scenario, Student, Tie
from core.progress import Progress
from core.reports.standing import headline
from core.rosters.instance import instance_of
from core.rosters.objections import broken_rules
from core.rosters.roster import Roster
from core.solvers import cp_sat
from core.solvers.repair import repair
from core.solvers.request import Request
from core.solvers.search import arrays, kernel
from core.solvers.search.campus import campus as campus_of
from core.solvers.search.campus import score
from core.solvers.search.cooling import Search
from core.solvers.solve import solve
from core.solvers.start.conflicts import RulesConflict
from core.solvers.start.packing import Packing
from core.solvers.start.undecided import Undecided
from tests.oracle import Oracle, policy_document, random_document

PATIENT = 120  # a time limit that is never reached, so that no test depends on the machine's speed


@cache
def brute_force(seed, notion):
    """(envious, worst-off, welfare, roster) for every lawful roster."""
    oracle = Oracle(random_document(seed))
    return [
        (len(oracle.envious(r, notion)), min(oracle.utilities(r).values()), oracle.welfare(r), r)
        for r in oracle.rosters()
    ]


@pytest.mark.parametrize("notion", NOTIONS)
def test_status_optimum_and_bound_agree_with_brute_force(notion):
    seen = Counter()
    for seed in range(220):
        scenario, every = from_document(random_document(seed)), brute_force(seed, notion)
        if not every:
            with pytest.raises(RulesConflict):
                solve(scenario, notion=notion)
            continue
        aim = "worst-off" if seed % 4 == 0 else "welfare"
        result = solve(scenario, method="exact" if seed % 2 else "auto", notion=notion, aim=aim, time_limit=PATIENT)
        seen[result.status] += 1
        assert result.optimal and not broken_rules(result.roster), seed
        assert len(result.envious) == min(row[0] for row in every), seed
        fair = [row[1:3] for row in every if not row[0]]
        assert result.status == ("found" if fair else "impossible"), seed
        assert result.bound == max((welfare for _, welfare in fair), default=None), seed
        if fair and aim == "welfare":
            assert result.roster.welfare == result.bound, seed
        elif fair:
            assert (instance_of(scenario).real(min(result.roster.utilities)), result.roster.welfare) == max(fair), seed
    assert seen["found"] > 50 and (notion == "pef" or seen["impossible"] > 10)


@pytest.mark.parametrize("notion", NOTIONS)
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_solvers_for_large_scenarios_claim_nothing_false(method, notion, treat_as_large):
    reached = fair_ones = 0
    for seed in range(220 if method == "exact" else 40):
        if every := brute_force(seed, notion):
            scenario = from_document(random_document(seed))
            result = solve(scenario, method=method, notion=notion, time_limit=PATIENT, effort=0.05)
            best = max((welfare for envious, _, welfare, _ in every if not envious), default=None)
            if best is None:
                assert result.status != "found", seed
                continue
            assert result.status != "impossible" and result.bound >= best, seed
            assert not result.optimal or result.roster.welfare == best, seed
            fair_ones += 1
            reached += result.status == "found" and result.roster.welfare == best
    assert reached >= (0.85 if method == "auto" else 0.6) * fair_ones


@pytest.mark.parametrize("notion", NOTIONS)
def test_the_kernel_keeps_the_rules_and_true_books_on_envy(notion):
    for seed in range(150):
        scenario = from_document(policy_document(seed, 24, 12, False) if seed % 3 else random_document(seed, 24, 12))
        try:
            start = solve(scenario, method="lottery").roster
        except InputError:
            continue
        second = arrays.PASSED_OVER if seed % 2 else arrays.SPEF
        campus = campus_of(Request(scenario, notion))._replace(second_notion=second, watches_everyone=True)
        state, scale = arrays.state(campus, start, seed), instance_of(scenario).scale
        state.penalty[:] = 0.2 * scale
        kernel.anneal(campus, state, 1.0, 0)
        before = score(campus, state)
        kernel.anneal(campus, state, float(scale), 50_000)
        if campus.has_suites or (campus.has_rules and second == arrays.SPEF):
            kernel.anneal(campus, state, 1.0, 0)  # only a recount is sure to see what a stranger's move allowed
        roster = Roster(scenario, tuple(state.room.tolist()))
        envy = Envy(roster)
        first_kind, second_kind = (row.nonzero()[0].tolist() for row in (state.complaint != arrays.NONE).reshape(2, -1))
        assert not broken_rules(roster)
        assert score(campus, state) - before == (roster.score - start.score) * scale, seed
        assert first_kind == envy.envious(notion), seed
        assert second_kind == ([swap.student for swap in passed_over(envy)] if seed % 2 else envy.envious("spef")), seed


def campus(students=120, capacities=(1, 2, 3, 4), **changes):
    scenario = furnished(network(students, degree=2.5), capacities, room_types=5, spare_beds=3)
    people = tuple(replace(s, tags={"gender": "FM"[i % 3 == 0]}) for i, s in enumerate(scenario.students))
    return replace(scenario, students=people, friend_weight=3, **changes)


def test_the_same_seed_and_effort_give_the_same_fair_roster_and_it_beats_the_lottery():
    scenario = campus(rules=Rules(pins={"s1": "Ash 101"}, apart=(("s2", "s3"),), same=("gender",)))
    first, second = (solve(scenario, time_limit=PATIENT, effort=0.5, seed=3) for _ in range(2))
    assert first.roster == second.roster and not first.cut_short
    assert (first.status, first.standing) == ("found", "checked for this roster")
    assert solve(scenario, method="lottery").roster.welfare < first.roster.welfare <= first.bound


def test_the_worst_off_aim_lifts_the_worst_off_student():
    plain, lifted = (solve(campus(), aim=aim, time_limit=PATIENT, effort=1) for aim in ("welfare", "worst-off"))
    assert lifted.status == "found"
    assert min(lifted.roster.utilities) > min(plain.roster.utilities)


def test_with_no_time_doubles_are_still_fair_and_a_time_out_is_not_called_impossible():
    doubles = solve(campus(capacities=(2,)), time_limit=0)
    assert (doubles.status, doubles.standing, doubles.cut_short) == ("found", "guaranteed by the theorem", True)
    mixed = solve(campus(), time_limit=0)
    assert (mixed.status, mixed.standing) == ("unknown", "not found in the time given")


def test_a_stop_keeps_the_best_so_far():
    progress = Progress()
    progress.listener = lambda stage: progress.stop.set()
    result = solve(campus(), time_limit=PATIENT, progress=progress)
    assert result.cut_short and result.roster.welfare == progress.welfare


def test_in_the_lottery_the_first_to_pick_brings_a_friend_to_her_favourite_room():
    scenario = Scenario(
        rooms=(Room("dull", 2), Room("nice", 2)),
        students=tuple(Student(s, values={"nice": 1}) for s in "abcd"),
        friends=(Tie("a", "c"), Tie("b", "d")),
    )
    winners = {"".join(solve(scenario, method="lottery", seed=seed).roster.rooms["nice"]) for seed in range(10)}
    assert winners == {"ac", "bd"}


def test_a_conflict_names_only_the_rules_that_clash():
    pins = {"s1": "Birch 101", "s2": "Birch 101", "s9": "Ash 102", "s10": "Cedar 103"}
    with pytest.raises(RulesConflict) as caught:
        solve(campus(rules=Rules(pins=pins, apart=(("s5", "s6"), ("s1", "s2"), ("s7", "s8")))))
    assert caught.value.problems[1:] == (
        "- Ana and Ben must be kept apart.",
        "- Ana is pinned to Birch 101 (2 beds).",
        "- Ben is pinned to Birch 101 (2 beds).",
    )


def test_an_odd_split_of_a_full_campus_is_proved_to_conflict():
    scenario = furnished(network(1000))
    people = tuple(replace(s, tags={"gender": "FM"[i < 499]}) for i, s in enumerate(scenario.students))
    with pytest.raises(RulesConflict, match=r"same gender \(F: 501 and M: 499\)"):
        solve(replace(scenario, students=people, rules=Rules(same=("gender",))))


def test_too_few_beds_is_refused_with_the_shortfall():
    with pytest.raises(InputError, match="3 beds short"):
        solve(Scenario(rooms=(Room("a", 2),), students=tuple(map(Student, "vwxyz"))))


def test_values_at_the_limit_of_size_and_precision_still_solve():
    document = to_document(campus(14)) | {"friend_weight": 0.333333}
    document["friends"][0].append(0.777777)
    document["students"][0]["values"]["Ash"] = 999_999_999.999999
    result = solve(from_document(document), time_limit=PATIENT, effort=0.1)
    assert result.bound >= result.roster.welfare > 999_999_999


def test_a_repair_moves_as_few_as_brute_force():
    for seed in range(120):
        if every := brute_force(seed, "pef"):
            scenario = from_document(random_document(seed))
            beds = [r for r, room in enumerate(scenario.rooms) for _ in range(room.capacity)]
            published = Roster(scenario, tuple(Random(seed).sample(beds, len(scenario.students))))

            def moves(rooms, was=published.rooms):
                return sum(student not in was[room] for room in rooms for student in rooms[room])

            result = repair(scenario, published, time_limit=PATIENT)
            assert (len(result.envious), moves(result.roster.rooms)) == min((e, moves(r)) for e, _, _, r in every)
            loose = repair(scenario, published, allow_envy=True, time_limit=PATIENT)
            assert moves(loose.roster.rooms) == min(moves(row[3]) for row in every)


def test_a_repair_that_allows_envy_does_not_say_that_fairness_was_sought():
    scenario = Scenario(
        rooms=(Room("dull", 2), Room("nice", 2)),
        students=tuple(Student(s, values={"nice": 1}) for s in "abcd"),
        friends=(Tie("a", "c"),),
    )
    result = repair(scenario, Roster(scenario, (0, 0, 1, 1)), allow_envy=True, time_limit=PATIENT)
    assert (result.status, result.standing, result.envious) == ("unknown", "not sought", ("a",))
    assert "was not sought, though one may exist" in headline(result)


def test_a_search_that_the_clock_hurried_is_cut_short_even_if_a_proof_follows(monkeypatch):
    scenario = furnished(network(24, degree=2.5), (2,), room_types=3)
    unhurried = solve(scenario, time_limit=PATIENT, effort=1)
    assert unhurried.optimal and not unhurried.cut_short

    def hurried(search, *arguments):
        with monkeypatch.context() as patch:
            patch.setattr(type(search.budget), "is_spent", True)
            return cool(search, *arguments)

    cool = Search._cool
    monkeypatch.setattr(Search, "_cool", hurried)
    monkeypatch.setattr("core.solvers.stages.PROGRAM_STUDENTS", 0)
    monkeypatch.setattr("core.solvers.stages.ThreadPoolExecutor", InTurn)
    result = solve(scenario, time_limit=PATIENT, effort=1)
    assert result.optimal and result.cut_short


class InTurn(ThreadPoolExecutor):
    """Finishes each job before going on, so that two searches do not patch the clock at once."""

    def submit(self, *arguments):
        future = super().submit(*arguments)
        future.result()
        return future


@pytest.mark.parametrize("method", ["auto", "lottery"])
def test_a_lawful_roster_in_hand_is_the_start_when_no_seating_is_found_in_time(method, monkeypatch):
    scenario = campus(rules=Rules(same=("gender",)))
    on_screen = solve(scenario, time_limit=PATIENT, effort=0.3).roster
    pins = {student: room for room, students in on_screen.rooms.items() for student in students[:1]}
    pinned = replace(scenario, rules=replace(scenario.rules, pins=pins))
    monkeypatch.setattr(cp_sat, "run", lambda *_, **__: cp_sat.Answer(None, found=False, proved=False))
    monkeypatch.setattr(Packing, "place", lambda *_: False)
    with pytest.raises(Undecided):
        solve(pinned, method=method)
    result = solve(pinned, method=method, time_limit=0, start=on_screen)
    assert not broken_rules(result.roster) and result.roster.scenario is pinned
    assert method == "lottery" or result.roster.welfare == on_screen.welfare


def test_a_start_that_breaks_a_rule_is_ignored_and_a_lottery_owes_nothing_to_a_lawful_one():
    scenario = campus(rules=Rules(same=("gender",)))
    drawn = solve(scenario, method="lottery").roster
    for start in (solve(campus(), method="lottery").roster, solve(scenario, method="lottery", seed=1).roster):
        assert solve(scenario, method="lottery", start=start).roster == drawn
    assert not broken_rules(solve(scenario, time_limit=0, start=solve(campus(), method="lottery").roster).roster)


def test_many_pins_and_keep_apart_pairs_need_no_large_counting_model(monkeypatch):
    scenario = campus(1000, rules=Rules(same=("gender",)))
    lawful, rng = solve(scenario, method="lottery").roster, Random(0)
    ids = list(scenario.student_index)
    pins = {ids[i]: scenario.rooms[lawful.room_of[i]].id for i in rng.sample(range(1000), 200)}
    pairs = (rng.sample(range(1000), 2) for _ in range(600))
    apart = tuple((ids[a], ids[b]) for a, b in pairs if lawful.room_of[a] != lawful.room_of[b])
    sizes, run = [], cp_sat.run

    def spied(model, *arguments, **options):
        sizes.append(len(model.proto.variables))
        return run(model, *arguments, **options)

    monkeypatch.setattr(cp_sat, "run", spied)
    result = solve(replace(scenario, rules=Rules(pins, apart, ("gender",))), method="lottery", time_limit=PATIENT)
    assert not broken_rules(result.roster) and max(sizes, default=0) < 10 * len(pins)
