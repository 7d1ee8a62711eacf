"""The sandbox's Envy view."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from core.errors import InputError
from core.fairness.audit import bed_name, described
from core.fairness.envy import MEANING, NOTIONS, SYMBOL, Envy, Notion, Swap
from core.lab.chance import random_roster
from core.model.scenario import Scenario
from core.pictures import room_selection, roster_picture
from core.pictures.model import Scene
from core.rosters.objections import broken_rules
from core.rosters.roster import Roster
from core.solvers import tracing
from core.words import counted
from ui.browser.events import UNKNOWN, Message, TakeBed, read_rooms_event
from ui.browser.house import House, read

_MOST_DRAWS = 20  # in search of a first roster with some envy in it


@dataclass(frozen=True)
class _Asked:
    house: House
    notion: Notion = "pef"
    roster: dict[str, list[str]] | int | Literal["paper"] | None = None  # the rooms, a seed, or Algorithm 1's
    selected: int | None = None
    message: dict[str, Any] | None = None  # from the picture


@dataclass(frozen=True)
class Bed:
    """One that the selected student could take."""

    room: int
    other: int | None
    name: str
    envy: str  # why she wants it, if she does


@dataclass(frozen=True)
class Judged:
    scene: Scene
    roster: dict[str, list[str]]
    notions: dict[Notion, str]
    verdict: str
    broken_rules: list[str]
    names: list[str]
    envious: list[int]
    selected: int
    beds: list[Bed]


def judged(request: Message) -> Judged:
    asked = read(request, _Asked)
    notion = asked.notion
    roster = _roster(asked.house.completed(), asked)
    if not roster.room_of:
        raise InputError("Nobody has a bed yet. Draw some students first.")
    selected = asked.selected
    if asked.message is not None:
        event = read_rooms_event(asked.message)
        selected = event.student
        if isinstance(event, TakeBed):
            roster = _after(event, roster)
    envy = Envy(roster)
    envious = envy.envious(notion)
    if selected is None or selected not in range(len(roster.room_of)):
        selected = next(iter(envious), 0)
    rooms = room_selection.around(envy, selected, notion) if room_selection.is_crowded(roster) else None
    return Judged(
        scene=roster_picture.scene(envy, notion, rooms, selected),
        roster=_as_drawn(roster),
        notions={one: f"{SYMBOL[one]}: {MEANING[one]}" for one in NOTIONS},
        verdict=f"{counted(len(envious), 'student') if envious else 'Nobody'} could get {MEANING[notion]}.",
        broken_rules=broken_rules(roster),
        names=roster.scenario.labels,
        envious=envious,
        selected=selected,
        beds=_beds(envy, selected, notion),
    )


def _roster(scenario: Scenario, asked: _Asked) -> Roster:
    if isinstance(asked.roster, dict):
        roster = Roster.from_rooms(scenario, asked.roster)
        in_order = (roster.scenario.student_index[one] for members in asked.roster.values() for one in members)
        return replace(roster, drawn_as={student: place for place, student in enumerate(in_order)})
    if isinstance(asked.roster, int):
        return random_roster(scenario, asked.roster)
    if asked.roster == "paper":
        return tracing.trace(scenario).roster
    for seed in range(_MOST_DRAWS):
        drawn = random_roster(scenario, seed)
        if Envy(drawn).envious(asked.notion):
            break
    return drawn


def _as_drawn(roster: Roster) -> dict[str, list[str]]:
    index = roster.scenario.student_index
    return {room: sorted(ids, key=lambda one: roster.place_drawn(index[one])) for room, ids in roster.rooms.items()}


def _after(move: TakeBed, roster: Roster) -> Roster:
    students = range(len(roster.room_of))
    if move.student not in students or move.other not in (None, *students):
        raise InputError(UNKNOWN)
    if move.room not in range(len(roster.members)):
        raise InputError(UNKNOWN)
    return move.done_to(roster)


def _beds(envy: Envy, student: int, notion: Notion) -> list[Bed]:
    """Those that she would gain most from come first."""
    roster = envy.roster
    envied = set(envy.swaps(student, notion))

    def bed(swap: Swap) -> Bed:
        why = described(roster.scenario, swap) if swap in envied else ""
        return Bed(swap.room, swap.other, bed_name(roster.scenario, swap), why)

    other_rooms = (room for room in range(len(roster.members)) if room != roster.room_of[student])
    swaps = [swap for room in other_rooms for swap in envy.beds(student, room)]
    return [bed(swap) for swap in sorted(swaps, key=lambda swap: swap.dv + swap.de, reverse=True)]
