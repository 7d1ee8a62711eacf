"""The manual's examples run, and the package works when installed."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile

import pytest

from benchmarks.command import ROOT
from core import limits
from core.cli import main
from core.cli.arguments import parser
from core.files.scenario_file import loads
from core.intake.recipe_file import read_recipe

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_run_and_links_lead_somewhere(page, tmp_path, monkeypatch, capfd):
    shutil.copytree(ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines():
        words = shlex.split(line, comments=True)
        if words[:2] == ["dormfair", "app"]:
            assert parser().parse_args(words[1:]).run == "server.app"
        elif words[:1] == ["dormfair"] and words[1:]:
            assert main(words[1:]) == ("exit status 1" in line), capfd.readouterr().err
    for example in blocks(page, "json"):
        assert read_recipe(example.encode()).columns if "-recipe" in example else loads(example.encode()).students
    for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_the_stated_limits_are_the_real_ones():
    text = (ROOT / "docs/formats.md").read_text("utf-8")
    assert [name for name, limit in vars(limits).items() if name.isupper() and f" {limit:,} " not in text] == []


def test_a_wheel_holds_everything_and_runs_the_api_examples_from_any_folder(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    built = shutil.ignore_patterns(".venv", ".git", ".*_cache", "__pycache__", "*.egg-info", "node_modules")
    shutil.copytree(ROOT, source, ignore=built)
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", source], check=True, capture_output=True
    )
    with zipfile.ZipFile(next((source / "dist").glob("*.whl"))) as wheel:
        wheel.extractall(site)
    needed = [
        path for part in ("core", "ui", "pages", "sample_data", ".streamlit") for path in (source / part).rglob("*.*")
    ]
    assert [
        path for path in [*needed, source / "app.py"] if not (site / "dormfair" / path.relative_to(source)).exists()
    ] == []

    (tmp_path / "api.txt").write_text("\n".join(blocks(ROOT / "docs/api.md", "pycon")), "utf-8")
    assert len(doctest.DocTestParser().get_examples((tmp_path / "api.txt").read_text("utf-8"))) > 5
    ran = subprocess.run(
        [sys.executable, "-m", "doctest", "api.txt"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stdout
