import itertools
from collections import Counter
from random import Random

import pytest

from core import limits
from core.editing.generate import SHAPES, furnished, network
from core.errors import InputError
from core.fairness.envy import Envy
from core.files.scenario_file import from_document
from core.paper.algorithm import run
from core.paper.choices import Choices
from core.paper.pools import NotApplicable, pools
from core.paper.trace import Trace
from core.rosters.instance import instance_of
from core.solvers.tracing import trace
from tests.oracle import Oracle


def doubles(seed):
    """A few popular students and many others, so that the while loop has work; values with many ties."""
    rng = Random(seed)
    n = rng.randint(2, 22)
    popular = rng.randint(1, max(1, min(6, n // 2)))
    edges = {(a, i) for i in range(popular, n) for a in rng.sample(range(popular), min(popular, rng.randint(0, 3)))}
    edges |= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.choice([0, 0, 2, n // 2]))}
    if rng.random() < 0.3:  # a triangle on the side, for step 3
        edges |= {(n, n + 1), (n, n + 2), (n + 1, n + 2), (rng.randrange(popular), n)}
        n += 3
    rooms = [{"id": f"r{r}", "capacity": 2} for r in range((n + 1) // 2 + rng.choice([0, 0, 0, 1, 3]))]
    if rng.random() < 0.4:
        for room in rooms:
            room["type"] = rng.choice("ABC")
    keys, top = sorted({room.get("type", room["id"]) for room in rooms}), rng.choice([1, 3, 20])
    return {
        "format": "dormfair",
        "version": 1,
        "rooms": rooms,
        "students": [{"id": f"s{i}", "values": {key: rng.randint(0, top) for key in keys}} for i in range(n)],
        "friends": [[f"s{a}", f"s{b}"] for a, b in sorted(edges)],
    }


def check_against_the_paper(one):
    """Replay a run, finding the case that is due by trying every subset of A."""
    pool, friends = one.pool, one.pool.friends
    tutte, lone, free = set(one.parts.tutte_set), set(one.lone), set(pool.rooms)

    def value(v, room):
        return pool.values[v][instance_of(pool.scenario).value_class[room]]

    def neighbours(group):
        return {i for a in group for i in friends[a]} & lone

    for step in one.steps:
        people, taken = {v for p in step.placed for v in p[1:]}, {p.room for p in step.placed}
        assert taken <= free
        if step.kind.startswith("case"):
            subsets = [s for k in range(len(tutte)) for s in itertools.combinations(tutte, k + 1)]
            surplus = min([2, *(len(neighbours(s)) - len(s) for s in subsets)])
            assert surplus >= 0
            assert step.kind == ("case1" if len(lone - neighbours(tutte)) > 1 else f"case{surplus + 2}")
        if step.kind in ("case1", "case4"):
            assert len(people) == 2 and people <= lone
        else:
            assert all(second in friends[first] for _, first, second in step.placed)
        if step.kind == "case1":
            assert not people & neighbours(tutte)
        if step.kind in ("case2", "case3"):
            assert people == set(step.group) | neighbours(step.group) - {step.spared}
        if step.kind in ("odd", "case3"):
            assert all(value(step.spared, a) <= value(step.spared, b) for a in taken for b in free - taken)
        if step.kind == "case4":
            assert all(value(v, step.placed[0].room) >= value(v, room) for v in people for room in free)
        tutte, lone, free = tutte - people, lone - people, free - taken
    assert not tutte | lone | free


@pytest.fixture(params=[False, True], ids=["as in a small pool", "with a large pool's shortcuts"])
def _either_way(request, monkeypatch):
    if request.param:
        monkeypatch.setattr(limits, "LINK_BEDS", 0)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("arbitrary", [False, True], ids=["sensible choices", "random choices"])
def test_thousands_of_runs_follow_the_paper_and_leave_no_pareto_envy(arbitrary):
    seen = Counter()
    for seed in range(2000):
        document = doubles(seed)
        scenario, rng = from_document(document), Random(seed)
        choices = Choices(lambda _, count, rng=rng: rng.randrange(count)) if arbitrary else None
        one = run(pools(scenario)[0], choices=choices)
        check_against_the_paper(one)
        roster = Trace(scenario, [one]).roster
        assert Envy(roster).envious("pef") == [], seed
        if seed % 10 == 0:
            assert not Oracle(document).envious(roster.rooms, "pef")
        seen.update({step.kind for step in one.steps})
    assert min(seen[kind] for kind in ("even", "odd", "case1", "case2", "case3", "case4")) > 100, seen


@pytest.mark.usefixtures("_either_way")
def test_any_tutte_set_will_do():
    unusual = 0
    for seed in range(300):
        scenario = from_document(doubles(seed))
        (pool,) = pools(scenario)
        canonical = set(run(pool).parts.tutte_set)
        for extra in set(range(len(pool.students))) - canonical:
            try:
                one = run(pool, canonical | {extra})
            except InputError:
                continue
            unusual += 1
            check_against_the_paper(one)
            assert Envy(Trace(scenario, [one]).roster).envious("pef") == []
    assert unusual > 300


@pytest.mark.parametrize("shape", SHAPES)
def test_large_campuses_are_pef(shape):
    scenario = furnished(network(3001, shape, degree=3), spare_beds=40)
    assert Envy(trace(scenario).roster).envious("pef") == []


def test_a_pair_gets_the_room_it_likes_best():
    document = doubles(0) | {
        "rooms": [{"id": "dull", "capacity": 2}, {"id": "nice", "capacity": 2}],
        "students": [{"id": "a", "values": {"dull": 2, "nice": 1}}, {"id": "b", "values": {"nice": 5}}],
        "friends": [["a", "b"]],
    }
    assert trace(from_document(document)).roster.rooms == {"dull": [], "nice": ["a", "b"]}


def test_wings_and_fully_pinned_rooms_are_separate_pools():
    for seed in range(100):
        document = doubles(seed)
        east, rooms = len(document["rooms"]) // 2, document["rooms"]
        for r, room in enumerate(rooms):
            room["requires"] = {"wing": ["east" if r < east else "west"]}
        for i, student in enumerate(document["students"]):
            student["tags"] = {"wing": "east" if i < 2 * east else "west"}
        rooms.append({"id": "flat", "capacity": 1})
        document["students"].append({"id": "warden"})
        document["friends"].append(["warden", "s0"])
        document["rules"] = {"pins": {"warden": "flat"}, "same": ["wing"]}
        roster, oracle = trace(from_document(document)).roster.rooms, Oracle(document)
        assert all(oracle.legal(*entry) for entry in roster.items())
        assert not oracle.envious(roster, "pef")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rooms": [{"id": "big", "capacity": 4}]}, "big has capacity 4"),
        ({"requests": [["a", "c"]], "one_way": "count"}, "one-way request from a to c"),
        ({"friends": [["a", "b"], ["b", "c", 2]]}, "equal strength"),
        ({"rules": {"pins": {"a": "x"}}}, "pins a"),
        ({"rules": {"apart": [["a", "b"]]}}, "keeps a and b apart"),
        ({"rules": {"same": ["year"]}}, "same year"),
    ],
)
def test_the_assumption_that_fails_is_named(change, words):
    document = doubles(0) | {
        "rooms": [{"id": "x", "capacity": 2}, {"id": "y", "capacity": 2}],
        "students": [{"id": s, "tags": {"year": s}} for s in "abc"],
        "friends": [],
    }
    with pytest.raises(NotApplicable, match=words):
        trace(from_document(document | change))
