"""Pictures on any screen, and for any reader."""

import os

import pytest
from playwright.sync_api import expect

from benchmarks.command import ROOT
from benchmarks.dashboard import go, settle
from core import InputError, Scenario, trace
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, names, sample
from tests.browser.actions import GRAPH, keys, lines, press, sees, tick, where
from tests.browser.labels import PHONE, label_faults

AXE = ROOT / "node_modules/axe-core/axe.min.js"
OURS = ".df, [data-testid=stCaptionContainer], table.figures"
CAMERA = f"JSON.stringify([{GRAPH}.network.getScale(), {GRAPH}.network.getViewPosition()])"
IN_VIEW = """(selectors) => selectors.filter((selector) => {
    const { top, bottom } = document.querySelector(selector).getBoundingClientRect();
    return top < 0 || bottom > innerHeight;
})"""


def can_step(scenario):
    try:
        return bool(trace(scenario).runs)
    except InputError:
        return False


@pytest.mark.parametrize("name", names() if os.environ.get("THOROUGH") else names()[::2])
def test_every_name_of_a_sample_is_readable_on_every_slide_and_page(visit, name):
    page = visit("build", sample(name))
    assert label_faults(page, names_everyone=True) == []
    go(page, "Envy")
    assert label_faults(page, names_everyone=True) == []
    if can_step(sample(name)):
        go(page, "Step through")
        assert label_faults(page, names_everyone=True, slides=40) == []


def test_each_overview_of_a_campus_opens_into_detail(visit):
    page = visit("build", furnished(network(301, "random", 1.8)))
    page.mouse.click(*where(page, "The Tutte set A"))
    sees(page, "of 301 students, nearest first")
    page.mouse.click(60, 620)  # a stray click
    settle(page, 500)
    sees(page, "301 students ·")

    go(page, "Envy")
    assert label_faults(page, names_everyone=True) == []
    page.mouse.click(*where(page, "Cedar:"))
    sees(page, "of 151 rooms are drawn")
    assert lines(page, "envy")

    go(page, "Step through")
    keys(page, "ArrowRight", 4)
    assert label_faults(page, names_everyone=True) == []
    page.mouse.click(*where(page, "The Tutte set A"))
    expect(page.get_by_role("button", name="Back to the whole")).to_be_visible()
    assert page.evaluate(f"{GRAPH}.scene.nodes.length") == 302
    press(page, "Back to the whole")
    assert label_faults(page, slides=10) == []


def test_a_dense_network_says_why_the_loop_is_idle_and_can_be_thinned(visit):
    page = visit("steps", furnished(network(50, "random", 12)))
    keys(page, "ArrowRight", 3)
    sees(page, "the loop of step 4 has nothing to do")
    press(page, "Thin the ties")
    sees(page, "friendships, picked at random")
    sees(page, "only someone in A can pair with that one")


def test_on_a_phone_picture_words_and_next_are_in_view_and_a_swipe_turns_the_slide(visit):
    page = visit("steps", viewport=PHONE, has_touch=True, is_mobile=True)
    for presenting in (False, True):
        if presenting:
            press(page, "Present")
        for _ in range(4):
            assert page.evaluate(IN_VIEW, [".df-graph", ".df-telling", "[aria-label=Next]"]) == []
            keys(page, "ArrowRight")
        assert page.evaluate("parseFloat(getComputedStyle(document.querySelector('.df-caption p')).fontSize)") >= 14
    sizes = [button.bounding_box() for button in page.locator(".df-tools button").all()]
    assert min(min(size["width"], size["height"]) for size in sizes) >= 44

    keys(page, "Home")
    camera, finger = page.evaluate(CAMERA), page.context.new_cdp_session(page)
    for kind, x in (("touchStart", 300), ("touchMove", 240), ("touchMove", 160), ("touchMove", 90), ("touchEnd", None)):
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 200}] if x else []})
    sees(page, "Slide 2 of")
    assert page.evaluate(CAMERA) == camera


def test_the_keyboard_alone_selects_swaps_and_draws_and_the_picture_has_words(visit):
    page = visit("envy", sample("pareto-envy"))
    press(page, "Algorithm 1’s roster")
    page.locator(".df-graph").focus()
    keys(page, "ArrowDown")
    expect(page.locator(".df-unseen")).to_contain_text("Ana, in Garden")
    assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
    keys(page, "Enter")
    settle(page)
    keys(page, "ArrowUp")
    keys(page, "s")
    sees(page, "Ana would rather have Dev’s bed")
    press(page, "Text")
    expect(page.locator(".df-words")).to_contain_text("Would rather have that bed: Dev")

    go(page, "Build")
    page.locator(".df-graph").focus()
    keys(page, "n")
    sees(page, "5 students")
    settle(page)
    for key in ("ArrowUp", "Enter", "ArrowUp", "Enter"):
        keys(page, key)
    sees(page, "with 2 pairs")


def test_drawing_on_a_phone_leaves_the_canvas_under_the_finger(visit):
    page = visit("build", Scenario(), viewport=PHONE, has_touch=True, is_mobile=True)
    before = page.locator(".df-graph").bounding_box()
    for students, y in ((1, 450), (2, 720)):
        page.touchscreen.tap(200, y)
        sees(page, f"{students} student")
        settle(page)
    assert page.locator(".df-graph").bounding_box()["y"] == pytest.approx(before["y"], abs=4)


def test_a_tooltip_leaves_with_its_student(visit):
    page = visit("steps")
    page.mouse.move(*where(page, "Gia"))
    expect(page.locator(".df-tip")).to_have_text("Gia")
    keys(page, "End")
    expect(page.locator(".df-tip")).to_be_hidden()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_what_we_draw_or_style(visit, scheme):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Run npm ci, for axe-core.")
    page = visit("", sample(FIRST), color_scheme=scheme)
    page.evaluate(AXE.read_text("utf-8"))

    def serious():
        violations = page.evaluate("(ours) => axe.run(ours).then((result) => result.violations)", OURS)
        found = [one for one in violations if one["impact"] in ("serious", "critical")]
        return [(one["id"], node["html"][:120], node["failureSummary"]) for one in found for node in one["nodes"]]

    assert serious() == []
    for title in ("Build", "Envy", "Rooms", "The paper", "Compare", "Step through"):
        go(page, title)
        if title == "Envy":
            press(page, "Random roster")
        elif title == "Rooms":
            page.locator("[data-student]").first.click()
            sees(page, "Asked for")
        assert serious() == [], title
    keys(page, "ArrowRight", 10)
    assert serious() == []
    for button in ("Predict", "Inspect", "Text", "Link"):
        press(page, button)
        assert serious() == [], button
    keys(page, "Escape")
    press(page, "Try it yourself")
    tick(page, "Take Case 4 before Case 2")
    assert serious() == []
