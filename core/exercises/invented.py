"""Invented students, friendships and rooms, and the words for them. A student's id is the name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random

from ..editing.generate import invented_name
from ..model.scenario import Room, Scenario, Student, Tie
from ..paper.decomposition import Pair
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..words import listed
from .model import Choice, Option

_NAMES = 26  # one for each letter
_ROOMS = ("Ash", "Birch", "Cedar", "Elm")
_BEDS = 2
_VALUES = range(1, 10)


def chance(topic: str, seed: int, number: int) -> Random:
    """Each question has its own, so that asking for more or fewer changes none of the others."""
    return Random(f"exercise {topic} {seed} {number}")


def pairs(students: int, friendships: int, rng: Random) -> list[Pair]:
    return sorted(rng.sample(list(combinations(range(students), 2)), friendships))


def people(students: int, friendships: Iterable[Pair], rng: Random) -> Scenario:
    """In the order of the alphabet."""
    names = [invented_name(number) for number in sorted(rng.sample(range(_NAMES), students))]
    return Scenario(
        students=tuple(Student(name) for name in names),
        friends=tuple(Tie(names[a], names[b]) for a, b in friendships),
    )


def roster(rooms: int, friendships: int, rng: Random) -> Roster:
    """Full double rooms, given out by lot."""
    size = rooms * _BEDS
    cast = people(size, pairs(size, friendships, rng), rng)
    ids = _ROOMS[:rooms]
    students = tuple(
        replace(student, values=dict(zip(ids, rng.sample(_VALUES, rooms), strict=True))) for student in cast.students
    )
    scenario = replace(cast, rooms=tuple(Room(room, _BEDS) for room in ids), students=students)
    return Roster(scenario, tuple(rng.sample(list(range(rooms)) * _BEDS, size)))


def friends_of(scenario: Scenario) -> list[list[int]]:
    return [sorted(likes) for likes in instance_of(scenario).likes]


def named(scenario: Scenario, students: Iterable[int]) -> str:
    """`Ana, Ben and Cleo`, however many."""
    names = [scenario.names[i] for i in sorted(students)]
    return listed(names, most=len(names)) or "nobody"


def as_set(scenario: Scenario, students: Iterable[int]) -> str:
    """`{Ana, Ben, Cleo}`."""
    return "{" + ", ".join(scenario.names[i] for i in sorted(students)) + "}"


def friendships_in_words(scenario: Scenario) -> str:
    return "Friends: " + ", ".join(f"{tie.a}–{tie.b}" for tie in scenario.friends) + "."


def choice(title: str, scenario: Scenario, students: Sequence[int]) -> Choice:
    return Choice(title, [Option(i, scenario.names[i]) for i in students])
