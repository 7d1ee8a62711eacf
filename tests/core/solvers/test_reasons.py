"""Why no roster is fair: the set of students, held to brute force."""

import json
from dataclasses import replace
from functools import cache
from itertools import count, islice

import pytest

from core.cli import main
from core.examples.samples import sample
from core.fairness.envy import NOTIONS
from core.files.scenario_file import from_document, to_document
from core.model.scenario import Room, Scenario, Student
from core.progress import Progress
from core.reports.impossibility import attempts, why
from core.rosters.instance import instance_of
from core.solvers import plan, stages
from core.solvers.budget import Budget
from core.solvers.findings import Claim, Findings
from core.solvers.proofs import reasons
from core.solvers.proofs.shortage import find_shortage
from core.solvers.repair import repair
from core.solvers.request import Request
from core.solvers.result import NO_REASON_FOUND, Reason
from core.solvers.solve import solve, verdict
from core.workspace.work import Work
from tests.oracle import Oracle, random_document
from tests.ui.pages import opened
from ui.shell.navigation import ROOT

PATIENT = {"time_limit": 120}
CASES_OF_EACH_KIND = 4
SHORTAGE_SEEDS = 200


def envious_sets(document, notion):
    oracle = Oracle(document)
    return [oracle.envious(roster, notion) for roster in oracle.rosters()]


@cache
def impossible_documents(notion, has_rules):
    def is_wanted(document):
        if ("rules" in document) != has_rules:
            return False
        oracle = Oracle(document)
        rosters = oracle.rosters()
        if not rosters or not all(oracle.envious(roster, notion) for roster in rosters):
            return False
        return instance_of(from_document(document)).has_rules == has_rules

    documents = (random_document(seed, rules=has_rules) for seed in count())
    return list(islice(filter(is_wanted, documents), CASES_OF_EACH_KIND))


def assert_minimal_reason(result):
    sets = envious_sets(to_document(result.roster.scenario), result.notion)
    students = set(result.reason.students)
    assert result.status == "impossible" and result.reason.minimal
    assert all(students & envious for envious in sets)
    for dropped in students:
        assert not all((students - {dropped}) & envious for envious in sets)


@pytest.fixture
def by_the_model(monkeypatch):
    monkeypatch.setattr(reasons, "QUICKER_THAN_A_MODEL", 0)


@pytest.mark.parametrize("has_rules", [False, True])
@pytest.mark.parametrize("notion", NOTIONS)
@pytest.mark.parametrize("most_tried", [0, reasons.QUICKER_THAN_A_MODEL], ids=["model", "every roster"])
def test_no_roster_contents_the_set_and_every_member_is_needed(monkeypatch, most_tried, notion, has_rules):
    monkeypatch.setattr(reasons, "QUICKER_THAN_A_MODEL", most_tried)
    for document in impossible_documents(notion, has_rules):
        result = solve(from_document(document), notion=notion, **PATIENT)
        assert_minimal_reason(result)
        if listed := attempts(result):
            students = result.roster.scenario.students
            found = [sorted(students[swap.student].id for swap in attempt.swaps) for attempt in listed]
            assert sorted(found) == sorted(map(sorted, envious_sets(document, notion)))


@pytest.mark.parametrize(("name", "notion"), [("no-ef", "ef"), ("six-students", "pef"), ("two-rooms-of-five", "pef")])
def test_twins_are_told_apart_when_only_some_must_be_content(by_the_model, name, notion):
    assert_minimal_reason(solve(sample(name), notion=notion, **PATIENT))


@pytest.mark.parametrize("lack", ["engine", "range"])
def test_cp_sat_is_not_asked_where_it_is_missing_or_not_trusted(by_the_model, monkeypatch, lack):
    monkeypatch.delattr(reasons, "_ask_the_model")
    if lack == "engine":
        monkeypatch.setattr(plan.engines, "is_present", lambda engine: False)
    else:
        monkeypatch.setattr(plan, "LARGEST_PROVED_TOTAL", 0)
    assert_minimal_reason(solve(sample("six-students"), **PATIENT))


def test_a_stop_before_any_set_is_proved_leaves_the_verdict(by_the_model):
    progress = Progress()
    progress.listener = lambda stage: "reason" in stage and progress.stop.set()
    result = solve(sample("six-students"), progress=progress, **PATIENT)
    assert (result.status, result.reason) == ("impossible", NO_REASON_FOUND)
    assert why(result).startswith("No small set")


def test_a_stop_while_pruning_gives_a_true_set_that_is_not_called_minimal(by_the_model, monkeypatch):
    progress, pruned = Progress(), reasons._pruned

    def stop_and_prune(students, ask, seen):
        progress.stop.set()
        return pruned(students, ask, [])

    monkeypatch.setattr(reasons, "_pruned", stop_and_prune)
    result = solve(sample("six-students"), progress=progress, **PATIENT)
    assert not result.reason.minimal and "fewer of them may be enough" in why(result)
    assert all(set(result.reason.students) & one for one in envious_sets(to_document(sample("six-students")), "pef"))


@pytest.mark.parametrize("notion", NOTIONS)
def test_a_shortage_of_beds_is_a_true_reason(notion):
    found = 0
    for seed in range(SHORTAGE_SEEDS):
        document = random_document(seed, most_students=5)
        scenario = from_document(document)
        if shortage := find_shortage(instance_of(scenario), notion, Budget(**PATIENT)):
            found += 1
            students = {scenario.students[student].id for student in shortage.students}
            assert len(students) == 1 + sum(scenario.rooms[room].capacity for room in shortage.rooms)
            assert all(students & envious for envious in envious_sets(document, notion))
    assert found or notion == "pef"


def test_counting_explains_a_scenario_too_large_for_the_model():
    rooms = (Room("Garden", 2), *(Room(f"Hall {number}", 2) for number in range(99)))
    students = tuple(Student(str(number), values={"Garden": 1}) for number in range(200))
    request = Request(Scenario(rooms, students), "ef")
    findings = Findings(request, solve(request.scenario, method="lottery").roster)
    findings.claim(Claim("envy", -1, {}))
    findings.give_reason(reasons.find_reason(request, Budget(**PATIENT), findings, may_use_model=False))
    result = findings.result("auto")
    assert result.reason == Reason(("0", "1", "2"), minimal=False, rooms=("Garden",))
    assert "each is envious outside Garden, where there is a total of 2 beds" in why(result)


def test_a_roster_in_hand_refutes_a_false_reason():
    result = solve(sample("single-room"), **PATIENT)
    findings = Findings(Request(result.roster.scenario), result.roster)
    findings.claim(Claim("envy", -1, {}))
    content = tuple(set(result.reason.students) - set(result.envious))
    findings.give_reason(Reason(content, minimal=True))
    assert findings.result("exact").reason == NO_REASON_FOUND


def test_a_repair_gives_a_reason_and_a_sweep_seeks_none(monkeypatch):
    scenario = sample("six-students")
    assert_minimal_reason(repair(scenario, solve(scenario, method="lottery").roster, **PATIENT))
    monkeypatch.delattr(stages, "find_reason")
    result = verdict(scenario, "pef", **PATIENT)
    assert (result.status, result.reason) == ("impossible", None)


def test_a_reason_is_stored_and_a_result_from_before_reasons_opens():
    scenario = sample("no-ef")
    work = Work(scenario, solve(scenario, notion="ef", **PATIENT))
    assert Work.decode(work.encode("scenario"), work.encode("result"), None).result == work.result
    old = json.loads(work.encode("result"))
    del old["reason"]
    result = Work.decode(work.encode("scenario"), json.dumps(old), None).result
    assert result == replace(work.result, reason=None)
    assert "Solve again" in why(result) and len(attempts(result)) == 6


def test_the_command_line_gives_it_as_text_and_as_json(capfd):
    command = ["solve", str(ROOT / "sample_data/single-room.json")]
    main(command)
    text = capfd.readouterr().out
    assert "these 3 students envious: Ana, Ben and Cleo" in text and "Garden: Ana and Ben | Basement: Cleo" in text
    main([*command, "--json"])
    reason = json.loads(capfd.readouterr().out)["reason"]
    assert (reason["students"], reason["minimal"]) == (["s1", "s2", "s3"], True)
    assert [roster["envious"] for roster in reason["rosters"]] == [["s3"], ["s2"], ["s1"]]


def test_assign_shows_it():
    scenario = sample("single-room")
    app = opened("assign", Work(scenario, solve(scenario, **PATIENT)))
    assert any("these 3 students envious" in text.value for text in app.markdown)
