"""A dashboard on a loopback port, and Chromium to drive it. The browser tests use these too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from uuid import uuid4

from playwright.sync_api import Browser, Locator, Page, Playwright

from benchmarks.command import ROOT
from ui.shell.navigation import GROUPS, PAGES

STREAMLIT_RUN = ("streamlit", "run", "app.py", "--server.port={port}", "--server.headless=true")
DORMFAIR_APP = ("core.cli", "app", "--port={port}")
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


class Server:
    def __init__(self, data: Path, launcher: Sequence[str] = STREAMLIT_RUN) -> None:
        self._launcher = launcher
        self.data = data
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = data.with_suffix(".log")
        self.start()

    def start(self) -> None:
        command = [sys.executable, "-m", *(part.format(port=self.port) for part in self._launcher)]
        with self.log.open("a") as log:
            # What it would open in the account's own browser goes to the log.
            environment = os.environ | {"DORMFAIR_DATA": str(self.data), "BROWSER": "echo"}
            self.process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=log, stderr=log)
        for _ in range(600):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return
            time.sleep(0.1)
        self.kill()
        raise RuntimeError(f"The dashboard did not start:\n{self.log.read_text()}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()


def chromium(playwright: Playwright) -> Browser | None:
    """$CHROMIUM, one on the PATH, or Playwright's own."""
    names = (
        os.environ.get("CHROMIUM", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
        playwright.chromium.executable_path,
    )
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    return playwright.chromium.launch(executable_path=path, args=_QUIET) if path else None


def settle(page: Page, quiet: int = 250) -> None:
    """Wait until Streamlit has been idle for `quiet` milliseconds, with every element and the canvases' code loaded."""
    page.wait_for_function(  # unlike `evaluate`, this outlasts a reload
        """([quiet, call]) => {
            const idle = document.querySelector('[data-testid=stApp][data-test-script-state=notRunning]')
                && document.querySelector('[data-testid=stMain] :is(h1, h2)')
                && !document.querySelector('[data-testid=stSkeleton]')
                && (window.dormfair || !document.querySelector('.st-key-bundle'));
            if (!idle || window.settling !== call) window.busyAt = performance.now();
            window.settling = call;
            return idle && performance.now() - window.busyAt >= quiet;
        }""",
        arg=[quiet, str(uuid4())],
        timeout=90_000,
    )


def go(page: Page, title: str, quiet: int = 250) -> None:
    link_to(page, title).click()
    settle(page, quiet)


def link_to(page: Page, title: str) -> Locator:
    """Opens the menu that holds it."""
    (name,) = (name for name in PAGES if PAGES[name] == title)
    (group,) = (group for group in GROUPS if name in GROUPS[group])
    if group:
        page.locator("header").get_by_text(group, exact=True).locator("visible=true").click()
    return page.get_by_test_id("stTopNavDropdownLink" if group else "stTopNavLink").get_by_text(title, exact=True)
