"""Each student's utility against the paper's guarantees, for any roster."""

import streamlit as st

from core.fairness.guarantees import guarantees
from core.model.roster import Roster
from ui import charts, state, widgets
from ui.text import md


def show(roster: Roster, key: str, height: int = 260) -> None:
    found, labels = state.memo(f"{key} guarantees", (roster,), lambda: guarantees(roster)), roster.scenario.labels
    for sentence in found.sentences():
        st.markdown(md(sentence))
    if found.shares:
        page = widgets.pager(len(labels), 40, f"{key} page", "Students")
        charts.show(
            charts.guarantees_plot(labels[page.start : page.stop], found.shares[page.start : page.stop]), key, height
        )
        st.caption(
            "Δ is what she would get on average from a random roster. Δ′ divides its company part by n, not n − 1."
        )
        with st.expander("The figures for each student"):
            header = ("student", "utility", "Δ", "(1 − 1/n)Δ", "Δ′", "room in her better half", "her share of friends")
            rows = (
                (name, *map(float, share[:4]), *share[4:]) for name, share in zip(labels, found.shares, strict=True)
            )
            widgets.table(header, rows)
