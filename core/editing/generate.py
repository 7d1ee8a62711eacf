"""Seeded, invented scenarios: friendship networks, rooms and room values."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations, cycle
from random import Random

from .. import limits
from ..errors import InputError
from ..model.forms import Forms
from ..model.scenario import Room, Scenario, Student, Tie
from .edits import with_enough_rooms

Edges = set[tuple[int, int]]

_BEST_VALUE = 10

_GIVEN = (  # noqa: SIM905
    "Ana Ben Cleo Dev Eva Finn Gia Hugo Ida Jon Kai Lea Max Nia Omar Pia Quin Rosa Sam Tara Uma Vic Wen Xavi Yara Zoe"
).split()
_HALLS = "Ash Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Willow".split()  # noqa: SIM905


def _circles(n: int, degree: float, rng: Random) -> Edges:
    """Small circles of friends, with a few ties between circles."""
    inside, order = [], rng.sample(range(n), n)
    while order:
        circle = [order.pop() for _ in range(min(len(order), rng.randint(1, 2 * round(degree) + 2)))]
        inside += list(combinations(sorted(circle), 2))
    wanted = round(n * degree / 2)
    return _topped_up(set(rng.sample(inside, min(len(inside), round(0.9 * wanted)))), n, degree, rng)


def _hubs(n: int, degree: float, rng: Random) -> Edges:
    """A popular tenth with everyone else attached to them: the hard case for Algorithm 1's while loop."""
    popular = min(n, max(2, n // 10))
    edges = set()
    for student in range(popular, n):
        ties = int(degree / 2 * n / (n - popular) + rng.random())
        edges |= {(hub, student) for hub in rng.sample(range(popular), min(popular, ties))}
    return edges


def _scattered(n: int, degree: float, rng: Random) -> Edges:
    """Every pair is as likely as any other."""
    return _topped_up(set(), n, degree, rng)


def _topped_up(edges: Edges, n: int, degree: float, rng: Random) -> Edges:
    wanted = min(round(n * degree / 2), n * (n - 1) // 2)
    while len(edges) < wanted:
        a, b = sorted(rng.sample(range(n), 2))
        edges.add((a, b))
    return edges


SHAPES: dict[str, Callable[[int, float, Random], Edges]] = {"circles": _circles, "hubs": _hubs, "random": _scattered}


def invented_name(number: int) -> str:
    lap, place = divmod(number, len(_GIVEN))
    return f"{_GIVEN[place]} {lap + 1}" if lap else _GIVEN[place]


def network(students: int, shape: str = "circles", degree: float = 2.0, seed: int = 0) -> Scenario:
    """Students with about `degree` friends each, and no rooms yet."""
    if students < 0 or not 0 <= degree <= limits.STUDENTS:
        raise InputError("The numbers of students and of friends for each must be 0 or more, and finite.")
    limits.check(students, limits.STUDENTS, "students")
    limits.check(round(students * min(degree, students) / 2), limits.TIES, "ties")
    edges = SHAPES[shape](students, degree, Random(f"friends {seed}"))
    return Scenario(
        name=f"{students:,} invented students ({shape}, seed {seed})",
        students=tuple(Student(f"s{i + 1}", invented_name(i)) for i in range(students)),
        friends=tuple(Tie(f"s{a + 1}", f"s{b + 1}") for a, b in sorted(edges)),
    )


def furnished(
    scenario: Scenario,
    capacities: Sequence[int] = (2,),
    room_types: int = 12,
    agreement: float = 0.5,
    spare_beds: int = 0,
    seed: int = 0,
) -> Scenario:
    """The same people with new rooms, whose sizes repeat `capacities`, and new values from 0 to 10.

    At `agreement` 1 everyone has the same values; at 0 they are independent.
    """
    if not capacities or min(capacities) < 1 or room_types < 1 or spare_beds < 0 or not 0 <= agreement <= 1:
        raise InputError("Room sizes and room types must be 1 or more, spare beds 0 or more, and agreement 0 to 1.")
    wanted = len(scenario.students) + spare_beds
    limits.check(max(wanted, *capacities), limits.BEDS, "beds")
    limits.check(len(scenario.students) * min(room_types, wanted), limits.VALUE_CELLS, "room values")
    rooms: list[Room] = []
    for capacity in cycle(capacities):
        if wanted <= 0:
            break
        number, hall = divmod(len(rooms), room_types)
        name = _HALLS[hall] if room_types <= len(_HALLS) else f"Hall {hall + 1}"
        rooms.append(Room(f"{name} {number + 101}", capacity, name))
        wanted -= capacity
    limits.check(len(rooms), limits.ROOMS, "rooms")
    rng = Random(f"values {seed}")
    common = {room.type or "": agreement * rng.random() for room in rooms[:room_types]}
    students = tuple(
        replace(
            s,
            values={
                hall: round(_BEST_VALUE * (base + (1 - agreement) * rng.random())) for hall, base in common.items()
            },
        )
        for s in scenario.students
    )
    rules = replace(scenario.rules, pins={})
    return replace(
        scenario, rooms=tuple(rooms), students=students, rules=rules, forms=Forms(), answers=None, offline=()
    )


def with_invented_gaps(scenario: Scenario) -> Scenario:
    """With enough rooms, and with values for the new rooms and for students who have none. The rest is kept."""
    if not scenario.rooms and not any(student.values for student in scenario.students):
        return furnished(scenario)
    roomy = with_enough_rooms(scenario)
    new_rooms = [room.id for room in roomy.rooms[len(scenario.rooms) :]]
    every_key = list(dict.fromkeys(room.type or room.id for room in roomy.rooms))
    rng = Random("gaps")

    def valued(student: Student) -> Student:
        keys = new_rooms if student.values else every_key
        return replace(student, values={**student.values, **{key: rng.randint(0, _BEST_VALUE) for key in keys}})

    return replace(roomy, students=tuple(map(valued, scenario.students)))
