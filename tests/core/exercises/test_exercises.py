"""Sheets, the command and the page. The marking needs JavaScript, and is in browser/."""

import os
import subprocess
import sys

import pytest

from benchmarks.command import ROOT
from core.cli import main
from core.errors import InputError
from core.exercises.documents import sheet_file
from core.exercises.sheet import make
from tests.ui.pages import labelled, opened, shown


def test_a_seed_gives_the_same_sheet_in_another_process(tmp_path):
    out, key = tmp_path / "sheet.html", tmp_path / "key.html"
    command = [sys.executable, "-m", "core.cli", "exercises", "--seed", "7", "--out", out, "--key", key]
    subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": "5"}, check=True, capture_output=True)
    assert out.read_text("utf-8") == sheet_file(make(7))
    assert "seed 7" in key.read_text("utf-8")


def test_a_sheet_that_was_handed_out_keeps_its_key():
    """A change to how instances are drawn would give an old seed new questions."""
    answers = [question.solution.answer for question in make(7).questions]
    assert answers[0].startswith("Dev envies Jon; Dev envies Vic")
    assert answers[1].startswith("Cleo and Rosa in Ash; Hugo and Zoe in Birch")
    assert answers[2:5] == ["S = {Finn, Hugo}", "S = {Sam, Zoe}", "Case 4"]
    assert answers[8:] == ["A = {Quin, Xavi}", "A = {Max, Quin, Yara}"]


def test_a_question_depends_on_the_seed_and_not_on_the_other_questions():
    (alone,) = make(3, {"case": 1}).questions
    assert make(3, {"envy": 2, "case": 2}).questions[2] == alone
    assert make(4, {"case": 1}).questions[0].facts != alone.facts


def test_no_picture_of_a_question_marks_its_answer():
    for question in make(1).questions:
        scene = question.figure.scene
        assert not any(node.ring or node.envious or node.badge for node in scene.nodes)
        assert {edge.look for edge in scene.edges} <= {"friend", "together" if question.kind == "envy" else "friend"}
        assert len(scene.edges) == len(question.scenario.friends)
        assert question.kind in ("case", "set") or {node.tone for node in scene.nodes} == {"student"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--seed -1 --out a.html", "The seed must be"),
        ("--seed 1 --out a.pdf", "must end in .html"),
        ("--seed 1 --out a.html --key ./a.html", "different files"),
        ("--seed 1 --out a.html --key missing/b.html", "no folder"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(flags, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["exercises", *flags.split()]) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.glob("*.*")) == []


@pytest.mark.parametrize("counts", [{}, {"case": 9}, {"case": -1, "set": 1}])
def test_impossible_counts_are_refused(counts):
    with pytest.raises(InputError):
        make(1, counts)


def test_the_page_shows_the_sheet_that_was_asked_for():
    app = opened("exercises")
    labelled(app.number_input, "Seed").set_value(7)
    assert shown(app).get("iframe")[0].proto.srcdoc == sheet_file(make(7))
    for field in app.number_input:
        field.set_value(0)
    assert "at least one" in shown(app).info[0].value
