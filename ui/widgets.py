"""Small pieces that several pages show."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any, NoReturn

import streamlit as st

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.fairness.envy import MEANING, NOTIONS, SYMBOL, Notion
from core.fairness.figures import Change, Figures
from core.intake.places import floor_of
from core.model.edits import with_enough_rooms
from core.model.scenario import Scenario
from core.solvers.result import Result
from core.words import shortened
from core.workspace.work import Work
from ui import shell, state
from ui.text import md

ONE_WAY = {"ignore": "Ignore them", "count": "Count them for the asker only", "mutual": "Count them for both"}
NOTION_NAMES: dict[Notion, str] = {"pef": "Pareto envy", "ef": "Any envy", "spef": "Strong Pareto", "wef": "Weak envy"}


def notion_label(notion: Notion) -> str:
    return f"{NOTION_NAMES[notion]} ({SYMBOL[notion]})"


def notion_picker(key: str, default: Notion = "pef") -> Notion:
    meanings = "\n\n".join(f"**{SYMBOL[n]}**: she envies a swap that gives her {MEANING[n]}." for n in NOTIONS)
    return st.selectbox("What counts as envy", NOTIONS, NOTIONS.index(default), notion_label, key, help=meanings)


def table(header: Sequence[str], rows: Iterable[Sequence[object]], height: int | None = None) -> None:
    """Cells are plain text, and the grid has its own search, sorting and scrolling."""
    import pandas as pd

    frame = pd.DataFrame(list(rows), columns=[name[0].upper() + name[1:] for name in header])
    st.dataframe(frame, hide_index=True, placeholder="", height=height if height and len(frame) > 8 else "auto")


def searchable(header: Sequence[str], rows: Sequence[Sequence[object]], key: str) -> None:
    hint = "Search by name, room or building"
    wanted = st.text_input(
        hint, key=f"search {key}", placeholder=hint, label_visibility="collapsed", width=340
    ).casefold()
    table(
        header,
        (row for row in rows if not wanted or any(wanted in c.casefold() for c in row if isinstance(c, str))),
        360,
    )


def student_picker(scenario: Scenario, key: str, label: str = "Student", first: Sequence[int] = ()) -> int:
    """It starts on one of `first`, or else on someone with friends to show."""
    if st.session_state.get(key) not in range(len(scenario.students)):
        st.session_state[key] = (
            first[0] if first else next((i for i, e in enumerate(scenario.instance.likes) if len(e) > 1), 0)
        )
    return st.selectbox(label, range(len(scenario.students)), format_func=scenario.labels.__getitem__, key=key)


def change(label: str, edit: Callable[[], Scenario], key: str | None = None, *, disabled: bool = False) -> None:
    """A button that edits the open scenario."""

    def apply() -> None:
        with state.refusals():
            state.edit(edit())

    st.button(label, key, on_click=apply, disabled=disabled)


def open_in(page: str, scenario: Scenario, result: Result | None = None, **steps: object) -> None:
    """A callback: open a copy as a scenario of its own, unless it is open already, and go to a page."""
    if scenario != state.scenario():
        state.open_new(Work(scenario, result))
    elif result:
        state.put_result(result)
    for name in ("opening", "steps key", "setup"):
        st.session_state.get("memo", {}).pop(name, None)
    st.session_state["open steps with"] = {name.replace("_", " "): value for name, value in steps.items()}
    shell.go(page)


def open_buttons(scenario: Scenario, key: str, result: Result | None = None, **steps: object) -> None:
    doubles = all(room.capacity == 2 for room in scenario.rooms) and not scenario.requests
    with st.container(horizontal=True):
        for page in ("build", "steps", "envy") if doubles else ("build", "envy"):
            arguments = (page, scenario, result)
            st.button(f"Open in {shell.PAGES[page]}", f"{key} {page}", on_click=open_in, args=arguments, kwargs=steps)


def offer_beds() -> bool:
    """Says so if beds are short, with a button that adds rooms."""
    scenario = state.scenario()
    try:
        scenario.require_beds()
    except InputError as error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(md(error))
            change("Add double rooms", lambda: with_enough_rooms(scenario))
        return True
    return False


def require_beds() -> None:
    """Ends the page unless there are students, and beds for them."""
    if not state.scenario().students:
        st.info("This scenario has no students yet.")
        st.page_link(shell.page("build"), label="Add some on the Build page", icon=":material/draw:")
        st.page_link(shell.page("import"), label="Or import your spreadsheets", icon=":material/upload:")
        st.stop()
    if offer_beds():
        st.stop()


def outside_the_theorem(error: InputError) -> NoReturn:
    st.warning(
        "This scenario is outside the paper’s theorem.\n\n" + "\n".join(f"- {md(p)}" for p in error.problems[:10])
    )
    with st.container(horizontal=True):
        st.button("Find its best fair roster on Assign", type="primary", on_click=shell.go, args=("assign",))
        st.button("Step through the sample instead", on_click=open_in, args=("steps", sample(FIRST)))
    st.stop()


def room_groups(scenario: Scenario) -> dict[str, set[str]]:
    """Ways to name several rooms at once: by building, by floor of a building, by type and by other tags."""
    groups: dict[str, set[str]] = {}
    for room in scenario.rooms:
        building = room.tags.get("building", room.type)
        names = [f"All of {name}" for name in (building, room.type) if name]
        if building and (floor := floor_of(room.id, room.tags)):
            names.append(f"{building}, floor {floor}")
        for name in names + [f"All with {tag} {value}" for tag, value in room.tags.items() if tag != "building"]:
            groups.setdefault(name, set()).add(room.id)
    return dict(
        sorted(groups.items(), key=lambda group: (group[0].startswith("All with"), group[0].removeprefix("All of ")))
    )


def pager(total: int, size: int, key: str, what: str) -> range:
    """The positions on one page of a long list."""
    starts = range(0, max(total, 1), size)
    start = 0
    if len(starts) > 1:
        start = st.selectbox(
            what,
            starts,
            format_func=lambda k: f"{k + 1:,} to {min(total, k + size):,} of {total:,}",
            key=key,
            width=230,
        )
    return range(start, min(total, start + size))


def sizes_field(label: str, default: str, key: str) -> list[int]:
    """Room sizes typed as `2, 3`. Anything else gives an empty list, which the generators refuse in words."""
    parts = st.text_input(label, default, key=key).replace(",", " ").split()
    return [int(part) for part in parts] if all(part.isdecimal() and len(part) < 8 for part in parts) else []


def _set(field: str, key: str) -> None:
    value: Any = st.session_state[key]
    with state.refusals():
        state.edit(replace(state.scenario(), **{field: value}))


def friend_weight() -> None:
    st.session_state["weight"] = float(state.scenario().friend_weight)
    about = "What sharing with one friend adds, in the same points as room values. Pareto envy does not depend on it."
    st.number_input(
        "A friend is worth",
        0.0,
        1e9,
        step=0.5,
        format="%g",
        key="weight",
        help=about,
        width=170,
        on_change=_set,
        args=("friend_weight", "weight"),
    )


def one_way() -> None:
    st.session_state["one way"] = state.scenario().one_way
    st.selectbox(
        "Requests that are not returned",
        ONE_WAY,
        format_func=ONE_WAY.__getitem__,
        key="one way",
        width=270,
        on_change=_set,
        args=("one_way", "one way"),
    )


def origin(method: str) -> str:
    names = {"paper": "Algorithm 1’s roster", "lottery": "a lottery", "random": "a random roster", "repair": "a repair"}
    return (names | {"by hand": "your own arrangement", "uploaded": "an uploaded roster"}).get(
        method, "the solver’s roster"
    )


def figures_table(rosters: Mapping[str, Figures]) -> None:
    columns = [one.rows() for one in rosters.values()]
    head = "".join(f"<th>{escape(shortened(name))}</th>" for name in ["", *rosters])
    rows = (
        f"<tr><th>{label}</th>{''.join(f'<td>{escape(c[label])}</td>' for c in columns)}</tr>" for label in columns[0]
    )
    st.html(f"<table class='figures'><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>")


def changes_table(found: Sequence[Change]) -> None:
    rows = (
        (c.name, c.before or "(new)", c.after or "(withdrawn)", None if c.gain is None else float(c.gain))
        for c in found
    )
    table(("student", "from", "to", "gain or loss"), rows)
