"""What a fair roster is worth to each student."""

from dataclasses import replace
from fractions import Fraction

import streamlit as st

from core.examples.constructions import tight_family
from core.examples.samples import sample
from core.fairness.envy import Envy
from core.fairness.guarantees import guarantees
from core.pictures import room_selection, roster_picture
from core.rosters.roster import Roster
from core.solvers.result import Result
from ui.components import canvas, opening, plotting
from ui.components import guarantees as guarantees_panel
from ui.components.line_chart import line_chart
from ui.panels.paper import playground
from ui.text import md

_ROOM_COUNTS = range(2, 11)
PEF_CASES = {"case-3": "Doubles (c = 2)", "six-in-two": "Two rooms (m = 2)", "three-by-three": "Three rooms of 3"}


def ef_guarantee() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        st.write(
            "In shared rooms of one size, an EF roster gives each student at least (1 − 1/n)Δ, where Δ is what a "
            "random roster gives them on average. No constant can be added to that factor. In this family, Student 1 "
            "has her favourite room but no friend in it. Any bed elsewhere would lose that room, and gain friends "
            "worth just as much. **Try** other sizes."
        )
        with st.container(horizontal=True):
            capacity = st.slider("Beds in a room, c", min_value=2, max_value=5, value=2)
            rooms = st.slider("Rooms, m", min(_ROOM_COUNTS), max(_ROOM_COUNTS), value=3)
        roster = _named(tight_family(capacity, rooms))
        n, share = capacity * rooms, guarantees(roster).shares[0]
        st.write(
            f"Student 1 gets {share.utility}, and her Δ is {share.delta}. So she gets **{_ratio(roster)}** of her Δ. "
            f"The paper’s (n² − n)/(n² − c) is {Fraction(n * n - n, n * n - capacity)}, "
            f"and 1 − 1/n is {1 - Fraction(1, n)}."
        )
        opening.buttons(roster.scenario, "tight", Result.of(roster, "by hand", "ef"))
    with left:
        drawn, *_ = room_selection.pages(roster, range(rooms))
        scene = roster_picture.scene(Envy(roster), "ef", drawn, selected=0, every_tie=True)
        canvas.rooms("tour-tight", scene, playground.HEIGHT)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        guarantees_panel.show(roster, "tight", height=220)
    with right:
        plotting.show(_family_chart(capacity), "family", height=330)


def _named(roster: Roster) -> Roster:
    """Bare numbers would be taken for what the rooms are worth."""
    students = tuple(replace(student, name=f"Student {student.id}") for student in roster.scenario.students)
    return Roster(replace(roster.scenario, students=students), roster.room_of)


def _family_chart(capacity: int) -> plotting.Figure:
    shares, guaranteed = {}, {}
    for rooms in _ROOM_COUNTS:
        n = float(capacity * rooms)
        shares[n] = _exactly(float(_ratio(tight_family(capacity, rooms))))
        guaranteed[n] = _exactly(1 - 1 / n)
    series = {"Student 1’s share of Δ": shares, "the guarantee, 1 − 1/n": guaranteed}
    return line_chart(series, "Students, n", "Utility ÷ Δ", percent=True)


def _exactly(value: float) -> tuple[float, float, float]:
    """A point whose interval has no width."""
    return value, value, value


def pef_guarantee() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        st.write(
            "With doubles, or with two rooms of one size, PEF promises each student a good room or good company, as "
            "defined below. With three rooms of 3 that can fail. "
            "**Try** to leave someone with neither in a PEF roster of each instance."
        )
        name = st.selectbox(
            "Instance", PEF_CASES, index=2, format_func=PEF_CASES.__getitem__, label_visibility="collapsed"
        )
        roster = playground.current(name)
        found = guarantees(roster)
        playground.verdict(name, "pef")
        shares = zip(sample(name).labels, found.shares, strict=True)
        neither = [label for label, share in shares if not share.good_room and not share.good_company]
        text = found.sentences()[1]
        if neither:
            text += f" With neither: {', '.join(neither)}."
        st.markdown(md(text))
        playground.tally(name, ["pef"])
    with left:
        playground.picture(name, "pef")


def _ratio(roster: Roster) -> Fraction:
    share = guarantees(roster).shares[0]
    return share.utility / share.delta
