"""A work's dated history. It begins with the first roster, and unlike Undo it is saved."""

import json
from collections.abc import Iterator
from dataclasses import replace
from math import inf, nextafter
from time import time

from ..model.scenario import Scenario
from ..office.differences import differences, named_or_counted, summed_up
from ..office.news import has_same_beds, in_figures, news, rehoused
from ..rosters.roster import Roster
from ..solvers.result import Result
from ..words import listed
from .moments import Moment, compress, decompress, new_moment_id, snapshot, snapshots
from .work import Work, result_json

MOST_MOMENTS, MOST_BYTES = 300, 60_000_000  # beyond either the oldest go, but never a publication
UNDO = "Undo"
_ORIGINS = {"repair": "Repair", "random": "A random roster", "uploaded": "An uploaded roster", "lottery": "A lottery"}


def with_history(before: Work, after: Work, cause: str = "") -> Work:
    """Return `after`, with a moment for what has changed. `cause` is a few words to put first."""
    if after is before or not after.result:
        return after
    moments = list(after.moments or _first_moments(before))
    is_published_anew = not _are_alike(before.published, after.published)
    if is_published_anew and cause == UNDO:
        moments = _without_last_publication(moments)
    elif is_published_anew and after.published:
        text = f"Published: {in_figures(news(before.published, after.published))}" if before.published else "Published"
        moments.append(_moment(after, text, moments, is_publication=True))
    elif parts := [*_of_scenario(before.scenario, after.scenario), *_of_roster(before.result, after.result, cause)]:
        changes = "; ".join(parts)
        moments.append(_moment(after, f"{cause}: {changes}" if cause else changes[0].upper() + changes[1:], moments))
    return replace(after, moments=_within_limits(moments))


def work_at(moment: Moment) -> Work:
    return Work.from_moment(
        decompress(moment.scenario.data), decompress(moment.made_for.data), decompress(moment.result)
    )


def told_before(work: Work) -> Roster | None:
    """The roster that students know, against which the one on screen is news. Once it is published, the one before."""
    if not (work.published and work.result):
        return None
    if not has_same_beds(work.published, work.result.roster):
        return work.published
    if work.result.method == "uploaded":  # students had it already
        return None
    earlier = [moment for moment in work.moments if moment.is_publication][-2:-1]
    result = work_at(earlier[0]).result if earlier else None
    return result.roster if result else None


def life_of(work: Work, student: str) -> list[tuple[float, str]]:
    """When the student's room or roommates changed, since the first publication if there is one."""
    first = next((place for place, moment in enumerate(work.moments) if moment.is_publication), 0)
    names = dict(zip(work.scenario.student_index, work.scenario.labels, strict=True))
    life: list[tuple[float, str]] = []
    for moment in work.moments[first:]:
        rooms: dict[str, list[str]] = json.loads(decompress(moment.result))["roster"]["rooms"]
        room = next((room for room in rooms if student in rooms[room]), None)
        mates = [names.get(mate, "one who has left") for mate in sorted(rooms[room]) if mate != student] if room else []
        text = f"{room}{f', with {listed(mates)}' if mates else ''}" if room else "no bed"
        if not life or life[-1][1] != text:
            life.append((moment.when, text))
    return life


def _first_moments(work: Work) -> list[Moment]:
    """For one that had a roster before it had a history."""
    moments: list[Moment] = []
    if work.published:
        published = Work(work.published.scenario.whole, Result.of(work.published, "uploaded"))
        moments.append(_moment(published, "Published, at some earlier time", moments, is_publication=True))
    if work.result:
        moments.append(_moment(work, "As it stood when the history began", moments))
    return moments


def _moment(work: Work, text: str, earlier: list[Moment], *, is_publication: bool = False) -> Moment:
    if work.result is None:
        raise AssertionError("A moment needs a roster.")
    scenario, made_for = snapshot(work.scenario, earlier), work.result.roster.scenario.whole
    own = scenario if made_for is work.scenario else snapshot(made_for, earlier)
    when = max(time(), nextafter(earlier[-1].when, inf)) if earlier else time()  # another computer's clock may be ahead
    return Moment(new_moment_id(), when, text, is_publication, scenario, own, compress(result_json(work.result)))


def _without_last_publication(moments: list[Moment]) -> list[Moment]:
    last = next((moment for moment in reversed(moments) if moment.is_publication), None)
    return [
        moment._replace(id=new_moment_id(), text="Published, and then undone", is_publication=False)
        if moment is last
        else moment
        for moment in moments
    ]


def _within_limits(moments: list[Moment]) -> tuple[Moment, ...]:
    def size() -> int:
        return sum(len(one.data) for one in snapshots(moments).values()) + sum(len(one.result) for one in moments)

    spare = [moment for moment in moments[:-1] if not moment.is_publication]
    while spare and (len(moments) > MOST_MOMENTS or size() > MOST_BYTES):
        moments.remove(spare.pop(0))
    return tuple(moments)


def _are_alike(first: Roster | None, second: Roster | None) -> bool:
    return has_same_beds(first, second) if first and second else first is second


def _of_scenario(before: Scenario, after: Scenario) -> Iterator[str]:
    if before is after or before == after:
        return
    yield from summed_up(differences(before, after)) or ["rules or values changed"]


def _of_roster(before: Result | None, after: Result, cause: str) -> Iterator[str]:
    if before is None:
        yield "the first roster"
    elif after.method == "by hand" and not cause:
        whole = after.roster.scenario.whole
        if moved := rehoused(before.roster, after.roster):
            yield f"{named_or_counted([whole.labels[whole.student_index[one]] for one in moved])} moved by hand"
    elif found := news(before.roster, after.roster):
        yield in_figures(found) if cause else f"{_ORIGINS.get(after.method, 'A new roster')}: {in_figures(found)}"
