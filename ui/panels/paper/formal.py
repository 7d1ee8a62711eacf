"""The model and a section's statements. They open over the page, so the picture keeps its place."""

from collections.abc import Sequence

import streamlit as st

from ui.panels.paper.statements import MODEL, Statement


def show(statements: Sequence[Statement]) -> None:
    with st.popover("The model"):
        st.markdown(MODEL)
    with st.popover("Statements"):
        for statement in statements:
            _statement(statement)


def _statement(statement: Statement) -> None:
    st.markdown(f"**{statement.name}** ({statement.title}). {statement.text}")
    if statement.proof_idea:
        with st.expander(f"Proof idea for {statement.name}"):
            st.markdown(statement.proof_idea)
