"""The board of halls, floors, rooms and beds, as the browser draws it."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from ..model.scenario import Room, Scenario, Student
from ..model.whereabouts import number_of
from ..office.board import Board
from ..office.export_columns import email_of
from ..office.layout import Floor, Hall, NamedBed, bed_letters, halls, named_beds, suite_of
from ..office.marks import Marks
from ..words import in_natural_order
from .palette import Tone

MOST_ROOMS_IN_VIEW = 400  # a larger hall is shown in parts
GENDER_TONES: tuple[Tone, ...] = ("tutte", "lone", "even", "focus")
NEED, PIN, HAND, ACCESSIBLE = "♿", "⚑", "✎", "♿"
MEANINGS = {NEED: "needs, or is, an accessible room", PIN: "pinned", HAND: "placed by hand"}


@dataclass(frozen=True)
class Resident:
    id: str
    name: str
    short: str  # to fit on a bed
    also: list[str]  # the parts of her name, her email and her bed, by which she can be found too
    gender: int | None  # in `BoardScene.genders`
    marks: str


@dataclass(frozen=True)
class LetteredBed:
    id: str
    letter: str
    resident: int | None  # in `BoardScene.students`
    why_offline: str | None  # None unless it is offline


@dataclass(frozen=True)
class Door:
    id: str
    number: str
    suite: str
    marks: str
    beds: int
    residents: list[int]  # in `BoardScene.students`
    lettered: list[LetteredBed]  # the beds that have ids, offline ones too


@dataclass(frozen=True)
class Storey:
    name: str
    rooms: list[Door]


@dataclass(frozen=True)
class Building:
    name: str
    floors: list[Storey]


@dataclass(frozen=True)
class Gender:
    name: str
    letter: str
    tone: Tone


@dataclass(frozen=True)
class BoardScene:
    students: list[Resident]
    halls: list[Building]
    waiting: list[int] | None  # None where there is no waiting list
    genders: list[Gender]
    legend: list[tuple[str, str]]


def scene(board: Board, by_hand: Collection[str]) -> BoardScene:
    scenario, marks, held = board.scenario, board.scenario.derived(Marks), set(by_hand)
    answers = [student.tags.get(marks.gender or "") for student in scenario.students]
    genders = [answer for answer, _ in Counter(filter(None, answers)).most_common()]
    number = {answer: position for position, answer in enumerate(genders)}
    students = []
    for student, answer in zip(scenario.students, answers, strict=True):
        has = {NEED: student.id in marks.needing, PIN: student.id in scenario.rules.pins, HAND: student.id in held}
        also = (student.given, student.family, email_of(student), board.roster.beds.get(student.id))
        students.append(
            Resident(
                id=student.id,
                name=student.label,
                short=_short_name(student),
                also=list(filter(None, also)),
                gender=number.get(answer or ""),
                marks="".join(sign for sign in has if has[sign]),
            )
        )
    beds = named_beds(board.roster)

    def door(room: Room) -> Door:
        sign = ACCESSIBLE if room.id in marks.accessible else ""
        own_number = number_of(room) if "building" in room.tags else room.id.removeprefix(f"{room.type} ")
        residents = board.living[scenario.room_index[room.id]] if room.id in scenario.room_index else []
        lettered = _lettered_beds(scenario, beds.get(room.id, []))
        return Door(room.id, own_number, suite_of(room, scenario), sign, room.capacity, residents, lettered)

    buildings = [
        Building(part.name, [Storey(floor.name, list(map(door, floor.rooms))) for floor in part.floors])
        for hall in halls(scenario)
        for part in _in_parts(hall)
    ]
    used = "".join(student.marks for student in students) + (ACCESSIBLE if marks.accessible else "")
    waiting = board.waiting if scenario.has_waiting_list else None
    legend = [(sign, meaning) for sign, meaning in MEANINGS.items() if sign in used]
    return BoardScene(students, buildings, waiting, _lettered_genders(genders), legend)


def _short_name(student: Student) -> str:
    if student.given and student.family:
        return f"{student.given} {student.family[0]}"
    name = student.name or student.id
    first, *rest = name.split() or [name]
    return f"{first} {rest[-1][0]}" if rest and not rest[-1].isdecimal() else name


def _lettered_beds(scenario: Scenario, beds: list[NamedBed]) -> list[LetteredBed]:
    return [
        LetteredBed(
            bed.id, letter, scenario.student_index.get(bed.student or ""), bed.offline.why if bed.offline else None
        )
        for bed, letter in zip(beds, bed_letters([bed.id for bed in beds]), strict=True)
    ]


def _lettered_genders(genders: list[str]) -> list[Gender]:
    """Colour is never the only sign. Two that begin alike get two letters each."""
    uses = Counter(name[0].upper() for name in genders)
    tones = dict(zip(in_natural_order(genders[:2]) + genders[2:], GENDER_TONES, strict=False))
    return [
        Gender(name, name[: 1 if uses[name[0].upper()] == 1 else 2].title(), tones.get(name, "student"))
        for name in genders
    ]


def _in_parts(hall: Hall) -> list[Hall]:
    rooms = [(floor, room) for floor in hall.floors for room in floor.rooms]
    if len(rooms) <= MOST_ROOMS_IN_VIEW:
        return [hall]
    parts: list[Hall] = []
    for start in range(0, len(rooms), MOST_ROOMS_IN_VIEW):
        floors: dict[str, list[Room]] = {}
        for floor, room in rooms[start : start + MOST_ROOMS_IN_VIEW]:
            floors.setdefault(floor.name, []).append(room)
        parts.append(Hall(f"{hall.name}, part {len(parts) + 1}", [Floor(*floor) for floor in floors.items()]))
    return parts
