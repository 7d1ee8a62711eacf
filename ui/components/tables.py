"""Long lists: as a grid, or a page at a time."""

from collections.abc import Iterable, Sequence

import streamlit as st

_MOST_ROWS_UNSCROLLED = 8
_SEARCHABLE_HEIGHT = 360


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], height: int | None = None, *, always_scrolls: bool = False
) -> None:
    """Cells are plain text, and the grid has its own search, sorting and scrolling."""
    import pandas as pd

    frame = pd.DataFrame(list(rows), columns=[name[0].upper() + name[1:] for name in header])
    if len(frame) <= _MOST_ROWS_UNSCROLLED and not always_scrolls:
        height = None
    st.dataframe(frame, hide_index=True, placeholder="", height=height or "auto")


def searchable(header: Sequence[str], rows: Sequence[Sequence[object]], key: str) -> None:
    hint = "Search by name, room or building"
    typed = st.text_input(hint, key=f"search {key}", placeholder=hint, label_visibility="collapsed", width=340)
    if wanted := typed.casefold():
        rows = [row for row in rows if any(wanted in cell.casefold() for cell in row if isinstance(cell, str))]
    table(header, rows, _SEARCHABLE_HEIGHT)


def pager(total: int, size: int, key: str, what: str) -> range:
    """The positions on one page of a long list."""
    if total <= size:
        return range(total)

    def page_name(start: int) -> str:
        return f"{start + 1:,} to {min(total, start + size):,} of {total:,}"

    start = st.selectbox(what, range(0, total, size), format_func=page_name, key=key, width=230)
    return range(start, min(total, start + size))
