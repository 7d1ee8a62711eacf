"""The forms for the rules that can be added, in an office's words."""

from collections.abc import Callable
from itertools import cycle
from typing import Any, NamedTuple, get_args

import streamlit as st

from core.model.scenario import Habit, Scenario
from core.policies.occupancy import LeastOccupancy, Limit, LowerBunks, Suite, SuitesByTag
from core.policies.order import Latecomers, Priority, PriorityByTag
from core.policies.placement import Communities, Designation, Exclusion, Placement
from core.policies.policy import Family, Policy
from core.policies.price import PriceCeiling
from core.policies.roommates import Acceptance, OwnKind
from core.rules.apart import Apart
from core.rules.habits import Habits
from core.rules.kinds import Ruling
from core.rules.order import WaitingList
from core.rules.pins import Pins
from core.rules.policies import Policies
from core.rules.same import Same
from core.rules.suites import SameInSuite
from core.rules.together import Together
from core.rules.within import Within
from ui.panels.policies import named_forms, order_forms, room_forms, roommate_forms

_COMMON_COLUMNS = 2


class Form(NamedTuple):
    title: str
    makes: Any  # a class of policy, or else a kind of rule
    fields: Callable[[Scenario, Any], object]  # given the clause being changed, if any; None until it is filled in

    def ruling(self, scenario: Scenario, old: object) -> Ruling | None:
        clause = self.fields(scenario, old)
        return None if clause is None else Ruling(Policies if isinstance(clause, Policy) else self.makes, clause)


COMMON = [
    Form("Resident assistants get these rooms, and only they do", Placement, room_forms.assistants),
    Form("This community lives on this floor", Placement, room_forms.community),
    Form("Mixed-gender rooms only for those who opted in", OwnKind, roommate_forms.opt_in),
    Form("Keep accessible rooms for those who need them", Placement, room_forms.accessible),
]
OTHERS = [
    Form("Give or keep rooms for some students", Placement, room_forms.placement),
    Form("Never give students certain rooms", Exclusion, room_forms.exclusion),
    Form("No room above what a student can pay", PriceCeiling, room_forms.price_ceiling),
    Form("Rooms take only those they are marked for", Designation, room_forms.designation),
    Form("Each community has its own rooms", Communities, room_forms.communities),
    Form("Set a minimum per room", LeastOccupancy, room_forms.minimum),
    Form("At most so many of a kind per room", Limit, room_forms.limit),
    Form("Lower bunks for those who need them", LowerBunks, room_forms.lower_bunks),
    Form("Put rooms into suites", SuitesByTag, room_forms.suites),
    Form("Roommates must be alike", Same, roommate_forms.alike),
    Form("Everyone in a suite must be alike", SameInSuite, roommate_forms.alike_in_suite),
    Form("Roommates must be close in age, or any number", Within, roommate_forms.within),
    Form("Some must have roommates like them", OwnKind, roommate_forms.with_their_own),
    Form("What students accept in a roommate", Acceptance, roommate_forms.acceptance),
    Form("Match roommates on a habit", Habits, roommate_forms.habit),
    Form("Spread classes or nationalities over the rooms", Habits, roommate_forms.mix),
    Form("Keep a group together", Together, named_forms.group),
    Form("Keep two students apart", Apart, named_forms.separation),
    Form("Pin a student to a room", Pins, named_forms.pin),
    Form("Give students priority", Priority, order_forms.priority),
    Form("Order by points or lottery number", PriorityByTag, order_forms.priority_by_tag),
    Form("Put latecomers last", Latecomers, order_forms.latecomers),
    Form("Waiting list and its draw", WaitingList, order_forms.waiting_list),
]


def form_for(ruling: Ruling) -> Form | None:
    kind, clause = ruling
    forms = [form for form in OTHERS + COMMON if form.makes in (kind, type(clause))]
    match clause:
        case Habit(mix=True):
            return next(form for form in forms if form.fields is roommate_forms.mix)
        case OwnKind() if clause.opted_in and clause.opted_in.only_condition:
            return next(form for form in forms if form.fields is roommate_forms.opt_in)
        case Suite():
            return next(form for form in OTHERS if form.makes is SuitesByTag)
    return next(iter(forms), None)


def show(choose: Callable[[Form], None]) -> None:
    def button(form: Form) -> None:
        st.button(form.title, on_click=choose, args=(form,), width="stretch", wrap=True)

    st.markdown("**Common policies**")
    for column, form in zip(cycle(st.columns(_COMMON_COLUMNS, gap="xsmall")), COMMON):
        with column:
            button(form)
    families = get_args(Family)
    for column, family in zip(st.columns(len(families), gap="xsmall"), families, strict=True):
        with column, st.container(gap="xsmall"):
            st.markdown(f"**{family}**")
            for form in OTHERS:
                if form.makes.family == family:
                    button(form)
