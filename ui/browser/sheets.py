"""The static site's Exercises page."""

from dataclasses import dataclass

from core.exercises.documents import key_file, sheet_file
from core.exercises.model import Kind
from core.exercises.sheet import KINDS, LARGEST_SEED, MOST_OF_A_KIND, make
from ui.browser.events import Message
from ui.browser.house import read


@dataclass(frozen=True)
class _Asked:
    seed: int
    counts: dict[Kind, int]


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    usual: int
    most: int


@dataclass(frozen=True)
class Files:
    sheet: str
    key: str


def fields(_: Message) -> list[Field]:
    """Return what there is to choose: the seed, and then how many questions of each kind."""
    counts = [Field(kind, offer.title, offer.usual, MOST_OF_A_KIND) for kind, offer in KINDS.items()]
    return [Field("seed", "Seed", 1, LARGEST_SEED), *counts]


def files(request: Message) -> Files:
    asked = read(request, _Asked)
    sheet = make(asked.seed, asked.counts)
    return Files(sheet_file(sheet), key_file(sheet))
