"""The static site in Chromium: the wait for the first puzzle, and for a run of one's own graph. About four minutes.

The host slows the connection, and compresses nothing. The processor is not slowed, since Chromium cannot slow a worker.
"""

import time
from itertools import pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.command import heading, row
from benchmarks.dashboard import chromium
from benchmarks.static_host import SUBFOLDER, QuietHandler, StaticHost
from tools.build_site import build

REPEATS = 3
PATIENCE = 180_000  # milliseconds
PACKET = 16_384  # bytes
PENTAGON = ((195, 260), (310, 350), (265, 480), (125, 480), (80, 350))  # on the screen

# As the first card is shown: the time, and the bytes that have arrived.
_WATCH_FOR_THE_PUZZLE = """new MutationObserver(() => {
    if (document.querySelector(".df-graph")?.graph.scene.nodes.length) {
        const files = [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")];
        window.puzzle ??= [performance.now(), files.reduce((bytes, file) => bytes + file.decodedBodySize, 0)];
    }
}).observe(document, { childList: true, subtree: true })"""


class Connection(NamedTuple):
    bits_per_second: float
    round_trip: float  # seconds


CONNECTIONS = {
    "Loopback": Connection(float("inf"), 0),
    "10 Mbit/s, 60 ms": Connection(10e6, 0.06),
    "1.6 Mbit/s, 150 ms": Connection(1.6e6, 0.15),
}


def slowed(connection: Connection) -> type[QuietHandler]:
    line = Lock()  # which all downloads share

    class Handler(QuietHandler):
        def do_GET(self) -> None:
            time.sleep(connection.round_trip)
            super().do_GET()

        def copyfile(self, source: Any, outputfile: Any) -> None:
            while packet := source.read(PACKET):
                with line:
                    time.sleep(8 * len(packet) / connection.bits_per_second)
                outputfile.write(packet)

    return Handler


def new_phone(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    page.set_default_timeout(PATIENCE)
    return page


def first_puzzle(browser: Browser, url: str) -> tuple[float, int]:
    """Return the seconds and the bytes."""
    with new_phone(browser) as page:
        page.add_init_script(_WATCH_FOR_THE_PUZZLE)
        page.goto(f"{url}/")
        milliseconds, size = page.wait_for_function("() => window.puzzle").json_value()
        return milliseconds / 1000, size


def own_run(page: Page, url: str) -> tuple[float, float]:
    """Return the seconds until one can draw, and those from asking for the run of a pentagon to its first slide."""

    def answered() -> None:
        page.wait_for_function("() => document.querySelector('.df-sandbox')?.ariaBusy === 'false'")

    began = time.perf_counter()
    page.goto(f"{url}/build/")
    answered()
    ready = time.perf_counter() - began
    page.get_by_role("button", name="Start empty").click()
    answered()
    ends = [end for side in pairwise((*PENTAGON, PENTAGON[0])) for end in reversed(side)]  # none twice running
    for place in (*PENTAGON, *ends):
        page.touchscreen.tap(*place)
        answered()
    if page.evaluate("document.querySelector('.df-graph').graph.scene.edges.length") != len(PENTAGON):
        raise RuntimeError("The pentagon was not drawn.")
    began = time.perf_counter()
    page.get_by_role("link", name="Step through").dispatch_event("click")
    page.wait_for_function("() => document.querySelector('.df-counter')?.textContent")
    return ready, time.perf_counter() - began


def measured(browser: Browser, url: str) -> tuple[float, ...]:
    seconds, size = first_puzzle(browser, url)
    with new_phone(browser) as page:
        ready, run = own_run(page, url)
    return size, seconds, ready, run


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        if not (browser := chromium(playwright)):
            raise SystemExit("Install Chromium, or set $CHROMIUM.")
        site = Path(folder, SUBFOLDER)
        build(site)
        heading("Connection", "Bytes to the first puzzle", "First puzzle", "Ready to draw", "Then a run of the drawing")
        for name, connection in CONNECTIONS.items():
            host = StaticHost(Path(folder), slowed(connection))
            try:
                size, *times = map(median, zip(*(measured(browser, host.url) for _ in range(REPEATS)), strict=True))
            finally:
                host.stop()
            row(name, f"{size:,.0f}", *(f"{seconds:.2f} s" for seconds in times))
        python = sum(path.stat().st_size for path in site.rglob("*.bin"))
        print(f"\nMedians of {REPEATS} first visits. Python and core are {python:,} bytes more.")


if __name__ == "__main__":
    main()
