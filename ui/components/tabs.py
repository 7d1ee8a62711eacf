"""Tabs of which only the open one is computed."""

from collections.abc import Callable, Mapping

import streamlit as st


def show(key: str, panels: Mapping[str, Callable[[], object]]) -> None:
    tabs = st.tabs(list(panels), key=key, on_change="rerun")
    for tab, panel in zip(tabs, panels.values(), strict=True):
        if tab.open:
            with tab:
                panel()
