"""What is installed on which machine, and how `make` recovers from a bad .venv. Nothing here uses the network."""

import os
import shutil
import subprocess
import sys
import venv

import pytest
from packaging.requirements import Requirement

from benchmarks.command import ROOT

posix = pytest.mark.skipif(os.name != "posix", reason="uses make and a shell script")


@pytest.mark.parametrize(
    ("python", "system", "machine", "left_out"),
    [
        ("3.11", "linux", "x86_64", set()),
        ("3.14", "darwin", "arm64", set()),
        ("3.14", "win32", "AMD64", set()),
        ("3.13", "win32", "ARM64", set()),  # what an x64 Python may report on an ARM processor
        ("3.15", "linux", "x86_64", {"ortools"}),
        ("3.13", "darwin", "x86_64", {"numba"}),
        ("3.15", "darwin", "x86_64", {"ortools", "numba"}),
    ],
)
def test_an_engine_is_not_required_where_it_has_no_wheel(python, system, machine, left_out):
    lines = [line.partition("#")[0].strip() for line in (ROOT / "requirements.txt").read_text("utf-8").splitlines()]
    requirements = [Requirement(line) for line in lines if line]
    there = {"python_version": python, "sys_platform": system, "platform_machine": machine}
    assert {one.name for one in requirements if one.marker and not one.marker.evaluate(there)} == left_out


@pytest.fixture
def clone(tmp_path):
    """The real Makefile and script, with a pip that installs nothing and exits as `pip_status` says."""
    for name in ("Makefile", "pyproject.toml", "requirements.txt", "requirements-dev.txt"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    pretend = tmp_path / "pretend"
    (pretend / "pip").mkdir(parents=True)
    (pretend / "pip" / "__init__.py").touch()
    (pretend / "pip" / "__main__.py").write_text(
        "import os; print('pip ran'); raise SystemExit(int(os.environ['STATUS']))"
    )
    (pretend / "ensurepip.py").touch()
    return tmp_path


def make(clone, target="venv", python=sys.executable, pip_status=0):
    environment = os.environ | {"PYTHONPATH": str(clone / "pretend"), "STATUS": str(pip_status)}
    return subprocess.run(
        ["make", target, f"PYTHON={python}"], cwd=clone, env=environment, capture_output=True, text=True
    )


def script(path, text):
    path.unlink(missing_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


@posix
def test_an_unsuitable_python_is_turned_away_before_anything_is_made(clone):
    project = clone / "pyproject.toml"
    project.write_text(project.read_text().replace('">=3.11,<3.16"', '">=3.98,<3.100"'))
    done = make(clone, "run")
    assert done.returncode != 0 and not (clone / ".venv").exists()
    assert "needs Python 3.98 to 3.99" in done.stderr and "make run PYTHON=python3.98" in done.stderr


@posix
@pytest.mark.parametrize("fault", ["too old", "vanished", "half-made"])
def test_a_bad_venv_is_made_again(clone, fault):
    python = clone / ".venv/bin/python"
    if fault == "half-made":
        assert make(clone, pip_status=1).returncode != 0
    else:
        venv.create(clone / ".venv", symlinks=True)
        (clone / ".venv/installed").touch()
    if fault == "too old":
        script(python, "echo 3.9")
    if fault == "vanished":
        python.unlink()
        python.symlink_to(clone / "uninstalled")
    (clone / ".venv/left over").touch()
    done = make(clone)
    assert done.returncode == 0 and "pip ran" in done.stdout, done.stderr
    assert not (clone / ".venv/left over").exists()
    assert subprocess.check_output([python, "-V"]) == subprocess.check_output([sys.executable, "-V"])


@posix
def test_a_good_venv_is_kept_and_filled_again_only_when_the_requirements_change(clone):
    venv.create(clone / ".venv", symlinks=True)
    (clone / ".venv/her own").touch()
    assert "pip ran" in make(clone).stdout
    assert "pip ran" not in make(clone).stdout
    os.utime(clone / ".venv/installed", (0, 0))
    assert "pip ran" in make(clone).stdout
    assert (clone / ".venv/her own").exists()


@posix
def test_a_linked_environment_is_never_emptied(clone):
    (clone / "elsewhere").mkdir()
    (clone / "elsewhere/precious").touch()
    (clone / ".venv").symlink_to(clone / "elsewhere")
    assert "Remove the link" in make(clone).stderr and (clone / "elsewhere/precious").exists()
