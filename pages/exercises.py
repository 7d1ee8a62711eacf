"""Exercises: a sheet of questions from a seed, and its key. The open scenario plays no part."""

import streamlit as st

from ui.panels.exercises import maker
from ui.shell import bar, entry

entry.ensure()
st.header("Exercises", anchor=False)
bar.notices()
st.caption("Pick a seed, and how many questions of each kind. The same seed always gives the same questions.")
maker.show()
