"""Home: the problem in one picture, and a way in for each kind of user."""

import streamlit as st

from core.examples.samples import sample
from core.fairness.envy import Envy
from core.model.roster import Roster
from core.paper.algorithm import trace
from ui import canvas, roster_view, shell

shell.ensure()
st.title("dormfair: fair rosters, for rooms and for company", anchor=False)
shell.notices()
st.markdown(
    "Students care about their room, and about who shares it. "
    "A student has **Pareto envy** when taking someone’s bed would give her both a better room and better company. "
    "With double rooms a roster without it always exists; dormfair shows you why, and finds the best fair roster "
    "for rooms of any size."
)

canvas.prepare()
example = sample("pareto-envy")
pictures = {
    "**Unfair.** In Cleo’s bed, Ana would have the room she prefers *and* her friend Ben.": Roster(
        example, (1, 0, 0, 1)
    ),
    "**Fair.** Cleo would like the garden, but it would not bring her better company.": trace(example).roster,
}
for column, (caption, roster) in zip(st.columns(2, gap="large"), pictures.items(), strict=True):
    with column:
        st.markdown(caption)
        scene = roster_view.scene(Envy(roster), "pef", aspect=3) | {"live": False}
        canvas.show("rooms", f"home{roster.room_of}", scene, "max(200px, 34vh)")

WAYS = {
    "For a teacher": (
        "Play the paper’s algorithm step by step on a projector, or teach every result with something to try.",
        {"steps": "Step through the algorithm", "paper": "Tour the paper", "build": "Draw your own friendships"},
    ),
    "For a housing office": (
        "Bring this year’s spreadsheets as they are. Leave with a roster, and an answer for every student.",
        {"import": "Import spreadsheets", "assign": "Find the best fair roster", "scenarios": "Try a what-if"},
    ),
    "For a researcher": (
        "See the swap behind each case of envy, prove that no fair roster exists, or find the smallest counterexample.",
        {"envy": "See who envies whom", "experiments": "Run experiments", "compare": "Compare rosters"},
    ),
}
for column, (who, (about, links)) in zip(st.columns(3, border=True), WAYS.items(), strict=True):
    column.subheader(who, anchor=False)
    column.write(about)
    with column.container(gap=None):
        for page, label in links.items():
            st.page_link(shell.page(page), label=label, icon=":material/arrow_forward:")
st.caption(
    "After Gan, Li and Li, *Your College Dorm and Dormmates: Fair Resource Sharing with Externalities*, JAIR, 2023. "
    "All sample names are invented. Nothing you load leaves the computer that runs dormfair."
)
