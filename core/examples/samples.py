"""The scenario files in sample_data/. All their names are invented."""

from functools import cache
from pathlib import Path

from ..files.scenario_file import load
from ..model.scenario import Scenario

FOLDER = Path(__file__).parents[2] / "sample_data"
FIRST = "first-lesson"


def names() -> list[str]:
    return sorted((path.stem for path in FOLDER.glob("*.json")), key=lambda name: (name != FIRST, name))


@cache
def sample(name: str) -> Scenario:
    return load(FOLDER / f"{name}.json")
