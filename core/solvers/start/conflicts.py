"""When the rules cannot be met: a small set of them that conflict, in the user's words."""

from time import monotonic

from ...errors import InputError
from ...model.scenario import Scenario
from ...rosters.instance import instance_of
from ...rules.kinds import Ruling, rulings, with_only
from ...words import counted
from ..budget import Budget
from .packing import parties
from .seating import LEAST_SECONDS, seat_at_least, without_wishes
from .undecided import Undecided

MOST_LISTED = 20


class RulesConflict(InputError):
    """No roster keeps these rules together."""

    def __str__(self) -> str:
        return "\n".join(self.problems)


def conflict(scenario: Scenario, budget: Budget, seed: int) -> RulesConflict:
    suspects = _narrowed(scenario, budget, seed)
    size = f"{counted(len(scenario.students), 'student')} in {counted(scenario.beds, 'bed')}"
    if scenario.has_waiting_list:
        size += ", even with a waiting list,"
    these = "this rule" if len(suspects) == 1 else f"these {len(suspects)} rules together"
    lines = [f"- {kind(scenario).sentence(clause)}" for kind, clause in suspects[:MOST_LISTED]]
    if len(suspects) > MOST_LISTED:
        lines.append("- and more")
    return RulesConflict(f"The rules cannot be met. No roster of {size} keeps {these}:", *lines)


def _narrowed(scenario: Scenario, budget: Budget, seed: int) -> list[Ruling]:
    """Drop clauses in ever smaller blocks while the rest still conflict. Given time, none that is left can go."""
    suspects = [one for one in rulings(scenario) if one.kind(scenario).can_forbid(one.clause)]
    bare = without_wishes(scenario)
    deadline = monotonic() + max(budget.seconds_left, LEAST_SECONDS)

    def still_conflict(kept: list[Ruling]) -> bool:
        lighter = with_only(bare, kept)
        instance = instance_of(lighter)
        required = parties(instance, instance.pins if scenario.has_waiting_list else range(instance.n))
        try:
            return seat_at_least(lighter, required, budget, seed) is None
        except Undecided:
            return False

    block = len(suspects)
    while block > 1:
        block = (block + 1) // 2
        position = 0
        while position < len(suspects) and monotonic() < deadline and not budget.is_stopped:
            rest = suspects[:position] + suspects[position + block :]
            if still_conflict(rest):
                suspects = rest
            else:
                position += block
    return suspects
