"""When the rules cannot be met: a small set of them that conflict, in the user's words."""

from collections import Counter
from dataclasses import replace
from time import monotonic
from typing import Literal, NamedTuple

from ..errors import InputError
from ..model.scenario import Requires, Room, Rules, Scenario, Student
from ..rules.objections import accepted
from ..words import counted, listed
from .seating import LEAST_SECONDS, Undecided, seat
from .task import Task


class RulesConflict(InputError):
    """No roster keeps these rules together."""

    def __str__(self) -> str:
        return "\n".join(self.problems)


class Rule(NamedTuple):
    kind: Literal["pin", "apart", "same", "room", "student"]
    about: tuple[str, ...]  # for a requirement: the tag, then its accepted values. Equal ones count as one rule.


def conflict(task: Task) -> RulesConflict:
    """Drop rules in ever smaller blocks while the rest still conflict. Given time, none that is left can go."""
    scenario = task.scenario
    rules = [Rule("pin", pin) for pin in scenario.rules.pins.items()]
    rules += [Rule("apart", pair) for pair in scenario.rules.apart] + [Rule("same", (t,)) for t in scenario.rules.same]
    rules += [Rule("room", (tag, *ok)) for room in scenario.rooms for tag, ok in room.requires.items()]
    rules += [Rule("student", (tag, *ok)) for s in scenario.students for tag, ok in s.requires.items()]
    rules = list(dict.fromkeys(rules))

    def clash(kept: list[Rule]) -> bool:
        try:
            return seat(_with_only(scenario, kept), task) is None
        except Undecided:
            return False

    block, deadline = len(rules), monotonic() + max(task.seconds_left(), LEAST_SECONDS)
    while block > 1:
        block, start = (block + 1) // 2, 0
        while start < len(rules) and monotonic() < deadline and not task.progress.stop.is_set():
            if clash(rest := rules[:start] + rules[start + block :]):
                rules = rest
            else:
                start += block
    size = f"{counted(len(scenario.students), 'student')} in {counted(scenario.beds, 'bed')}"
    these = "this rule" if len(rules) == 1 else f"these {len(rules)} rules together"
    lines = [f"- {_described(scenario, rule)}" for rule in rules[:20]] + ["- and more"] * (len(rules) > 20)
    return RulesConflict(f"The rules cannot be met. No roster of {size} keeps {these}:", *lines)


def _with_only(scenario: Scenario, rules: list[Rule]) -> Scenario:
    kept = set(rules)

    def requires(kind: str, one: Room | Student) -> Requires:
        return {tag: ok for tag, ok in one.requires.items() if (kind, (tag, *ok)) in kept}

    return Scenario(
        rooms=tuple(replace(room, requires=requires("room", room)) for room in scenario.rooms),
        students=tuple(Student(s.id, tags=s.tags, requires=requires("student", s)) for s in scenario.students),
        rules=Rules(
            pins={about[0]: about[1] for kind, about in rules if kind == "pin"},
            apart=tuple((about[0], about[1]) for kind, about in rules if kind == "apart"),
            same=tuple(about[0] for kind, about in rules if kind == "same"),
        ),
    )


def _described(scenario: Scenario, rule: Rule) -> str:
    def name(student: str) -> str:
        return scenario.labels[scenario.student_index[student]]

    first, rest = rule.about[0], rule.about[1:]
    if rule.kind == "pin":
        beds = counted(scenario.rooms[scenario.room_index[rest[0]]].capacity, "bed")
        return f"{name(first)} is pinned to {rest[0]} ({beds})."
    if rule.kind == "apart":
        return f"{name(first)} and {name(rest[0])} must be kept apart."
    if rule.kind == "same":
        values = [student.tags[first] for student in scenario.students if first in student.tags]
        counts = listed(f"{value}: {count}" for value, count in sorted(Counter(values).items()))
        return f"Roommates must have the same {first} ({counts})."
    if rule.kind == "room":
        rooms = [room for room in scenario.rooms if room.requires.get(first) == rest]
        qualify = sum(student.tags.get(first) in rest for student in scenario.students)
        return (
            f"Only students whose {first} is {accepted(rest)} may live in {listed(room.id for room in rooms)} "
            f"({counted(sum(room.capacity for room in rooms), 'bed')}, {counted(qualify, 'such student')})."
        )
    students = [name(student.id) for student in scenario.students if student.requires.get(first) == rest]
    beds = counted(sum(room.capacity for room in scenario.rooms if room.tags.get(first) in rest), "such bed")
    need = f"{listed(students)} must have a room whose {first} is {accepted(rest)}"
    return f"{need} ({counted(len(students), 'student')}, {beds})."
