import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.dashboard import Server, chromium, settle
from benchmarks.static_host import StaticHost
from core.workspace.store import Store, new_secret
from core.workspace.work import Work
from tests.browser.labels import LAPTOP, WATCH_CANVASES
from tools.build_site import CannotBuild, build
from ui.shell.cookie import COOKIE

expect.set_options(timeout=60_000)
THROUGH_A_PROXY = {"X-Forwarded-For": "192.0.2.1"}  # or each would be offered the work of the visitors before her


def cannot_run(why):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(why)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if not (found := chromium(playwright)):
            cannot_run("NO BROWSER TEST RAN: install Chromium, or set $CHROMIUM.")
        yield found
        found.close()


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("server") / "data")
    yield running
    running.kill()
    assert "Traceback" not in running.log.read_text()


@pytest.fixture(scope="package")
def site(browser, tmp_path_factory):
    """The static site, built afresh and served from a subfolder."""
    host = StaticHost(tmp_path_factory.mktemp("host"))
    try:
        build(host.folder)
    except CannotBuild as error:
        host.stop()
        cannot_run(f"NO TEST OF THE SITE RAN: {error}")
    yield host
    host.stop()


@pytest.fixture
def new_visitor(browser):
    """Gives a browser context for one host. No page may raise a script error, or ask anything of another host."""
    faults, contexts = [], []

    def context_for(url, **options):
        context = browser.new_context(**{"viewport": LAPTOP, "reduced_motion": "reduce"} | options)
        contexts.append(context)
        context.add_init_script(WATCH_CANVASES)
        context.on("request", lambda r: r.url.startswith((url, "data:", "blob:")) or faults.append(r.url))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        return context

    yield context_for
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def visit(new_visitor, server):
    """Opens a path of the dashboard as a new visitor."""

    def opened(path="", scenario=None, **options):
        context = new_visitor(server.url, **{"extra_http_headers": THROUGH_A_PROXY} | options)
        if scenario:
            Store(server.data).create(owner := new_secret(), Work(scenario))
            context.add_cookies([{"name": COOKIE, "value": owner, "url": server.url}])
        page = context.new_page()
        page.goto(f"{server.url}/{path}")
        settle(page)
        return page

    return opened


@pytest.fixture
def visit_site(new_visitor, site):
    """Opens a path of the static site as a new visitor. It does not wait for Python."""

    def opened(path="", **options):
        page = new_visitor(site.url, **options).new_page()
        page.goto(f"{site.url}/{path}")
        return page

    return opened
