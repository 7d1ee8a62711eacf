"""The dashboard in Chromium: a step at 300 students, every page at 5,000, and a class of 30. About four minutes."""

import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.campuses import first_years
from benchmarks.command import heading, row
from benchmarks.dashboard import Server, chromium, go, link_to, settle
from core import Scenario, solve
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.workspace.store import Store, new_secret
from core.workspace.work import Work
from ui.shell.cookie import COOKIE
from ui.shell.navigation import PAGES

CLASS = 30
BOARD_LAPS = 5
QUIET = 300  # milliseconds of waiting to be sure that a page is done, which are not counted

# From a key press to the frame after the one that paints it.
_STEP = """async () => {
    const began = performance.now();
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - began;
}"""
# Each student steps at her own pace, and between laps asks the server for a run with a different choice.
_STUDENT = f"""(seat) => {{
    const pause = (ms) => new Promise((done) => setTimeout(done, ms));
    const times = window.times = {{ steps: [], choices: [] }};
    (async () => {{
        await pause(seat * 170);
        for (let lap = 1; lap <= 3; lap++) {{
            document.dispatchEvent(new KeyboardEvent("keydown", {{ key: "Home" }}));
            for (let k = 0; k < 5; k++) {{ times.steps.push(await ({_STEP})()); await pause(1000); }}
            const list = document.querySelector(".df-choices select"), began = performance.now();
            list.selectedIndex = lap;
            const wanted = `to ${{list.value}}`;
            list.dispatchEvent(new Event("change"));
            while (!document.querySelector(".df-caption p").textContent.includes(wanted)) await pause(10);
            times.choices.push(performance.now() - began);
            for (let k = 0; k < 6; k++) {{ times.steps.push(await ({_STEP})()); await pause(1000); }}
        }}
        times.done = true;
    }})();
}}"""


def visitor(browser: Browser, server: Server, work: Work, path: str = "") -> Page:
    Store(server.data).create(owner := new_secret(), work)
    # Thirty browsers share the server's cores here, and would spend them on the gliding between pictures.
    context = browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    context.add_cookies([{"name": COOKIE, "value": owner, "url": server.url}])
    page = context.new_page()
    page.goto(f"{server.url}/{path}")
    settle(page)
    return page


def report(what: str, milliseconds: list[float]) -> None:
    row(what, f"{median(milliseconds):,.0f} ms", f"{max(milliseconds):,.0f} ms")


def steps(browser: Browser, server: Server) -> None:
    page = visitor(browser, server, Work(furnished(network(300, "circles", 3))), "steps")
    for view in ("Close-up", "Everyone"):
        page.get_by_label("How much to show").select_option(view)
        page.get_by_role("button", name="First").click()
        report(f"A step at 300 students: {view}", [page.evaluate(_STEP) for _ in range(70)])
    page.context.close()


def large_pages(browser: Browser, server: Server, scenario: Scenario) -> None:
    """Each page three times over, so the worst figure is its first visit, with nothing remembered."""
    page = visitor(browser, server, Work(scenario, solve(scenario, method="paper")))
    times: dict[str, list[float]] = {title: [] for title in [*PAGES.values()][::-1]}
    for _ in range(3):
        for title, taken in times.items():
            link = link_to(page, title)
            link.hover()
            began = time.perf_counter()
            link.click()
            settle(page, QUIET)
            taken.append((time.perf_counter() - began) * 1000 - QUIET)
            if page.get_by_test_id("stException").count():
                raise RuntimeError(f"{title} failed")
    for title, taken in reversed(times.items()):
        report(f"{title} at 5,000 students", taken)
    page.context.close()


def board(browser: Browser, server: Server) -> None:
    """On a published roster with every kind of policy, and a waiting list."""
    scenario = first_years(5_000, 4_900)
    result = solve(scenario, time_limit=5)
    page = visitor(browser, server, Work(scenario, result, result.roster), "rooms")
    times: dict[str, list[float]] = {}

    def timed(what: str, act: Callable[[], None]) -> None:
        began = time.perf_counter()
        act()
        settle(page, QUIET)
        times.setdefault(what, []).append((time.perf_counter() - began) * 1000 - QUIET)

    for lap in range(BOARD_LAPS):
        timed("selecting a student", page.locator(".df-hall:visible [data-student]").nth(10 * lap).click)
        timed("the cost of a move", page.locator("[class*=st-key-suggested] button").first.click)
        timed("making it", page.get_by_role("button", name="Make this move").click)
        timed("the list of concerns", page.get_by_role("tab", name="Before you publish").click)
    for what, taken in times.items():
        report(f"Rooms at 5,000 students: {what}", taken)
    page.context.close()


def whole_class(browser: Browser, server: Server, scenario: Scenario) -> None:
    seats = [
        visitor(browser, server, Work(replace(sample(FIRST), name=f"Seat {k}.")), "steps") for k in range(CLASS - 1)
    ]
    for page in seats:
        page.get_by_role("button", name="Try it yourself").click()
        page.get_by_text("Take the “arbitrary” choices").click()
        settle(page)
        page.keyboard.press("Escape")
    solver = visitor(browser, server, Work(scenario), "assign")
    solver.get_by_role("button", name="More options").click()
    solver.get_by_label("Time limit in seconds").fill("600")
    solver.keyboard.press("Enter")
    settle(solver)
    solver.get_by_role("button", name="Find the best fair roster").click()
    solver.get_by_text("Searching…").wait_for(timeout=90_000)
    for seat, page in enumerate(seats):
        page.evaluate(_STUDENT, seat)
    for page in seats:
        page.wait_for_function("times.done", timeout=240_000, polling=1000)
    solver.get_by_role("button", name="Stop and keep").click()  # fails unless the solve ran throughout
    solver.get_by_text("Everyone has a bed").wait_for(timeout=90_000)
    for kind, what in (("steps", "a step"), ("choices", "a new run from the server")):
        report(f"Class of {CLASS}: {what}", [ms for page in seats for ms in page.evaluate(f"times.{kind}")])
    mixed = sum(f"Seat {k}." not in page.inner_text("body") for k, page in enumerate(seats))
    errors = server.log.read_text().count("Traceback") + sum(p.get_by_test_id("stException").count() for p in seats)
    print(f"\nIn the class: {errors} errors, and {mixed} browsers showing someone else’s work.")


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        if not (browser := chromium(playwright)):
            raise SystemExit("Install Chromium, or set $CHROMIUM.")
        server = Server(Path(folder, "data"))
        try:
            warm = visitor(browser, server, Work(sample(FIRST)))
            for title in PAGES.values():  # a new server imports its libraries on first use
                go(warm, title)
            warm.context.close()
            heading("What", "Median", "Worst")
            campus = furnished(network(5_000, "circles", 3))
            steps(browser, server)
            large_pages(browser, server, campus)
            board(browser, server)
            whole_class(browser, server, campus)
        finally:
            server.kill()


if __name__ == "__main__":
    main()
