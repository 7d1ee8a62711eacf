"""The sandbox's Step through view."""

import json
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from core import limits
from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.model.numbers import plain
from core.model.scenario import Scenario
from core.paper.choices import Mistake
from core.paper.decomposition import decompose
from core.paper.matching import SMALL
from core.paper.pools import Pool
from core.paper.thinning import can_be_thinned, thinned
from core.paper.trace import Run, Trace
from core.pictures.lesson import drawn
from core.pictures.lesson.build import BROKEN_RULES
from core.pictures.lesson.model import Lesson
from core.pictures.model import Scene
from core.rosters.instance import instance_of
from core.solvers import tracing
from ui.browser.events import UNKNOWN, Message, TakeOption, read_player_event
from ui.browser.house import House, read
from ui.browser.variation import NOTHING_TO_DO, Variation, pool_names


@dataclass(frozen=True)
class _Asked:
    house: House
    variation: dict[str, str]  # as in an address
    message: dict[str, Any] | None = None  # from the player


@dataclass(frozen=True)
class Resident:
    id: str
    name: str
    values: list[float]  # in the order of the rooms
    room: str  # that the run gives her


@dataclass(frozen=True)
class Options:
    """What Try it yourself offers."""

    pools: list[str]
    is_small: bool  # enough to open up the search, and to take the choices
    mistakes: dict[Mistake, str]
    tutte_set: list[int]  # the one asked for, or else the usual one


@dataclass(frozen=True)
class WrongSet:
    why_not: str
    scene: Scene


@dataclass(frozen=True)
class Stepped:
    lesson: Lesson
    variation: dict[str, str]
    options: Options
    link: str
    rooms: list[str]
    students: list[Resident]  # of the pool, by vertex
    wrong_set: WrongSet | None  # it is shown in place of the lesson, which keeps the usual set
    example: House | None  # the other house that an offer has opened


@dataclass(frozen=True)
class Outside:
    reasons: list[str]  # why Algorithm 1 does not run


def stepped(request: Message) -> Stepped | Outside:
    asked = read(request, _Asked)
    scenario = asked.house.completed()
    try:
        usual = _usual(scenario)
    except InputError as error:
        return Outside(list(error.problems))
    wanted = _fitted(asked.variation, usual)
    example = None
    if asked.message is not None:
        wanted, example = _after(asked.message, wanted, usual)
    if example:
        usual = _usual(example)
    run = usual.runs[wanted.pool]
    pool = run.pool
    variation, wrong_set = _lawful(wanted, run)
    trace, lesson = variation.played(usual, _name(pool, variation))
    tutte_set = run.parts.tutte_set if wanted.tutte_set is None else wanted.tutte_set
    return Stepped(
        lesson=lesson,
        variation=wanted.to_query(),
        options=Options(pool_names(usual), len(pool.friends) <= SMALL, BROKEN_RULES, list(tutte_set)),
        link=variation.link(usual.scenario),
        rooms=[pool.scenario.rooms[room].id for room in pool.rooms],
        students=[_resident(trace, pool, student) for student in pool.students],
        wrong_set=wrong_set,
        example=House.of(example) if example else None,
    )


def trace_file(request: Message) -> str:
    """With no variation, it is what `dormfair trace --json` says of the scenario's file."""
    asked = read(request, _Asked)
    usual = _usual(asked.house.completed())
    wanted = _fitted(asked.variation, usual)
    variation, _ = _lawful(wanted, usual.runs[wanted.pool])
    return json.dumps(variation.traced(usual).to_document(), indent=1)


def _usual(scenario: Scenario) -> Trace:
    if not scenario.students:
        raise InputError("Nobody lives here yet. Draw some students first.")
    usual = tracing.trace(scenario)
    if not usual.runs:
        raise InputError(NOTHING_TO_DO)
    return usual


def _fitted(query: dict[str, str], usual: Trace) -> Variation:
    """Return the variation without what this trace has no place for, as the dashboard reads an address."""
    limits.check(sum(map(len, query.values())), limits.LINK_TEXT, "characters in a link")
    wanted = Variation.from_query(query)
    wanted = replace(wanted, pool=min(wanted.pool, len(usual.runs) - 1))
    pool = usual.runs[wanted.pool].pool
    if len(pool.friends) > SMALL:
        wanted = replace(wanted, open_search=False, choosing=False)
    if wanted.tutte_set is not None:
        wanted = replace(wanted, tutte_set=tuple(v for v in wanted.tutte_set if not pool.is_empty_bed(v)))
    return wanted


def _after(message: Message, variation: Variation, usual: Trace) -> tuple[Variation, Scenario | None]:
    """Return the variation that a choice or an offer leads to, and the example if it opens one."""
    event = read_player_event(message)
    pool = usual.runs[variation.pool].pool
    if isinstance(event, TakeOption):
        if event.option < 0 or event.decision < 0:
            raise InputError(UNKNOWN)
        return variation.after(event), None
    if event.offer == "case4-first":
        return replace(variation, mistake=event.offer), None
    if event.offer == "example":
        return Variation(mistake=variation.mistake), sample(FIRST)
    if not can_be_thinned(pool.friends):
        raise InputError(UNKNOWN)
    copy = thinned(pool)
    return Variation(pool=variation.pool, start_at="parts"), replace(copy, name=f"{copy.name} (thinned)")


def _lawful(variation: Variation, run: Run) -> tuple[Variation, WrongSet | None]:
    """Her own set starts the lesson where it is lifted out. One that is not a Tutte set is dropped, and drawn."""
    if variation.tutte_set is None:
        return variation, None
    try:
        decompose(run.pool.friends, variation.tutte_set, empty_beds=run.pool.empty_beds)
    except InputError as error:
        return replace(variation, tutte_set=None), WrongSet(str(error), drawn.without(run, variation.tutte_set))
    return replace(variation, start_at="parts"), None


def _name(pool: Pool, variation: Variation) -> str:
    """It leaves out the values, the choices and the broken rule, so that the player keeps its place as they change."""
    graph = [sorted(friends) for friends in pool.friends]
    run = (graph, dict(pool.scenario.layout), variation.pool, variation.tutte_set, variation.open_search)
    return sha256(ascii(run).encode()).hexdigest()


def _resident(trace: Trace, pool: Pool, student: int) -> Resident:
    scenario = pool.scenario
    instance = instance_of(scenario)
    return Resident(
        id=scenario.students[student].id,
        name=scenario.labels[student],
        values=[plain(instance.real(instance.value(student, room))) for room in pool.rooms],
        room=scenario.rooms[trace.roster.room_of[student]].id,
    )
