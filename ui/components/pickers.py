"""Fields that ask for a notion, a student or room sizes; and the words for other choices."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.fairness.envy import MEANING, NOTIONS, SYMBOL, Notion
from core.model.scenario import Scenario
from core.rosters.instance import instance_of

ONE_WAY = {"ignore": "Ignore them", "count": "Count them for the asker only", "mutual": "Count them for both"}
SHAPES = {"circles": "Small circles", "hubs": "A popular few", "random": "Random"}
_NOTION_NAMES: dict[Notion, str] = {"pef": "Pareto envy", "ef": "Any envy", "spef": "Strong Pareto", "wef": "Weak envy"}
_MOST_DIGITS = 7


def notion_label(notion: Notion) -> str:
    return f"{_NOTION_NAMES[notion]} ({SYMBOL[notion]})"


def _notion_in_words(notion: Notion) -> str:
    return f"{SYMBOL[notion]}: {MEANING[notion]}"


def notion(key: str) -> Notion:
    meanings = "\n\n".join(f"**{SYMBOL[n]}**: a student envies a swap that gives them {MEANING[n]}." for n in NOTIONS)
    return st.selectbox(
        "What counts as envy", NOTIONS, format_func=_notion_in_words, key=key, help=meanings, persist_state="session"
    )


def student(
    scenario: Scenario,
    key: str,
    label: str = "Student",
    first: Sequence[int] = (),
    *,
    has_label: bool = True,
    on_change: Callable[[], None] | None = None,
) -> int:
    """It starts on one of `first`, or else on someone with friends to show."""
    students = range(len(scenario.students))
    _follow_the_student(scenario, key)
    if st.session_state.get(key) not in students:
        st.session_state[key] = first[0] if first else _someone_with_friends(scenario)
    return st.selectbox(
        label,
        students,
        format_func=scenario.labels.__getitem__,
        key=key,
        on_change=on_change,
        label_visibility="visible" if has_label else "collapsed",
    )


def _follow_the_student(scenario: Scenario, key: str) -> None:
    """The field holds a position, which means someone else once students arrive, leave or wait."""
    ids, drawn_with = list(scenario.student_index), st.session_state.get(f"{key} ids", [])
    if ids != drawn_with and st.session_state.get(key) in range(len(drawn_with)):
        st.session_state[key] = scenario.student_index.get(drawn_with[st.session_state[key]])
    st.session_state[f"{key} ids"] = ids


def _someone_with_friends(scenario: Scenario) -> int:
    return next((i for i, friends in enumerate(instance_of(scenario).likes) if len(friends) > 1), 0)


def room_sizes(label: str, default: str, key: str) -> list[int]:
    """Typed as `2, 3`. Anything else gives an empty list, which the generators refuse in words."""
    parts = st.text_input(label, default, key=key).replace(",", " ").split()
    if all(part.isdecimal() and len(part) <= _MOST_DIGITS for part in parts):
        return [int(part) for part in parts]
    return []
