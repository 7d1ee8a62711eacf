"""The kinds of rule that can be added, in an office's words."""

from collections.abc import Callable
from itertools import cycle
from typing import Any, NamedTuple

import streamlit as st

from core.model.scenario import Scenario
from core.policies.named import Group, Pin, Separation
from core.policies.occupancy import LeastOccupancy, Limit, Suites
from core.policies.order import Priority, WaitingList
from core.policies.placement import Placement, Refusal
from core.policies.policy import Policy
from core.policies.roommates import Acceptance, Alike, HabitMatch, OptIn
from core.policies.sets import TagSet
from ui.panels.build.policies import named_forms, order_forms, room_forms, roommate_forms

_COMMON_COLUMNS = 2


class Entry(NamedTuple):
    title: str
    kind: type[Policy]
    form: Callable[[Scenario, Any], Policy | None]  # given the rule being changed, if any; None until it is filled in


COMMON = [
    Entry("Resident assistants get these rooms, and only they do", Placement, room_forms.assistants),
    Entry("This community lives on this floor", Placement, room_forms.community),
    Entry("Mixed-gender rooms only for those who opted in", OptIn, roommate_forms.opt_in),
    Entry("Keep accessible rooms for those who need them", Placement, room_forms.accessible),
]
OTHERS = [
    Entry("Give or keep rooms for some students", Placement, room_forms.placement),
    Entry("Never give students certain rooms", Refusal, room_forms.refusal),
    Entry("Set a minimum per room", LeastOccupancy, room_forms.minimum),
    Entry("At most so many of a kind per room", Limit, room_forms.limit),
    Entry("Put rooms into suites", Suites, room_forms.suites),
    Entry("Roommates must be alike", Alike, roommate_forms.alike),
    Entry("Everyone in a suite must be alike", Alike, roommate_forms.alike_in_suite),
    Entry("Some must have roommates like them", OptIn, roommate_forms.with_their_own),
    Entry("What students accept in a roommate", Acceptance, roommate_forms.acceptance),
    Entry("Match roommates on a habit", HabitMatch, roommate_forms.habit),
    Entry("Keep a group together", Group, named_forms.group),
    Entry("Keep two students apart", Separation, named_forms.separation),
    Entry("Pin a student to a room", Pin, named_forms.pin),
    Entry("Give students priority", Priority, order_forms.priority),
    Entry("Waiting list and its draw", WaitingList, order_forms.waiting_list),
]


def entry_for(policy: Policy) -> Entry:
    entries = [entry for entry in OTHERS + COMMON if isinstance(policy, entry.kind)]
    match policy:
        case Alike(in_suite=True):
            return next(entry for entry in entries if entry.form is roommate_forms.alike_in_suite)
        case OptIn(opted_in=TagSet()):
            return next(entry for entry in entries if entry.form is roommate_forms.opt_in)
    return entries[0]


def show(choose: Callable[[Entry], None]) -> None:
    def button(entry: Entry) -> None:
        st.button(entry.title, on_click=choose, args=(entry,), width="stretch", wrap=True)

    st.markdown("**Common policies**")
    for column, entry in zip(cycle(st.columns(_COMMON_COLUMNS, gap="xsmall")), COMMON):
        with column:
            button(entry)
    families = list(dict.fromkeys(entry.kind.family for entry in OTHERS))
    for column, family in zip(st.columns(len(families), gap="xsmall"), families, strict=True):
        with column, st.container(gap="xsmall"):
            st.markdown(f"**{family}**")
            for entry in OTHERS:
                if entry.kind.family == family:
                    button(entry)
