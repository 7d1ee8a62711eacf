"""Fields that ask for a tag, its answers, or a set of students."""

from collections import Counter
from collections.abc import Collection, Sequence

import streamlit as st
from msgspec import structs

from core.model.scenario import Scenario
from core.model.tags import tag_counts
from core.policies.selection import EVERYONE, Condition, Selection
from core.words import in_natural_order
from ui.shell import cache
from ui.text import told_apart

_AS_NOW, _BY_TAG, _BY_NAME, _EVERYONE = "As now", "By tag", "By name", "Everyone"


def answers(scenario: Scenario) -> dict[str, Counter[str]]:
    return cache.memo("answers by tag", (scenario,), lambda: tag_counts(scenario.students))


def tag(scenario: Scenario, label: str, start: str | None = None) -> str | None:
    tags = dict.fromkeys([*answers(scenario), *([start] if start else [])])
    if not tags:
        st.info("Students have no tags yet. Add one, such as their year, on Build under Students.")
        return None
    labels = told_apart({one: scenario.tag_label(one) for one in tags}, str)
    index = list(tags).index(start) if start else None
    return st.selectbox(label, list(tags), index, labels.__getitem__, placeholder="Choose a tag")


def answer_labels(scenario: Scenario, chosen_tag: str, also: Collection[str] = ()) -> dict[str, str]:
    """Each answer, with how many gave it."""
    counts = answers(scenario).get(chosen_tag, Counter())
    return {value: f"{value} ({counts[value]:,})" for value in in_natural_order({*counts, *also})}


def condition(scenario: Scenario, label: str, start: Condition | None = None) -> Condition | None:
    left, right = st.columns(2, gap="xsmall")
    with left:
        chosen = tag(scenario, label, start.tag if start else None)
    if chosen is None:
        return None
    first = start.values if start and start.tag == chosen else ()
    labels = answer_labels(scenario, chosen, first)
    key = f"answers {label} {chosen} {first}"
    values = right.multiselect("is one of", list(labels), first, labels.__getitem__, key, placeholder="Choose answers")
    return Condition(chosen, tuple(values)) if values else None


def who(
    scenario: Scenario, start: Selection | None = None, label: str = "Which students", by_tag: str = "Students whose"
) -> Selection | None:
    """`start` may be blank, or have a condition with no values yet."""
    start = start or Selection()
    ways = [_BY_TAG, _BY_NAME, _EVERYONE]
    first_way = _EVERYONE if start == EVERYONE else _BY_NAME if start.ids or not answers(scenario) else _BY_TAG
    if len(start.where) + bool(start.ids) > 1:  # only a file can say that much
        ways, first_way = [_AS_NOW, *ways], _AS_NOW
    way = st.segmented_control(label, ways, default=first_way, required=True)
    if way in (_AS_NOW, _EVERYONE):
        return start if way == _AS_NOW else EVERYONE
    if way == _BY_NAME:
        known = [student for student in start.ids if student in scenario.student_index]
        chosen = Selection(ids=tuple(several(scenario, label, known)))
    else:
        test = condition(scenario, by_tag, next(iter(start.where), None))
        chosen = Selection((test,) if test else ())
    if chosen == Selection():
        return None
    all_but = st.checkbox("All students but these", start.all_but and start != EVERYONE, f"all but {label} {start}")
    return structs.replace(chosen, all_but=all_but)


def several(scenario: Scenario, label: str, start: Sequence[str] = ()) -> list[str]:
    labels = _labels(scenario)
    return st.multiselect(label, list(labels), start, labels.__getitem__, placeholder="Type a name", select_all=False)


def one(scenario: Scenario, label: str, start: str | None = None) -> str | None:
    labels = _labels(scenario)
    index = scenario.student_index[start] if start else None
    return st.selectbox(label, list(labels), index, labels.__getitem__, placeholder="Type a name")


def _labels(scenario: Scenario) -> dict[str, str]:
    return dict(zip(scenario.student_index, scenario.labels, strict=True))
