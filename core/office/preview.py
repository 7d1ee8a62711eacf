"""What a rule would do, before it is applied."""

from collections.abc import Iterator
from typing import NamedTuple

from ..model.scenario import MOST_NAMES, Scenario
from ..rules.kinds import Ruling, rulings
from ..rules.policies import Policies
from ..rules.sharing import Sharing
from ..words import counted, listed
from .parting import Pair, Parting, unable_to_share
from .shortfall import without_a_bed


class Preview(NamedTuple):
    after: Scenario
    parted: list[Pair]
    reunited: list[Pair]
    warnings: list[str]
    notes: list[str]


def preview(before: Scenario, ruling: Ruling, friends: list[Pair]) -> Preview:
    """Raises InputError if the ruling cannot be added."""
    kind, clause = ruling
    after = ruling.added_to(before)
    warnings = [*Policies(after).doubts(clause), *clause.warnings(after)] if kind is Policies else []
    in_force = set(rulings(after))
    replaced = [old for old in rulings(before) if old not in in_force]
    notes = [*(f"This replaces the rule “{old.statement(before)}”" for old in replaced), *kind(after).notes(clause)]
    if not kind(after).can_forbid(clause):
        return Preview(after, [], [], warnings, notes)
    parting = Parting(after, friends)
    reunited = sorted(set(unable_to_share(before, friends)).difference(parting.parted))
    warnings += [*_beds_lost(before, after), *_groups_broken(before, after)]
    return Preview(after, parting.by(ruling, otherwise=before), reunited, warnings, notes)


def _beds_lost(before: Scenario, after: Scenario) -> Iterator[str]:
    short = without_a_bed(after)
    if not short or short <= (earlier := without_a_bed(before) or 0):
        return
    rise = f", up from {earlier:,}" if earlier else ""
    outcome = "They would wait." if after.has_waiting_list else "No roster can be made without a waiting list."
    yield f"With all the rules together, at least {counted(short, 'student')} would have no bed{rise}. {outcome}"


def _groups_broken(before: Scenario, after: Scenario) -> Iterator[str]:
    if not (broken := _groups_without_a_room(after)):
        return
    earlier = _groups_without_a_room(before)
    if groups := [f"({after.in_words(group)})" for group in broken if group not in earlier]:
        yield f"No room could take the group {listed(groups, MOST_NAMES, last='or')}, which must stay together."


def _groups_without_a_room(scenario: Scenario) -> list[tuple[str, ...]]:
    if not scenario.rules.together:
        return []
    sharing, index = Sharing(scenario), scenario.student_index
    return [group for group in scenario.rules.together if not sharing.is_possible(index[one] for one in group)]
