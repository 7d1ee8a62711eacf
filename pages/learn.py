"""Learn: the algorithm as a story to play. The open scenario plays no part."""

import streamlit as st

from ui.components import canvas
from ui.shell import bar, entry

entry.ensure()
with st.container(key="unseen-title"):
    st.header("Learn", anchor=False)
bar.show_new_notices()
canvas.prepare()
canvas.story("story", "calc(100svh - 76px)")
