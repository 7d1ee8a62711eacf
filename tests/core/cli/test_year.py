"""An office's year by the command line: May, the update in July, and next year from the recipe."""

import csv
import json
from pathlib import Path

from core import load
from core.cli import main
from tests.oracle import Oracle
from tests.year import INVENTORY, applications, faults

QUICKLY = ["--time-limit", "60", "--effort", "1"]


def beds_in(path):
    with Path(path).open(encoding="utf-8-sig") as file:
        return {row["student"]: row["bed"] or None for row in csv.DictReader(file)}


def test_may_july_and_next_year_each_keep_the_office_s_own_rules(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        assert main(list(map(str, words))) == 0, capfd.readouterr().err
        return capfd.readouterr()

    files = ["--students", applications("may"), "--rooms", INVENTORY]
    run("import", *files, "--rule", "all", "--waitlist", "2027", "--save-recipe", "recipe.json", "--out", "may.json")
    solved = json.loads(run("solve", "may.json", *QUICKLY, "--out", "may.csv", "--json").out)
    may = beds_in("may.csv")
    assert faults("may", may) == [] and solved["beds"] == {one: bed for one, bed in may.items() if bed}
    assert len(load("may.json").offline) == 8

    run("expand", "may.json", "--out", "plain.json")
    plain = json.loads(Path("plain.json").read_text("utf-8"))
    assert "policies" not in plain and Oracle(plain).keeps({}, solved["rooms"])

    for source in ("may.json", "plain.json"):
        assert "Nothing has changed" in run("import", "--update", "may.json", *files, "--out", "same.json").err
        run("import", "--update", source, "--students", applications("july"), "--out", f"july from {source}")
    assert load("same.json") == load("may.json") and load("july from may.json") == load("july from plain.json")

    run("repair", "may.json", "may.csv", "july from may.json", "--time-limit", "10", "--out", "july.csv")
    july = beds_in("july.csv")
    stayers = [one for one, bed in july.items() if bed and may.get(one) and bed[:-1] == may[one][:-1]]
    assert faults("july", july) == [] and len(stayers) > 350 and all(july[one] == may[one] for one in stayers)

    files = ["--students", applications("next_year"), "--rooms", INVENTORY]
    run("import", *files, "--recipe", "recipe.json", "--out", "next.json")
    run("solve", "next.json", *QUICKLY, "--out", "next.csv")
    assert faults("next_year", beds_in("next.csv")) == []
