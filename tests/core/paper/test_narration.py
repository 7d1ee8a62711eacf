"""What a lesson says is true of its run, also when a rule is broken."""

import re
from dataclasses import replace
from itertools import combinations
from typing import get_args

import pytest

from core import Scenario, from_document, trace
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.model.scenario import Room, Student, Tie
from core.paper.algorithm import run
from core.paper.choices import Mistake
from core.paper.narration.situations import situations
from core.paper.narration.steps import Narrator
from core.paper.thinning import thinned
from core.paper.trace import Trace
from core.pictures.lesson.build import lesson
from tests.core.paper.test_algorithm import doubles
from tests.oracle import Oracle

MISTAKES = [None, *get_args(Mistake)]
SEEDS = range(250)


def taught(scenario, mistake=None, **options):
    one = run(trace(scenario).runs[0].pool, mistake=mistake)
    traced = Trace(scenario, [one])
    return traced, lesson(traced, one, name="test", mistake=mistake, **options)


def is_exposed(oracle, step, friends, room_of, free):
    """Whether someone whom the step leaves without a friend has, or may come to have, a friend in a better room."""

    def prefers(student, room, other):
        return oracle.v(f"s{student}", f"r{room}") > oracle.v(f"s{student}", f"r{other}")

    if step.spared is not None:
        just_placed = set(friends[step.spared]) & set(step.students)
        return any(prefers(step.spared, room_of[friend], room) for friend in just_placed for room in free)
    if step.kind in ("case1", "case4"):
        return any(
            prefers(student, room, room_of[student])
            for student in step.students
            for friend in friends[student]
            for room in ([room_of[friend]] if friend in room_of else free)
        )
    return False


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_step_warns_of_envy_exactly_when_brute_force_finds_it_possible(mistake):
    warnings = 0
    for seed in SEEDS:
        document = doubles(seed)
        oracle, pool = Oracle(document), trace(from_document(document)).runs[0].pool
        one, room_of, free = run(pool, mistake=mistake), {}, set(pool.rooms)
        for step, state in zip(one.steps, situations(one), strict=True):
            for room, *pair in step.placed:
                room_of |= dict.fromkeys(pair, room)
                free.remove(room)
            warns = Narrator(pool, mistake).step(step, state).no_envy.startswith("There ")
            assert warns == is_exposed(oracle, step, pool.friends, room_of, free), (seed, step)
            warnings += warns
    assert (warnings > 0) == (mistake in ("give-best", "ignore-favourite"))


@pytest.mark.parametrize("mistake", MISTAKES)
def test_the_ending_gives_each_student_a_true_reason(mistake):
    for seed in SEEDS[:60]:
        document = doubles(seed)
        traced, told = taught(from_document(document), mistake)
        envious = {case[0] for case in Oracle(document).envied(traced.roster.rooms, "pef")}
        assert {f"s{v}" for v, reason in enumerate(told.reasons) if "would rather have" in reason} == envious
        assert told.frames[-1].told.title.startswith("Done, but") == bool(envious)
        assert (told.frames[-1].offer == "example") == (mistake is not None and not envious)
        for reason in told.reasons:
            own, *others = map(int, re.findall(r"\((\d+)\)", reason)) if "no friend has" in reason else [0]
            assert all(worth <= own for worth in others), reason


@pytest.mark.parametrize("mistake", get_args(Mistake))
def test_each_broken_rule_hurts_someone_in_the_first_sample_and_is_shown_throughout(mistake):
    _, told = taught(sample(FIRST), mistake)
    assert told.frames[-1].told.title.startswith("Done, but")
    assert [edge for edge in told.views["rooms"].edges if edge.look == "envy"]
    assert "broken on purpose" in told.warning and not taught(sample(FIRST))[1].warning


def test_case_4_out_of_turn_leaves_a_set_that_no_matching_covers():
    stuck = 0
    for seed in SEEDS:
        pool = trace(from_document(doubles(seed))).runs[0].pool
        one = run(pool, mistake="case4-first")
        assert sorted(v for step in one.steps for v in step.students) == list(range(len(pool.friends)))
        if one.steps and (last := one.steps[-1]).kind == "rest":
            stuck += 1
            left = set(one.lone).intersection(last.students)
            assert len({i for a in last.group for i in pool.friends[a]} & left) < len(last.group)
    assert stuck > 20


def test_the_count_of_step_1_is_that_of_a_largest_matching():
    for seed in SEEDS[:80]:
        document = doubles(seed)
        if len(edges := document["friends"]) <= 12:
            sizes = range(len(edges) + 1)
            most = max(k for k in sizes for some in combinations(edges, k) if len(set().union(*some)) == 2 * k)
            _, told = taught(from_document(document), start_at="parts")
            odd, in_a, unpaired = map(int, re.findall(r"\d+", told.frames[told.start].told.title)[1:])
            assert odd - in_a == unpaired == 2 * len(document["rooms"]) - 2 * most


def test_terms_are_defined_no_later_than_they_are_used():
    frames = taught(sample(FIRST))[1].frames
    for term, definition in (("Tutte set", "A Tutte set is"), ("N(S)", "N(S) is"), ("component", "A component is")):
        assert definition in next(frame.told.terms for frame in frames if term in " ".join(frame.told))


def test_no_sentence_is_an_unfilled_template():
    rooms = tuple(Room(f"r{number}", 2) for number in range(4))
    for scenario in (Scenario(rooms, (Student("a"),)), *(from_document(doubles(seed)) for seed in SEEDS[:40])):
        for frame in taught(scenario, open_search=True)[1].frames:
            text = " ".join(frame.told)
            assert not re.search(r"an empty bed(,| and) an empty bed|\b0 pairs|\b1 students|\. an ", text), text


@pytest.mark.parametrize("degree", [2, 12, 59])
def test_thinning_gives_a_dense_network_a_tutte_set_and_adds_no_friendship(degree):
    dense = furnished(network(60, "random", degree))
    traced, told = taught(dense, start_at="parts")
    (one,) = traced.runs
    assert (told.frames[told.start].offer == "thin") == (not one.parts.tutte_set)
    thin = thinned(one.pool)
    assert set(thin.friends) <= set(dense.friends) and replace(thin, friends=dense.friends) == dense
    assert trace(thin).runs[0].parts.tutte_set


def test_a_pool_says_that_it_is_one_and_never_calls_a_student_with_friends_elsewhere_friendless():
    rooms = tuple(Room(wing, 2, requires={"wing": (wing,)}) for wing in "EW")
    students = tuple(Student(name, tags={"wing": wing}) for name, wing in zip("abcd", "EEWW", strict=True))
    traced = trace(Scenario(rooms, students, (Tie("a", "c"),)))
    text = " ".join(" ".join(frame.told) for frame in lesson(traced, traced.runs[0], name="test").frames)
    assert "apart from the other 2, in a pool with E" in text and "whom the rules let them join" in text
    assert "anywhere" not in text


def test_a_pool_speaks_only_of_the_friends_within_it():
    whole = sample(FIRST)
    rooms = (
        *(replace(room, requires={"wing": ("E",)}) for room in whole.rooms),
        Room("W", 2, requires={"wing": ("W",)}),
    )
    east = tuple(replace(one, values={**one.values, "W": 99}, tags={"wing": "E"}) for one in whole.students)
    across = tuple(Tie(one.id, "west") for one in east)
    traced = trace(Scenario(rooms, (*east, Student("west", tags={"wing": "W"})), whole.friends + across))
    told = lesson(traced, traced.runs[0], name="test")
    claims = [frame.told.no_envy for frame in told.frames if frame.placed and frame.line in ("case1", "case4")]
    claims += [reason for reason in told.reasons if "a better room" in reason]
    assert len(claims) == 5 and all("in this pool" in claim for claim in claims)
