"""The field that asks for a set of rooms."""

import streamlit as st

from core.model.scenario import Scenario
from core.policies import room_sets
from core.policies.room_sets import Choice, Facet, Facets
from core.policies.sets import Ids, in_natural_order
from core.words import counted
from ui.shell import cache
from ui.text import md, told_apart

_ALL = Facet("all rooms")
_SINGLY = Facet("room name")
_ABOUT = "A room must fit every choice: a building and a floor give that floor of that building. Named rooms are added."


def facets(scenario: Scenario) -> Facets:
    return cache.memo("room facets", (scenario,), lambda: room_sets.facets(scenario))


def show(scenario: Scenario, old: Ids = frozenset(), start: Choice | None = None) -> Ids:
    """It opens on the `old` rooms, or else on `start`."""
    known = facets(scenario)
    first = dict(_choice_for(scenario, old) if old else start or {})
    ways = [_ALL, *known, _SINGLY]
    labels = told_apart({way: way.label(scenario) for way in ways}, lambda way: way.name if way.is_tag else "built in")
    by_label = {label: way for way, label in labels.items()}
    opening = [labels[way] for way in first]
    picked = st.multiselect(
        "Choose rooms by", list(by_label), opening, help=_ABOUT, placeholder="Building, floor, name…", select_all=False
    )
    chosen = [by_label[label] for label in picked]
    if _ALL in chosen:
        return frozenset(scenario.room_index)
    choice = {}
    with st.container(horizontal=True):
        for way in chosen:
            options = list(scenario.room_index) if way == _SINGLY else in_natural_order(set(known[way].values()))
            label = "These rooms" if way == _SINGLY else md(f"Rooms whose {labels[way]} is")
            if values := st.multiselect(label, options, list(first.get(way, ())), placeholder="Choose"):
                choice[way] = values
    named = frozenset(choice.pop(_SINGLY, ()))
    rooms = room_sets.matching(known, choice) | named
    if rooms or choice:
        st.caption(f"{counted(len(rooms), 'room')} with {counted(room_sets.beds(scenario, rooms), 'bed')}.")
    return rooms


def _choice_for(scenario: Scenario, rooms: Ids) -> Choice:
    if len(rooms) == len(scenario.rooms):
        return {_ALL: ()}
    by_name = {_SINGLY: sorted(rooms, key=scenario.room_index.__getitem__)}
    return by_name if len(rooms) == 1 else room_sets.choice_of(facets(scenario), rooms) or by_name
