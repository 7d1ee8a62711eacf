"""Download buttons."""

from functools import partial

import streamlit as st

# A click must not rerun the page: a rerun drops the function that makes the file, which the browser is about to call.
download_button = partial(st.download_button, on_click="ignore")
