"""The letters for the open work, and the roster that they are news against."""

from core.reports.letters import Letters
from core.rosters.roster import Roster
from core.workspace import history
from core.workspace.work import Work
from ui.shell import cache


def told_before(work: Work) -> Roster | None:
    return cache.memo("told before", (work.result, work.published), lambda: history.told_before(work))


def of(work: Work) -> Letters:
    inputs = (work.result, work.published, work.scenario.office)
    return cache.memo("letters", inputs, lambda: Letters(work.for_export().roster, told_before(work)))
