"""A way in for each kind of user."""

import streamlit as st

from ui.shell import navigation

_WAYS = {
    "For a student": (
        "Find the algorithm yourself, in about twenty minutes of puzzles. You need only know what a graph is.",
        {"learn": "Play the story", "exercises": "Do the exercises"},
    ),
    "For a teacher": (
        "Play the paper’s algorithm step by step on a projector, or teach every result with something to try.",
        {"steps": "Step through the algorithm", "paper": "Tour the paper", "build": "Draw your own friendships"},
    ),
    "For a housing office": (
        "Bring this year’s spreadsheets as they are. Leave with a roster, and an answer for every student.",
        {"import": "Import spreadsheets", "assign": "Find the best fair roster", "scenarios": "Try a what-if"},
    ),
    "For a researcher": (
        "See the swap behind each case of envy, prove that no fair roster exists, or shrink a counterexample.",
        {"envy": "See who envies whom", "experiments": "Run experiments", "compare": "Compare rosters"},
    ),
}


def show() -> None:
    for column, (who, (about, links)) in zip(st.columns(len(_WAYS), border=True), _WAYS.items(), strict=True):
        column.subheader(who, anchor=False)
        column.write(about)
        with column.container(gap=None):
            for page, label in links.items():
                st.page_link(navigation.page(page), label=label, icon=":material/arrow_forward:")
