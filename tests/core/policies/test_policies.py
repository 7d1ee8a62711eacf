"""Policies against the definitions of the file format, written out again here."""

from dataclasses import replace
from decimal import Decimal
from hashlib import sha256
from itertools import combinations, product
from random import Random
from typing import get_args

import pytest

from core import from_document, solve, to_document
from core.editing import tags
from core.editing.proposals import as_policy
from core.errors import InputError
from core.files.scenario_file import validated
from core.intake.labels import short_labels
from core.intake.read import read_intake
from core.intake.report import Upload
from core.model.scenario import Habit, Room, Rules, Scenario, Student, Tie
from core.office.parting import Parting, mutual_friends
from core.office.preview import preview
from core.office.shortfall import without_a_bed
from core.policies import guesses
from core.policies.occupancy import LeastOccupancy, Limit, LowerBunks, Suite, SuitesByTag
from core.policies.order import Latecomers, Priority, PriorityByTag
from core.policies.placement import Communities, Designation, Exclusion, Placement
from core.policies.price import PriceCeiling
from core.policies.roommates import Acceptance, OwnKind
from core.policies.selection import Condition, Selection, tagged
from core.rosters.instance import instance_of
from core.rosters.objections import objections
from core.rosters.queue import queue, queue_rows
from core.rules.apart import Apart
from core.rules.habits import Habits
from core.rules.kinds import Ruling, rulings, with_only
from core.rules.order import WaitingList
from core.rules.pins import Pins
from core.rules.policies import AnyPolicy, Policies
from core.rules.same import Same
from core.rules.sharing import Sharing
from core.rules.suites import SameInSuite
from core.rules.together import Together
from core.solvers.start.conflicts import RulesConflict
from core.text.cells import money
from tests.oracle import policy_document

STUDENT_TAGS = {"gender": "FMX", "role": "ab", "open": ["yes", "no"], "pays": ["$1,000", "2000"]}
SEEDS = range(150)


def admitted(scenario, student, room):
    return (
        not {room.id, room.type} & set(student.refuses)
        and all(student.tags.get(tag) in values for tag, values in room.requires.items())
        and all(room.tags.get(tag) in values for tag, values in student.requires.items())
        and scenario.rules.pins.get(student.id, room.id) == room.id
        and room.minimum <= room.capacity
    )


def lawful(scenario, room, members):
    """Whether just these may live in the room, if others could make up its minimum."""
    rules, ids = scenario.rules, {student.id for student in members}
    agreed = rules.same + (rules.same_in_suite if room.suite else ())
    return (
        len(members) <= room.capacity
        and all(admitted(scenario, student, room) for student in members)
        and all(student in ids for student, pinned in rules.pins.items() if pinned == room.id)
        and all(set(group) <= ids for group in rules.together if ids & set(group))
        and not any(set(pair) <= ids for pair in rules.apart)
        and all(len({student.tags.get(tag) for student in members} - {None}) <= 1 for tag in agreed)
        and all(b.tags.get(t) in ok for a, b in product(members, members) if a != b for t, ok in a.accepts.items())
        and all(
            sum(student.tags.get(tag) == value for student in members) <= most
            for tag, by_value in room.limits.items()
            for value, most in by_value.items()
        )
    )


def can_share(scenario, pair):
    scenario = scenario.expanded
    both = [scenario.students[student] for student in pair]
    others = [student for student in scenario.students if student not in both]
    companies = [company for size in range(3) for company in combinations(others, size)]
    return any(lawful(scenario, room, [*both, *company]) for room in scenario.rooms for company in companies)


def drawn_scenario(rng):
    def some_tags():
        return {tag: rng.choice(values) for tag, values in STUDENT_TAGS.items() if rng.random() < 0.85}

    rooms = [
        Room(
            f"r{r}",
            rng.randint(2, 4),
            rng.choice("AB"),
            {
                "floor": rng.choice("12"),
                "for": rng.choice(["F", "M", "Any", "a"]),
                "price": rng.choice(["900", "$1,500.00", "2.500"]),
            },
        )
        for r in range(4)
    ]
    students = [Student(f"s{i}", tags=some_tags()) for i in range(6)]
    ties = [Tie(a.id, b.id) for a, b in product(students, students) if a != b and rng.random() < 0.7]
    return Scenario(tuple(rooms), tuple(students), requests=tuple(ties), one_way=rng.choice(["ignore", "count"]))


def drawn_policy(rng, scenario):
    def students():
        tag = rng.choice(list(STUDENT_TAGS))
        where = rng.choice([(Condition(tag, tuple(rng.sample(STUDENT_TAGS[tag], rng.randint(1, 2)))),)] * 3 + [()])
        ids = tuple(rng.sample(list(scenario.student_index), rng.choice([0, 0, 1]) if where else 2))
        return Selection(where, ids, all_but=rng.random() < 0.2)

    conditions = [Condition("floor", ("1",)), Condition("type", ("a",)), Condition("number of beds", ("2", "3"))]
    named = tuple(rng.sample(list(scenario.room_index), rng.randint(0, 2)))
    rooms = Selection(tuple(rng.sample(conditions, rng.randint(0, 2))), named, all_but=rng.random() < 0.2)
    return rng.choice(
        [
            Placement(students(), rooms),
            Placement(students(), rooms, must=rng.random() < 0.5, only=True),
            Exclusion(students(), rooms),
            Designation("for", "gender"),
            Communities("role", "for"),
            PriceCeiling("pays", "price"),
            OwnKind(students(), "gender"),
            Acceptance(students(), students()),
            LeastOccupancy(rooms, rng.randint(2, 3)),
            Limit(rooms, students(), rng.randint(0, 1)),
            LowerBunks(students(), "floor"),
            Suite(rooms, "suite"),
            SuitesByTag("floor"),
            Priority(students(), Decimal(rng.randint(1, 3))),
            PriorityByTag("pays", "lower"),
            Latecomers(students()),
        ]
    )


def drawn_ruling(rng, scenario):
    tag, pair = rng.choice(list(STUDENT_TAGS)), tuple(rng.sample(list(scenario.student_index), 2))
    is_free = not any(set(pair) & set(group) for group in scenario.rules.together)
    others = [(Same, (tag,)), (SameInSuite, (tag,)), (Habits, Habit(tag)), (Pins, (pair[0], "r1")), (Apart, pair)]
    others += [(Together if is_free else Apart, pair), (WaitingList, "draw")]
    return Ruling(Policies, drawn_policy(rng, scenario)) if rng.random() < 0.6 else Ruling(*rng.choice(others))


def ruled(seed):
    rng = Random(seed)
    scenario = bare = drawn_scenario(rng)
    for _ in range(rng.randint(1, 6)):
        scenario = validated(drawn_ruling(rng, scenario).added_to(scenario))
    return bare, scenario


def is_in(selection, one):
    traits = dict(one.tags) | ({"type": one.type, "number of beds": str(one.capacity)} if isinstance(one, Room) else {})
    meets = [traits.get(test.tag, "").lower() in map(str.lower, test.values) for test in selection.where]
    return (bool(meets and all(meets)) or one.id in selection.ids) != selection.all_but


def is_kept(policy, scenario, room, members):
    """Each policy as its sentence says it."""
    chosen = [one for one in members if is_in(getattr(policy, "students", Selection()), one)]
    is_inside = is_in(getattr(policy, "rooms", Selection()), room)
    pairs = [(one, other) for one in chosen for other in members if one is not other]
    amounts = {"$1,000": 1000, "2000": 2000, "900": 900, "$1,500.00": 1500, "2.500": 2500, None: 10**6}
    match policy:
        case Placement():
            return not (policy.must and chosen and not is_inside) and not (
                policy.only and is_inside and chosen != members
            )
        case Exclusion():
            return not (chosen and is_inside)
        case Designation():
            return all(room.tags["for"] in ("Any", one.tags.get("gender")) for one in members)
        case Communities():
            has_rooms = any(other.tags["for"] == "a" for other in scenario.rooms)
            return room.tags["for"] == "a" or not has_rooms or all(one.tags.get("role") != "a" for one in members)
        case PriceCeiling():
            return all(amounts[room.tags["price"]] <= amounts[one.tags.get("pays")] for one in members)
        case OwnKind():
            return all(
                one.tags.get("gender") == other.tags.get("gender") and ("gender" in other.tags or other in chosen)
                for one, other in pairs
            )
        case Acceptance():
            return all(is_in(policy.mates, other) for _, other in pairs)
        case LeastOccupancy():
            return not is_inside or len(members) >= policy.least
        case Limit():
            return not is_inside or len(chosen) <= policy.most
        case LowerBunks():
            return len(chosen) <= int(room.tags["floor"])
    return True


def test_policies_allow_just_what_they_say_alone_and_in_pairs_and_an_objection_names_the_policy():
    drawn = set()
    for seed in range(300):
        rng = Random(seed)
        bare = drawn_scenario(rng)
        policies = tuple(drawn_policy(rng, bare) for _ in range(1 + seed % 2))
        if len(policies) > 1 and any(isinstance(one, Communities | OwnKind) for one in policies):
            continue  # one gives way, and the other writes out a missing answer
        drawn.update(map(type, policies))
        scenario = validated(replace(bare, policies=policies))
        written_out = from_document(to_document(scenario.expanded))
        assert scenario.policies == policies and to_document(written_out)["version"] < 3
        for position, room in enumerate(bare.rooms):
            for members in (group for size in (1, 2) for group in combinations(range(6), size)):
                broken = [one for one in policies if not is_kept(one, bare, room, [bare.students[i] for i in members])]
                assert instance_of(scenario).allows(position, members) == (not broken), (seed, policies)
                assert instance_of(written_out).allows(position, members) == (not broken)
                said = " ".join(objections(scenario, position, members))
                assert bool(said) == bool(broken) and "selection" not in said
                assert all(one.statement(scenario) in said or isinstance(one, PriceCeiling) for one in broken)
    assert drawn == set(get_args(AnyPolicy))


def test_a_rule_on_single_students_or_rooms_means_the_same_as_a_policy():
    for seed in range(60):
        scenario = from_document(policy_document(seed))
        for ruling in rulings(scenario):
            if (said := as_policy(ruling, scenario)) != ruling:
                before, after = instance_of(scenario), instance_of(said.added_to(ruling.lifted_from(scenario)))
                groups = [group for size in (1, 2) for group in combinations(range(before.n), size)]
                for room in range(len(scenario.rooms)):
                    assert [before.allows(room, one) for one in groups] == [after.allows(room, one) for one in groups]
                assert before.priority == after.priority


def test_who_can_share_is_as_brute_force_finds():
    for seed in SEEDS:
        _, scenario = ruled(seed)
        sharing = Sharing(scenario)
        for pair in combinations(range(len(scenario.students)), 2):
            assert sharing.is_possible(pair) == can_share(scenario, pair), (seed, pair)


def test_a_rule_parts_those_whom_lifting_it_would_reunite_and_those_whom_it_parts_alone():
    for seed in SEEDS:
        _, scenario = ruled(seed)
        asked = {(scenario.student_index[a], scenario.student_index[b]) for a, b, _ in scenario.requests}
        friends = sorted((a, b) for a, b in asked if a < b and (b, a) in asked)
        assert mutual_friends(scenario) == friends
        parting, parted = Parting(scenario, friends), [pair for pair in friends if not can_share(scenario, pair)]
        for ruling in rulings(scenario):
            lifted, alone = ruling.lifted_from(scenario), with_only(scenario, [ruling])
            expected = [pair for pair in parted if can_share(lifted, pair) or not can_share(alone, pair)]
            assert parting.by(ruling) == expected, (seed, ruling)


def test_the_list_leaves_no_setting_out():
    for seed in SEEDS:
        bare, scenario = ruled(seed)
        for _ in range(50):
            if policies := rulings(scenario):
                assert policies[0].statement(scenario).endswith(".")
                scenario = validated(policies[0].lifted_from(scenario))
        assert scenario == bare, seed


def test_the_count_of_students_without_a_bed_is_halls_deficiency():
    for seed in SEEDS:
        scenario = ruled(seed)[1].expanded
        groups = (group for size in range(7) for group in combinations(scenario.students, size))
        deficiency = max(
            len(group) - sum(r.capacity for r in scenario.rooms if any(admitted(scenario, s, r) for s in group))
            for group in groups
        )
        assert without_a_bed(scenario) == deficiency, seed


def hall():
    """Twelve students in twelve beds. The first four are RAs."""
    rooms = tuple(Room(f"{floor}0{n}", 2, tags={"floor": floor}) for floor in "123" for n in (1, 2))
    roles = ["RA"] * 4 + ["tutor"] * 2 + ["none"] * 6
    students = tuple(Student(f"s{i}", tags={"role": role, "gender": "FM"[i % 2]}) for i, role in enumerate(roles))
    return Scenario(rooms, students, friends=(Tie("s0", "s11"), Tie("s1", "s2")))


def role(*values):
    return tagged("role", values)


def rooms_named(*ids):
    return Selection(ids=ids)


def under(*policies):
    return replace(hall(), policies=policies)


def open_to(scenario, student):
    return [room.id for r, room in enumerate(scenario.rooms) if instance_of(scenario).rules.admits(student, r)]


def test_a_reservation_reads_as_it_was_said_and_names_the_friends_it_parts():
    policy = Placement(role("RA"), tagged("floor", ["1"]), only=True)
    seen = preview(hall(), Ruling(Policies, policy), mutual_friends(hall()))
    assert Policies(seen.after).sentence(policy) == (
        "Students whose role is RA get the rooms whose floor is 1, and only they do (4 students and 2 rooms)."
    )
    assert (seen.parted, seen.warnings) == ([(0, 11)], [])


@pytest.mark.parametrize(
    ("rooms", "warning"),
    [(["101"], "too few: 2 beds for 4 students"), (["101", "102", "201"], "short of beds: 6 beds for 8 students")],
)
def test_a_shortfall_is_told_beforehand(rooms, warning):
    first, second = preview(
        hall(), Ruling(Policies, Placement(role("RA"), rooms_named(*rooms), only=True)), []
    ).warnings
    assert warning in first and "at least 2 students would have no bed" in second


def test_a_policy_binds_whoever_comes_to_fit_it_and_frees_whoever_does_not():
    scenario = under(Placement(role("RA"), tagged("floor", ["1"])))
    later = replace(
        scenario,
        students=(replace(scenario.students[0], tags={}), Student("new", tags={"role": "ra"})),
        rooms=(*scenario.rooms, Room("103", 1)),
        friends=(),
    )
    assert (len(open_to(later, 0)), open_to(later, 1)) == (7, ["101", "102", "103"])


def test_a_room_kept_twice_is_shared_or_said_to_be_shut():
    first, second = (Placement(role(one), rooms_named("101"), must=False, only=True) for one in ("RA", "tutor"))
    assert "Nobody could live in 101" in " ".join(second.warnings(under(first, second)))
    shared = Placement(role("tutor"), rooms_named("101"), must=False, only=True, shares=True)
    assert under(first, shared).expanded.rooms[0].requires == {"role": ("RA", "tutor")}


def test_one_whose_need_rules_out_her_rooms_gives_way_and_is_named():
    staff = Placement(role("RA"), tagged("floor", ["1"]), gives_way=True)
    scenario = under(staff, Placement(Selection(ids=("s0",)), rooms_named("301")))
    assert (open_to(scenario, 0), open_to(scenario, 1)) == (["301"], ["101", "102"])
    assert "other needs of s0" in " ".join(staff.warnings(scenario))


def test_a_conflict_names_the_policies_as_they_were_said():
    policies = (
        Placement(role("RA"), rooms_named("101", "102")),
        Exclusion(tagged("gender", ["F"]), tagged("floor", ["1"])),
    )
    with pytest.raises(RulesConflict) as conflict:
        solve(under(*policies, LeastOccupancy(rooms_named("301"), 1)))
    assert [line.split(" (")[0] for line in conflict.value.problems[1:]] == [
        "- Students whose role is RA must live in 101 and 102",
        "- Students whose gender is F must never be given the rooms whose floor is 1",
    ]


@pytest.mark.parametrize(
    ("typed", "amount"),
    [
        *[(text, 4000) for text in ("$4,000", "4000.00", "4.000,00 €", "4 000", "up to 4k", "$3,500 - $4,000")],
        *[("no more than £4,000 a term", 4000), ("1,00,000", 100_000), ("95,50", Decimal("95.5"))],
        *[(text, None) for text in ("$4,000+", "over 4000", "4000 for 2 terms", "-5", "cheap", "")],
    ],
)
def test_an_amount_is_read_only_where_it_is_plain(typed, amount):
    assert money(typed) == amount


def test_a_ceiling_is_a_price_and_no_refusal_and_what_cannot_be_read_is_said():
    rooms = (Room("dear", 1, tags={"rate": "$4,700"}), Room("cheap", 1, tags={"rate": "4000"}), Room("new", 1))
    students = tuple(Student(name, tags={"most": most}) for name, most in [("Ana", "$4,000"), ("Ben", "a bit")])
    scenario = Scenario(rooms, students, policies=(PriceCeiling("most", "rate"),))
    assert (open_to(scenario, 0), len(open_to(scenario, 1))) == (["cheap"], 3)
    assert objections(scenario, 0, [0]) == ["dear costs $4,700, and Ana can pay at most $4,000."]
    unread, unpriced = Policies(scenario).warnings()
    assert "“a bit”" in unread and "No price can be read for new" in unpriced


def test_in_two_sets_the_higher_priority_holds_and_a_student_s_own_beats_both():
    scenario = under(Priority(role("RA"), Decimal(5)), Priority(tagged("gender", ["F"]), Decimal(1)))
    scenario = replace(scenario, students=(replace(scenario.students[0], priority=-1), *scenario.students[1:]))
    assert instance_of(scenario).priority[:6] == [-1, 5, 5, 5, 1, 0]


def test_latecomers_go_last_in_their_own_order_whatever_policy_follows():
    late = Latecomers(Selection(ids=("s0", "s11")))
    scenario = replace(under(late, Priority(role("RA"), Decimal(5))), draw="x")
    assert [place.student for place in queue(scenario)[-2:]] == [0, 11]


def test_groups_do_not_overlap_and_one_too_large_is_warned_of():
    with pytest.raises(InputError, match="only one group"):
        Together(Together(hall()).adding(("s0", "s1"))).adding(("s1", "s2"))
    assert "No room could take the group" in preview(hall(), Ruling(Together, ("s0", "s1", "s2")), []).warnings[0]


def test_the_queue_can_be_worked_out_again_from_its_own_rows():
    scenario = replace(under(Priority(role("RA"), Decimal(1))), draw="May", rules=Rules(together=(("s3", "s9"),)))
    rows = queue_rows(scenario)
    assert rows == sorted(rows, key=lambda row: (-row[3], sha256(row[4].encode()).hexdigest(), row[1]))
    assert all(row[5] == sha256(row[4].encode()).hexdigest() for row in rows)
    assert [row[3:5] for row in rows if row[1] in ("s3", "s9")] == [(0, "May:s3")] * 2


def test_suites_of_one_name_in_two_buildings_stay_two():
    rooms = tuple(Room(b, 2, tags={"building": b, "flat": "1A"}) for b in ("Ash", "Elm"))
    assert [room.suite for room in Scenario(rooms, policies=(SuitesByTag("flat"),)).expanded.rooms] == [
        "Ash 1A",
        "Elm 1A",
    ]


@pytest.mark.parametrize(
    ("policy", "cause"),
    [
        ({"kind": "curfew"}, "policies, entry 1: the kind “curfew” is none of placement,"),
        ({"kind": "minimum", "rooms": {}, "least": 2, "unless": 1}, "unknown field `unless`"),
        ({"kind": "priority", "students": {}, "level": "NaN"}, "finite"),
        ({"kind": "suites", "room_tag": "\ud800"}, "half of a Unicode character"),
    ],
)
def test_a_policy_that_is_not_known_is_refused_and_never_dropped(policy, cause):
    with pytest.raises(InputError, match=cause):
        from_document(to_document(hall()) | {"version": 3, "policies": [policy]})
    with pytest.raises(InputError, match='must say "version": 3'):
        from_document(to_document(hall()) | {"policies": [policy]})


@pytest.mark.parametrize(("side", "tag"), [("students", "gender"), ("students", "role"), ("rooms", "floor")])
def test_a_tag_takes_its_rules_habit_and_label_with_it(side, tag):
    for seed in SEEDS:
        scenario = tags.with_label(ruled(seed)[1], tag, "short")
        moved = tags.with_tag_renamed(scenario, side, tag, "other")
        assert f"'{tag}'" not in repr(moved) and moved.tag_label("other") == "short"
        assert tags.with_tag_renamed(moved, side, "other", tag) == scenario
        assert f"'{tag}'" not in repr(validated(tags.without_tag(scenario, side, tag)))


def test_a_tag_cannot_take_the_name_of_another():
    with pytest.raises(InputError, match="already have"):
        tags.with_tag_renamed(hall(), "students", "role", "gender")


def test_ready_made_policies_start_on_the_likely_answer():
    assert guesses.set_about(hall().students, guesses.ASSISTANT) == Condition("role", ("RA",))
    asked = [Student(answer, tags={"are you an ra?": answer}) for answer in ("Yes", "No")]
    assert guesses.set_about(asked, guesses.ASSISTANT) == Condition("are you an ra?", ("Yes",))


def test_questions_get_short_labels_that_differ():
    expected = {
        "do you smoke or vape?": "smoking",
        "would you mind a roommate who smokes?": "smoking in a roommate",
        "do you smoke indoors?": "smoke indoors",
        "what is your intended major? (pick one)": "intended major",
        "which language do you speak at home with your family?": "language speak at home",
    }
    assert short_labels([*expected, "year", "?"]) == expected


def test_an_import_labels_a_question_and_keeps_it_as_the_tag():
    students = b"Name,What time do you usually go to bed?\nAna,Late\nBen,Early\n"
    uploads = [Upload("students.csv", students, "students"), Upload("rooms.csv", b"Room,Beds\nA,2\n", "rooms")]
    scenario = read_intake(uploads).scenario
    assert scenario.students[0].tags == {"what time do you usually go to bed?": "Late"}
    assert scenario.tag_labels == {"what time do you usually go to bed?": "bedtime"}
