"""Each kind of rule, held to brute force in every place that uses it; and a new kind needs only its own unit."""

import itertools
from random import Random

import numpy as np
import pytest

from core import from_document, solve, to_document
from core.editing import edits
from core.fairness.envy import NOTIONS, Envy
from core.rosters.instance import instance_of
from core.rosters.objections import objections
from core.rosters.roster import Roster
from core.rules import kinds
from core.rules.rule import AccessRule, Constraint, MateRule
from core.solvers.request import Request
from core.solvers.search import arrays
from core.solvers.search.campus import campus as campus_of
from core.solvers.search.compiling import _jit
from core.solvers.search.lawful import may_join
from core.solvers.start.conflicts import RulesConflict
from tests.oracle import Oracle, policy_document, random_document

PATIENT = 120
CONSTRAINTS = [kind for kind in kinds.KINDS if issubclass(kind, Constraint)]


def with_kind(kind, most=25):
    scenarios = (from_document(policy_document(seed, waitlist=False)) for seed in range(600))
    found = list(itertools.islice((scenario for scenario in scenarios if kind(scenario).is_used()), most))
    assert len(found) == most, f"tests/oracle.py must learn to draw and to judge {kind.__name__}"
    return found


def rooms_and_groups(scenario):
    students = range(len(scenario.students))
    for room, place in enumerate(scenario.rooms):
        for size in range(1, place.capacity + 1):
            yield from ((room, members) for members in itertools.combinations(students, size))


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_the_check_and_the_words_agree_with_brute_force(kind):
    for scenario in with_kind(kind):
        oracle = Oracle(to_document(scenario))
        for room, members in rooms_and_groups(scenario):
            lawful = oracle.legal(scenario.rooms[room].id, [scenario.students[i].id for i in members])
            assert instance_of(scenario).allows(room, members) == lawful
            assert bool(objections(scenario, room, members)) != lawful


@pytest.fixture(scope="module")
def compiled_may_join():
    return _jit(lambda campus, state, student, room, replacing: may_join(campus, state, student, room, replacing))


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_the_compiled_search_lets_in_exactly_those_whom_the_rulebook_does(kind, compiled_may_join):
    refused = 0
    for scenario in with_kind(kind):
        rules, campus = instance_of(scenario).rules, campus_of(Request(scenario))
        beds = [room for room, capacity in enumerate(instance_of(scenario).capacity) for _ in range(capacity)]
        roster = Roster(scenario, tuple(Random(0).sample(beds, len(scenario.students))))
        state = arrays.state(campus, roster, 0)
        for student, (room, members) in itertools.product(range(len(roster.room_of)), enumerate(roster.members)):
            for leaving in [student] if student in members else [arrays.NONE, *members]:
                mates = [mate for mate in members if mate != leaving]
                suite = [
                    one for other in rules.suite_of.get(room, ()) for one in roster.members[other] if one != leaving
                ]
                lawful = (
                    rules.may_take(student, room)
                    and all(rules.may_share((student, mate)) for mate in mates)
                    and all(rules.may_share_a_suite((student, neighbour)) for neighbour in suite)
                    and len(mates) + 1 >= rules.minimum.get(room, 0)
                    and all(
                        len(rules.quotas[quota].intersection(mates)) < most
                        for quota, most in rules.limits.get(room, {}).items()
                        if student in rules.quotas[quota]
                    )
                )
                assert compiled_may_join(campus, state, *np.array([student, room, leaving])) == lawful
                refused += not lawful
    assert refused > 20


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_clauses_come_apart_and_together_again_and_each_can_be_lifted(kind):
    for scenario in with_kind(kind):
        rule = kind(scenario)
        clauses = rule.clauses()
        assert rule.keeping(clauses) == scenario
        assert kind(rule.keeping(clauses[1:])).clauses() == clauses[1:]
        assert all(rule.sentence(clause).endswith(".") for clause in clauses)
        assert any(len(kind(change()).clauses()) < len(clauses) for change in edits.rule_changes(scenario).values())


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_a_scenario_stays_valid_when_a_student_or_a_room_goes(kind):
    for scenario in with_kind(kind):
        for smaller in (edits.without_students(scenario, {"s0"}), edits.with_rooms(scenario, scenario.rooms[1:])):
            assert from_document(to_document(smaller)) == smaller


class Toy:
    """A kind whose setting is a student's tags, so that it needs no field of its own."""

    holder, key, attribute, lifting = "students", "tags", "tags", "drop the tags"

    @staticmethod
    def read(raw, where, fields):
        return raw

    @staticmethod
    def split(setting):
        return setting.items()

    @staticmethod
    def joined(clauses):
        return dict(clauses)

    def statement(self, clause):
        return f"{type(self).__name__} {clause}."


class OneSnorerToARoom(Toy, MateRule):
    """Unlike `same`, it parts students who are alike, and its classes do not fall into camps."""

    def compatible(self, first, second):
        return sorted([self.traits(first), self.traits(second)]) not in (["snores", "snores"], ["light", "snores"])

    def traits(self, student):
        return student.tags.get("sleep", "")

    def reason(self, first, second):
        return "one snores"


class NoLightSleeperInTypeB(Toy, AccessRule):
    def admits(self, student, room):
        return not (self.student_traits(student) and self.room_traits(room))

    def student_traits(self, student):
        return student.tags.get("sleep") == "light"

    def room_traits(self, room):
        return room.type == "B"

    def objections(self, room, members):
        students, place = self.scenario.students, self.scenario.rooms[room]
        yield from ("Too loud." for member in members if not self.admits(students[member], place))


class ToyOracle(Oracle):
    def _legal(self, room, members):
        sleep = [self.students[student]["tags"]["sleep"] for student in members]
        loud = sleep.count("snores") + (self.rooms[room]["type"] == "B")
        return super()._legal(room, members) and sleep.count("snores") < 2 and not (loud and "light" in sleep)


@pytest.mark.parametrize("large", [False, True])
def test_the_audit_and_every_solver_follow_a_kind_that_they_have_never_heard_of(large, monkeypatch, request):
    documents = []
    for seed in range(80):
        document, rng = random_document(seed, most_rooms=4, rules=False), Random(seed)
        for student in document["students"]:
            student["tags"] = {"sleep": rng.choice(["snores", "light", "sound", "sound"])}
        documents.append((document, from_document(document)))
    monkeypatch.setattr("core.rules.kinds.KINDS", [*kinds.KINDS, OneSnorerToARoom, NoLightSleeperInTypeB])
    if large:
        request.getfixturevalue("treat_as_large")
    conflicts = 0
    for seed, (document, scenario) in enumerate(documents):
        oracle, notion = ToyOracle(document), NOTIONS[seed % 4]
        every = oracle.rosters()
        if not every:
            with pytest.raises(RulesConflict, match=r"Snorer|Sleeper"):
                solve(scenario)
            conflicts += 1
            continue
        for rooms in every[:5]:
            envious = Envy(Roster.from_rooms(scenario, rooms)).envious(notion)
            assert {scenario.students[i].id for i in envious} == oracle.envious(rooms, notion)
        result = solve(scenario, notion=notion, time_limit=PATIENT, effort=0.02)
        best = max((oracle.welfare(rooms) for rooms in every if not oracle.envious(rooms, notion)), default=None)
        assert result.roster.rooms in every
        if not large:
            assert (result.status, result.bound) == ("impossible" if best is None else "found", best)
        elif best is not None:
            assert result.bound >= best
    assert 5 < conflicts < 50
