"""A whole work as one file. `files.work_archive` packs these parts:

scenario.json       the scenario, as a scenario file
result.json         the roster on screen with its verdict, if there is one
published.json      the published roster, if there is one
history/N.json      an entry of the history, with its roster
scenarios/KEY.json  an earlier scenario, which rosters and entries refer to by the part's name
"""

import json
from collections.abc import Callable
from functools import lru_cache, partial
from operator import attrgetter
from typing import Annotated, Any, TypeVar

from msgspec import Meta, Struct, convert
from msgspec.json import decode

from ..errors import InputError
from ..files.scenario_file import loads
from ..files.sheets import is_workbook
from ..files.strict_json import parsed
from ..files.text import Warn
from ..files.work_archive import SCENARIO, Archive, is_work_file, refusing_damage, write_archive
from ..model.scenario import Scenario
from ..rosters.roster import Roster
from ..solvers.result import Result
from .moments import Moment, Snapshot, compress, decompress, new_moment_id, snapshot
from .work import Work, decode_result, decode_roster, result_json, roster_json, with_true_verdict

T = TypeVar("T")
RESULT, PUBLISHED, HISTORY = "result.json", "published.json", "history/"
LATEST_TIME = 2**33  # seconds since 1970, which is the year 2242
LONGEST_TEXT = 100_000  # characters in an entry of the history
SCENARIOS_AT_HAND = 4


class _Entry(Struct):
    when: Annotated[float, Meta(ge=0, le=LATEST_TIME)]
    text: Annotated[str, Meta(max_length=LONGEST_TEXT)]
    is_publication: bool
    scenario: str
    result: dict[str, Any]


def write_work(work: Work) -> bytes:
    """Raises InputError if the file would be too large to open."""
    current = snapshot(work.scenario, work.moments)
    parts: dict[str, Callable[[], str]] = {}

    def add(scenario: Snapshot) -> str:
        name = SCENARIO if scenario.key == current.key else f"scenarios/{scenario.key}.json"
        parts[name] = partial(decompress, scenario.data)
        return name

    def made_for(roster: Roster) -> str:
        return json.dumps(add(snapshot(roster.scenario.whole, work.moments)))

    add(current)
    if work.result:
        parts[RESULT] = partial(result_json, work.result, made_for(work.result.roster))
    if work.published:
        parts[PUBLISHED] = partial(roster_json, work.published, made_for(work.published))
    for number, moment in enumerate(work.moments, 1):
        parts[f"{HISTORY}{number}.json"] = partial(_entry_json, moment, add(moment.scenario), add(moment.made_for))
    return write_archive(parts)


def _entry_json(moment: Moment, scenario: str, made_for: str) -> str:
    result = json.loads(decompress(moment.result))
    result["roster"]["scenario"] = made_for
    entry = {"when": moment.when, "text": moment.text, "is_publication": moment.is_publication}
    return json.dumps(entry | {"scenario": scenario, "result": result})


def read_work(data: bytes, warn: Warn | None = None) -> Work:
    """Read a work file or a scenario file. All of it is checked now, the history too, or InputError is raised."""
    if is_work_file(data):
        return _Reader(Archive(data)).work()
    if is_workbook(data):
        raise InputError("This is neither a whole work nor a scenario. If it is a spreadsheet, drop it on Import.")
    return Work(loads(data, warn))


class _Reader:
    """What it keeps is written afresh from what it has checked, so the store never holds the file's own text."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._scenario = lru_cache(SCENARIOS_AT_HAND)(self._read_scenario)
        self._snapshots: dict[str, Snapshot] = {}

    def work(self) -> Work:
        parts = self._archive.digests
        moments = [self._read(part, self._moment) for part in parts if part.startswith(HISTORY)]
        result = with_true_verdict(self._read(RESULT, self._result)) if RESULT in parts else None
        published = self._read(PUBLISHED, self._roster) if PUBLISHED in parts else None
        return Work(self._scenario(SCENARIO), result, published, tuple(sorted(moments, key=attrgetter("when"))))

    def _read(self, part: str, interpret: Callable[[dict[str, Any]], T]) -> T:
        data = self._archive.read(part)
        with refusing_damage(part):
            parsed(data)  # refuses deep nesting, floods of lists and repeated keys
            return interpret(decode(data))

    def _read_scenario(self, part: str) -> Scenario:
        data = self._archive.read(part)
        with refusing_damage(part):
            return loads(data)

    def _roster(self, saved: dict[str, Any]) -> Roster:
        return decode_roster(self._scenario(saved["scenario"]), saved)

    def _result(self, saved: dict[str, Any]) -> Result:
        result = decode_result(saved, self._roster)
        named = {*result.envious, *(result.reason.students if result.reason else ())}
        if not named <= result.roster.scenario.student_index.keys():
            raise InputError("Its verdict names a student who is not in its roster.")
        return result

    def _moment(self, saved: dict[str, Any]) -> Moment:
        entry = convert(saved, _Entry)
        result = compress(result_json(self._result(entry.result)))
        scenario, made_for = self._snapshot(entry.scenario), self._snapshot(entry.result["roster"]["scenario"])
        return Moment(new_moment_id(), entry.when, entry.text, entry.is_publication, scenario, made_for, result)

    def _snapshot(self, part: str) -> Snapshot:
        if part not in self._snapshots:
            self._snapshots[part] = snapshot(self._scenario(part), ())
        return self._snapshots[part]
