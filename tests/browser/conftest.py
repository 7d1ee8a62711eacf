import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.dashboard import Server, chromium, settle
from core.workspace.store import Store, new_secret
from core.workspace.work import Work
from tests.browser.labels import LAPTOP, WATCH_CANVASES
from ui.shell.cookie import COOKIE

expect.set_options(timeout=60_000)
THROUGH_A_PROXY = {"X-Forwarded-For": "192.0.2.1"}  # or each would be offered the work of the visitors before her


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if not (found := chromium(playwright)):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "NO BROWSER TEST RAN: install Chromium, or set $CHROMIUM."
            )
        yield found
        found.close()


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("server") / "data")
    yield running
    running.kill()
    assert "Traceback" not in running.log.read_text()


@pytest.fixture
def visit(browser, server):
    """Opens a path as a new visitor. No page may raise a script error, or ask anything of another host."""
    faults, contexts = [], []

    def new_visitor(path="", scenario=None, **options):
        usual = {"viewport": LAPTOP, "extra_http_headers": THROUGH_A_PROXY, "reduced_motion": "reduce"}
        context = browser.new_context(**usual | options)
        contexts.append(context)
        context.add_init_script(WATCH_CANVASES)
        if scenario:
            Store(server.data).create(owner := new_secret(), Work(scenario))
            context.add_cookies([{"name": COOKIE, "value": owner, "url": server.url}])
        context.on("request", lambda r: r.url.startswith((server.url, "data:", "blob:")) or faults.append(r.url))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        page = context.new_page()
        page.goto(f"{server.url}/{path}")
        settle(page)
        return page

    yield new_visitor
    for context in contexts:
        context.close()
    assert faults == []
