"""What a user can do on a canvas. The readers turn the browser's messages into these, and refuse anything else."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast, get_args

from core.errors import InputError
from core.pictures.lesson.model import Offer
from core.pictures.model import Id, Point
from core.rosters.roster import Roster

Message = Mapping[str, object]
UNKNOWN = "The picture sent something that was not understood. Reload the page and try again."


@dataclass(frozen=True)
class AddStudent:
    place: Point


@dataclass(frozen=True)
class MoveStudent:
    student: str
    place: Point


@dataclass(frozen=True)
class RenameStudent:
    student: str
    name: str


@dataclass(frozen=True)
class EraseStudent:
    student: str


@dataclass(frozen=True)
class AddFriendship:
    a: str
    b: str


@dataclass(frozen=True)
class EraseTie:
    a: str
    b: str


@dataclass(frozen=True)
class SelectStudent:
    student: int


@dataclass(frozen=True)
class TakeBed:
    """`student` takes the bed of `other` (None: an empty bed) in `room`."""

    student: int
    room: int
    other: int | None

    def done_to(self, roster: Roster) -> Roster:
        if self.other is None:
            return roster.moved(self.student, self.room)
        return roster.swapped(self.student, self.other)


@dataclass(frozen=True)
class TakeOption:
    """The learner takes one of the algorithm's arbitrary choices herself."""

    decision: int
    option: int


@dataclass(frozen=True)
class TakeOffer:
    offer: Offer


@dataclass(frozen=True)
class LookAround:
    student: str


@dataclass(frozen=True)
class OpenShape:
    """Of an overview."""

    shape: Id


@dataclass(frozen=True)
class OpenRecord:
    student: str


@dataclass(frozen=True)
class TryBed:
    """On the board: the bed of `other` (None: an empty bed) in `room` (None: on the waiting list)."""

    student: str
    room: str | None
    other: str | None
    bed: str | None = None  # the id of an empty bed


BoardEvent = OpenRecord | TryBed
Stroke = AddStudent | MoveStudent | RenameStudent | EraseStudent | AddFriendship | EraseTie
EditorEvent = Stroke | LookAround
RoomsEvent = SelectStudent | TakeBed
PlayerEvent = TakeOption | TakeOffer


def read_editor_event(message: Message) -> EditorEvent:
    match message:
        case {"do": "look", "id": str(student)}:
            return LookAround(student)
        case {"do": "add", "x": int(x), "y": int(y)}:
            return AddStudent((x, y))
        case {"do": "move", "id": str(student), "x": int(x), "y": int(y)}:
            return MoveStudent(student, (x, y))
        case {"do": "rename", "id": str(student), "name": str(name)}:
            return RenameStudent(student, name)
        case {"do": "delete", "id": str(student)}:
            return EraseStudent(student)
        case {"do": "tie", "a": str(a), "b": str(b)}:
            return AddFriendship(a, b)
        case {"do": "untie", "a": str(a), "b": str(b)}:
            return EraseTie(a, b)
    raise InputError(UNKNOWN)


def read_rooms_event(message: Message) -> RoomsEvent:
    match message:
        case {"do": "select", "student": int(student)}:
            return SelectStudent(student)
        case {"do": "swap", "student": int(student), "room": int(room), "other": int(other)}:
            return TakeBed(student, room, other)
        case {"do": "swap", "student": int(student), "room": int(room), "other": None}:
            return TakeBed(student, room, None)
    raise InputError(UNKNOWN)


def read_board_event(message: Message) -> BoardEvent:
    match message:
        case {"do": "select", "student": str(student)}:
            return OpenRecord(student)
        case {"do": "try", "student": str(student), "room": str() | None as room, "other": str() | None as other}:
            bed = message.get("bed")
            return TryBed(student, room, other, bed if isinstance(bed, str) else None)
    raise InputError(UNKNOWN)


def read_opening(message: Message) -> OpenShape:
    match message:
        case {"do": "open", "id": int() | str() as shape}:
            return OpenShape(shape)
    raise InputError(UNKNOWN)


def read_player_event(message: Message) -> PlayerEvent:
    match message:
        case {"do": "offer", "offer": str(offer)} if offer in get_args(Offer):
            return TakeOffer(cast(Offer, offer))
        case {"do": "choose", "decision": int(decision), "option": int(option)}:
            return TakeOption(decision, option)
    raise InputError(UNKNOWN)
