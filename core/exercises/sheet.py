"""From a seed to a sheet of questions."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..errors import InputError
from .kinds import case, envy, find_set, mend, tutte
from .model import Kind, Question, Sheet

LARGEST_SEED = 999_999_999  # short enough to read out to a class
MOST_OF_A_KIND = 8


class Offer(NamedTuple):
    title: str
    usual: int  # how many a sheet has, unless told
    question: Callable[[int, int], Question]


# From easy to hard. The first two need only the meaning of envy.
KINDS: dict[Kind, Offer] = {
    "envy": Offer("Who envies whom?", 1, envy.question),
    "mend": Offer("Mend this roster", 1, mend.question),
    "set": Offer("Find S", 2, find_set.question),
    "case": Offer("Name the case", 4, case.question),
    "tutte": Offer("Find a Tutte set", 2, tutte.question),
}
USUAL: dict[Kind, int] = {kind: offer.usual for kind, offer in KINDS.items()}


def make(seed: int, counts: Mapping[Kind, int] = USUAL) -> Sheet:
    """A question depends only on the seed, its kind, and its place among those of its kind."""
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"The seed must be from 0 to {LARGEST_SEED:,}.")
    if not all(0 <= count <= MOST_OF_A_KIND for count in counts.values()):
        raise InputError(f"A sheet can have from 0 to {MOST_OF_A_KIND} questions of each kind.")
    questions = [offer.question(seed, number) for kind, offer in KINDS.items() for number in range(counts.get(kind, 0))]
    if not questions:
        raise InputError("Ask for at least one question.")
    return Sheet(seed, questions)
