"""What the files leave for the user to decide."""

from collections.abc import Sequence

import streamlit as st

from core.intake.report import Intake, Offer
from core.model.numbers import Number, exact, shown
from ui.components.pickers import ONE_WAY
from ui.panels.intake.draft import Draft
from ui.shell import state
from ui.text import md

_NUMBERS = {"ranks": "Ranks: 1 is best", "scores": "Scores: higher is better"}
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


def show(draft: Draft, intake: Intake) -> None:
    if not (intake.asks or intake.offers or intake.rank_values):
        return
    st.subheader("Your decisions", anchor=False)
    if "numbers" in intake.asks:
        label = "What do the numbers mean?"
        st.radio(label, _NUMBERS, None, _NUMBERS.__getitem__, horizontal=True, **draft.bind("numbers"))
    if "one_way" in intake.asks:
        label = "Requests that are not returned"
        st.selectbox(label, ONE_WAY, format_func=ONE_WAY.__getitem__, **draft.bind("one_way"))
    if intake.rank_values:
        _rank_values(draft, intake.rank_values)
    if "strengths" in intake.asks:
        st.checkbox("The numbers on ties are strengths", **draft.bind("strengths"))
    if "one_person_per_name" in intake.asks:
        st.checkbox("A repeated name is one student who answered again", **draft.bind("one_person_per_name"))
    if "encoding" in intake.asks:
        label = "If accents look wrong, the text is"
        st.selectbox(label, _ENCODINGS, format_func=_ENCODINGS.__getitem__, **draft.bind("encoding"))
    if intake.offers:
        _offers(draft, intake.offers)


def _rank_values(draft: Draft, values: Sequence[Number]) -> None:
    def on_change() -> None:
        typed = st.session_state["rank values"].replace(";", " ").replace(",", " ").split()
        try:
            draft.answer(rank_values=tuple(exact(float(value)) for value in typed))
        except ValueError:
            state.say("Give numbers of 0 or more for the choices, such as 10, 6, 3.", "error")

    st.session_state["rank values"] = ", ".join(shown(value).replace(",", "") for value in values)
    about = "Points for the 1st choice, the 2nd, and so on. A room she did not choose gets 0."
    st.text_input("What the 1st, 2nd, 3rd… choices are worth", key="rank values", on_change=on_change, help=about)


def _offers(draft: Draft, offers: Sequence[Offer]) -> None:
    st.markdown("**Rules that your columns suggest.** Only those you tick are applied.")
    for offer in offers:
        toggled = {"rules": draft.answers.rules ^ {offer.key}}
        label = md(offer.text[0].upper() + offer.text[1:])
        st.checkbox(label, offer.applied, f"{offer.key} {draft.key}", on_change=draft.answer, kwargs=toggled)
