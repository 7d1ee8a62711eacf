"""Make .venv ready to run dormfair, or with --dev to test it. `make` calls this, and Windows users call it themselves.

Its first job is to turn away a Python that is too old, so it keeps to what Python 3.6 can run.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
VENV_PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = VENV / "unfinished"  # there from the making of .venv until its first installation is complete
NATIVE_WINDOWS_ARM = "win-arm64"  # Streamlit needs pyarrow, which has no wheel for it
DESCRIBE_SELF = "import pip, sys; print('%d.%d' % sys.version_info[:2])"


def main() -> None:
    if not venv_is_usable():
        check_this_python()
        make_venv()
    install("installed", ["requirements.txt", "pyproject.toml"], ["--editable", "."])
    if UNFINISHED.exists():
        UNFINISHED.unlink()
    if "--dev" in sys.argv[1:]:
        install("tools", ["requirements.txt", "requirements-dev.txt"], ["--requirement", "requirements-dev.txt"])


def supported_versions() -> "list[str]":
    """Oldest first, as pyproject.toml declares them."""
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    ((oldest, too_new),) = re.findall(r'requires-python = ">=3\.(\d+),<3\.(\d+)"', project)
    return [f"3.{minor}" for minor in range(int(oldest), int(too_new))]


def venv_is_usable() -> bool:
    """Not if it is absent or half-made, or its Python is unsuitable, has gone, or was upgraded beneath it."""
    return not UNFINISHED.exists() and version_of(str(VENV_PYTHON)) in supported_versions()


def version_of(python: str) -> str:
    """Empty unless it runs and has pip."""
    try:
        return subprocess.check_output([python, "-c", DESCRIBE_SELF], stderr=subprocess.DEVNULL).decode().strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


def check_this_python() -> None:
    versions = supported_versions()
    own = f"{sys.version_info.major}.{sys.version_info.minor}"
    if own not in versions:
        needed = f"dormfair needs Python {versions[0]} to {versions[-1]}, and {sys.executable} is {own}."
        sys.exit(f"{needed}\n{advice(versions)}")
    if sysconfig.get_platform() == NATIVE_WINDOWS_ARM:
        sys.exit(
            "The dashboard's libraries cannot be installed for this ARM64 build of Python. "
            "Install the 64-bit (x64) build from python.org, which Windows 11 on ARM runs too, and use that."
        )


def advice(versions: "list[str]") -> str:
    if os.name == "nt":
        return f"Install one from python.org, and name it, as in: py -{versions[0]} tools\\prepare.py"
    for version in versions:
        if version_of(f"python{version}") == version:
            return f"You have a suitable one. Use it with: make run PYTHON=python{version}"
    return f"Install one, from python.org for example, and name it, as in: make run PYTHON=python{versions[0]}"


def make_venv() -> None:
    if VENV.is_symlink():
        sys.exit(f"{VENV} is a link to an environment that cannot be used. Remove the link, and try again.")
    if VENV.exists():
        print("Making .venv again: it was left half-made, or its Python is unsuitable or gone.", flush=True)
        shutil.rmtree(VENV)
    VENV.mkdir()
    UNFINISHED.touch()
    if subprocess.call([base_python(), "-m", "venv", str(VENV)]):
        sys.exit("Could not make .venv. On Debian and Ubuntu, install the package python3-venv first.")


def base_python() -> str:
    """This Python, and not its link in an activated .venv that has just been removed."""
    return str(getattr(sys, "_base_executable", sys.executable))


def install(stamp_name: str, sources: "list[str]", pip_arguments: "list[str]") -> None:
    """Unless that has been done since the sources last changed."""
    stamp = VENV / stamp_name
    last_change = max((ROOT / source).stat().st_mtime for source in sources)
    if stamp.exists() and stamp.stat().st_mtime >= last_change:
        return
    print("Installing into .venv. The first time takes a few minutes.", flush=True)
    pip = [str(VENV_PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, *pip_arguments], cwd=ROOT):
        sys.exit("The installation failed, for the reason above. Once that is mended, run the same command again.")
    stamp.touch()


if __name__ == "__main__":
    main()
