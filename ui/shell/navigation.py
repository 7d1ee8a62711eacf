"""The pages, their addresses, and the way from one to another."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

ROOT = Path(__file__).parents[2]
PAGES = {
    "home": "Home",
    "import": "Import",
    "build": "Build",
    "policies": "Policies",
    "assign": "Assign",
    "rooms": "Rooms",
    "envy": "Envy",
    "scenarios": "Scenarios",
    "compare": "Compare",
    "learn": "Learn",
    "steps": "Step through",
    "paper": "The paper",
    "exercises": "Exercises",
    "experiments": "Experiments",
}
# By what people come to do. The group with no name stands in the menu itself.
GROUPS = {
    "": ("home",),
    "Teach and learn": ("learn", "steps", "build", "paper", "exercises"),
    "House students": ("import", "policies", "assign", "rooms", "scenarios", "compare"),
    "Study envy": ("envy", "experiments"),
}
_WANTED = "go to"


def page(name: str) -> Path:
    return ROOT / "pages" / f"{name}.py"


def menu() -> StreamlitPage:
    """Gives the page that the address names."""
    sections = {
        group: [st.Page(page(name), title=PAGES[name], default=name == "home") for name in names]
        for group, names in GROUPS.items()
    }
    return st.navigation(sections, position="top")


def go(name: str) -> None:
    """Switch page, from a callback."""
    st.session_state[_WANTED] = name


def follow_go() -> None:
    """Make the switch that a callback asked for."""
    if target := st.session_state.pop(_WANTED, None):
        st.switch_page(page(target))


def address() -> str:
    """Of the dashboard's home page, as this browser knows it."""
    url = str(st.context.url or "").rstrip("/")
    parent, _, last = url.rpartition("/")
    return f"{parent if last in PAGES else url}/"
