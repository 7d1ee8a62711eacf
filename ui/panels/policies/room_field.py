"""The fields that ask for a set of rooms, or for one of their tags."""

import streamlit as st

from core.model.scenario import Scenario
from core.model.tags import tag_counts
from core.policies.selection import EVERYONE, Condition, Selection, traits_of
from core.words import counted, in_natural_order
from ui.text import md, told_apart

_ALL, _BY_NAME = "all rooms", "room name"
_ABOUT = "A room must fit every choice: a building and a floor give that floor of that building. Named rooms are added."


def traits(scenario: Scenario) -> dict[str, set[str]]:
    """Return all by which rooms can be chosen, with the values that some room has."""
    found: dict[str, set[str]] = {}
    for own in traits_of(scenario, "rooms").values():
        for trait, value in own.items():
            found.setdefault(trait, set()).add(value)
    return found


def tag(scenario: Scenario, label: str, start: str | None = None) -> str | None:
    tags = list(dict.fromkeys([*tag_counts(scenario.rooms), *([start] if start else [])]))
    labels = told_apart({one: scenario.tag_label(one) for one in tags}, str)
    return st.selectbox(
        label, tags, tags.index(start) if start else None, labels.__getitem__, placeholder="Choose a tag"
    )


def show(scenario: Scenario, start: Selection | None = None) -> Selection | None:
    """A condition of `start` may have no values yet."""
    start = start or Selection()
    first = {one.tag: one.values for one in start.where}
    known = traits(scenario)
    labels = told_apart({trait: scenario.tag_label(trait) for trait in (*known, *first)}, str)
    ways = {label: trait for trait, label in labels.items() if label not in (_ALL, _BY_NAME)}
    opening = [_ALL] if start == EVERYONE else [*(labels[trait] for trait in first), *([_BY_NAME] if start.ids else [])]
    picked = st.multiselect(
        "Choose rooms by",
        [_ALL, *ways, _BY_NAME],
        opening,
        help=_ABOUT,
        placeholder="Building, floor, name…",
        select_all=False,
    )
    if _ALL in picked:
        return EVERYONE
    conditions, named = [], []
    with st.container(horizontal=True):
        for way in picked:
            if way == _BY_NAME:
                options = list(dict.fromkeys([*scenario.room_index, *start.ids]))
                named = st.multiselect("These rooms", options, start.ids, placeholder="Choose")
                continue
            earlier = first.get(ways[way], ())
            options = in_natural_order({*known.get(ways[way], ()), *earlier})
            if values := st.multiselect(md(f"Rooms whose {way} is"), options, earlier, placeholder="Choose"):
                conditions.append(Condition(ways[way], tuple(values)))
    if not conditions and not named:
        return None
    selection = Selection(tuple(conditions), tuple(named), st.checkbox("All rooms but these", start.all_but))
    chosen = selection.among(scenario, "rooms")
    beds = sum(room.capacity for room in scenario.rooms if room.id in chosen)
    st.caption(f"{counted(len(chosen), 'room')} with {counted(beds, 'bed')}.")
    return selection
