"""Every kind of rule. The file, the solvers, merging, differences, tags and the list of rules all work from this."""

from typing import NamedTuple

from ..model.scenario import Scenario
from ..model.tags import Mention
from ..policies.policy import Family, Policy
from .accepts import Accepts
from .apart import Apart
from .habits import Habits
from .minimum import Minimum
from .order import OwnPriority, WaitingList
from .pins import Pins
from .policies import Policies
from .quotas import Quotas
from .refuses import Refuses
from .requires import RoomRequires, StudentRequires
from .rule import Clause, Constraint, Holder, Rule
from .same import Same
from .suites import SameInSuite
from .together import Together
from .within import Within

# In the order of the list: those of which there can be hundreds come last.
KINDS: list[type[Rule]] = [WaitingList, Policies, Same, SameInSuite, Within, Habits]
KINDS += [RoomRequires, Minimum, Quotas, StudentRequires, Accepts, Refuses, Together, Apart, Pins, OwnPriority]


class Ruling(NamedTuple):
    """One clause of one kind of rule: a line of the list of rules."""

    kind: type[Rule]
    clause: Clause

    @property
    def family(self) -> Family:
        return self.clause.family if isinstance(self.clause, Policy) else self.kind.family

    def added_to(self, scenario: Scenario) -> Scenario:
        """Raises InputError if it cannot be added. This is not for a kind that rooms or students hold."""
        return self.kind(scenario).adding(self.clause)

    def lifted_from(self, scenario: Scenario) -> Scenario:
        return self.kind(scenario).without(self.clause)

    def statement(self, scenario: Scenario) -> str:
        return self.kind(scenario).statement(self.clause)


def rulings(scenario: Scenario) -> list[Ruling]:
    return [Ruling(kind, clause) for kind in KINDS for clause in kind(scenario).clauses()]


def with_only(scenario: Scenario, kept: list[Ruling]) -> Scenario:
    """Return the scenario without any other ruling."""
    for kind in KINDS:
        if (rule := kind(scenario)).is_used():
            scenario = rule.keeping({one.clause for one in kept if one.kind is kind})
    return scenario


def mentions(scenario: Scenario) -> list[Mention]:
    """Return every tag that a rule reads."""
    return [mention for kind, clause in rulings(scenario) for mention in kind.mentions(clause)]


def held_by(holder: Holder) -> list[type[Rule]]:
    return [kind for kind in KINDS if kind.holder == holder]


def constraints(scenario: Scenario) -> list[Constraint]:
    """Return those in use, apart from what policies expand to."""
    rules = (kind(scenario) for kind in KINDS)
    return [rule for rule in rules if isinstance(rule, Constraint) and rule.is_used()]


def has_rules(scenario: Scenario) -> bool:
    """This is for use before the scenario's instance is built, which is slow."""
    return bool(constraints(scenario.expanded))
