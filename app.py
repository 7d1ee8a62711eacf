"""Start the dashboard with `streamlit run app.py`.

Streamlit imports this file once to get the web server, and then runs it as a script to draw each page.
"""

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from ui.shell import entry, server
from ui.shell.cookie import IdentityCookie

if __name__ == "__main__":
    entry.run()
else:
    app = st.App(Path(__file__).resolve(), middleware=[Middleware(IdentityCookie)], lifespan=server.lifespan)
