"""The exact solver: the whole format and all four notions, as one CP-SAT model of who lives in which room."""

from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import pairwise

from ..model.roster import Roster
from . import engine
from .engine import Literal, Sum, total
from .task import Task


class OutOfTime(Exception):
    """The model could not even be built in the time left."""


def solve_exactly(task: Task, effort: float | None = None) -> None:
    """Settle each aim in turn, and hold it while working on the next: envy, moves, the worst-off, welfare."""
    try:
        model = RosterModel(task)
    except OutOfTime:
        return

    def best(goal: Sum) -> tuple[bool, int | None]:
        """Maximise. Gives whether that was proved, and a bound from above."""
        model.cp.maximize(goal)
        model.hint(task.best)
        answer = engine.run(model.cp, task, effort, linearization_level=2)
        if answer.found:
            task.offer(model.roster(answer))
        elif answer.proved:
            raise AssertionError("The model excludes a roster that the audit accepted.")
        return answer.proved, round(answer.solver.best_objective_bound) if answer.found else None

    proved = True
    if task.envious and not task.impossible and not task.home:  # asking for none at all is the easier question
        fair = model.cp.clone()
        fair.add(total(model.envious) == 0)
        answer = engine.run(fair, task, effort, seconds=task.seconds_left() * (1 if task.verdict_only else 0.7))
        task.impossible = answer.proved and not answer.found
        if answer.found:
            task.offer(model.roster(answer))
    if task.envious and task.verdict_only:
        return
    if task.envious:
        model.cp.add(total(model.envious) >= int(task.impossible))
        proved, bound = best(-total(model.envious))
        task.impossible |= bound is not None and bound < 0
        if task.envious and not proved:
            return
    if task.envious:  # there is no fair roster, and the rest only breaks ties among the least envious
        task.optimal, effort = True, min(effort or 1.0, 1.0)
    model.cp.add(total(model.envious) <= len(task.envious))
    if task.home:
        stayers = total([model.lives[i][room] for i, room in enumerate(task.home) if room in model.lives[i]])
        task.optimal, _ = best(stayers)
        model.cp.add(stayers >= sum(room >= 0 for room in task.home) - task.moves(task.best))
        if task.optimal:
            best(model.welfare)
        return
    settled, bound = best(model.welfare)
    if bound is not None and not task.envious:
        task.tighten(bound)
    if task.aim == "worst-off":
        floor = model.cp.new_int_var(0, model.top, "")
        for utility in model.utility:
            model.cp.add(utility >= floor)
        proved, _ = best(floor)
        model.cp.add(floor >= min(task.best.utilities))
        settled, _ = best(model.welfare)
    task.optimal |= proved and settled


class RosterModel:
    """Each bed that a student could want needs an *excuse*: no gain, no such bed, a rule, or her being counted envious.

    An excuse implies its reason but need not follow from it, so every constraint runs one way only.
    """

    def __init__(self, task: Task) -> None:
        self.task, self.cp = task, engine.Model()
        self.instance = instance = task.scenario.instance
        self.students, self.rooms = range(instance.n), _useful_rooms(task)
        self.top = max(instance.ceilings)
        self.lives = [
            {room: self.cp.new_bool_var("") for room in self.rooms if instance.may_take(i, room)} for i in self.students
        ]
        self.envious = [self.cp.new_bool_var("") for _ in self.students]
        self.none_of = cache(self._none_of)
        self.excuse = cache(self._excuse)
        self.clashes = cache(self._clashes)
        self.keep_capacities_and_rules()
        self.break_symmetry()
        self.value = [
            self.amount(total([instance.value(i, r) * x for r, x in self.lives[i].items()])) for i in self.students
        ]
        self.company = self.company_values()
        self.utility = [v + e for v, e in zip(self.value, self.company, strict=True)]
        self.welfare = total(self.utility)
        for student in self.students if task.insist else ():
            self.check_clock()
            if student not in instance.pins:
                self.excuse_every_bed(student)

    def check_clock(self) -> None:
        if self.task.out_of_time():
            raise OutOfTime

    def amount(self, expression: Sum) -> Literal:
        variable = self.cp.new_int_var(0, self.top, "")
        self.cp.add(variable == expression)
        return variable

    def inside(self, room: int, students: Iterable[int]) -> list[Literal]:
        return [self.lives[i][room] for i in students if room in self.lives[i]]

    def keep_capacities_and_rules(self) -> None:
        instance, cp = self.instance, self.cp
        for choices in self.lives:
            cp.add_exactly_one(choices.values())
        for room in self.rooms:
            self.check_clock()
            cp.add(total(self.inside(room, self.students)) <= instance.capacity[room])
            for i, avoided in instance.apart.items():
                for j in avoided:
                    cp.add_at_most_one(self.inside(room, (i, j)) if i < j else [])
            for codes in instance.same:
                held = {code: cp.new_bool_var("") for code in set(codes) - {-1}}
                cp.add_at_most_one(held.values())
                for code, flag in held.items():
                    alike = self.inside(room, tuple(i for i in self.students if codes[i] == code))
                    cp.add(total(alike) <= instance.capacity[room] * flag)
                    for lives in alike:
                        cp.add_implication(lives, flag)

    def break_symmetry(self) -> None:
        """Within a class, rooms are in the order of their first students; twins are in the order of their rooms.

        The roster whose list of room numbers comes first in dictionary order, among its equals, does both.
        """
        for earlier, later in self.twins():
            for k in range(1, len(rooms := list(self.lives[later]))):
                self.cp.add_bool_or([~self.lives[later][rooms[k - 1]], *(self.lives[earlier][r] for r in rooms[:k])])
        for rooms in self.classes():
            for earlier, later in pairwise(rooms):
                before: list[Literal] = []
                for choices in self.lives:
                    if later in choices:
                        self.cp.add_bool_or([~choices[later], *before])
                        before.append(choices[earlier])
                self.check_clock()

    def twins(self) -> Iterator[tuple[int, int]]:
        """Chains of students who could trade identities without changing the scenario."""
        instance, last_of = self.instance, dict[Hashable, list[int]]()

        def alike(i: int, j: int) -> bool:
            swap = {i: j, j: i}
            return all({swap.get(k, k): e for k, e in of[i].items()} == of[j] for of in (instance.likes, instance.ties))

        for j in self.students:
            traits = (*instance.values[j], instance.sort(j), len(instance.ties[j]), *self.task.home[j : j + 1])
            chains = last_of.setdefault(traits, [])
            if (i := next((i for i in chains if alike(i, j)), None)) is not None:
                chains.remove(i)
                yield i, j
            chains.append(j)

    def classes(self) -> list[list[int]]:
        """In a repair, rooms that somebody was promised are not interchangeable."""
        usable = set(self.rooms) - set(self.task.home)
        return [[room for room in rooms if room in usable] for rooms in self.instance.room_classes]

    def company_values(self) -> list[Literal]:
        instance, cp = self.instance, self.cp
        gains: list[list[Sum]] = [[] for _ in self.students]
        for room in self.rooms:
            self.check_clock()
            shared: dict[int, list[Literal]] = {}
            for i, tied in enumerate(instance.ties if instance.capacity[room] > 1 else ()):
                for j in tied:
                    if i < j and len(both := self.inside(room, (i, j))) == 2:
                        together = cp.new_bool_var("")
                        cp.add_bool_and(both).only_enforce_if(together)
                        cp.add_bool_or([together, ~both[0], ~both[1]])
                        for one, other in ((i, j), (j, i)):
                            shared.setdefault(one, []).append(together)
                            gains[one].append(instance.likes[one].get(other, 0) * together)
            for i, ties in shared.items():  # implied, but it tightens the linear relaxation a great deal
                cp.add(total(ties) <= (instance.capacity[room] - 1) * self.lives[i][room])
        company = [self.amount(total(terms)) for terms in gains]
        for i in self.students if len(self.rooms) <= 3 else ():  # implied too; with few rooms it makes proofs short
            for room, lives in self.lives[i].items():
                cp.add(company[i] == self.company_in(i, room)).only_enforce_if(lives)
        return company

    def company_in(self, student: int, room: int) -> Sum:
        return total(
            [e * self.lives[j][room] for j, e in self.instance.likes[student].items() if room in self.lives[j]]
        )

    def excuse_every_bed(self, student: int) -> None:
        instance, likes, cp = self.instance, self.instance.likes[student], self.cp
        if self.task.notion == "pef" and not likes:
            return
        # Occupants whom she likes equally and the rules treat alike offer the same swap.
        sorts: dict[Hashable, list[int]] = {}
        for other in self.students:
            if other != student:
                sorts.setdefault((likes.get(other, 0), instance.sort(other)), []).append(other)
        spare = sum(instance.capacity[room] for room in self.rooms) > instance.n
        least = min(instance.value(student, room) for room in self.lives[student])
        for room, lives in self.lives[student].items():
            if self.task.notion == "pef" and instance.value(student, room) == least:
                continue
            beds = [
                (self.none_of(room, tuple(others)), list(self.excuses(student, room, others[0])))
                for others in sorts.values()
                if room in self.lives[others[0]]
            ]
            if spare:
                beds.append((self.none_of(room, None), list(self.excuses(student, room, None))))
            anyway = [self.envious[student], lives]
            if self.task.notion == "wef":
                for absent, excuses in beds:
                    anyway.append(unwanted := cp.new_bool_var(""))
                    cp.add_implication(unwanted, ~absent)
                    cp.add_bool_or(excuses).only_enforce_if(unwanted)
                cp.add_bool_or(anyway)
            else:
                for absent, excuses in beds:
                    cp.add_bool_or([*anyway, absent, *excuses])

    def excuses(self, student: int, room: int, other: int | None) -> Iterator[Literal]:
        instance, notion = self.instance, self.task.notion
        value, lost = instance.value(student, room), 0 if other is None else instance.likes[student].get(other, 0)
        if notion in ("pef", "spef"):
            margin = int(notion == "spef")
            yield self.excuse("value", student, value + margin)
            yield self.excuse("company", student, room, margin - lost)
        if notion != "pef":
            yield self.excuse("utility", student, room, value - lost)
        if self.clashes(student):
            yield self.excuse("unwelcome", student, room, 1 + (other in self.clashes(student)))
        if other is not None and instance.has_rules:
            yield self.excuse("no way back", student, other)

    def _excuse(self, reason: str, student: int, *details: int) -> Literal:
        excuse, cp = self.cp.new_bool_var(""), self.cp
        match reason, details:
            case "value", (least,):
                homes = self.lives[student].items()
                cp.add(excuse == total([x for room, x in homes if self.instance.value(student, room) >= least]))
            case "company" | "utility", (room, extra):
                own = self.company if reason == "company" else self.utility
                cp.add(own[student] >= self.company_in(student, room) + extra).only_enforce_if(excuse)
            case "unwelcome", (room, least):
                cp.add(total(self.inside(room, self.clashes(student))) >= least).only_enforce_if(excuse)
            case "no way back", (other,):  # he may not take her bed
                stayers = tuple(j for j in self.clashes(other) if j != student)
                for home, lives in self.lives[student].items():
                    if home in self.lives[other]:
                        cp.add_bool_or([~excuse, ~lives, *self.inside(home, stayers)])
        return excuse

    def _none_of(self, room: int, students: tuple[int, ...] | None) -> Literal:
        """True exactly when none of these students lives in the room; for None, when it has no empty bed."""
        absent = self.cp.new_bool_var("")
        present = total(self.inside(room, students or self.students))
        if students is None:
            self.cp.add(present == self.instance.capacity[room]).only_enforce_if(absent)
            self.cp.add(present < self.instance.capacity[room]).only_enforce_if(~absent)
        else:
            self.cp.add(present == 0).only_enforce_if(absent)
            self.cp.add(present >= 1).only_enforce_if(~absent)
        return absent

    def _clashes(self, student: int) -> tuple[int, ...]:
        return tuple(j for j in self.students if j != student and not self.instance.may_share((student, j)))

    def hint(self, roster: Roster) -> None:
        room_of = list(roster.room_of)
        for rooms, every in zip(self.classes(), self.instance.room_classes, strict=True):
            groups = sorted(filter(None, (roster.members[room] for room in every if room not in self.task.home)))
            for room, members in zip(rooms, groups, strict=False):
                for student in members:
                    room_of[student] = room
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        for choices, home in zip(self.lives, room_of, strict=True):
            for room, lives in choices.items():
                self.cp.add_hint(lives, room == home)

    def roster(self, answer: engine.Answer) -> Roster:
        homes = (next(room for room, x in choices.items() if answer.solver.value(x)) for choices in self.lives)
        return Roster(self.task.scenario, tuple(homes))


def _useful_rooms(task: Task) -> list[int]:
    """n + 1 rooms of a class hold everyone and leave one empty to be envied. More change nothing."""
    instance = task.scenario.instance
    promised = set(task.home) - {-1}
    spare = ([room for room in rooms if room not in promised][: instance.n + 1] for rooms in instance.room_classes)
    return sorted(promised.union(*spare))
