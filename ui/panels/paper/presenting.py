"""The switch that fills the window with the page, in large type. ui/web/page.css does the rest."""

import streamlit as st

_IS_ON = "presenting the paper"


def button() -> None:
    if st.session_state.get(_IS_ON):
        st.button("Leave", "presenting", type="primary", shortcut="Esc", on_click=_switch, args=(False,))
    else:
        st.button("Present", on_click=_switch, args=(True,))


def _switch(is_on: bool) -> None:
    st.session_state[_IS_ON] = is_on
