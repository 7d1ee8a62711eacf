"""How a work stands, as one status in an office's words."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..model.scenario import Scenario
from ..office.differences import differences, summed_up
from ..office.news import in_figures, news
from ..reports import waiting
from ..reports.standing import fairness
from ..rosters.objections import broken_rules
from ..rules.policies import Policies
from ..solvers.result import Result
from ..words import counted, listed
from .work import Work

Level = Literal["error", "warning", "info", "success"]
MOST_QUOTED = 3


class Point(NamedTuple):
    level: Level
    headline: str
    detail: str = ""


def status(work: Work, result: Result) -> list[Point]:
    """The gravest first. It alone gives the colour."""
    points = [*_of_the_scenario(work, result), *([] if work.is_stale else _of_the_roster(work, result))]
    order: tuple[Level, ...] = ("error", "warning", "success", "info")
    return sorted(points, key=lambda point: order.index(point.level))


def _of_the_scenario(work: Work, result: Result) -> Iterator[Point]:
    scenario = work.scenario
    if work.is_stale:
        changed = listed(summed_up(differences(result.roster.scenario.whole, scenario))) or "rules or values changed"
        advice = "Repair it to move as few as possible." if work.published else "Solve again, or repair it."
        yield Point("warning", "This roster is out of date.", f"Since it was made, {changed}. {advice}")
    if (short := len(scenario.students) - scenario.beds) > 0 and not scenario.has_waiting_list:
        yield Point(
            "error", f"{counted(short, 'bed')} too few.", "Add rooms, withdraw students, or keep a waiting list."
        )
    yield from doubts_about_policies(scenario)


def doubts_about_policies(scenario: Scenario) -> Iterator[Point]:
    if doubts := list(Policies(scenario).warnings()):
        yield Point(
            "warning", "A policy may not bind everyone it should.", f"{' '.join(doubts[:MOST_QUOTED])} See Policies."
        )


def _of_the_roster(work: Work, result: Result) -> Iterator[Point]:
    roster = result.roster
    if broken := broken_rules(roster):
        yield Point("error", f"This roster breaks {counted(len(broken), 'rule')}.", " ".join(broken[:MOST_QUOTED]))
    if not (result.waiting_proved or work.published) and (faults := waiting.faults(roster)):
        yield Point("error", "This roster does not follow the queue.", " ".join(faults[:MOST_QUOTED]))
    beds = "Everyone has a bed."
    if roster.waiting:
        beds = f"{len(roster.room_of):,} have a bed, and {counted(len(roster.waiting), 'waits', 'wait')}."
    if result.status == "found":
        yield Point("success", f"Fair, {result.standing}.", f"{beds} {fairness(result)}")
    else:
        is_searched = result.status == "impossible" or result.standing.endswith("time given")
        headline = f"A fair roster: {result.standing}." if is_searched else "Not quite fair."
        yield Point("warning", headline, f"{beds} {fairness(result)}")
    if result.cut_short:
        yield Point("info", "", "The time limit or a stop cut the search short, so another run may differ.")
    if result.method == "repair" and result.notes:
        yield Point("info", "", " ".join(result.notes))
    if work.published:
        found = news(work.published, roster)
        yield Point("info", "Not yet published:", f"{in_figures(found)}.") if found else Point("info", "Published.")
