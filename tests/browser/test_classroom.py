"""The teacher's path, which includes each step of docs/lesson-plan.md."""

import json

from playwright.sync_api import expect

from benchmarks.dashboard import go, settle
from core.editing.generate import furnished, network
from core.examples.samples import FOLDER
from tests.browser.actions import GRAPH, choose, download, drag, keys, lines, open_file, press, sees, tab, tick, where
from ui.browser.serialise import scene_from

PLACES = (
    f"JSON.stringify([{GRAPH}.network.getPositions(), {GRAPH}.network.getScale(), {GRAPH}.network.getViewPosition()])"
)


def outlined(page):
    """The names inside each of the outlines round S and N(S)."""
    scene = scene_from(page.evaluate(f"{GRAPH}.scene"))
    sets = [box for box in scene.boxes if box.label.startswith(("S:", "N(S):"))]
    return {box.label: {node.title for node in scene.nodes if box.holds(node)} for box in sets}


def test_draw_a_friendship_step_to_the_end_swap_and_see_the_envy_arrow(visit):
    page = visit("build")
    open_file(page, (FOLDER / "no-ef.json").read_bytes())
    drag(page, where(page, "Ana"), where(page, "Ben"))
    assert lines(page, "together") == {("Ana", "Ben")}
    sees(page, "2 odd components − 0 in A = 2 unpaired, with 1 pair")
    go(page, "Step through")
    press(page, "Last")
    sees(page, "Done: nobody has Pareto envy")
    go(page, "Envy")
    press(page, "Algorithm 1’s roster")
    assert lines(page, "envy") == set()
    drag(page, where(page, "Ana"), where(page, "Cleo"))
    assert lines(page, "envy") == {("Ana", "Cleo")}
    sees(page, "Ana would rather have Cleo’s bed in Garden (room +1, company +1).")
    press(page, "Undo")
    assert lines(page, "envy") == set()


def test_add_rename_move_and_erase_with_the_mouse_and_edit_a_table(visit):
    page = visit("build")
    for x in (120, 220):  # with no pause between them, so that a lost event would show
        page.mouse.click(x, 620)
    sees(page, "16 students")
    settle(page)
    page.mouse.dblclick(*where(page, "Omar"))
    page.get_by_label("New name").fill("<b>Zed</b>")
    keys(page, "Enter")
    settle(page, 500)
    press(page, "Move")
    drag(page, where(page, "<b>Zed</b>"), (150, 330))
    page.reload()
    settle(page, 800)
    assert where(page, "<b>Zed</b>")[1] < where(page, "Pia")[1] - 150
    press(page, "Erase")
    page.mouse.click(*where(page, "Pia"))
    sees(page, "15 students")
    settle(page)
    page.mouse.click(*((a + b) / 2 for a, b in zip(where(page, "Ana"), where(page, "Ben"), strict=True)))
    settle(page, 500)
    assert ("Ana", "Ben") not in lines(page, "friend") | lines(page, "together")

    tab(page, "Room values")
    page.get_by_test_id("data-grid-canvas").wait_for()
    settle(page, 500)
    grid = page.get_by_test_id("stDataFrame").bounding_box()
    page.mouse.click(grid["x"] + 130, grid["y"] + 52)
    settle(page)
    for value in ("41", "42", "43"):  # three in a row, since a careless editor loses every second one
        keys(page, "Enter")
        page.locator(".gdg-input").fill(value)
        keys(page, "Enter")
        settle(page, 500)
    press(page, "Files")
    saved = json.loads(download(page, "Download the scenario"))
    assert [student["values"]["Ash"] for student in saved["students"][:3]] == [41, 42, 43]


def test_steps_fit_the_screen_and_keep_places_and_zoom(visit):
    page = visit("steps")
    keys(page, "ArrowRight", 5)
    press(page, "Zoom in")
    before = page.evaluate(PLACES)
    keys(page, "ArrowRight")
    assert page.evaluate(PLACES) == before
    expect(page.locator(".df-line[aria-current=true]")).to_contain_text("Odd component")
    keys(page, "Home")
    overflowing = """[...document.querySelectorAll('.stMain, .df-caption, .df-why, .df-code, .df-cards, .df-ranking')]
        .filter((part) => part.scrollHeight > part.clientHeight + 1).map((part) => part.className)"""
    for _ in range(14):
        assert page.evaluate(overflowing) == []
        keys(page, "ArrowRight")
    page.mouse.click(*where(page, "Jon"))
    sees(page, "Jon has Hazel (7), and no friend has a better room: Gia in Cedar (1).")
    page.get_by_placeholder("Find a student").fill("hugo")
    keys(page, "Enter")
    sees(page, "Case 2: just enough")
    press(page, "Inspect")
    sees(page, "holds; tightest is S = {Finn, Hugo}")


def test_a_campus_too_large_to_draw_is_shown_at_a_glance_and_close_up(visit):
    page = visit("steps", furnished(network(1201, "circles", 3)))
    sees(page, "A shape’s area is its count")
    page.get_by_label("How much to show").select_option("Close-up")
    press(page, "First")
    for key in ["ArrowRight"] * 6 + ["End"] + ["ArrowLeft"] * 4:
        keys(page, key)
        expect(page.locator(".df-note")).to_contain_text("of 1,201 students")


def test_predict_choose_and_break_a_rule(visit):
    page = visit("steps")
    press(page, "Predict")
    press(page, "Inspect")
    keys(page, "ArrowRight", 8)
    sees(page, "is hidden while Predict is on")
    press(page, "Case 1")
    sees(page, "Not Case 1: only Max has no friend in A.")
    press(page, "Case 4")
    keys(page, "ArrowRight", 2)
    press(page, "Case 2")
    page.mouse.click(*where(page, "Hugo"))
    press(page, "Check")
    sees(page, "But it has 2 friends left")
    assert outlined(page) == {"S: 1": {"Hugo"}, "N(S): 2": {"Kai", "Lea"}}
    press(page, "Finn")
    assert outlined(page) == {"S: 2": {"Finn", "Hugo"}, "N(S): 2": {"Kai", "Lea"}}
    press(page, "Check")
    sees(page, "✓ Right.")

    press(page, "Try it yourself")
    tick(page, "Take the “arbitrary” choices")
    keys(page, "Escape")
    page.get_by_label("Room for Finn and Lea").select_option("Hazel")
    sees(page, "Finn and Lea to Hazel")
    press(page, "Last")
    sees(page, "Done: nobody has Pareto envy")
    press(page, "Try it yourself")
    tick(page, "Take the “arbitrary” choices")
    for mistake in ("Give away the spared", "Ignore the shared"):
        tick(page, mistake)
        sees(page, "Done, but")
        expect(page.locator(".df-warning")).to_contain_text(mistake)
        assert lines(page, "envy")
    tick(page, "Choose your own Tutte set")
    choose(page, "Students in A", "Max")
    sees(page, "Taking out its 4 students leaves 6 odd components")
    titles = page.evaluate(f"{GRAPH}.scene.boxes.map((box) => box.label)")
    assert "your set: 4" in titles and sum(title.startswith("odd") for title in titles) == 6


def test_case_4_before_case_2_gets_stuck(visit):
    page = visit("steps?slide=11")
    press(page, "Predict")
    press(page, "Case 4")
    press(page, "Take Case 4 anyway")
    sees(page, "Case 2 was due, for S = {Finn, Hugo}")
    keys(page, "ArrowRight", 2)
    sees(page, "S = {Finn, Hugo} needs 2 friends in L, and has only N(S) = {")


def test_a_drawing_from_nothing_is_one_click_from_its_run(visit):
    page = visit("build")
    press(page, "Samples")
    press(page, "Start empty")
    keys(page, "Escape")
    for x in (400, 600, 800):
        page.mouse.click(x, 500)
    sees(page, "3 students")
    settle(page)
    drag(page, (400, 500), (600, 500))
    drag(page, (600, 500), (800, 500))
    sees(page, "2 odd components − 1 in A = 1 unpaired")
    press(page, "Invent rooms and values, and step through")
    sees(page, "3 students need beds in 2 double rooms")


def test_step_1_opened_up_and_the_exported_lesson_with_the_network_off(visit, browser, tmp_path):
    page = visit("steps")
    press(page, "Try it yourself")
    tick(page, "Open up step 1")
    keys(page, "Escape")
    press(page, "Export")
    (tmp_path / "lesson.html").write_bytes(download(page, "Lesson that plays offline"))

    with browser.new_context(offline=True) as context:
        asked, lesson, titles = [], context.new_page(), []
        lesson.on("request", lambda request: asked.append(request.url))
        lesson.goto((tmp_path / "lesson.html").as_uri())
        while "Done" not in (title := lesson.locator(".df-caption h3").inner_text()):
            titles.append(title)
            keys(lesson, "ArrowRight")
        for words in ("augmenting path", "shrink a blossom", "labels are the decomposition", "Case 3"):
            assert any(words in title for title in titles), words
        lesson.get_by_label("Speed").select_option("5×")
        lesson.get_by_role("button", name="Play").click()
        expect(lesson.locator(".df-caption h3")).to_contain_text("Step 1")
        assert [url for url in asked if not url.startswith(("file:", "data:", "blob:"))] == []


def test_the_tour_of_the_paper(visit):
    page = visit("paper")
    sees(page, "Envious now: Ben")
    for section, words in (
        ("EF fails", "0 are EF"),
        ("In between", "0 are sPEF"),
        ("No PEF", "Of all 252 rosters, 0 are PEF"),
    ):
        tick(page, section)
        sees(page, words)
    tick(page, "Six students")
    drag(page, where(page, "Cleo"), where(page, "Eva"))
    sees(page, "Finn would rather have")
    tick(page, "Hardness")
    press(page, "Solve it")
    sees(page, "Room 2 holds the clique v3, v4 and v5")
    choose(page, "Graph", "A 5-cycle (has no triangle)")
    press(page, "Solve it")
    sees(page, "the graph has no clique of 3")
    for section, words in (
        ("EF guarantee", "gets 15/17 of her Δ"),
        ("PEF guarantee", "With neither: Student 4"),
        ("Four cases", "Case 1: two with"),
    ):
        tick(page, section)
        sees(page, words)
    tick(page, "Tutte sets")
    press(page, "Open in…")
    press(page, "Open in Step through")
    sees(page, "− 1 in A")


def test_a_sweep_and_a_counterexample(visit):
    page = visit("experiments")
    page.get_by_label("Scenarios for each").fill("2")
    keys(page, "Enter")
    settle(page)
    press(page, "Run the sweep")
    sees(page, "8 scenarios.")
    settle(page)
    page.locator(".js-plotly-plot").nth(3).locator(".point").last.click(force=True)
    settle(page, 500)
    assert download(page, "Download all rows").decode("utf-8-sig").count("\n") == 9
    expect(page.get_by_role("combobox", name="Scenarios at this")).to_have_value("1.0")
    tab(page, "Find and shrink")
    press(page, "Search")
    sees(page, "Found a scenario with no fair roster")
    press(page, "Shrink it")
    sees(page, "Shrunk to 6 students")
    press(page, "Open in Envy")
    sees(page, "6 students · 6 beds")
