"""Recipe last: as flags, as a recipe, with the scenario, and in the store."""

import json
import shlex
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

from core import load
from core.cli import main
from core.errors import InputError
from core.intake.recipe import Recipe
from core.intake.recipe_file import read_recipe, recipe_bytes
from core.workspace.drafts import Draft, Drafts
from core.workspace.store import Store
from tests.paths import FIXTURES

IN_DOUBT = "Name,Zorp\nAna Lee,Ben Ott\nBen Ott,\nCleo Ray,Ana Lee\n"
EVERY_ANSWER = Recipe(
    sheets={"Old": "ignore"},
    columns={"Zorp": "avoid"},
    replies={"students: repeats": "latest"},
    numbers="ranks",
    rank_values=(5, Decimal("2.5")),
    strengths=True,
    one_person_per_name=True,
    encoding="cp1252",
    accepted={"Zoe": "Zoë"},
    one_way="count",
    friend_weight=Decimal("0.1"),
    rules=frozenset({"habits"}),
    declined=frozenset({"suites"}),
    scales={"noise": ("low", "high")},
    waitlist="2027",
)


def test_a_recipe_keeps_every_answer():
    assert read_recipe(recipe_bytes(EVERY_ANSWER)) == EVERY_ANSWER
    assert read_recipe((FIXTURES / "recipe-v1.json").read_bytes()) == EVERY_ANSWER


@pytest.mark.parametrize(
    "change", [{"version": 3}, {"start": {"rooms": 1}}, {"colour": 1}, {"numbers": "both"}, {"friend_weight": "NaN"}]
)
def test_a_bad_recipe_is_refused(change):
    with pytest.raises(InputError, match="not a recipe"):
        read_recipe(json.dumps({"format": "dormfair-recipe", "version": 1} | change).encode())


def test_a_question_names_the_flag_that_answers_it_and_the_answer_is_remembered(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("students.csv").write_text(IN_DOUBT)
    command = ["import", "--students", "students.csv", "--out"]
    assert main([*command, "first.json"]) == 2 and not Path("first.json").exists()
    offered = next(line for line in capfd.readouterr().err.splitlines() if "=avoid" in line)
    answer = shlex.split(offered)[:2]
    assert main([*command, "first.json", *answer, "--rule", "avoid", "--save-recipe", "recipe.json"]) == 0
    for recipe in ("recipe.json", "first.json"):
        assert main([*command, "again.json", "--recipe", recipe]) == 0
        assert len(load("again.json").rules.apart) == 2


def test_two_files_of_one_name_are_both_kept_and_the_same_file_once():
    draft = Draft()
    for data in (b"students", b"rooms", b"rooms"):
        draft = draft.with_file("export.csv", data)
    assert [upload.name for upload in draft.uploads] == ["export.csv", "export (2).csv"]


def test_a_draft_outlives_a_restart_until_it_is_cleared(tmp_path):
    store, draft = Store(tmp_path), Draft(recipe=EVERY_ANSWER).with_file("a.csv", IN_DOUBT.encode())
    Drafts(store).put("owner", draft)
    assert (Drafts(store).of("owner"), Drafts(store).of("stranger")) == (draft, Draft())
    Drafts(store).put("owner", Draft())
    assert Drafts(store).of("owner") == Draft() and b"Cleo Ray" not in store.path.read_bytes()


def test_a_file_with_passwords_never_reaches_the_disk(tmp_path):
    store, draft = Store(tmp_path), Draft().with_file("users.csv", b"Name,Password\nAna Lee,hunter2\n")
    drafts = Drafts(store)
    drafts.put("owner", draft)
    assert drafts.of("owner") == draft and b"hunter2" not in store.path.read_bytes()


def test_a_version_2_store_opens_with_its_draft(tmp_path):
    store = Store(tmp_path)
    with closing(sqlite3.connect(store.path)) as db:
        db.executescript((FIXTURES / "store-v2.sql").read_text("utf-8"))
    assert Drafts(store).of("owner") == Draft(recipe=EVERY_ANSWER).with_file("a.csv", IN_DOUBT.encode())
    (entry,) = store.entries("owner")
    assert store.load("owner", entry.id)[0].published.rooms == {"Elm 4": ["007", "c"], "Annexe": ["b", "d"]}
