"""Invented campuses in the shapes that real offices have. Each comes from a fixed seed."""

from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, cycle
from random import Random

from core import Scenario
from core.editing.generate import furnished, network
from core.model.scenario import Habit, Room, Rules, Student

FRIEND_WEIGHT = 3
HALLS = ("Alder", "Beech", "Hazel", "Larch", "Rowan")
# Each inner list is a suite, or a room by itself.
FLOOR = ([2, 2], [2], [1], [3], [2, 1, 1], [2], [4], [2], [3, 2])
HABITS = (
    Habit("bedtime", ("before 23", "before 1", "later"), 1),
    Habit("tidiness", ("very", "fairly", "not very", "not at all"), Decimal("0.5")),
    Habit("music", weight=Decimal("0.5")),
    Habit("smoker", weight=2),
)


def by_type(students: int, shape: str, capacities: list[int], friends: float = 2.5, seed: int = 1) -> Scenario:
    """Students value 12 types of room from 0 to 10."""
    scenario = furnished(network(students, shape, friends, seed), capacities, seed=seed)
    return replace(scenario, friend_weight=FRIEND_WEIGHT)


def by_gender(scenario: Scenario) -> Scenario:
    people = tuple(replace(student, tags={"gender": "FM"[i % 2]}) for i, student in enumerate(scenario.students))
    return replace(scenario, students=people, rules=Rules(same=("gender",)))


def room_lists(students: int, listed: int = 10, seed: int = 1) -> Scenario:
    """Doubles. Each student ranks a few single rooms, and some rooms are far more wanted than others."""
    rng = Random(seed)
    rooms = tuple(Room(f"Room {number}", 2) for number in range(1, students // 2 + 1))
    fame = list(accumulate(1 + 9 * rng.random() ** 3 for _ in rooms))

    def ranking() -> dict[str, int]:
        drawn = dict.fromkeys(room.id for room in rng.choices(rooms, cum_weights=fame, k=2 * listed))
        return dict(zip(drawn, range(listed, 0, -1), strict=False))

    scenario = network(students, "circles", 2.5, seed)
    people = tuple(replace(student, values=ranking()) for student in scenario.students)
    return replace(scenario, rooms=rooms, students=people, friend_weight=FRIEND_WEIGHT)


def first_years(students: int, beds: int, seed: int = 1) -> Scenario:
    """Every policy at once, where most students name no friend. With too few beds there is a waiting list."""
    rng = Random(seed)
    scenario = network(students, "circles", 1.2, seed)
    people = {student.id: _first_year(student, rng) for student in scenario.students}
    friends = tuple(tie for tie in scenario.friends if people[tie.a].tags["gender"] == people[tie.b].tags["gender"])

    groups: dict[str, tuple[str, str]] = {}
    for a, b, _ in rng.sample(friends, students // 30):
        if a not in groups and b not in groups and people[a].tags["smoker"] == people[b].tags["smoker"]:
            groups[a] = groups[b] = (a, b)
    loners = rng.sample([student for student in people if student not in groups], 2 * (students // 50))
    rules = Rules(
        same=("gender",),
        same_in_suite=("gender",),
        together=tuple(dict.fromkeys(groups.values())),
        apart=tuple(zip(loners[::2], loners[1::2], strict=True)),
    )
    rooms = _halls(beds)
    return replace(
        scenario,
        rooms=rooms,
        students=tuple(people.values()),
        friends=friends,
        friend_weight=FRIEND_WEIGHT,
        rules=rules,
        habits=HABITS,
        draw="benchmark" if beds < students else None,
    )


def _halls(beds: int) -> tuple[Room, ...]:
    rooms: list[Room] = []
    for number, (sizes, hall) in enumerate(zip(cycle(FLOOR), cycle(HALLS))):
        if beds <= 0:
            break
        beds -= sum(sizes)
        for size in sizes:
            room = Room(f"{hall} {len(rooms)}", size, f"{hall} for {size}", {"lift": "no" if number % 7 else "yes"})
            limits = {"lower bunk": {"yes": size // 2}} if size > 2 else {}
            suite = f"Suite {number}" if len(sizes) > 1 else None
            rooms.append(replace(room, suite=suite, minimum=2 if size > 2 else 0, limits=limits))
    return tuple(rooms)


def _first_year(student: Student, rng: Random) -> Student:
    def one_in(odds: int) -> bool:
        return rng.randrange(odds) == 0

    halls = sorted(HALLS, key=lambda hall: rng.random() + HALLS.index(hall) / 8, reverse=True)  # worst first
    wanted_size = rng.choice([1, 1, 2, 2, 2, 3, 4])
    values = {
        f"{hall} for {size}": 2 * halls.index(hall) + 2 * (size == wanted_size)
        for hall in HALLS
        for size in range(1, 5)
    }
    tags = {habit.tag: rng.choice(habit.scale) for habit in HABITS if habit.scale}
    tags |= {"gender": rng.choice("FM"), "music": rng.choice(["aloud", "headphones"])}
    tags |= {"smoker": "yes" if one_in(9) else "no", "lower bunk": "yes" if one_in(6) else "no"}
    return replace(
        student,
        values=values,
        tags=tags,
        priority=rng.choice([0, 0, 0, 1, 2]),
        requires={"lift": ("yes",)} if one_in(40) else {},
        refuses=tuple(f"{halls[0]} for {size}" for size in range(1, 5)) if one_in(30) else (),
        accepts={"smoker": ("no",)} if tags["smoker"] == "no" and one_in(5) else {},
    )
