"""Find a Tutte set."""

from collections.abc import Collection, Iterable
from itertools import combinations
from random import Random

from ...model.scenario import Scenario
from ...paper.decomposition import Pair, components, decompose
from ...paper.matching import Graph, graph_of
from ...pictures.friendship_picture import Structure
from ...words import counted
from .. import figures, invented
from ..model import Question, Solution

_STUDENTS = 10
_FRIENDSHIPS = 11
_MOST_LISTED = 6  # other answers
_TERMS = (
    "A matching pairs friends, with nobody in two pairs. A maximum matching has as many pairs as there can be.",
    "Lift a set A of students out of the graph. The rest fall into pieces, called components. "
    "A component is odd if it has an odd number of students.",
    "Count the odd components, and subtract the number of students in A. A is a Tutte set when the result equals "
    "the number whom a maximum matching leaves unpaired, or left over. No set scores more.",
    "Good students to try are those whose leaving cuts others off from the rest.",
)


def question(seed: int, number: int) -> Question:
    rng = invented.chance("tutte", seed, number)
    scenario = invented.people(_STUDENTS, _friendships(rng), rng)
    structure = Structure(scenario)
    unpaired = len(structure.parts.unmatched)
    return Question(
        kind="tutte",
        task="Find a Tutte set A of this graph of friendships. Any Tutte set is right.",
        terms=_TERMS,
        facts=[
            invented.friendships_in_words(scenario),
            f"A maximum matching leaves {counted(unpaired, 'student')} unpaired.",
        ],
        scenario=scenario,
        figure=figures.friendships(scenario),
        choices=[invented.choice("Who is in A?", scenario, range(_STUDENTS))],
        marking={"unpaired": unpaired},
        solution=_solution(structure),
    )


def _friendships(rng: Random) -> list[Pair]:
    while True:
        friendships = invented.pairs(_STUDENTS, _FRIENDSHIPS, rng)
        if _is_worth_asking(graph_of(_STUDENTS, friendships)):
            return friendships


def _is_worth_asking(graph: Graph) -> bool:
    """It is connected, some odd component is more than one student, and no set of fewer than two is an answer."""
    if len(components(graph)) > 1:
        return False
    parts = decompose(graph)
    if all(len(component) == 1 for component in parts.odd):
        return False
    easy = [(), *((i,) for i in range(len(graph)))]
    return all(_count(graph, chosen) != len(parts.unmatched) for chosen in easy)


def _count(graph: Graph, chosen: Collection[int]) -> int:
    """Odd components − |A|."""
    return sum(len(component) % 2 for component in components(graph, chosen)) - len(chosen)


def _solution(structure: Structure) -> Solution:
    scenario, parts = structure.scenario, structure.parts
    pairs = ", ".join(f"{scenario.names[a]}–{scenario.names[b]}" for a, b in parts.matching)
    working = [
        f"One maximum matching is {pairs}. It leaves {invented.named(scenario, parts.unmatched)} unpaired.",
        "Try lifting those who join small odd groups to the rest. If that fails, there is a sure way: find everyone "
        "whom some maximum matching leaves unpaired, and lift their friends among the rest.",
        f"Without A, the odd components are {_sets(scenario, parts.odd)}.",
        f"{counted(len(parts.odd), 'odd component')} − {len(parts.tutte_set)} in A = {len(parts.unmatched)} unpaired.",
    ]
    answer = f"A = {invented.as_set(scenario, parts.tutte_set)}"
    return Solution(answer, working, _others(structure), figures.decomposition(structure))


def _others(structure: Structure) -> str:
    graph, parts = structure.graph, structure.parts
    subsets = (chosen for size in range(len(graph)) for chosen in combinations(range(len(graph)), size))
    valid = [chosen for chosen in subsets if _count(graph, chosen) == len(parts.unmatched)]
    others = [chosen for chosen in valid if list(chosen) != parts.tutte_set]
    if not others:
        return "This is the only Tutte set."
    sentence = f"Also right: {_sets(structure.scenario, others[:_MOST_LISTED])}"
    if len(others) > _MOST_LISTED:
        return f"{sentence}, and {len(others) - _MOST_LISTED} more with the same count."
    return f"{sentence}."


def _sets(scenario: Scenario, groups: Iterable[Iterable[int]]) -> str:
    return ", ".join(invented.as_set(scenario, group) for group in groups)
