"""A rule that single students or rooms hold, said as a policy that names them."""

from decimal import Decimal

from ..model.scenario import Scenario
from ..policies.occupancy import LeastOccupancy, Limit
from ..policies.order import Priority
from ..policies.placement import Exclusion, Placement
from ..policies.policy import Policy
from ..policies.roommates import Acceptance
from ..policies.selection import Selection, tagged
from ..rules.accepts import Accepts
from ..rules.kinds import Ruling
from ..rules.minimum import Minimum
from ..rules.order import OwnPriority
from ..rules.policies import Policies
from ..rules.quotas import Quotas
from ..rules.refuses import Refuses
from ..rules.requires import RoomRequires, StudentRequires


def as_policy(ruling: Ruling, scenario: Scenario) -> Ruling:
    """Any other ruling is returned as it is."""
    kind, clause = ruling
    if kind.holder not in ("students", "rooms"):
        return ruling
    holders = Selection(ids=tuple(one.id for one in kind(scenario).holders_of(clause)))
    policy: Policy
    if kind is StudentRequires:
        policy = Placement(holders, tagged(clause[0], clause[1:]))
    elif kind is RoomRequires:
        policy = Placement(tagged(clause[0], clause[1:]), holders, must=False, only=True)
    elif kind is Accepts:
        policy = Acceptance(holders, tagged(clause[0], clause[1:]))
    elif kind is Refuses:
        policy = Exclusion(
            holders, Selection(ids=clause) if clause[0] in scenario.room_index else tagged("type", clause)
        )
    elif kind is Minimum:
        policy = LeastOccupancy(holders, int(clause[0]))
    elif kind is Quotas:
        policy = Limit(holders, tagged(clause[0], clause[1:2]), int(clause[2]))
    elif kind is OwnPriority:
        policy = Priority(holders, Decimal(clause))
    else:
        return ruling
    return Ruling(Policies, policy)
