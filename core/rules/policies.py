"""`policies`: rules about whoever fits them. The solvers see only what they expand to."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from functools import partial
from typing import get_args

from msgspec import to_builtins

from ..model.fields import Fields
from ..model.forms import Side
from ..model.scenario import MOST_NAMES, Scenario
from ..model.tags import Mention, NewNames
from ..policies.occupancy import LeastOccupancy, Limit, LowerBunks, Suite, SuitesByTag
from ..policies.order import Latecomers, Priority, PriorityByTag
from ..policies.placement import Communities, Designation, Exclusion, Placement
from ..policies.policy import Policy
from ..policies.price import PriceCeiling
from ..policies.roommates import Acceptance, OwnKind
from ..policies.selection import traits_of
from ..words import counted, listed
from .rule import NewIds, Rule, as_json
from .same import Same

Setting = tuple[Policy, ...]
AnyPolicy = (
    Placement | Exclusion | Designation | Communities | PriceCeiling | OwnKind | Acceptance
    | LeastOccupancy | Limit | LowerBunks | SuitesByTag | Suite | Priority | PriorityByTag | Latecomers
)  # fmt: skip
_NAMES = [policy.__struct_config__.tag for policy in get_args(AnyPolicy)]


class Policies(Rule):
    """A clause is one `Policy`."""

    holder = "scenario"
    key = "policies"
    version = 3

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        policies = []
        for number, given in enumerate(fields.items(raw, where), 1):
            fields.check_texts(given, f"{where}, entry {number}")
            if isinstance(given, dict) and given.get("kind") not in _NAMES:
                kind = fields.quoted(str(given.get("kind", "")))
                fields.problems.append(f"{where}, entry {number}: the kind {kind} is none of {', '.join(_NAMES)}.")
            else:
                policies.append(fields.record(given, AnyPolicy, f"{where}, entry {number}"))
        return tuple(filter(None, policies))

    @staticmethod
    def written(setting: Setting) -> object:
        return as_json(to_builtins(setting, builtin_types=(Decimal,)))

    def warnings(self) -> Iterator[str]:
        for policy in self.clauses():
            yield from (f"“{self.statement(policy)}” {doubt}" for doubt in self.doubts(policy))

    def doubts(self, policy: Policy) -> Iterator[str]:
        """Say where the policy may fail to bind those whom it is meant for."""
        for side, tag, _ in policy.mentions():
            if self.scenario.members(side) and not self._is_known(side, tag):
                yield f"No {side.removesuffix('s')} has the tag “{tag}”."
        if unknown := [one for one in policy.named("students") if one not in self.scenario.student_index]:
            yield f"No student has the id {listed(unknown, MOST_NAMES, last='or')}."
        rooms = policy.named("rooms") if self.scenario.rooms else []
        if rooms and self.scenario.room_index.keys().isdisjoint(rooms):
            yield "None of the rooms that it names is in this scenario."
        yield from policy.doubts(self.scenario)

    def _is_known(self, side: Side, tag: str) -> bool:
        """A column of the files counts if it was simply left blank."""
        if any(tag in traits for traits in traits_of(self.scenario, side).values()):
            return True
        answers = self.scenario.answers
        if answers is None or any(tag in one.tags for one in answers.said.members(side)):
            return False
        return any((column.side, column.tag) == (side, tag) for column in answers.columns)

    @staticmethod
    def split(setting: Setting) -> Iterable[Policy]:
        return setting

    @staticmethod
    def joined(clauses: Iterable[Policy]) -> Setting:
        return tuple(clauses)

    @classmethod
    def slots(cls, clause: Policy) -> Iterable[Hashable]:
        """One that Import offered is the same policy while it reads the same tags, whatever their values."""
        return [(clause.offer, *(mention.tag for mention in clause.mentions())) if clause.offer else clause]

    @classmethod
    def mentions(cls, clause: Policy) -> Iterable[Mention]:
        return clause.mentions()

    @classmethod
    def retagged(cls, clause: Policy, side: Side, names: NewNames) -> Policy:
        return clause.retagged(side, names)

    @staticmethod
    def following(setting: Setting, students: NewIds, rooms: NewIds) -> Setting:
        return tuple(filter(None, (policy.following(students, rooms) for policy in setting)))

    def adding(self, clause: Policy) -> Scenario:
        """Mixed rooms for those who opt in replace the rule that all roommates are alike."""
        added = super().adding(clause)
        return Same(added).without((clause.tag,)) if isinstance(clause, OwnKind) and clause.opted_in else added

    def statement(self, clause: Policy) -> str:
        return clause.statement(self.scenario)

    def figures(self, clause: Policy) -> str:
        students, rooms = clause.reach(self.scenario, "students"), clause.reach(self.scenario, "rooms")
        return f"{counted(len(students), 'student')} and {counted(len(rooms), 'room')}"

    def notes(self, clause: Policy) -> Iterable[str]:
        return clause.notes(self.scenario)

    def can_forbid(self, clause: Policy) -> bool:
        return clause.can_forbid

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        return {f"drop “{self.statement(policy)}”": partial(self.without, policy) for policy in self.clauses()}
