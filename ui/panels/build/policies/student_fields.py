"""Fields that ask for a tag, its answers, or a set of students."""

from collections import Counter
from collections.abc import Collection, Sequence

import streamlit as st

from core.model.scenario import Scenario
from core.policies.sets import TagSet, Who, in_natural_order, students, tag_counts
from ui.shell import cache
from ui.text import told_apart

_AS_NOW, _BY_TAG, _BY_NAME, _EVERYONE = "As now", "By tag", "By name", "Everyone"
_MOST_NAMES_SHOWN = 20  # a rule on more students than this opens without listing them


def answers(scenario: Scenario) -> dict[str, Counter[str]]:
    return cache.memo("answers by tag", (scenario,), lambda: tag_counts(scenario.students))


def tag(scenario: Scenario, label: str, start: str | None = None) -> str | None:
    tags = dict.fromkeys([*answers(scenario), *([start] if start else [])])
    if not tags:
        st.info("Students have no tags yet. Add one, such as their year, on the Students tab.")
        return None
    labels = told_apart({one: scenario.tag_label(one) for one in tags}, str)
    index = list(tags).index(start) if start else None
    return st.selectbox(label, list(tags), index, labels.__getitem__, placeholder="Choose a tag")


def answer_labels(scenario: Scenario, chosen_tag: str, also: Collection[str] = ()) -> dict[str, str]:
    """Each answer, with how many gave it."""
    counts = answers(scenario).get(chosen_tag, Counter())
    return {value: f"{value} ({counts[value]:,})" for value in in_natural_order({*counts, *also})}


def tag_set(scenario: Scenario, label: str, start: TagSet | None = None) -> TagSet | None:
    left, right = st.columns(2, gap="xsmall")
    with left:
        chosen = tag(scenario, label, start.tag if start else None)
    if chosen is None:
        return None
    first = start.values if start and start.tag == chosen else ()
    labels = answer_labels(scenario, chosen, first)
    key = f"answers {label} {chosen} {first}"
    values = right.multiselect("is one of", list(labels), first, labels.__getitem__, key, placeholder="Choose answers")
    return TagSet(chosen, tuple(values)) if values else None


def who(scenario: Scenario, old: Who | None = None, start: TagSet | None = None) -> Who | None:
    """`old` are those who have the rule that is being changed."""
    ways = [_BY_TAG, _BY_NAME, _EVERYONE]
    first_way = _BY_TAG if answers(scenario) else _BY_NAME
    if old and (old.ids != old.meant or not old.basis):
        is_listed = len(old.ids) <= _MOST_NAMES_SHOWN and not old.basis
        first_way = _BY_NAME if is_listed else _AS_NOW
        ways = ways if is_listed else [_AS_NOW, *ways]
    way = st.segmented_control("Which students", ways, default=first_way, required=True)
    if way == _AS_NOW and old:
        st.caption(f"The same {students(len(old.ids))}.")
        return old
    if way == _EVERYONE:
        ids: Collection[str] = scenario.student_index
    elif way == _BY_NAME:
        ids = several(scenario, "Students", sorted(old.ids, key=scenario.student_index.__getitem__) if old else ())
    else:
        basis = tag_set(scenario, "Students whose", old.basis if old else start)
        return Who.tagged(scenario, basis) if basis else None
    return Who.named(ids) if ids else None


def several(scenario: Scenario, label: str, start: Sequence[str] = ()) -> list[str]:
    labels = _labels(scenario)
    return st.multiselect(label, list(labels), start, labels.__getitem__, placeholder="Type a name", select_all=False)


def one(scenario: Scenario, label: str, start: str | None = None) -> str | None:
    labels = _labels(scenario)
    index = scenario.student_index[start] if start else None
    return st.selectbox(label, list(labels), index, labels.__getitem__, placeholder="Type a name")


def _labels(scenario: Scenario) -> dict[str, str]:
    return dict(zip(scenario.student_index, scenario.labels, strict=True))
