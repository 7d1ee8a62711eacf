"""Scenarios that earlier releases imported from the invented files beside them.

In the one with digests, someone then corrected Ben's name, withdrew Gus, closed room 23 and removed the rule on staff.
"""

import json
from dataclasses import replace

import pytest

from core import load, to_document
from core.editing.edits import with_student
from core.files.links import unpacked
from core.files.scenario_file import dumps, loads
from core.intake.read import Reader, read_intake
from core.intake.recipe import Recipe
from core.intake.recipe_file import read_recipe, recipe_for_update
from core.intake.report import Upload
from core.office.differences import differences
from core.rosters.instance import instance_of
from tests.paths import FIXTURES

EARLIER = FIXTURES / "earlier"
STUDENTS, ROOMS = ((EARLIER / f"{name}.csv").read_text("utf-8") for name in ("students", "rooms"))
LATE = "108,Hana Holt,F,No,Birch,Alder,,Yes,Yes,8,Tidy,\n"


def uploads(students, rooms=ROOMS):
    return [Upload("students.csv", students.encode(), "students"), Upload("rooms.csv", rooms.encode(), "rooms")]


def update(scenario, students, **replies):
    recipe = recipe_for_update(scenario)
    for subject, reply in replies.items():
        recipe = recipe.replying("answer", f"update: {subject}", reply)
    intake = Reader(uploads(students), scenario).read(recipe)
    assert intake.scenario, intake.errors
    return loads(dumps(intake.scenario).encode()), intake


def rules_of(scenario):
    instance, students = instance_of(scenario), range(len(scenario.students))
    allowed = [instance.allows(room, {a, b}) for room in range(len(scenario.rooms)) for a in students for b in students]
    return allowed, [sorted(instance.priority).index(own) for own in instance.priority]


@pytest.mark.parametrize("name", ["imported-1.0.0.json", "imported-with-digests.json"])
def test_it_opens_whole_and_the_same_files_leave_its_meaning_alone(name):
    written, scenario = json.loads((EARLIER / name).read_text("utf-8")), load(EARLIER / name)
    again = json.loads(dumps(scenario))
    assert {key: again[key] for key in written if key != "forms"} == {
        key: written[key] for key in written if key != "forms"
    }
    updated, _ = update(scenario, STUDENTS)
    assert rules_of(updated) == rules_of(scenario) and instance_of(updated).values == instance_of(scenario).values
    assert update(updated, STUDENTS)[0] == updated


def test_changes_by_hand_outlast_newcomers_alone_and_then_the_whole_export():
    scenario = load(EARLIER / "imported-with-digests.json")
    heading = STUDENTS.splitlines(keepends=True)[0]
    first, intake = update(scenario, heading + LATE, absent="stay")
    second, _ = update(first, (STUDENTS + LATE).replace("Cleo Cole,Yes,No,3", "Cleo Cole,No,No,3"))
    assert second.names == [
        "Ana Ashby",
        "Benjamin Brook",
        "Cleo Cole",
        "Dev Dunn",
        "Esme Eyre",
        "Finn Frost",
        "Hana Holt",
    ]
    assert "23" not in second.room_index
    assert {policy.offer for policy in second.policies} == {"gender-inclusive", "accessibility", "priority"}
    assert [one.id for one in second.expanded.students if one.requires] == ["108"]
    assert [offer.key for offer in intake.offers if offer.decision is None] == ["staff"]
    assert [one.name for one in differences(first, second)] == ["Ana Ashby"]


def test_a_link_of_an_earlier_release_means_the_same():
    linked = unpacked((EARLIER / "link.txt").read_text("utf-8").strip())
    assert rules_of(linked) == rules_of(read_intake(uploads(STUDENTS), Recipe(rules=frozenset({"all"}))).scenario)


def test_as_a_recipe_it_says_what_it_cannot_carry():
    warnings = []
    recipe = read_recipe((EARLIER / "imported-with-digests.json").read_bytes(), warnings.append)
    assert "leaves out what is stated on single students" in warnings[0]
    assert to_document(read_intake(uploads(STUDENTS), recipe).scenario)["version"] == 3


def test_a_file_of_rooms_alone_keeps_its_habits_and_recovers_its_priority():
    scenario = load(EARLIER / "imported-with-digests.json")
    first = Reader(uploads(STUDENTS)[1:], scenario).read(recipe_for_update(scenario)).scenario
    assert first.habits == scenario.habits != () and rules_of(first) == rules_of(scenario)
    late = "".join(
        LATE.replace("108,Hana", f"{100 + turn},Hana{turn}").replace(",8,", f",{turn},") for turn in (8, 9, 10)
    )
    students = sorted(update(first, STUDENTS + late)[0].expanded.students, key=lambda one: (-one.priority, one.name))
    assert [int(one.tags["lottery number"]) for one in students] == [1, 2, 3, 4, 5, 6, 8, 9, 10]


def test_one_who_was_put_last_by_hand_stays_last_and_the_others_keep_their_turns():
    scenario = load(EARLIER / "imported-with-digests.json")
    scenario = with_student(scenario, replace(scenario.students[1], priority=0))
    updated = update(scenario, STUDENTS + LATE.replace(",8,", ",50,"))[0]
    students = sorted(updated.expanded.students, key=lambda one: -one.priority)
    assert [int(one.tags["lottery number"]) for one in students] == [2, 3, 4, 5, 6, 50, 1]
    assert not any("priority" in one.detail for one in differences(scenario, updated) if one.name != "Benjamin Brook")


@pytest.mark.parametrize(("answer", "pins"), [("yes", 0), ("no", 1)])
def test_a_column_of_pins_that_is_now_blank_is_a_question(answer, pins):
    scenario = load(EARLIER / "imported-with-digests.json")
    head, *rows = STUDENTS.splitlines()
    unpinned = "\n".join([head, *(row[: row.rindex(",") + 1] for row in rows)])
    assert Reader(uploads(unpinned), scenario).read(recipe_for_update(scenario)).open_questions
    assert len(update(scenario, unpinned, **{"blank pin": answer})[0].rules.pins) == pins
