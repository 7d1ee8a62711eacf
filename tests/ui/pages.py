"""Driving the pages without a browser."""

from streamlit.testing.v1 import AppTest

from core.workspace.workspace import Workspace
from tests.core.workspace.helpers import ANA, PATIENCE, wait_for
from ui.shell import navigation, server, state


def new_tab():
    return AppTest.from_file(navigation.ROOT / "app.py", default_timeout=PATIENCE)


def opened(page, work=None):
    """A new tab of one and the same visitor."""
    app = new_tab()
    app.session_state[state.WORKSPACE] = Workspace(server.services(), ANA)
    if work:
        workspace_of(app).open_new(work)
    return go(app.run(), page)


def workspace_of(app):
    return app.session_state[state.WORKSPACE]


def shown(app):
    app.run()
    assert not app.exception, app.exception
    return app


def go(app, page):
    return shown(app.switch_page(f"pages/{page}.py"))


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def press(app, label):
    labelled(app.button, label).click()
    return shown(app)


def run_job(app, label):
    """Press the button, and show the page as it is once the job has ended."""
    jobs = workspace_of(press(app, label)).jobs
    if not jobs:  # it ended before the page was drawn
        return app
    wait_for(*jobs)
    return shown(app)
