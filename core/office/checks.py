"""Before you publish: what in a roster would embarrass the office, and what could be done about each."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ..fairness.envy import Envy
from ..rosters.objections import objections_after
from ..rosters.wishes import in_order
from ..words import counted, listed
from .board import Board, Move
from .clashes import Clashes
from .marks import Marks
from .trades import trades

LARGE_ROOM = 3  # beds
LARGEST_ROOM_COMPARED = 12  # beds. In a ward, some two will always differ.
NO_LAWFUL_MOVE = "No single move mends this within the rules."
_UNDO = "Undo the move, or repair the roster on Assign."


class Concern(NamedTuple):
    student: int  # where to look on the board
    text: str
    mends: Callable[[Move], bool] | None = None  # which of the student's moves would clear it
    advice: str = NO_LAWFUL_MOVE  # if none does
    partner: int | None = None  # whose moves may clear it too


class Checks:
    def __init__(self, board: Board) -> None:
        self.board, self.scenario = board, board.scenario
        self._labels, self._rooms = board.scenario.labels, board.scenario.rooms
        self._marks, self._position = board.scenario.derived(Marks), board.scenario.student_index.__getitem__

    @cached_property
    def concerns(self) -> dict[str, list[Concern]]:
        """By heading, the gravest first. Only those that have any."""
        found = {
            "Rules that are broken": self._broken_rules(),
            "Waiting, though a bed is free": self._waiting_beside_beds(),
            "Without the accessible room they need": self._needs_unmet(),
            "Could have a better room and a friend": self._envious(),
            "Friends who are parted": self._parted(),
            "Would both gain by swapping": self._trades(),
            "Alone in a large room": self._alone(),
            "Sharp clashes of habit": self._clashes(),
            **{f"Not in a {subject} they chose": self._unchosen(subject) for subject in self.board.wishes.subjects},
            "In a room they gave no value": self._unvalued(),
            "Accessible rooms given to others": self._accessible_given_away(),
            "One-way or unmatched requests, not met": self._unanswered(),
        }
        return {heading: own for heading, concerns in found.items() if (own := list(concerns))}

    def remedy(self, concern: Concern) -> Move | None:
        """The lawful move that clears it at the least cost, and takes nobody's bed away."""
        if concern.mends is None:
            return None
        board, movers = self.board, [one for one in (concern.student, concern.partner) if one is not None]
        moves = (move for one in movers for move in board.moves_into(one, range(len(self._rooms))))
        mending = [move for move in moves if board.left_waiting(move) is None and concern.mends(move)]
        return next(filter(board.is_lawful, sorted(mending, key=board.gain, reverse=True)), None)

    def _where(self, student: int) -> str:
        room = self.board.room_of.get(student)
        return f"{self._labels[student]} ({'waiting' if room is None else self._rooms[room].id})"

    def _broken_rules(self) -> Iterator[Concern]:
        board, first_in = self.board, dict[str, int]()
        for room, members in enumerate(board.living if board.instance.has_rules else ()):
            if members and not board.instance.rules.keeps(board.living, {room: members}):
                for text in objections_after(self.scenario, board.living, {room: members}):
                    first_in.setdefault(text, members[0])
        return (Concern(student, text, advice=_UNDO) for text, student in first_in.items())

    def _waiting_beside_beds(self) -> Iterator[Concern]:
        """Each bed is counted once, for the first on the list who may take it."""
        board = self.board
        free = {room: self._rooms[room].capacity - len(members) for room, members in enumerate(board.living)}
        free = {room: beds for room, beds in free.items() if beds}
        for turn, student in enumerate(board.waiting, 1):
            open_to_them = (one for one in free if free[one] and board.is_lawful(Move(student, one)))
            if (room := next(open_to_them, None)) is not None:
                free[room] -= 1
                text = f"{self._labels[student]} is number {turn:,} on the list, and may take an empty bed."
                yield Concern(student, text, lambda move: move.other is None)

    def _is_accessible(self, room: int | None) -> bool:
        return room is not None and self._rooms[room].id in self._marks.accessible

    def _needs_unmet(self) -> Iterator[Concern]:
        def mends(move: Move) -> bool:
            takes_a_needed_bed = move.other is not None and self.scenario.students[move.other].id in self._marks.needing
            return self._is_accessible(move.room) and not takes_a_needed_bed

        for student in sorted(map(self._position, self._marks.needing)):
            if student in self.board.room_of and not self._is_accessible(self.board.room_of[student]):
                yield Concern(student, f"{self._where(student)} needs an accessible room.", mends)

    def _accessible_given_away(self) -> Iterator[Concern]:
        advice = "If you want it free for a late need, keep it for those who need it, on the Policies page."
        for room, members in enumerate(self.board.living):
            ids = {self.scenario.students[member].id for member in members}
            if members and self._is_accessible(room) and ids.isdisjoint(self._marks.needing):
                text = f"Nobody in {self._rooms[room].id} asked for an accessible room."
                yield Concern(members[0], text, advice=advice)

    def _envious(self) -> Iterator[Concern]:
        envy, housed = Envy(self.board.roster), self.board.roster.scenario.students
        for swap in filter(None, (envy.witness(student, "pef") for student in envy.envious("pef"))):
            student = self._position(housed[swap.student].id)
            wanted = Move(student, swap.room, None if swap.other is None else self._position(housed[swap.other].id))
            text = f"{self._where(student)} would have both in {self._rooms[swap.room].id}."
            yield Concern(student, text, wanted.__eq__)

    def _living_apart(self, partners: Mapping[str, list[str]]) -> Iterator[tuple[int, int, bool]]:
        """Yield each student with a bed, each partner who lives elsewhere, and whether the tie runs both ways."""
        room_of = self.board.room_of
        for student, others in partners.items():
            for other in others:
                first, second = self._position(student), self._position(other)
                if first in room_of and room_of[first] != room_of.get(second):
                    yield first, second, student in partners.get(other, ())

    def _joining(self, first: int, second: int, text: str) -> Concern:
        def mends(move: Move) -> bool:
            return (second if move.student == first else first) in self.board.hosts(move)

        if second not in self.board.room_of:
            return Concern(first, text, advice=f"{self._labels[second]} needs a bed first.")
        may_share = self.board.instance.rules.may_share([first, second])
        advice = NO_LAWFUL_MOVE if may_share else "A rule keeps these two apart."
        return Concern(first, text, mends if may_share else None, advice, second)

    def _parted(self) -> Iterator[Concern]:
        wishes = self.board.wishes
        ties = {
            (first, second): words
            for partners, words in ((wishes.friends_of, "are friends"), (wishes.asked_for, "asked for each other"))
            for first, second, is_mutual in self._living_apart(partners)
            if is_mutual and (first < second or second not in self.board.room_of)
        }
        for (first, second), words in ties.items():
            yield self._joining(first, second, f"{self._where(first)} and {self._where(second)} {words}.")

    def _unanswered(self) -> Iterator[Concern]:
        advice = "If it is misspelt, update from the same file on Import, and correct it."
        for position, student in enumerate(self.scenario.students):
            for typed in self.scenario.forms.of(student.id).unmatched:
                text = f"{self._labels[position]} asked for “{typed}”, which matches no student."
                yield Concern(position, text, advice=advice)
        for first, second, is_returned in self._living_apart(self.board.wishes.asked_for):
            if not is_returned:
                text = f"{self._where(first)} asked for {self._where(second)}, who did not ask back."
                yield self._joining(first, second, text)

    def _trades(self) -> Iterator[Concern]:
        housed = self.board.roster.scenario.students
        for pair in trades(self.board.roster):
            first, second = (self._position(housed[one].id) for one in pair)
            text = f"{self._where(first)} and {self._where(second)} would each rather have the other’s bed."
            yield Concern(first, text, Move(first, self.board.room_of[second], second).__eq__)

    def _alone(self) -> Iterator[Concern]:
        def mends(move: Move) -> bool:
            if move.room is None or move.other is not None:
                return False
            return bool(self.board.hosts(move)) or self._rooms[move.room].capacity < LARGE_ROOM

        for room, members in zip(self._rooms, self.board.living, strict=True):
            if len(members) == 1 and room.capacity >= LARGE_ROOM:
                text = f"{self._where(members[0])} is alone with {counted(room.capacity, 'bed')}."
                yield Concern(members[0], text, mends)

    def _clashes(self) -> Iterator[Concern]:
        clashes, board = Clashes(self.scenario), self.board

        def mends(move: Move) -> bool:
            newcomers = [(move.student, self.board.hosts(move))]
            newcomers += [] if move.other is None else [(move.other, board.mates(move.student))]
            return not any(clashes.between(one, host) for one, hosts in newcomers for host in hosts)

        for room, members in zip(self._rooms, board.living, strict=True):
            for first, second in combinations(members if len(members) <= LARGEST_ROOM_COMPARED else (), 2):
                if habits := clashes.between(first, second):
                    text = f"{self._labels[first]} and {self._labels[second]} in {room.id}: {listed(habits)}."
                    yield Concern(first, text, mends, partner=second)

    def _unchosen(self, subject: str) -> Iterator[Concern]:
        wishes, students = self.board.wishes, self.scenario.students

        def is_content(student: int | None, room: int | None) -> bool:
            if student is None or room is None:
                return True
            outcomes = wishes.outcomes(students[student].id, self._rooms[room])
            return all(outcome.got for outcome in outcomes if outcome.ranking.subject == subject)

        def mends(move: Move) -> bool:
            return is_content(move.student, move.room) and is_content(move.other, self.board.room_of[move.student])

        for student_id, outcome in wishes.of_everyone(self.board.roster, subject):
            if outcome.got is None:
                student = self._position(student_id)
                yield Concern(student, f"{self._where(student)} asked for {in_order(outcome.ranking)}.", mends)

    def _unvalued(self) -> Iterator[Concern]:
        """Where there is no form to go by."""
        instance = self.board.instance

        def mends(move: Move) -> bool:
            return move.room is not None and instance.value(move.student, move.room) > 0

        for student, room in self.board.room_of.items():
            has_a_form = bool(self.scenario.forms.of(self.scenario.students[student].id).rankings)
            if not has_a_form and instance.best_values[student] and not instance.value(student, room):
                yield Concern(student, f"{self._where(student)} values other rooms, and not this one.", mends)
