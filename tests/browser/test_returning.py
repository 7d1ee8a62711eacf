"""Leaving and coming back: to a solve, with a cookie, and without one."""

import re
import signal
import time

import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import DORMFAIR_APP, STREAMLIT_RUN, Server, settle
from core.editing.generate import furnished, network
from core.examples.samples import sample
from core.workspace.store import Store
from core.workspace.work import Work
from tests.browser.actions import press, sees, tab
from tests.core.workspace.helpers import ANA, PATIENCE
from ui.shell.cookie import COOKIE

OFFER = "holds saved work"


@pytest.fixture
def own_server(browser, tmp_path, request):
    """One that no request has reached yet."""
    running = Server(tmp_path / "served", getattr(request, "param", STREAMLIT_RUN))
    yield running
    running.kill()
    assert "Traceback" not in running.log.read_text()


@pytest.fixture
def new_browser(browser, own_server):
    contexts = []

    def launch(path="", owner=None, **options):
        context = browser.new_context(viewport={"width": 1366, "height": 768}, **options)
        contexts.append(context)
        if owner:  # as a script of release 1.0.0 left it
            context.add_cookies([{"name": COOKIE, "value": owner, "url": own_server.url}])
        page = context.new_page()
        page.goto(f"{own_server.url}/{path}")
        settle(page)
        return page

    yield launch
    for context in contexts:
        context.close()


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


def identity(page):
    return next(cookie for cookie in page.context.cookies() if cookie["name"] == COOKIE)


def start_a_long_solve(server, new_browser, seconds):
    """Gives the page, and the function that reads the result from the store."""
    store = Store(server.data)
    work_id = store.create(ANA, Work(furnished(network(300, "circles", 3), [3])))
    page = new_browser("assign", ANA)
    press(page, "More options")
    page.get_by_label("Time limit in seconds").fill(str(seconds))
    page.keyboard.press("Enter")
    settle(page)
    page.get_by_role("button", name="Find the best fair roster").click()
    sees(page, "Stop and keep the best so far")
    return page, lambda: store.load(ANA, work_id)[0].result


def test_a_solve_ends_and_is_saved_with_the_browser_closed(own_server, new_browser):
    page, saved_result = start_a_long_solve(own_server, new_browser, 10)
    cookies = page.context.storage_state()
    page.context.close()
    assert saved_result() is None
    eventually(saved_result)
    page = new_browser("assign", storage_state=cookies)
    sees(page, "has finished")
    sees(page, "A lottery")
    press(page, "Undo")
    sees(page, "dormfair gives out the beds")


def test_a_reload_finds_the_solve_and_stopping_the_server_saves_its_best(own_server, new_browser):
    page, saved_result = start_a_long_solve(own_server, new_browser, 600)
    page.reload()
    sees(page, "Best so far")
    expect(page.get_by_role("button", name="Stop and keep the best so far")).to_be_enabled()
    own_server.process.send_signal(signal.SIGINT)
    own_server.process.wait(PATIENCE)
    assert saved_result().cut_short


@pytest.mark.parametrize("own_server", [STREAMLIT_RUN, DORMFAIR_APP], indirect=True, ids=["streamlit", "dormfair"])
def test_a_header_sets_the_cookie_from_the_first_request_and_renews_it(browser, own_server):
    with browser.new_context() as context:
        page = context.new_page()
        first = page.goto(f"{own_server.url}/envy").header_values("set-cookie")
        press(page, "Random roster")
        (owner,) = Store(own_server.data).owners()
        assert f"{COOKIE}={owner}; Path=/; Max-Age=34560000; HttpOnly; SameSite=Lax" in first
        assert owner not in page.evaluate("document.cookie") + page.content()
        again = page.goto(own_server.url).header_values("set-cookie")
        assert any(header.startswith(f"{COOKIE}={owner};") for header in again)


def test_an_old_cookie_keeps_its_work_and_a_private_link_asks_first(own_server, new_browser):
    Store(own_server.data).create(ANA, Work(sample("case-1")))
    page = new_browser("scenarios", ANA)
    sees(page, "Is open")
    assert identity(page)["httpOnly"]
    other = new_browser(f"scenarios?w={ANA}")
    sees(other, "Open a private link?")
    assert identity(other)["value"] != ANA
    other.get_by_role("button", name="Open it").click()
    sees(other, "Is open")
    assert identity(other)["value"] == ANA and ANA not in other.url


def test_a_local_browser_without_the_cookie_gets_the_work_back(own_server, new_browser):
    secret_plan = sample("case-1")
    Store(own_server.data).create(ANA, Work(secret_plan))
    proxied = new_browser("scenarios", extra_http_headers={"X-Forwarded-For": "192.0.2.1"})
    expect(proxied.get_by_text(OFFER)).to_have_count(0)

    page = new_browser("scenarios")
    sees(page, OFFER)
    press(page, "Get my work back")
    sees(page, "printed in dormfair’s terminal")
    link = re.search(r"\S+\?recover=\S+", own_server.log.read_text())[0]
    for secret in (secret_plan.name, ANA, link.partition("=")[2]):
        assert secret not in page.content()

    left_behind, page = page, page.context.new_page()
    page.goto(eventually(lambda: re.search(r"file://\S+", own_server.log.read_text()))[0])
    sees(page, secret_plan.name)
    page.get_by_role("button", name="Open this work").click()
    eventually(lambda: identity(page)["value"] == ANA)
    sees(left_behind, "Is open")
    sees(new_browser(link.removeprefix(f"{own_server.url}/")), "has been used, or has expired")


@pytest.mark.parametrize("own_server", [(*STREAMLIT_RUN, "--server.headless=false")], indirect=True)
def test_a_server_with_a_screen_opens_its_home_page_once(own_server):
    opened = f"\n{own_server.url}/\n"
    assert eventually(lambda: own_server.log.read_text().count(opened)) == 1


def test_a_student_added_in_the_table_keeps_her_id_through_later_edits(own_server, new_browser):
    store = Store(own_server.data)
    work_id = store.create(ANA, Work(sample("case-1")))
    page = new_browser("build", ANA)
    tab(page, "Students")

    def add(name):
        page.get_by_test_id("stDataFrame").hover()
        press(page, "Add row")
        grid = page.get_by_test_id("stDataFrame").bounding_box()
        students = store.load(ANA, work_id)[0].scenario.students
        page.mouse.dblclick(grid["x"] + 130, grid["y"] + 50 + 33 * len(students))
        page.locator("#portal textarea").fill(name)
        page.keyboard.press("Enter")
        sees(page, f"{len(students) + 1} students")
        return store.load(ANA, work_id)[0].scenario.students

    with_zed = add("Zed")
    assert add("Yan")[:-1] == with_zed
