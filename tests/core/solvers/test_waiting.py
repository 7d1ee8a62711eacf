"""The waiting list: the queue, who waits, and what is said when that is not proved."""

from dataclasses import replace
from hashlib import sha256

import pytest

from core import InputError, Roster, audit, from_document, solve, to_document, trace
from core.editing import edits
from core.files.roster_file import read_roster, roster_csv
from core.model.scenario import Room, Student
from core.reports.standing import details
from core.reports.tables import waiting_list
from core.reports.waiting import faults
from core.solvers import cp_sat
from core.solvers.budget import Budget
from core.solvers.repair import repair
from core.solvers.start import waiting
from core.solvers.start.conflicts import RulesConflict
from core.workspace.work import PARTS, Work
from tests.oracle import Oracle, policy_document

PATIENT = 120


def doubles(**more):
    document = {
        "format": "dormfair",
        "version": 2,
        "rooms": [{"id": "Garden", "capacity": 2}, {"id": "Basement", "capacity": 2}],
        "students": [{"id": f"s{i}", "values": {"Garden": 2}} for i in range(7)],
        "friends": [[f"s{i}", f"s{i + 1}"] for i in range(6)],
        "waitlist": {"draw": "Autumn"},
    }
    return from_document(document | more)


def by_ticket(ids):
    return sorted(ids, key=lambda student: sha256(f"Autumn:{student}".encode()).hexdigest())


def test_who_waits_agrees_with_brute_force():
    waited = 0
    for seed in range(200):
        document = policy_document(seed, waitlist=True)
        scenario, oracle = from_document(document), Oracle(document)
        if not (every := oracle.rosters()):
            with pytest.raises(RulesConflict, match="pinned"):
                solve(scenario)
            continue
        roster, is_proved = waiting.who_waits(scenario, Budget(PATIENT), seed)
        assert is_proved and roster.rooms in every and roster.waiting == oracle.waiting(every[0]), seed
        waited += bool(roster.waiting)
    assert waited > 100


def test_without_a_proof_the_queue_still_has_no_fault_and_the_result_says_so(monkeypatch, treat_as_large):
    monkeypatch.setattr(cp_sat, "run", lambda *_, **__: cp_sat.Answer(None, found=False, proved=False))
    unproved = 0
    for seed in range(70):
        document = policy_document(seed, 20, 8, waitlist=True)
        document["rules"].pop("pins", None)
        oracle = Oracle(document)
        result = solve(from_document(document), time_limit=PATIENT, effort=0.005)
        assert oracle.keeps({}, result.roster.rooms) and not oracle.has_queue_fault(result.roster.rooms), seed
        if not result.waiting_proved:
            unproved += 1
            assert not result.optimal and any("not proved" in line and "wait" in line for line in details(result))
    assert unproved > 10


def test_the_audit_finds_a_fault_in_the_queue_exactly_when_brute_force_does():
    faults = 0
    for seed in range(150):
        document = policy_document(seed, waitlist=True)
        other_draw = from_document(document | {"waitlist": {"draw": "another"}})
        if Oracle(document).rosters():
            rooms = solve(other_draw, method="lottery").roster.rooms
            found = audit(Roster.from_rooms(from_document(document), rooms)).queue_faults
            assert bool(found) == Oracle(document).has_queue_fault(rooms), seed
            faults += bool(found)
    assert faults > 10


def test_a_wing_that_fills_early_is_proved_at_a_size_beyond_brute_force():
    rooms = [{"id": f"r{k}", "capacity": 2, "requires": {"gender": ["FM"[k >= 40]]}} for k in range(140)]
    students = [{"id": f"s{i}", "tags": {"gender": "FM"[i % 2]}} for i in range(420)]
    result = solve(doubles(rooms=rooms, students=students, friends=[]), method="paper")
    women, men = (by_ticket(student["id"] for student in students[first::2]) for first in (0, 1))
    assert result.roster.waiting == by_ticket(women[80:] + men[200:])
    assert result.waiting_proved and result.guaranteed


def test_the_theorem_holds_for_those_placed_and_the_draw_can_be_recomputed():
    scenario = doubles(habits=[{"tag": "bedtime"}])
    result = solve(scenario, time_limit=PATIENT)
    assert result.roster.waiting == trace(scenario).roster.waiting == by_ticket(scenario.student_index)[4:]
    assert result.standing == "guaranteed by the theorem"


def test_a_roster_with_a_waiting_list_survives_its_file_and_the_store():
    result = solve(doubles(), time_limit=PATIENT)
    scenario, roster = result.roster.scenario.whole, result.roster
    assert read_roster(scenario, "roster.csv", roster_csv(roster)) == roster
    work = Work(scenario, result, roster)
    for again in (Work.decode(*map(work.encode, PARTS)), work.without_caches().with_shared_tables()):
        assert (again.result, again.published.waiting, again.is_stale) == (result, roster.waiting, False)
        assert to_document(again.result.roster.scenario.whole) == to_document(scenario)


def test_a_lost_row_is_not_taken_for_a_student_who_waits():
    scenario = doubles()
    *rows, _ = roster_csv(solve(scenario, method="paper").roster).splitlines()
    with pytest.raises(InputError, match="No row is given for"):
        read_roster(scenario, "roster.csv", b"\n".join(rows))


def test_a_pinned_student_or_half_a_group_may_not_wait():
    scenario = doubles(rules={"pins": {"s0": "Garden"}, "together": [["s1", "s2"]]})
    with pytest.raises(InputError) as caught:
        Roster.from_rooms(scenario, {"Garden": ["s1"]})
    assert "pinned student may not wait" in caught.value.problems[0] and "wait together" in caught.value.problems[1]


def test_a_repair_takes_no_published_bed_away_and_gives_freed_ones_in_order():
    scenario = doubles()
    published = solve(scenario, time_limit=PATIENT).roster
    first, second, third = published.waiting
    favoured = replace(scenario, students=(*scenario.students, Student("late", priority=9)))
    assert repair(favoured, published).roster.waiting == ["late", first, second, third]
    leaver = published.rooms["Garden"][0]
    assert repair(edits.without_students(scenario, {leaver}), published).roster.waiting == [second, third]
    roomier = replace(scenario, rooms=(*scenario.rooms, Room("Attic", 2)))
    assert repair(roomier, published).roster.waiting == [third]
    smaller = repair(edits.with_rooms(scenario, scenario.rooms[:1]), published)
    assert "2 students who had a published bed must now wait." in smaller.notes


def test_a_roster_with_the_wrong_students_waiting_is_always_found_out():
    wrong = 0
    for seed in range(60):
        document = policy_document(seed, waitlist=True)
        if every := Oracle(document).rosters():
            other = solve(from_document(document | {"waitlist": {"draw": "another"}}), method="lottery").roster
            roster = Roster.from_rooms(from_document(document), other.rooms)
            is_wrong = set(roster.waiting) != set(Oracle(document).waiting(every[0]))
            assert bool(faults(roster)) == is_wrong, seed
            wrong += is_wrong
    assert wrong > 5


def test_those_whom_no_room_could_take_are_named_with_the_reason():
    students = [{"id": "Ada", "refuses": ["Garden", "Basement"]}, *({"id": name} for name in ("Bo", "Cy", "Di", "Ed"))]
    result = solve(doubles(students=students, friends=[], rules={"together": [["Bo", "Cy", "Di"]]}))
    why = {row[1]: row[3] for row in waiting_list(result.roster).rows}
    assert why["Ada"] == "No room is open to them. Ada refuses Garden. Ada refuses Basement."
    assert why["Bo"] == "No room could take their group, Bo, Cy and Di."
    assert "The rules leave 3 beds empty." in details(result)


@pytest.mark.parametrize("is_proved", [True, False])
def test_a_repair_says_when_it_may_have_skipped_someone_in_the_queue(is_proved):
    people = {"rooms": [{"id": "r", "capacity": 1}], "students": [{"id": "a"}, {"id": "b"}]}
    scenario = from_document({"format": "dormfair", "version": 2, "waitlist": {"draw": "x"}} | people)
    result = replace(solve(scenario), method="repair", waiting_proved=is_proved)
    assert any("might house someone who waits" in sentence for sentence in details(result)) != is_proved
