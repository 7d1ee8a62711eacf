"""Choosing a sheet, trying it, and taking it away."""

import streamlit as st

from core.exercises.documents import key_file, sheet_file
from core.exercises.model import Kind, Sheet
from core.exercises.sheet import KINDS, LARGEST_SEED, MOST_OF_A_KIND, make
from ui.shell import cache
from ui.shell.downloads import download_button

_FIRST_SEED = 1
_FIELD_WIDTH = 150
_SHEET_HEIGHT = 680


def show() -> None:
    with st.container(horizontal=True):
        seed = _field("Seed", "seed", _FIRST_SEED, LARGEST_SEED)
        counts: dict[Kind, int] = {
            kind: _field(offer.title, kind, offer.usual, MOST_OF_A_KIND) for kind, offer in KINDS.items()
        }
    if not any(counts.values()):
        st.info("Ask for at least one question.")
        return
    sheet, html = cache.memo("exercises", (seed, counts), lambda: _made(seed, counts))
    icon = ":material/download:"
    with st.container(horizontal=True, vertical_alignment="center"):
        download_button("Sheet", html, f"exercises-{seed}.html", "text/html", icon=icon, type="primary")
        download_button("Key", lambda: key_file(sheet), f"exercises-{seed}-key.html", "text/html", icon=icon)
        st.caption("Both work offline and print on A4. The sheet holds its worked answers, but prints without them.")
    st.iframe(html, height=_SHEET_HEIGHT, alt="The sheet, to try")


def _field(label: str, name: str, usual: int, most: int) -> int:
    return st.number_input(label, 0, most, usual, key=f"exercises {name}", width=_FIELD_WIDTH, persist_state="session")


def _made(seed: int, counts: dict[Kind, int]) -> tuple[Sheet, str]:
    sheet = make(seed, counts)
    return sheet, sheet_file(sheet)
