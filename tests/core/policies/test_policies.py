"""Policies against the definitions of the file format, written out again here."""

from dataclasses import replace
from hashlib import sha256
from itertools import combinations, product
from random import Random

import pytest

from core.errors import InputError
from core.files.scenario_file import validated
from core.intake.labels import short_labels
from core.intake.read import read_intake
from core.intake.report import Upload
from core.model.scenario import Habit, Room, Rules, Scenario, Student, Tie
from core.office.parting import Parting, mutual_friends
from core.office.preview import preview
from core.office.shortfall import without_a_bed
from core.policies import guesses, room_sets, tags
from core.policies.gaps import gaps
from core.policies.in_force import in_force
from core.policies.named import Group, Pin, Separation
from core.policies.occupancy import LeastOccupancy, Limit, Suites
from core.policies.order import Priority, WaitingList, queue_rows
from core.policies.placement import Placement, Refusal
from core.policies.policy import Extension
from core.policies.roommates import Acceptance, Alike, HabitMatch, OptIn
from core.policies.sets import TagSet, Who
from core.rules.sharing import Sharing

STUDENT_TAGS = {"gender": "FMX", "role": "ab", "open": ["yes", "no"]}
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
    both = [scenario.students[student] for student in pair]
    others = [student for student in scenario.students if student not in both]
    companies = [company for size in range(3) for company in combinations(others, size)]
    return any(lawful(scenario, room, [*both, *company]) for room in scenario.rooms for company in companies)


def drawn_scenario(rng):
    def some_tags():
        return {tag: rng.choice(values) for tag, values in STUDENT_TAGS.items() if rng.random() < 0.85}

    rooms = [Room(f"r{r}", rng.randint(2, 4), rng.choice("AB"), {"floor": rng.choice("12")}) for r in range(4)]
    students = [Student(f"s{i}", tags=some_tags()) for i in range(6)]
    ties = [Tie(a.id, b.id) for a, b in product(students, students) if a != b and rng.random() < 0.7]
    return Scenario(tuple(rooms), tuple(students), requests=tuple(ties), one_way=rng.choice(["ignore", "count"]))


def drawn_policy(rng, scenario):
    tag = rng.choice(list(STUDENT_TAGS))
    basis = TagSet(tag, tuple(rng.sample(STUDENT_TAGS[tag], rng.randint(1, 2))))
    pair = tuple(rng.sample(list(scenario.student_index), 2))
    who = rng.choice([Who.tagged(scenario, basis), Who.named(pair)])
    rooms = frozenset(rng.sample(list(scenario.room_index), rng.randint(1, 3)))
    is_free = not any(set(pair) & set(group) for group in scenario.rules.together)
    return rng.choice(
        [
            Placement(who, rooms),
            Placement(Who.tagged(scenario, basis), rooms, must=rng.random() < 0.5, only=True),
            Refusal.of_rooms(scenario, who, rooms),
            Alike(tag, in_suite=rng.random() < 0.5),
            OptIn.of(scenario, "gender", TagSet("open", ("yes",))),
            Acceptance(who, basis),
            HabitMatch(Habit(tag, basis.values, 2)),
            Pin(pair[0], min(rooms)),
            Separation(pair),
            Group(pair) if is_free else Separation(pair),
            LeastOccupancy(rooms, rng.randint(2, 3)),
            Limit(rooms, tag, basis.values[0], rng.randint(0, 1)),
            Suites(dict.fromkeys(rooms, "suite")),
            Priority(who, rng.randint(1, 3)),
            WaitingList("draw"),
        ]
    )


def ruled(seed):
    rng = Random(seed)
    scenario = bare = drawn_scenario(rng)
    for _ in range(rng.randint(1, 6)):
        scenario = validated(drawn_policy(rng, scenario).added_to(scenario))
    return bare, scenario


def test_who_can_share_is_as_brute_force_finds():
    for seed in SEEDS:
        _, scenario = ruled(seed)
        sharing = Sharing(scenario)
        for pair in combinations(range(len(scenario.students)), 2):
            assert sharing.is_possible(pair) == can_share(scenario, pair), (seed, pair)


def test_a_rule_parts_those_whom_lifting_it_would_reunite_and_those_whom_it_parts_alone():
    for seed in SEEDS:
        bare, scenario = ruled(seed)
        asked = {(scenario.student_index[a], scenario.student_index[b]) for a, b, _ in scenario.requests}
        friends = sorted((a, b) for a, b in asked if a < b and (b, a) in asked)
        assert mutual_friends(scenario) == friends
        parting, parted = Parting(scenario, friends), [pair for pair in friends if not can_share(scenario, pair)]
        unruled = replace(
            bare,
            rooms=tuple(Room(r.id, r.capacity, r.type, r.tags, suite=r.suite) for r in scenario.rooms),
            students=tuple(Student(s.id, tags=s.tags) for s in scenario.students),
        )
        for policy in in_force(scenario):
            lifted, alone = policy.lifted_from(scenario), policy.added_to(unruled)
            expected = [pair for pair in parted if can_share(lifted, pair) or not can_share(alone, pair)]
            assert parting.by(policy) == expected, (seed, policy)


def test_the_list_leaves_no_setting_out():
    for seed in SEEDS:
        bare, scenario = ruled(seed)
        for _ in range(50):
            if policies := in_force(scenario):
                assert policies[0].sentence(scenario).endswith(".")
                scenario = validated(policies[0].lifted_from(scenario))
        assert scenario == bare, seed


def test_the_count_of_students_without_a_bed_is_halls_deficiency():
    for seed in SEEDS:
        _, scenario = ruled(seed)
        groups = (group for size in range(7) for group in combinations(scenario.students, size))
        deficiency = max(
            len(group) - sum(r.capacity for r in scenario.rooms if any(admitted(scenario, s, r) for s in group))
            for group in groups
        )
        assert without_a_bed(scenario) == deficiency, seed


def test_a_placement_adds_just_what_it_says_to_the_rules_before_it():
    for seed in SEEDS:
        rng, (_, before) = Random(seed), ruled(seed)
        who = Who.tagged(before, TagSet("role", ("a",)))
        rooms, must, only = frozenset(rng.sample(list(before.room_index), 2)), rng.random() < 0.7, rng.random() < 0.7
        after = Placement(who, rooms, must, only).added_to(before)
        for (old, new), (was, now) in product(
            zip(before.students, after.students, strict=True), zip(before.rooms, after.rooms, strict=True)
        ):
            is_chosen, is_inside = old.tags.get("role") == "a", was.id in rooms
            is_barred = (must and is_chosen and not is_inside) or (only and is_inside and not is_chosen)
            assert admitted(after, new, now) == (admitted(before, old, was) and not is_barred), seed


def test_a_room_is_mixed_only_if_all_in_it_opted_in_and_no_answer_is_an_answer_of_its_own():
    for seed in SEEDS:
        before = Alike("gender").added_to(drawn_scenario(Random(seed)))
        after = OptIn.of(before, "gender", TagSet("open", ("yes",))).added_to(before)
        for pair in combinations(range(len(before.students)), 2):
            answers = [before.students[student].tags for student in pair]
            opted_in = [one.get("open") == "yes" for one in answers]
            first, second = (one.get("gender") for one in answers)
            are_alike = first == second and (first is not None or not any(opted_in))
            assert can_share(after, pair) == (all(opted_in) or are_alike), seed


def hall():
    """Twelve students in twelve beds. The first four are RAs."""
    rooms = tuple(Room(f"{floor}0{n}", 2, tags={"floor": floor}) for floor in "123" for n in (1, 2))
    roles = ["RA"] * 4 + ["tutor"] * 2 + ["none"] * 6
    students = tuple(Student(f"s{i}", tags={"role": role, "gender": "FM"[i % 2]}) for i, role in enumerate(roles))
    return Scenario(rooms, students, friends=(Tie("s0", "s11"), Tie("s1", "s2")))


def role(scenario, *values):
    return Who.tagged(scenario, TagSet("role", values))


def retagged(scenario, student, **changes):
    students = (replace(s, tags={**s.tags, **changes}) if s.id == student else s for s in scenario.students)
    return replace(scenario, students=tuple(students))


def test_a_reservation_reads_back_as_it_was_said_and_names_the_friends_it_parts():
    policy = Placement(role(hall(), "RA"), frozenset({"101", "102"}), only=True)
    seen = preview(hall(), policy, mutual_friends(hall()))
    (found,) = in_force(seen.after)
    assert found.sentence(seen.after) == "Students whose role is RA get the rooms whose floor is 1, and only they do."
    assert (found.reach(seen.after), seen.parted, seen.warnings) == ((4, 2), [(0, 11)], [])


@pytest.mark.parametrize(
    ("rooms", "warning"),
    [({"101"}, "too few: 2 beds for 4 students"), ({"101", "102", "201"}, "short of beds: 6 beds for 8 students")],
)
def test_a_shortfall_is_told_beforehand(rooms, warning):
    first, second = preview(hall(), Placement(role(hall(), "RA"), frozenset(rooms), only=True), []).warnings
    assert warning in first and "at least 2 students would have no bed" in second


def test_two_placements_on_one_tag_both_hold_and_are_lifted_one_at_a_time():
    low = Placement(role(hall(), "RA"), frozenset({"101", "102", "201", "202"})).added_to(hall())
    both = Placement(role(hall(), "RA"), frozenset({"201", "202", "301", "302"})).added_to(low)
    assert [room.id for room in both.rooms if admitted(both, both.students[0], room)] == ["201", "202"]
    assert in_force(both)[1].lifted_from(both) == low


def test_a_room_kept_twice_is_shared_or_said_to_be_shut():
    rooms = frozenset({"101"})
    kept = Placement(role(hall(), "RA"), rooms, must=False, only=True).added_to(hall())
    second = Placement(role(hall(), "tutor"), rooms, must=False, only=True)
    assert second.would_shut(kept) and "Nobody could live in 101" in " ".join(second.warnings(kept))
    assert replace(second, shares=True).added_to(kept).rooms[0].requires == {"role": ("RA", "tutor")}


@pytest.mark.parametrize(
    "make",
    [
        lambda who: Placement(who, frozenset({"101", "201", "301"})),
        lambda who: Placement(who, frozenset({"101", "102"}), only=True),
        lambda who: Refusal(who, ("101",)),
        lambda who: Acceptance(who, TagSet("gender", ("F", "X"))),
        lambda who: Priority(who, 2),
    ],
)
def test_a_set_that_is_partly_covered_can_be_brought_up_to_date(make):
    later = retagged(retagged(make(role(hall(), "RA")).added_to(hall()), "s11", role="RA"), "s0", role="none")
    (found,) = in_force(later)
    assert found.gap(later) == "It covers 3 of the 4 whose role is RA, and not s11."
    assert found.excess(later).endswith("outside that set: s0.")
    mended = found.lifted_for(preview(later, Extension(found), [(0, 11)]).after, found.who.strays)
    assert in_force(mended)[0].who == role(mended, "RA")


def test_a_newcomer_who_did_not_opt_in_is_found_missing():
    before = OptIn.of(hall(), "gender", TagSet("role", ("RA",))).added_to(hall())
    later = replace(before, students=(*before.students, Student("new", tags={"gender": "F"})))
    (found,) = in_force(later)
    assert found.gap(later) == "It covers 8 of the 9 who did not opt in, and not new."
    assert gaps(before) == [] and gaps(later) == [f"“{found.sentence(later)}” {found.gap(later)}"]
    assert found.extended(later).students[-1].accepts == {"gender": ("F",)}


def test_in_two_sets_the_higher_priority_holds_and_leaves_no_gap():
    high = Priority(role(hall(), "RA"), 5).added_to(hall())
    both = Priority(Who.tagged(high, TagSet("gender", ("F",))), 1).added_to(high)
    assert [student.priority for student in both.students[:6]] == [5, 5, 5, 5, 1, 0]
    assert [policy.gap(both) for policy in in_force(both)] == ["", ""]


def test_groups_do_not_overlap_and_one_too_large_is_warned_of():
    with pytest.raises(InputError, match="only one group"):
        Group(("s1", "s2")).added_to(Group(("s0", "s1")).added_to(hall()))
    assert "No room could take the group" in preview(hall(), Group(("s0", "s1", "s2")), []).warnings[0]


def test_the_queue_can_be_worked_out_again_from_its_own_rows():
    scenario = replace(
        Priority(role(hall(), "RA"), 1).added_to(hall()), draw="May", rules=Rules(together=(("s3", "s9"),))
    )
    rows = queue_rows(scenario)
    assert rows == sorted(rows, key=lambda row: (-row[3], sha256(row[4].encode()).hexdigest(), row[1]))
    assert all(row[5] == sha256(row[4].encode()).hexdigest() for row in rows)
    assert [row[3:5] for row in rows if row[1] in ("s3", "s9")] == [(0, "May:s3")] * 2


def test_rooms_are_named_by_what_picks_them_out():
    rooms = (Room(f"{b} {f}0{n}", 2, tags={"building": b}) for b in ("Ash", "Elm") for f in "12" for n in range(3))
    scenario = Scenario(tuple(rooms))
    floor = frozenset(room for room in scenario.room_index if room.startswith("Elm 2"))
    assert room_sets.words(scenario, floor) == "the rooms whose building is Elm and whose floor is 2"
    assert room_sets.words(scenario, floor | {"Ash 100"}) == "Ash 100, Elm 200, Elm 201 and Elm 202"


def test_suites_of_one_name_in_two_buildings_stay_two():
    scenario = Scenario(tuple(Room(b, 2, tags={"building": b, "flat": "1A"}) for b in ("Ash", "Elm")))
    assert Suites.by_tag(scenario, "flat").suite_of == {"Ash": "Ash 1A", "Elm": "Elm 1A"}


@pytest.mark.parametrize(("side", "tag"), [("students", "gender"), ("students", "role"), ("rooms", "floor")])
def test_a_tag_takes_its_rules_habit_and_label_with_it(side, tag):
    for seed in SEEDS:
        scenario = tags.labelled(ruled(seed)[1], tag, "short")
        moved = tags.renamed(scenario, side, tag, "other")
        assert f"'{tag}'" not in repr(moved) and moved.tag_label("other") == "short"
        assert tags.renamed(moved, side, "other", tag) == scenario
        assert f"'{tag}'" not in repr(validated(tags.removed(scenario, side, tag)))


def test_a_tag_cannot_take_the_name_of_another():
    with pytest.raises(InputError, match="already have"):
        tags.renamed(hall(), "students", "role", "gender")


def test_ready_made_policies_start_on_the_likely_answer():
    assert guesses.set_about(hall().students, guesses.ASSISTANT) == TagSet("role", ("RA",))
    asked = [Student(answer, tags={"are you an ra?": answer}) for answer in ("Yes", "No")]
    assert guesses.set_about(asked, guesses.ASSISTANT) == TagSet("are you an ra?", ("Yes",))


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


def test_extending_a_rule_to_one_whose_answer_changed_warns_of_nothing_false():
    before = OptIn.of(hall(), "gender", TagSet("role", ("RA",))).added_to(hall())
    later = retagged(before, "s6", gender="M")
    (found,) = (policy for policy in in_force(later) if isinstance(policy, OptIn))
    assert found.who.missing == {"s6"} and list(Extension(found).warnings(later)) == []
