"""Whom a rule touches, and which friends it parts."""

from core.model.scenario import Scenario
from core.office.parting import Pair, Parting, mutual_friends
from core.rules.kinds import Ruling
from core.rules.policies import Policies
from core.words import counted
from ui.components import tables
from ui.shell import cache
from ui.text import md

MOST_PAIRS_INLINE = 3
_TABLE_HEIGHT = 240


def friends(scenario: Scenario) -> list[Pair]:
    return cache.memo("mutual friends", (scenario,), lambda: mutual_friends(scenario))


def parting(scenario: Scenario) -> Parting:
    return cache.memo("parting", (scenario,), lambda: Parting(scenario, friends(scenario)))


def in_brief(scenario: Scenario, ruling: Ruling, verb: str, parted: list[Pair]) -> str:
    """Return Markdown on how many it touches, and on the friends whom it parts if it could part any."""
    rule = ruling.kind(scenario)
    figures = rule.figures(ruling.clause)
    counts = figures and md(f"Touches {figures}." if ruling.kind is Policies else f"{figures}.")
    return f"{counts} {pairs_in_words(scenario, verb, parted) if rule.can_forbid(ruling.clause) else ''}".strip()


def pairs_in_words(scenario: Scenario, verb: str, pairs: list[Pair]) -> str:
    """Markdown. A few pairs are named, and more are left to `pairs_table`."""
    if not pairs:
        return f"{verb} no friends."
    amount = f"**{verb} {counted(len(pairs), 'pair')} of friends**"
    if len(pairs) > MOST_PAIRS_INLINE:
        return f"{amount}."
    return f"{amount}: {md('; '.join(f'{scenario.labels[a]} and {scenario.labels[b]}' for a, b in pairs))}."


def pairs_table(scenario: Scenario, pairs: list[Pair]) -> None:
    rows = ((scenario.labels[a], scenario.labels[b]) for a, b in pairs)
    tables.table(("student", "could share no room with"), rows, _TABLE_HEIGHT)
