"""Moves by hand: which are lawful, and what each would gain or cost. Positions are those of the whole scenario."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from ..rosters.instance import instance_of
from ..rosters.objections import objections_after
from ..rosters.roster import Roster
from ..rosters.wishes import Wishes

MOST_SUGGESTED = 3


class Move(NamedTuple):
    """`student` swaps with `other`, or takes an empty bed; or, with no room, joins the waiting list."""

    student: int
    room: int | None
    other: int | None = None
    bed: str | None = None  # which empty bed, if not the first


class Board:
    def __init__(self, roster: Roster) -> None:
        self.roster, self.scenario = roster, roster.scenario.whole
        self.instance, self.wishes = instance_of(self.scenario), Wishes(self.scenario)
        in_whole = self.positions(student.id for student in roster.scenario.students)
        self.living = [[in_whole[member] for member in members] for members in roster.members]
        self.room_of = dict(zip(in_whole, roster.room_of, strict=True))

    @cached_property
    def waiting(self) -> list[int]:
        return self.positions(self.roster.waiting)

    def positions(self, ids: Iterable[str]) -> list[int]:
        return [self.scenario.student_index[student] for student in ids]

    def mates(self, student: int) -> list[int]:
        room = self.room_of.get(student)
        return [] if room is None else [other for other in self.living[room] if other != student]

    def hosts(self, move: Move) -> list[int]:
        """Those whom the student would join."""
        return [] if move.room is None else [one for one in self.living[move.room] if one != move.other]

    def moves_into(self, student: int, rooms: Iterable[int]) -> Iterator[Move]:
        for room in rooms:
            if room != self.room_of.get(student):
                yield from (Move(student, room, other) for other in self.living[room])
                if len(self.living[room]) < self.instance.capacity[room]:
                    yield Move(student, room)

    def moves_within_room(self, student: int) -> list[Move]:
        """List the moves to the other beds of the student's room, where beds have ids."""
        room = self.room_of.get(student)
        if room is None or not self.scenario.rooms[room].bed_ids:
            return []
        to_empty_bed = [Move(student, room)] if self.roster.has_empty_bed(room) else []
        return [*(Move(student, room, mate) for mate in self.mates(student)), *to_empty_bed]

    def is_within_room(self, move: Move) -> bool:
        return move.room is not None and move.room == self.room_of.get(move.student)

    def is_possible(self, move: Move) -> bool:
        """Say whether the bed that a move names is there to be taken, whatever the rules."""
        if move.room is None:
            return True
        if move.bed is not None and move.bed not in self._empty_beds(move.room):
            return False
        moves = [*self.moves_into(move.student, [move.room]), *self.moves_within_room(move.student)]
        return move._replace(bed=None) in moves

    def bed_of(self, student: int) -> str | None:
        return self.roster.beds.get(self.scenario.students[student].id)

    def bed_taken(self, move: Move) -> str | None:
        """Return the id of the bed that the student would have, if it has one."""
        if move.other is not None:
            return self.bed_of(move.other)
        return None if move.room is None else move.bed or next(iter(self._empty_beds(move.room)), None)

    def _empty_beds(self, room: int) -> list[str]:
        taken = set(map(self.bed_of, self.living[room]))
        return [bed for bed in self.scenario.rooms[room].bed_ids if bed not in taken]

    def lawful_moves(self, student: int) -> list[Move]:
        rooms = (room for room in range(len(self.living)) if self.instance.rules.may_take(student, room))
        return list(filter(self.is_lawful, self.moves_into(student, rooms)))

    def changes(self, move: Move) -> dict[int, list[int]]:
        """The rooms that a move touches, each with those who would then live in it."""
        if self.is_within_room(move):
            return {}
        student, room, other, _ = move
        changed = {}
        if room is not None:
            changed[room] = [*self.hosts(move), student]
        if student in self.room_of:
            changed[self.room_of[student]] = self.mates(student) + ([] if other is None else [other])
        return changed

    def left_waiting(self, move: Move) -> int | None:
        if move.room is None:
            return move.student
        return None if move.student in self.room_of else move.other

    def is_lawful(self, move: Move) -> bool:
        rules = self.instance.rules
        if (loser := self.left_waiting(move)) is not None and rules.is_fixed(loser):
            return False
        return not self.instance.has_rules or rules.keeps(self.living, self.changes(move))

    def objections(self, move: Move) -> list[str]:
        found = objections_after(self.scenario, self.living, self.changes(move))
        if (loser := self.left_waiting(move)) is not None and self.instance.rules.is_fixed(loser):
            found.append(f"{self.scenario.labels[loser]} is pinned or in a group, and so cannot wait alone.")
        return found

    def gain(self, move: Move) -> int:
        """In the roster's score, scaled."""
        if self.is_within_room(move):
            return 0
        student, room, other, _ = move
        home, mates = self.room_of.get(student), self.mates(student)
        hosts = self.hosts(move)
        gain = self._adds(student, room, hosts) - self._adds(student, home, mates)
        if other is not None:
            gain += self._adds(other, home, mates) - self._adds(other, room, hosts)
        return gain

    def _adds(self, student: int, room: int | None, others: Sequence[int]) -> int:
        if room is None:
            return 0
        ties, habits = self.instance.ties[student], self.instance.habits
        company = sum(ties.get(other, 0) - habits.between(student, other) for other in others)
        return self.instance.value(student, room) + company

    def is_preferred(self, move: Move) -> bool:
        """Whether it leads to a room that the student values more."""
        home, value = self.room_of.get(move.student), self.instance.value
        return move.room is not None and home is not None and value(move.student, move.room) > value(move.student, home)

    def suggestions(self, lawful: Iterable[Move]) -> list[Move]:
        """The best for everyone, in different rooms, and then the best to a preferred room. None costs anyone a bed."""
        ranked = sorted((move for move in lawful if self.left_waiting(move) is None), key=self.gain, reverse=True)
        best: dict[int | None, Move] = {}
        for move in ranked:
            best.setdefault(move.room, move)
        preferred = islice(filter(self.is_preferred, ranked), 1)
        return list(dict.fromkeys([*islice(best.values(), MOST_SUGGESTED), *preferred]))

    def after(self, move: Move) -> Roster:
        """Return the roster after the move, in which all others keep their beds. Raise InputError if there is none."""
        if not self.is_possible(move):
            raise InputError("That bed has changed hands. Choose again.")
        students = self.scenario.students
        new_beds = {students[move.student].id: self.bed_taken(move) or ""}
        if move.other is not None:
            new_beds[students[move.other].id] = self.bed_of(move.student) or ""
        return self._with_rooms_after(move).keeping_beds(new_beds, self.roster.beds)

    def _with_rooms_after(self, move: Move) -> Roster:
        scenario, housed = self.scenario, self.roster.scenario
        living = dict(enumerate(self.living)) | self.changes(move)
        rooms = {scenario.rooms[room].id: [scenario.students[one].id for one in living[room]] for room in living}
        are_the_same_housed = move.room is not None and move.student in self.room_of
        return Roster.from_rooms(housed if are_the_same_housed else scenario, rooms)
