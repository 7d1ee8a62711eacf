"""Experiments: sweeps over random scenarios, and the hunt for counterexamples."""

import streamlit as st

from ui.panels.experiments import counterexamples, sweeps
from ui.shell import bar, entry

entry.ensure()
bar.show("Experiments")
titles = ["Sweep over random scenarios", "Find and shrink counterexamples"]
sweep_tab, counterexample_tab = st.tabs(titles, key="lab tab", on_change="rerun")
with sweep_tab:
    sweeps.show(is_open=bool(sweep_tab.open))
with counterexample_tab:
    counterexamples.show(is_open=bool(counterexample_tab.open))
