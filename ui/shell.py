"""What surrounds every page: navigation, who the visitor is, the scenario bar and notices."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.files.roster_file import roster_csv
from core.files.scenario_file import dumps
from core.words import counted, shortened
from ui import jobs, state
from ui.text import file_name, md

ROOT = Path(__file__).parents[1]
PAGES = {
    "home": "Home",
    "import": "Import",
    "build": "Build",
    "assign": "Assign",
    "envy": "Envy",
    "scenarios": "Scenarios",
    "compare": "Compare",
    "steps": "Step through",
    "paper": "The paper",
    "experiments": "Experiments",
}
_inside: ContextVar[bool] = ContextVar("inside", default=False)


def page(name: str) -> Path:
    return ROOT / "pages" / f"{name}.py"


def ensure() -> None:
    """If a server's first request is a deep link, Streamlit runs that page without app.py. Every page calls this."""
    if not _inside.get():
        run()
        st.stop()


def run() -> None:
    st.set_page_config(page_title="dormfair", page_icon=str(ROOT / "ui/web/icon.svg"), layout="wide")
    st.logo(str(ROOT / "ui/web/icon.svg"))
    st.html(ROOT / "ui/web/page.css")
    pages = [st.Page(page(name), title=title, default=name == "home") for name, title in PAGES.items()]
    current = st.navigation(pages, position="top")
    state.desk()
    _follow_links()
    jobs.collect()
    state.catch_up()
    if target := st.session_state.pop("go to", None):
        st.switch_page(page(target))
    _remember_visitor()
    token = _inside.set(True)
    try:
        current.run()
    finally:
        _inside.reset(token)


def go(name: str) -> None:
    """Switch page, from a callback."""
    st.session_state["go to"] = name


def bar(title: str) -> DeltaGenerator:
    """The page's first row, with the open scenario. A page may add its own controls to the container returned."""
    here, scenario = state.desk(), state.scenario()
    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        st.header(title, anchor=False, width="content")
        saved = "not saved" if here.trouble else "saved" if here.id else "sample"
        sizes = f"{counted(len(scenario.students), 'student')} · {counted(scenario.beds, 'bed')} · {saved}"
        st.caption(f"**{md(shortened(scenario.name, 44))}** · {sizes}", width="stretch")
        controls = st.container(horizontal=True, vertical_alignment="center", width="content")
        st.button("Undo", icon=":material/undo:", on_click=state.step, args=(True,), disabled=not here.undo)
        st.button("Redo", icon=":material/redo:", on_click=state.step, args=(False,), disabled=not here.redo)
    notices()
    return controls


def notices() -> None:
    """In a container of their own, so that what follows keeps its place, and a canvas its zoom."""
    here = state.desk()
    with st.container(key="notices"):
        if here.trouble:
            st.error(md(f"Your work is not being saved. {here.trouble} You can go on, and download what you have."))
            with st.container(horizontal=True):
                download_scenario("rescue")
                if result := here.work.result:
                    st.download_button("Download the roster", lambda: roster_csv(result.roster), "roster.csv")
        for level, text in here.notices:
            getattr(st, level)(md(text))
        here.notices.clear()
        jobs.watch()


def download_scenario(key: str) -> None:
    scenario = state.scenario()
    name, icon = file_name(scenario.name, ".json"), ":material/download:"
    st.download_button("Download the scenario", lambda: dumps(scenario), name, "application/json", key, icon=icon)


def address() -> str:
    """Of the dashboard's home page, as this browser knows it."""
    url = str(st.context.url or "").rstrip("/")
    parent, _, last = url.rpartition("/")
    return f"{parent if last in PAGES else url}/"


def _follow_links() -> None:
    if token := st.query_params.pop("share", None):
        with state.storing() as store:
            if work := store.shared(token):
                state.open_new(work)
                state.say("This is your own copy of the shared scenario. Your changes reach nobody else.")
            else:
                state.say("That share link has been withdrawn, or is mistyped.", "error")
    if (owner := st.query_params.pop("w", None)) and state.is_secret(owner) and owner != state.desk().owner:
        _confirm_private_link(owner)


@st.dialog("Open a private link?")
def _confirm_private_link(owner: str) -> None:
    st.write(
        "This browser will switch to the work behind that link, and whoever else has the link will see what you "
        "add. Go on only if the link is your own."
    )
    if state.entries():
        st.write("To come back to the work you have here now, keep its link:")
        st.code(f"{address()}?w={state.desk().owner}", language=None, wrap_lines=True)
    if st.button("Open it", type="primary"):
        state.sit_down(owner)
        st.rerun()


def _remember_visitor() -> None:
    """The secret lives in a cookie, so that an address on a projector or in an email gives nothing away."""
    here = state.desk()
    if here.id and st.query_params.get("s") != here.id:
        st.query_params["s"] = here.id
    cookie = f"{state.COOKIE}={here.owner}; path=/; max-age=34000000; SameSite=Lax"
    secure = "(location.protocol === 'https:' ? '; Secure' : '')"
    with st.container(key="hidden"):
        st.html(f"<script>document.cookie = '{cookie}' + {secure}</script>", unsafe_allow_javascript=True)
