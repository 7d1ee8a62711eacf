"""The roster that a solve begins with."""

from typing import NamedTuple

from ...paper.algorithm import trace_everyone
from ...paper.pools import NotApplicable
from ...rosters.roster import Roster
from ..budget import Budget
from ..request import Request
from ..result import Method
from .conflicts import conflict
from .lottery import lottery
from .seating import seat
from .undecided import Undecided


class First(NamedTuple):
    roster: Roster
    is_by_theorem: bool


def first_roster(request: Request, budget: Budget, method: Method, lawful: Roster | None = None) -> First:
    """Algorithm 1's where it applies, and otherwise a lottery's. A `lawful` roster saves looking for a seating."""
    if method != "lottery":
        try:
            return First(trace_everyone(request.scenario).roster, is_by_theorem=True)
        except NotApplicable:
            if method == "paper":
                raise
    return First(lottery(_seating(request, budget, method, lawful), request.seed), is_by_theorem=False)


def any_roster(request: Request, budget: Budget) -> Roster:
    """Near the published one, if there is one. Raises RulesConflict if none keeps the rules, or Undecided."""
    published = dict(enumerate(request.published_rooms))
    if roster := seat(request.scenario, budget, request.seed, published):
        return roster
    budget.progress.say("Finding which rules conflict")
    raise conflict(request.scenario, budget, request.seed)


def _seating(request: Request, budget: Budget, method: Method, lawful: Roster | None) -> Roster:
    """A lottery that is asked for by name should owe nothing to an earlier roster, so it takes one only in need."""
    if lawful is None:
        return any_roster(request, budget)
    if method != "lottery":
        return lawful
    try:
        return seat(request.scenario, budget, request.seed) or lawful
    except Undecided:
        return lawful
