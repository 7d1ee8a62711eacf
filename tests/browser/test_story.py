"""The whole story on a phone's screen, by touch and by keyboard, with wrong answers on the way."""

import json
import re

import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import go, settle
from tests.browser.actions import GRAPH, where
from tests.browser.labels import PHONE, faults, pictures
from tests.paths import FIXTURES
from ui.browser.story import PUZZLES

MOST_PRESSES = 60
KEPT_ADDRESS = "JSON.parse(localStorage.getItem('dormfair-story') ?? '{}').at"


class Finger:
    def __init__(self, page):
        self.page = page
        self.screen = page.context.new_cdp_session(page)

    def press(self, button):
        expect(button).to_be_in_viewport(ratio=0.9)
        button.tap()

    def tap(self, node):
        self.page.touchscreen.tap(*self._place(node))

    def drag(self, start, end):
        (x, y), (to_x, to_y) = self._place(start), self._place(end)
        for share in (0, 0.3, 0.6, 1):
            point = {"x": x + share * (to_x - x), "y": y + share * (to_y - y)}
            self._touch("touchMove" if share else "touchStart", [point])
        self._touch("touchEnd", [])

    def _touch(self, kind, points):
        self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def _place(self, node):
        return self.page.evaluate(
            f"""(id) => {{
                const {{ network, holder }} = {GRAPH}, frame = holder.getBoundingClientRect();
                const point = network.canvasToDOM(network.getPosition(id));
                return [frame.left + point.x, frame.top + point.y];
            }}""",
            node,
        )


class Keyboard:
    def __init__(self, page):
        self.page = page

    def press(self, button):
        self._tab_to(button)
        self.page.keyboard.press("Enter")

    def tap(self, node):
        self._tab_to(self.page.locator(".df-graph"))
        title = self.page.evaluate(f"(id) => {GRAPH}.scene.nodes.find((node) => node.id === id).title", node)
        spoken = self.page.locator(".df-picture .df-unseen")
        self._repeat("ArrowDown", lambda pressed: pressed and spoken.text_content().startswith(title))
        self.page.keyboard.press("Enter")

    def drag(self, start, end):
        self.tap(start)
        self.tap(end)

    def _tab_to(self, control):
        is_behind = "(control) => control.compareDocumentPosition(document.activeElement) & 4"
        key = "Shift+Tab" if control.evaluate(is_behind) else "Tab"
        self._repeat(key, lambda _: control.evaluate("(control) => control === document.activeElement"))

    def _repeat(self, key, is_there):
        for pressed in range(MOST_PRESSES):
            if is_there(pressed):
                return
            self.page.keyboard.press(key)
        pytest.fail(f"{key} never got there.")


def button(page, name):
    return page.locator(".df-learn").get_by_role("button", name=name, exact=True)


def arrive(page, name, state):
    ending = "" if state is None else json.dumps(state, separators=(",", ":"))
    page.wait_for_function(f"(at) => {KEPT_ADDRESS} === at", arg=f"{name}/{ending}")


def make(page, hand, name, turn, move):
    """By whichever control of this turn leads there. Returns the turn that follows."""
    labels = [label for label, to in turn.buttons if to == move]
    labels += [f"{room.name} {room.worth}" for shelf in turn.shelves for room in shelf.rooms if room.to == move]
    taps = [node for node, to in turn.taps.items() if to == move]
    if labels:
        hand.press(button(page, labels[0]))
    elif taps:
        hand.tap(taps[0])
    else:
        hand.drag(*next((start, end) for start, end, to in turn.drags if to == move))
    arrive(page, name, move)
    following = PUZZLES[name].game.turn(move)
    expect(page.locator(".df-feedback")).to_contain_text(following.said)
    return following


def play(page, hand, name):
    """The first two wrong answers on offer are given too. Returns how many were."""
    game, mistakes = PUZZLES[name].game, 0
    turn = game.turn(game.start)
    arrive(page, name, None)
    hand.press(button(page, "Hint"))
    expect(page.locator(".df-clue")).to_contain_text(turn.hint or PUZZLES[name].hint)
    while turn.right_move is not None:
        assert [fault for one in pictures(page) for fault in faults(one, names_everyone=True)] == [], name
        outcomes = ((move, game.turn(move)) for move in turn.moves() if mistakes < 2 and turn.verdict != "wrong")
        wrong = next((move for move, outcome in outcomes if outcome.verdict == "wrong" and outcome.right_move), None)
        turn = make(page, hand, name, turn, wrong or turn.right_move)
        mistakes += wrong is not None
        expect(page.locator(".df-feedback .df-wrong")).to_have_count(int(turn.verdict == "wrong"))
    expect(page.locator(".df-lesson")).to_contain_text(PUZZLES[name].lesson[0].replace("**", ""))
    hand.press(button(page, "Next ›"))
    return mistakes


@pytest.fixture(params=["dashboard", "site"])
def open_story(request):
    visit = request.getfixturevalue("visit" if request.param == "dashboard" else "visit_site")
    return lambda **options: visit("learn", viewport=PHONE, **options)


@pytest.mark.parametrize("hand", [Finger, Keyboard])
def test_the_story_is_played_to_its_end(open_story, hand):
    page = open_story(has_touch=hand is Finger)
    hand = hand(page)
    mistakes = {name: play(page, hand, name) for name in PUZZLES}
    assert sum(map(bool, mistakes.values())) >= len(PUZZLES) / 2
    expect(page.locator(".df-progress .df-done")).to_have_count(len(PUZZLES))
    expect(page.locator(".df-learn")).to_contain_text("Your own house")
    expect(page.locator(".df-learn .df-graph:visible")).to_have_count(1)


def test_her_place_is_kept_and_a_skip_shows_an_answer_without_counting_it(open_story):
    page = open_story(has_touch=True)
    button(page, "Chapters").click()
    button(page, "You are the algorithm").click()
    arrive(page, "run", None)
    game = PUZZLES["run"].game
    turn = game.turn(game.start)
    after = make(page, Finger(page), "run", turn, turn.right_move)
    page.reload()
    expect(page.locator(".df-score")).to_have_text(after.score)
    button(page, "Undo").click()
    expect(page.locator(".df-score")).to_have_text(turn.score)
    button(page, "Skip").click()
    expect(page.locator(".df-lesson")).to_contain_text("Algorithm 1")
    expect(page.locator(".df-progress .df-done")).to_have_count(0)
    button(page, "Words").click()
    expect(page.get_by_role("dialog")).to_contain_text("Tutte set")


def test_home_is_the_first_puzzle_and_leads_on_to_the_second(visit):
    page = visit(viewport=PHONE, has_touch=True)
    expect(page.locator(".df-task")).to_contain_text("Get rid of every arrow")
    view = page.evaluate(f"{GRAPH}.network.getViewPosition()")
    Finger(page).drag(*PUZZLES["swap"].game.house.called("Ben Cleo"))
    expect(page.locator(".df-feedback")).to_contain_text("Also envious: Ben, Cleo and Dev")
    assert page.evaluate(f"{GRAPH}.network.getViewPosition()") == view
    button(page, "Undo").tap()
    expect(page.locator(".df-feedback")).to_contain_text("Also envious: Dev")
    Finger(page).drag(*PUZZLES["swap"].game.house.called("Ana Dev"))
    button(page, "Next ›").tap()
    expect(page.locator(".df-learn h3")).to_contain_text(PUZZLES["one-wish"].title)
    settle(page)
    assert "/learn" in page.url


def test_a_student_follows_the_pointer_and_goes_back_if_dropped_on_nobody(visit):
    page = visit()
    expect(page.locator(".df-task")).to_contain_text("Get rid of every arrow")
    x, y = home = where(page, "Ana")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 90, y - 30, steps=5)
    assert where(page, "Ana") == pytest.approx([x - 90, y - 30], abs=2)
    page.mouse.up()
    assert where(page, "Ana") == pytest.approx(home, abs=2)


def test_what_a_browser_kept_in_version_1_opens_whole(visit):
    page = visit()
    for key, kept in json.loads((FIXTURES / "browser-v1.json").read_text("utf-8")).items():
        page.evaluate("([key, kept]) => localStorage.setItem(key, kept)", [key, json.dumps(kept)])
    go(page, "Learn")
    expect(page.locator(".df-score")).to_have_text("1 odd piece − 1 lifted = 0")
    expect(page.locator(".df-progress .df-done")).to_have_count(2)
    button(page, "Chapters").click()
    button(page, "Your own house").click()
    expect(page.locator(".df-sandbox .df-graph")).to_have_attribute("aria-label", re.compile("4 students and 1 tie"))
