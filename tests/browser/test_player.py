"""The player's time, chapters and moving pictures, in an exported lesson."""

import re
from math import dist

import networkx as nx
import pytest
from playwright.sync_api import expect

from core import trace
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.pictures.lesson.build import lesson
from core.pictures.lesson.frame_scene import frame_scene
from core.pictures.routing import point_along
from tests.browser.actions import GRAPH, keys
from tests.browser.labels import LAPTOP, PHONE, WATCH_CANVASES
from ui.browser.offline import lesson_file
from ui.browser.serialise import scene_from

PAINTED = "document.querySelector('.df-graph canvas').painted.map((word) => word.text)"
NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
EVERY_SCENE = f"""(slides) => Array.from({{ length: slides }}, () => {{
    const {{ scene }} = {GRAPH};
    document.querySelector('[aria-label=Next]').click();
    return scene;
}})"""
CLEARANCE = 20  # a student with her ring
WORDS_A_MINUTE = 250  # a quick reader


@pytest.fixture
def play(browser, tmp_path):
    contexts = []

    def opened(scenario, screen=LAPTOP, motion="reduce"):
        traced = trace(scenario)
        taught = lesson(traced, traced.runs[0], name="test")
        (tmp_path / "lesson.html").write_bytes(lesson_file("test", taught))
        contexts.append(browser.new_context(offline=True, viewport=screen, reduced_motion=motion))
        page = contexts[-1].new_page()
        page.add_init_script(WATCH_CANVASES)
        page.goto((tmp_path / "lesson.html").as_uri())
        expect(page.locator(".df-counter")).to_contain_text("Slide 1 of")
        return page, taught

    yield opened
    for context in contexts:
        context.close()


def painted(page):
    page.evaluate(NEXT_FRAME)
    return page.evaluate(PAINTED)


def test_play_gives_each_slide_the_time_that_its_words_take(play):
    page, taught = play(sample(FIRST))
    page.evaluate("() => { window.waits = []; window.setTimeout = (then, wait) => waits.push({ then, wait }); }")
    page.get_by_role("button", name="Play").click()
    for frame in taught.frames[:-1]:
        reading = len(" ".join(frame.told).split()) / WORDS_A_MINUTE * 60_000
        assert reading < page.evaluate("waits.at(-1).wait") < reading + 4000
        page.evaluate("waits.at(-1).then()")
    expect(page.locator(".df-caption")).to_contain_text("Done")
    expect(page.locator(".df-play")).to_have_text("Play")


def test_a_long_run_has_chapters_and_no_stumps_of_titles_and_its_figures_match(play):
    page, taught = play(furnished(network(120, "random", 1.8)))
    page.get_by_label("How much to show").select_option("Everyone")
    for title, at in taught.chapters:
        page.get_by_label("Chapter").select_option(label=title)
        expect(page.locator(".df-counter")).to_contain_text(f"Slide {at + 1} of")
        assert [word for word in painted(page) if word.startswith(("ev", "od")) and "…" in word] == []
        on_screen, on_paper = scene_from(page.evaluate(f"{GRAPH}.scene")), frame_scene(taught, at)
        assert (on_screen.nodes, on_screen.boxes) == (on_paper.nodes, on_paper.boxes)
    keys(page, "Home")
    expect(page.get_by_label("Chapter")).to_have_value("0")


def test_the_first_slide_has_no_symbols_and_the_loop_has_the_papers(play):
    page, _ = play(sample(FIRST))
    assert not {"A", "L", "S", "Tutte", "Case"} & set(page.locator(".df-code").inner_text().split())
    keys(page, "ArrowRight", 7)
    expect(page.locator(".df-code")).to_contain_text("|N(S)| = |S| + 1")


@pytest.mark.parametrize("screen", [LAPTOP, PHONE])
def test_case_3_shows_its_sets_its_spared_student_and_the_rooms(play, screen):
    page, taught = play(sample(FIRST), screen)
    keys(page, "ArrowRight", 11)
    assert {"S: 1", "N(S): 2", "spared", "Jon", *taught.rooms.values()} <= set(painted(page))


def test_a_pair_glides_from_its_place_into_its_room(play):
    page, taught = play(sample(FIRST), motion="no-preference")
    keys(page, "ArrowRight", 5)
    page.wait_for_function(f"() => {GRAPH}.scene.nodes.every((n) => {GRAPH}.network.getPosition(n.id).x === n.x)")
    _, student, _ = taught.frames[6].placed[0]
    distance = f"""() => {{
        const {{ [{student}]: her, "bed {student}": twin }} = {GRAPH}.network.getPositions();
        return Math.hypot(her.x - twin.x, her.y - twin.y);
    }}"""
    assert (
        page.evaluate(f"() => {{ document.querySelector('[aria-label=Next]').click(); return ({distance})(); }}") < 50
    )
    page.wait_for_function(f"() => ({distance})() > 150")


def close_ups(page, taught):
    """Each slide's position and scene, but for the pigeonhole's."""
    page.get_by_label("How much to show").select_option("Close-up")
    scenes = page.evaluate(EVERY_SCENE, len(taught.frames))
    return [(at, scene_from(scene)) for at, scene in enumerate(scenes) if not taught.frames[at].picture]


@pytest.mark.parametrize(("students", "shape", "screen"), [(300, "circles", LAPTOP), (120, "hubs", PHONE)])
def test_a_close_up_accounts_for_every_friend_and_no_line_meets_a_third_student(play, students, shape, screen):
    page, taught = play(furnished(network(students, shape, seed=1), seed=1), screen)
    graph = nx.Graph(taught.edges)
    graph.add_nodes_from(range(len(taught.names)))
    marked = 0
    for at, scene in close_ups(page, taught):
        in_view = graph
        if taught.frames[at].view == "star":
            housed = {v for frame in taught.frames[:at] for _, *pair in frame.placed for v in pair}
            in_view = nx.Graph(nx.edge_boundary(graph, set(taught.tutte) - housed, set(taught.lone) - housed))
        for node in scene.nodes:
            lines = sum(node.id in (edge.source, edge.target) for edge in scene.edges)
            more = sum(map(int, re.findall(r"\(\+(\d+)\)", node.label)))
            assert lines + more == len(in_view.edges([node.id])), (at, node.label)
            marked += more
        places = scene.places
        for edge in scene.edges:
            course = [point_along(places[edge.source], places[edge.target], edge.bend, n / 50) for n in range(50)]
            others = (place for v, place in places.items() if v not in (edge.source, edge.target))
            assert all(dist(place, point) > CLEARANCE for place in others for point in course), (at, edge)
    assert marked


def test_on_a_phone_no_line_is_thinner_than_a_pixel(play):
    page, _ = play(sample(FIRST), PHONE)
    keys(page, "ArrowRight", 6)
    widths = page.evaluate(f"{GRAPH}.network.body.data.edges.map((edge) => edge.width * {GRAPH}.camera.scale)")
    assert min(widths) >= 1


def test_pause_fits_its_button(play):
    page, _ = play(sample(FIRST), {"width": 1920, "height": 1080})
    page.get_by_role("button", name="Play").click()
    assert page.get_by_role("button", name="Pause").evaluate("(button) => button.scrollWidth <= button.clientWidth")


def test_no_name_is_squeezed_into_another_room(play):
    page, taught = play(furnished(network(15, seed=1)), {"width": 390, "height": 700})
    strays = f"""() => {{
        const {{ scene, labels, network }} = {GRAPH};
        const holds = (box, {{ x, y }}) => box.x < x && x < box.x + box.width && box.y < y && y < box.y + box.height;
        return labels.placed.filter(({{ node, area }}) => {{
            const middle = network.DOMtoCanvas({{ x: (area.left + area.right) / 2, y: (area.top + area.bottom) / 2 }});
            return node && scene.boxes.some((box) => holds(box, middle) && !holds(box, node));
        }}).map((label) => label.text);
    }}"""
    for _ in taught.frames:
        page.evaluate(NEXT_FRAME)
        assert page.evaluate(strays) == []
        keys(page, "ArrowRight")
