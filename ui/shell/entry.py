"""What runs before every page."""

from contextvars import ContextVar

import streamlit as st

from core.errors import InputError
from ui.shell import bar, example, navigation, recovery, state, visitor
from ui.shell.navigation import ROOT

_inside: ContextVar[bool] = ContextVar("inside", default=False)


def ensure() -> None:
    """If a server's first request is a deep link, Streamlit runs that page without app.py. Every page calls this."""
    if not _inside.get():
        run()
        st.stop()


def run() -> None:
    st.set_page_config(page_title="dormfair", page_icon=str(ROOT / "ui/web/icon.svg"), layout="wide")
    st.logo(str(ROOT / "ui/web/icon.svg"))
    st.html(ROOT / "ui/web/page.css")
    current = navigation.menu()
    visitor.identify()
    if recovery.is_in_address():
        recovery.follow_link()
    else:
        visitor.follow_links()
    example.follow_link()
    state.workspace().catch_up()
    navigation.follow_go()
    visitor.name_open_work_in_address()
    token = _inside.set(True)
    try:
        current.run()
    except InputError as error:  # an older release may have stored a scenario that is past a limit
        bar.refusal(error)
    finally:
        _inside.reset(token)
