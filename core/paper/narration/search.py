"""Step 1, opened up: the search for a maximum matching."""

from collections.abc import Sequence

from ...words import listed
from ..matching import EVEN, ODD, UNLABELLED, Event
from .names import Names, Told

_MOST_BLOSSOM_NAMES = 7
_PART = "Step 1, opened up:"


def move(names: Names, event: Event) -> Told:
    """For a blossom or a path, the moment that it is found."""
    first, *others = map(names.one, event.vertices)
    if event.kind == "start":
        return Told(
            f"{_PART} start a search",
            f"{first} has no partner. Look for a chain of friends from {first} that alternates between unpaired and "
            "paired, and ends at someone else with no partner.",
            terms="A student is labelled even or odd by the number of steps along such a chain.",
        )
    if event.kind == "grow":
        odd, even = others
        return Told(
            f"{_PART} grow the tree",
            f"{first}’s friend {odd} is already paired, with {even}. Label {odd} odd and {even} even, and search on "
            f"from {even}.",
        )
    if event.kind == "shrink":
        cycle = names.some(event.vertices, _MOST_BLOSSOM_NAMES)
        return Told(
            f"{_PART} a blossom",
            f"Two even students are friends. That closes an odd cycle: {cycle}.",
            terms="A blossom is an odd cycle in which all but one are paired. Any of them could be the one left over.",
        )
    if event.kind == "augment":
        return Told(
            f"{_PART} an augmenting path",
            f"The chain {' – '.join([first, *others])} joins two who have no partner. It has one more unpaired link "
            "(dashed) than paired ones.",
            terms="An augmenting path alternates between unpaired and paired links, and both its ends are unpaired.",
        )
    return Told(
        f"{_PART} the search is stuck",
        f"No chain from {first} ends at a student without a partner, so the matching leaves {first} out. "
        "The labels of this search stay for good.",
    )


def shrunk(names: Names, event: Event) -> Told:
    return Told(
        f"{_PART} shrink a blossom",
        f"Those {len(event.vertices)} shrink into one even student, at {names.one(event.vertices[0])}, who has all "
        "their friends. The search goes on in the smaller graph.",
    )


def flipped(names: Names, event: Event) -> Told:
    path = event.vertices
    pairs = listed(" with ".join(map(names.one, pair)) for pair in zip(path[::2], path[1::2], strict=True))
    return Told(f"{_PART} flip the path", f"Paired and unpaired links change places: {pairs}. That is one pair more.")


def easy(names: Names, events: Sequence[Event]) -> Told:
    """Several searches that each ended at once."""
    sentences = []
    if pairs := listed(" with ".join(map(names.one, event.vertices)) for event in events if event.kind == "augment"):
        sentences.append(f"Friends who both lack a partner pair up at once: {pairs}.")
    if alone := names.some(event.vertices[0] for event in events if event.kind == "fail"):
        sentences.append(f"Unpaired and even, with no friends to search among: {alone}.")
    return Told(f"{_PART} the easy ones", " ".join(sentences))


def final_labels(names: Names, last: Event) -> Told:
    def labelled(wanted: int) -> str:
        return names.some(v for v, label in enumerate(last.label) if label == wanted) or "nobody"

    even, odd, rest = labelled(EVEN), labelled(ODD), labelled(UNLABELLED)
    return Told(
        f"{_PART} the labels are the decomposition",
        f"No search can succeed now, so the matching is maximum. Those labelled odd ({odd}) are the Gallai-Edmonds "
        f"set A. Those labelled even ({even}) form the odd components, and the rest ({rest}) the even ones.",
    )
