"""The tab “Settings”: choices that have a safe default."""

from collections.abc import Sequence

import streamlit as st

from core.intake.recipe_file import recipe_bytes, recipe_for_next_intake
from core.intake.report import Intake
from core.model.numbers import Number, exact, shown
from ui.components.pickers import ONE_WAY
from ui.shell import draft, state
from ui.shell.downloads import download_button

_ENCODINGS = {
    None: "Best guess",
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
}


def show(intake: Intake) -> None:
    if "one_way" in intake.asks:
        label = "Requests that are not returned"
        st.selectbox(label, ONE_WAY, format_func=ONE_WAY.__getitem__, **draft.bound("one_way"))
    if intake.rank_values:
        _rank_values(intake.rank_values)
    if "strengths" in intake.asks:
        st.checkbox("The numbers on ties are strengths", **draft.bound("strengths"))
    if "one_person_per_name" in intake.asks:
        st.checkbox("A repeated name is one student who answered again", **draft.bound("one_person_per_name"))
    if "encoding" in intake.asks or intake.recipe.encoding:
        encodings = {intake.recipe.encoding: str(intake.recipe.encoding), **_ENCODINGS}
        st.selectbox(
            "If accents look wrong, the text is",
            encodings,
            format_func=encodings.__getitem__,
            **draft.bound("encoding"),
        )
    st.caption(
        "A recipe holds your answers here, and every policy. "
        "Drop it in with next year’s files, or give it to `dormfair import --recipe`."
    )
    download_button(
        "Save my answers as a recipe",
        recipe_bytes(recipe_for_next_intake(intake.scenario) if intake.scenario else intake.recipe),
        "recipe.json",
        "application/json",
        icon=":material/download:",
    )


def _rank_values(values: Sequence[Number]) -> None:
    def on_change() -> None:
        typed = st.session_state["rank values"].replace(";", " ").replace(",", " ").split()
        try:
            draft.answer(rank_values=tuple(exact(float(value)) for value in typed))
        except ValueError:
            state.say("Give numbers of 0 or more for the choices, such as 10, 6, 3.", "error")

    st.session_state["rank values"] = ", ".join(shown(value).replace(",", "") for value in values)
    about = "Points for the 1st choice, the 2nd, and so on. A room that was not chosen gets 0."
    st.text_input("What the 1st, 2nd, 3rd… choices are worth", key="rank values", on_change=on_change, help=about)
