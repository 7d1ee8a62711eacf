"""Record the README's animation: `python -m tools.record_story`. It needs Chromium and `npm ci`."""

import json
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.dashboard import chromium
from benchmarks.static_host import StaticHost
from tools.build_site import ROOT, build
from ui.browser.story import PUZZLES

TARGET = ROOT / "docs" / "story.gif"
PUZZLES_SHOWN = ("swap", "lift", "spare")
WIDTH, HEIGHT = 960, 600
FRAMES_OF_A_MOVE = 8
LONG_AFTER_LOADING = 3600  # seconds

# In milliseconds.
BETWEEN_FRAMES = 60
BEFORE_A_MOVE = 1400
WHEN_SOLVED = 2600

_PLACE = """(id) => {
    const { network, holder } = document.querySelector(".df-graph").graph, frame = holder.getBoundingClientRect();
    const point = network.canvasToDOM(network.getPosition(id));
    return [frame.left + point.x, frame.top + point.y];
}"""
_IS_AT = "(at) => JSON.parse(localStorage.getItem('dormfair-story')).at === at"


class Film:
    """The page's clock stands still between frames, so a glide is recorded whole on any machine."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.frames: list[Image.Image] = []
        self.durations: list[int] = []

    def play(self, name: str) -> None:
        page, game = self.page, PUZZLES[name].game
        page.get_by_role("button", name="Chapters").dispatch_event("click")
        page.get_by_role("button", name=PUZZLES[name].title).dispatch_event("click")
        self._arrive(f"{name}/")
        page.clock.run_for(BEFORE_A_MOVE)
        turn = game.turn(game.start)
        while (move := turn.right_move) is not None:
            self._shoot(BEFORE_A_MOVE)
            if drag := next((drag for drag in turn.drags if drag.to == move), None):
                self._drag(page.evaluate(_PLACE, drag.start), page.evaluate(_PLACE, drag.end))
            else:
                page.mouse.click(*page.evaluate(_PLACE, next(node for node, to in turn.taps.items() if to == move)))
            page.mouse.move(0, 0)
            self._arrive(f"{name}/{json.dumps(move, separators=(',', ':'))}")
            for _ in range(FRAMES_OF_A_MOVE):
                self._shoot(BETWEEN_FRAMES)
            turn = game.turn(move)
        self._shoot(WHEN_SOLVED)

    def _drag(self, start: list[float], end: list[float]) -> None:
        self.page.mouse.move(start[0], start[1])
        self.page.mouse.down()
        for frame in range(1, FRAMES_OF_A_MOVE + 1):
            x, y = (a + (b - a) * frame / FRAMES_OF_A_MOVE for a, b in zip(start, end, strict=True))
            self.page.mouse.move(x, y)
            self._shoot(BETWEEN_FRAMES)
        self.page.mouse.up()

    def _arrive(self, at: str) -> None:
        while not self.page.evaluate(_IS_AT, at):
            self.page.wait_for_timeout(BETWEEN_FRAMES)

    def _shoot(self, milliseconds: int) -> None:
        self.page.clock.run_for(BETWEEN_FRAMES)
        self.frames.append(Image.open(BytesIO(self.page.screenshot())).convert("RGB"))
        self.durations.append(milliseconds)


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        if not (browser := chromium(playwright)):
            raise SystemExit("Install Chromium, or set $CHROMIUM.")
        host = StaticHost(Path(folder))
        build(host.folder)
        page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
        page.clock.install(time=0)
        page.goto(f"{host.url}/")
        page.locator(".df-task b").wait_for()
        page.clock.pause_at(LONG_AFTER_LOADING)
        film = Film(page)
        for name in PUZZLES_SHOWN:
            film.play(name)
        host.stop()
    first, *others = film.frames
    first.save(TARGET, save_all=True, append_images=others, duration=film.durations, loop=0, optimize=True)


if __name__ == "__main__":
    main()
