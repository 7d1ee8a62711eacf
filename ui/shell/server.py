"""The web server's own life: what it holds for all visitors, its address, and its start and end."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path

import streamlit as st

from core.workspace.recovery import open_in_browser
from core.workspace.services import Services
from core.workspace.store import Store, data_folder

_EVERY_INTERFACE = (None, "", "0.0.0.0", "::")


def services() -> Services:
    return _services_for(data_folder())


@cache
def _services_for(folder: Path) -> Services:
    return Services(Store(folder))


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    with services().running():
        if not st.get_option("server.headless"):  # Streamlit opens no browser for an st.App
            open_in_browser(home())
        yield


def home() -> str:
    """The home page's address by the server's own settings, whatever a request may claim."""
    host = st.get_option("server.address")
    if host in _EVERY_INTERFACE:
        host = st.get_option("browser.serverAddress")
    if ":" in host:
        host = f"[{host}]"
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    base = st.get_option("server.baseUrlPath").strip("/")
    path = f"/{base}/" if base else "/"
    return f"{scheme}://{host}:{st.get_option('server.port')}{path}"
