"""Pictures as SVG and TikZ, from the command line and in a notebook."""

import json
import os
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from core import InputError, Scenario, save, solve, trace
from core.cli import main
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, FOLDER, names, sample
from core.fairness.envy import Envy
from core.files.roster_file import roster_csv
from core.pictures import roster_picture
from core.pictures.figures import views
from core.pictures.figures.svg import svg
from ui.browser import saving
from ui.browser.serialise import to_json

LESSON = FOLDER / f"{FIRST}.json"
AS_TYPED = ["50%_#", "a&b{c}$", r"\input{x}", "~^<b>|", 'O\'Neil--"J"', "Zoë Grün"]
AWKWARD = [*AS_TYPED, "李明", "a\x07b", "[1]\u202e", "😀"]


def renamed(new_names):
    scenario = sample(FIRST)
    students = [replace(one, name=name) for one, name in zip(scenario.students, new_names, strict=False)]
    return replace(scenario, students=(*students, *scenario.students[len(students) :]))


def words(text):
    return {"".join(element.itertext()) for element in ElementTree.fromstring(text).iterfind(".//{*}text")}


def figure(tmp_path, scenario, view, *more, ending=".svg"):
    if isinstance(scenario, Scenario):
        if view == "envy":
            (tmp_path / "roster.csv").write_bytes(roster_csv(solve(scenario, method="lottery").roster))
            more = ("--roster", tmp_path / "roster.csv")
        save(scenario, tmp_path / "scenario.json")
        scenario = tmp_path / "scenario.json"
    out = tmp_path / f"figure{ending}"
    assert main(["figure", str(scenario), "--view", view, *map(str, more), "--out", str(out)]) == 0
    return out.read_text("utf-8")


@pytest.mark.parametrize("view", ["friends", "decomposition", "envy"])
def test_an_svg_is_well_formed_and_names_everyone_as_typed(tmp_path, view):
    text = figure(tmp_path, renamed(AWKWARD), view)
    assert {*AS_TYPED, "李明", "😀", "Nia"} <= words(text)
    assert "<b>" not in text


@pytest.mark.parametrize("view", ["friends", "decomposition", "envy"])
def test_tikz_compiles_to_one_page_with_names_as_typed(tmp_path, view):
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Install pdflatex with TikZ, and pdftotext.")
    figure(tmp_path, renamed(AWKWARD), view, ending=".tex")
    ran = subprocess.run(["pdflatex", "-halt-on-error", "figure.tex"], cwd=tmp_path, input=b"", capture_output=True)
    assert ran.returncode == 0 and b"(1 page," in ran.stdout.replace(b"\n", b""), ran.stdout[-800:]
    printed = subprocess.check_output(["pdftotext", "-raw", "figure.pdf", "-"], cwd=tmp_path).decode()
    assert [name for name in [*AS_TYPED, "??"] if name not in printed] == []


def test_without_a_roster_the_envy_figure_draws_the_solved_one(tmp_path):
    assert "Nobody in these rooms envies" in figure(tmp_path, FOLDER / "pareto-envy.json", "envy")


def test_tikz_warns_of_letters_that_tex_lacks(tmp_path, capfd):
    for name, warns in (("Łukasz Grün", False), ("李明", True)):
        figure(tmp_path, renamed([name]), "friends", ending=".tex")
        assert ("usual fonts lack" in capfd.readouterr().err) == warns


def test_each_step_of_the_trace_has_its_figure(tmp_path):
    steps = trace(sample(FIRST)).to_document()["steps"]
    titles = {"even": "Step 2", "odd": "Step 3", **{f"case{number}": f"Case {number}" for number in range(1, 5)}}
    for number, step in enumerate(steps, 1):
        found = words(figure(tmp_path, LESSON, "decomposition", "--step", number))
        assert any(line.startswith(titles[step["kind"]]) for line in found)
        assert ("spared" in found) == (step["kind"] == "case3")


def test_the_envy_figure_draws_an_arrow_for_each_case_of_the_roster_given(tmp_path):
    (tmp_path / "roster.csv").write_text("student,room\ns1,Basement\ns2,Garden\ns3,Garden\ns4,Basement\n")
    text = figure(tmp_path, FOLDER / "pareto-envy.json", "envy", "--roster", tmp_path / "roster.csv")
    assert "Ana would rather have Cleo’s bed" in ElementTree.fromstring(text).findtext("{*}title")
    assert text.count("<polygon") == 2  # one arrowhead, and the legend's


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--view", "friends", "--out", "f.png"], "must end in .svg or .tex"),
        (["--view", "decomposition", "--step", "7", "--out", "f.svg"], "has 6 steps"),
        (["--view", "decomposition", "--step", "-1", "--out", "f.svg"], "no step -1"),
        (["--view", "friends", "--step", "1", "--out", "f.svg"], "--step goes with"),
        (["--view", "envy", "--roster", "absent.csv", "--out", "f.svg"], "Cannot read absent.csv"),
    ],
)
def test_a_bad_request_says_why_and_writes_nothing(tmp_path, monkeypatch, capfd, arguments, message):
    monkeypatch.chdir(tmp_path)
    assert main(["figure", str(LESSON), *arguments]) == 2
    assert message in capfd.readouterr().err and list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", names())
def test_every_sample_and_its_roster_draw_themselves(name):
    scenario = sample(name)
    result = solve(scenario, method="lottery")
    for text in (
        scenario._repr_svg_(),
        result._repr_svg_(),
        result.roster._repr_svg_(),
        svg(views.structure(scenario)),
    ):
        assert set(scenario.names) <= words(text)


def test_a_trace_draws_its_slides_and_keeps_names_as_text():
    html = trace(renamed(["<script>"]))._repr_html_()
    slides = ElementTree.fromstring(f"<div>{html.replace('<details open>', '<details>')}</div>")
    assert len(slides) == len(slides.findall("details/{*}svg")) == 14
    assert "<script>" not in html and "&lt;script&gt;" in html


def test_nobody_and_a_campus_draw_themselves_too():
    assert words(Scenario()._repr_svg_()) == set()
    traced = trace(furnished(network(1200)))
    for text in (traced.scenario._repr_svg_(), traced.roster._repr_svg_()):
        assert any("overview" in line for line in words(text))
    assert "more slides" in traced._repr_html_()


def test_a_scene_that_a_browser_sends_back_gives_the_same_figure():
    scene = roster_picture.scene(Envy(solve(sample(FIRST), method="lottery").roster), "ef", selected=0)
    sent = json.loads(to_json(scene))
    assert saving.figure({"ending": ".svg", "scene": sent}) == svg(scene)
    for broken in ({}, sent | {"nodes": [{"id": 1}]}, sent | {"boxes": [sent["boxes"][0] | {"x": '"><b>'}]}):
        with pytest.raises(InputError, match="not understood"):
            saving.figure({"ending": ".svg", "scene": broken})


def test_no_word_of_an_svg_has_a_stroke_that_could_hide_it():
    """CairoSVG and MuPDF paint a stroke over the fill, whatever `paint-order` says."""
    root = ElementTree.fromstring(svg(views.structure(sample(FIRST))))
    holders = [element for element in root.iter() if any(one.tag.endswith("}text") for one in element.iter())]
    assert [element.get("stroke") for element in holders] == [None] * len(holders)
    *_, halo, ink = root
    assert halo.get("{http://www.w3.org/1999/xlink}href") == f"#{ink[0].get('id')}"
    assert ink.get("fill") != halo.get("fill")
