"""`solve --method paper` on very large files, beside a bare `json.load`; and the audit. About four minutes."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.campuses import HABITS, room_lists
from benchmarks.command import dormfair, heading, python, row, seconds
from core import Scenario, save
from core.editing.generate import SHAPES, furnished, network
from core.fairness.envy import NOTIONS, Envy
from core.lab.chance import random_roster
from core.model.scenario import Student, Tie

SMALL, LARGE = 10_000, 100_000
DEGREE = 3
TRIES = 5
RETURNED_SHARE = 0.7  # of requests
HOUSED_SHARE = 0.98  # where there is a waiting list
BARE_LOAD = "import json, sys; json.load(open(sys.argv[1], encoding='utf-8'))"


def plain(students: int, shape: str = "random") -> Scenario:
    return furnished(network(students, shape, DEGREE))


def as_requests(students: int) -> Scenario:
    scenario, rng = plain(students), Random(0)
    returned = tuple(Tie(b, a) for a, b, _ in scenario.friends if rng.random() < RETURNED_SHARE)
    return replace(scenario, friends=(), requests=scenario.friends + returned)


def each_student(change: Callable[[Student, Random], Student], students: int) -> Scenario:
    scenario, rng = plain(students), Random(0)
    return replace(scenario, students=tuple(change(student, rng) for student in scenario.students))


def in_halves(student: Student, _: Random) -> Student:
    return replace(student, values={key: Decimal(value) / 2 for key, value in student.values.items()})


def top_three(student: Student, _: Random) -> Student:
    ranked = sorted(student.values, key=student.values.__getitem__, reverse=True)
    return replace(student, values=dict(zip(ranked, (3, 2, 1), strict=False)))


def with_habits(students: int) -> Scenario:
    habits = tuple(habit for habit in HABITS if habit.scale)

    def answering(student: Student, rng: Random) -> Student:
        tags = {habit.tag: rng.choice(habit.scale) for habit in habits}
        return replace(student, tags=tags, priority=rng.randrange(3))

    return replace(each_student(answering, students), habits=habits)


def short_of_beds(students: int) -> Scenario:
    scenario = plain(students)
    return replace(scenario, rooms=scenario.rooms[: int(HOUSED_SHARE * len(scenario.rooms))], draw="benchmark")


FILES: dict[str, Callable[[int], Scenario]] = {shape: partial(plain, shape=shape) for shape in SHAPES}
FILES |= {
    "random, as requests": as_requests,
    "random, values in halves": partial(each_student, in_halves),
    "random, two habits and priority": with_habits,
    "random, 2% wait for a bed": short_of_beds,
    "random, only three types ranked": partial(each_student, top_three),
    "circles, ten single rooms ranked": room_lists,
}


def measure(name: str, path: Path) -> None:
    solve = partial(dormfair, "solve", path, "--method", "paper", "--json")
    save(FILES[name](SMALL), path)
    small = min(solve().seconds for _ in range(TRIES))

    save(scenario := FILES[name](LARGE), path)
    in_turn = [(solve(), python("-c", BARE_LOAD, path)) for _ in range(TRIES)]
    large, bare = (min(runs, key=lambda ran: ran.seconds) for runs in zip(*in_turn, strict=True))
    if large.status:
        raise AssertionError(f"The solve of “{name}” failed.")

    envy = Envy(random_roster(scenario, 0))
    pef = seconds(partial(envy.envious, "pef"), repeats=2)
    all_four = sum(seconds(partial(envy.envious, notion), repeats=1) for notion in NOTIONS)
    times = [f"{time:.2f} s" for time in (small, large.seconds, bare.seconds)]
    row(
        name,
        *times,
        f"{large.seconds / bare.seconds:.1f}",
        f"{large.megabytes:.0f} MB",
        f"{pef:.2f} s",
        f"{all_four:.1f} s",
    )


def main() -> None:
    heading("File", "`solve` at 10,000", "`solve`", "`json.load`", "Ratio", "Memory", "PEF audit", "All four notions")
    with TemporaryDirectory() as folder:
        for name in FILES:
            measure(name, Path(folder, "campus.json"))
    print(f"\n`dormfair --help` takes {dormfair('--help').seconds:.2f} s.")


if __name__ == "__main__":
    main()
