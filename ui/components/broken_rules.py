"""The warning that a roster breaks rules."""

from core.rosters.objections import broken_rules
from core.rosters.roster import Roster
from core.words import counted
from ui.shell import cache


def broken_rules_sentence(roster: Roster, most: int) -> str | None:
    """It names the first `most`. None if the roster keeps every rule."""
    broken = cache.memo("broken", (roster,), lambda: broken_rules(roster))
    if not broken:
        return None
    parts = [f"This roster breaks {counted(len(broken), 'rule')}.", *broken[:most]]
    if len(broken) > most:
        parts.append("…")
    return " ".join(parts)
