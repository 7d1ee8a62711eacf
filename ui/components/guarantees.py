"""Each student's utility against the paper's guarantees, for any roster."""

from collections.abc import Sequence

import plotly.graph_objects as go
import streamlit as st

from core.fairness.guarantees import Share, guarantees
from core.pictures.palette import COLOURS, tint
from core.rosters.roster import Roster
from ui.components import plotting, tables
from ui.shell import cache
from ui.text import md

_STUDENTS_ON_A_PAGE = 40


def show(roster: Roster, key: str, height: int = 260) -> None:
    found = cache.memo(f"{key} guarantees", (roster,), lambda: guarantees(roster))
    labels = roster.scenario.labels
    for sentence in found.sentences():
        st.markdown(md(sentence))
    if not found.shares:
        return
    page = tables.pager(len(labels), _STUDENTS_ON_A_PAGE, f"{key} page", "Students")
    plotting.show(_chart([labels[i] for i in page], [found.shares[i] for i in page]), key, height)
    st.caption(
        "Δ is what a student would get on average from a random roster. Δ′ divides its company part by n, not n − 1."
    )
    with st.expander("The figures for each student"):
        header = ("student", "utility", "Δ", "(1 − 1/n)Δ", "Δ′", "good room", "good company")
        tables.table(header, map(_row, labels, found.shares))


def _row(name: str, share: Share) -> tuple[object, ...]:
    amounts = (share.utility, share.delta, share.nearly_delta, share.delta_prime)
    return (name, *map(float, amounts), share.good_room, share.good_company)


def _chart(names: Sequence[str], shares: Sequence[Share]) -> plotting.Figure:
    utilities = [float(share.utility) for share in shares]
    figure = go.Figure(go.Bar(y=utilities, name="utility", marker={"color": tint("value", 0.55)}))
    outlined = {"size": 13, "color": COLOURS["focus"], "line": {"width": 2}}
    dot = {"symbol": "circle", "size": 7, "color": COLOURS["focus"], "line": {"width": 0}}
    for name, amounts, marker in (
        ("Δ", [share.delta for share in shares], outlined | {"symbol": "diamond-open"}),
        ("Δ′", [share.delta_prime for share in shares], outlined | {"symbol": "line-ew-open"}),
        ("(1 − 1/n)Δ", [share.nearly_delta for share in shares], dot),
    ):
        figure.add_scatter(y=list(map(float, amounts)), name=name, mode="markers", marker=marker)
    return figure.update_layout(xaxis=plotting.axis_of_names(names), yaxis={"title": "Room plus company"})
