"""The modules of ui/web, loaded from a file with the network off."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from core import Scenario
from core.examples.samples import FIRST, sample
from core.paper.algorithm import run
from core.paper.trace import Trace
from core.pictures import friendship_picture
from core.pictures.lesson.build import lesson
from core.pictures.lesson.frame_scene import frame_scene
from core.pictures.palette import COLOURS, LOOKS, SHAPES, Stroke
from core.solvers.tracing import trace
from tests.browser.actions import GRAPH
from ui.browser import web_code
from ui.browser.offline import lesson_file
from ui.browser.serialise import scene_from, to_json

# It stands in for Streamlit. Timers are off, so that no wait can run out.
MOUNT_AN_EDITOR = """async (scene) => {
    const { attach } = await window.dormfairModules;
    window.setTimeout = () => 1;
    window.batches = [];
    window.acknowledge = (seen) => attach({
        parentElement: document.body,
        data: { widget: "editor", scene, options: { opening: 0 }, height: "400px", listening: true, seen, answers: [] },
        setStateValue: (_, batch) => batches.push(batch),
    });
    acknowledge(0);
    await new Promise(requestAnimationFrame);
}"""


@pytest.fixture
def open_html(browser, tmp_path):
    with browser.new_context(offline=True) as context:

        def opened(html):
            (tmp_path / "page.html").write_bytes(html)
            page = context.new_page()
            page.goto((tmp_path / "page.html").as_uri())
            return page

        yield opened


def with_module(open_html, module):
    return open_html(f'<meta charset="utf-8"><script type="module">{web_code.starter(module)}</script>'.encode())


def exported(open_html, module, expression):
    page = with_module(open_html, module)
    return page.evaluate(f"async () => {{ const module = await window.dormfairModules; return {expression}; }}")


def test_python_and_javascript_know_the_same_tones_shapes_and_looks(open_html):
    colours, shapes, looks = exported(open_html, "./palette.js", "[module.COLOURS, module.SHAPES, module.LOOKS]")
    assert (colours, shapes) == (COLOURS, SHAPES)
    assert {name: Stroke(**look | {"dashes": tuple(look.get("dashes", ()))}) for name, look in looks.items()} == LOOKS


@pytest.mark.parametrize("mistake", [None, "case4-first"])
def test_a_figure_of_each_slide_has_the_nodes_and_lines_of_the_player(open_html, mistake):
    one = run(trace(sample(FIRST)).runs[0].pool, mistake=mistake)
    taught = lesson(Trace(sample(FIRST), [one]), one, name="test", mistake=mistake)
    page = open_html(lesson_file("test", taught))
    expect(page.locator(".df-counter")).to_contain_text("Slide 1 of")
    for at in range(len(taught.frames)):
        on_screen = scene_from(page.evaluate(f"{GRAPH}.scene"))
        on_paper = frame_scene(taught, at)
        for part in ("nodes", "edges", "boxes", "legend"):
            assert getattr(on_screen, part) == getattr(on_paper, part), (at, part)
        assert page.locator(".df-legend span").all_text_contents() == [meaning for _, meaning in on_paper.legend]
        page.keyboard.press("ArrowRight")


def test_an_exported_lesson_keeps_names_as_text_and_runs_no_other_script(open_html):
    name = '</script><!-- from "./dom.js";'
    scenario = sample("case-1")
    first, *others = scenario.students
    traced = trace(replace(scenario, students=(replace(first, name=name), *others)))
    html = lesson_file(name, lesson(traced, traced.runs[0], name="test"))
    page = open_html(html.replace(b"</body>", b"<script>document.title = 'another script ran'</script></body>"))
    page.get_by_role("button", name="Last").click()
    page.get_by_role("button", name="Text").click()
    expect(page.locator(".df-words")).to_contain_text(name)
    assert page.title() == name


def test_messages_wait_until_the_earlier_ones_are_acknowledged(open_html):
    page = with_module(open_html, "./mount.js")
    page.add_style_tag(content=web_code.style())
    page.evaluate(MOUNT_AN_EDITOR, to_json(friendship_picture.scene(Scenario())))
    for x in (200, 300, 400):
        page.mouse.click(x, 200)
    assert page.evaluate("batches.map((batch) => batch.length)") == [1]
    page.evaluate("acknowledge(batches[0][0].number)")
    assert page.evaluate("batches.map((batch) => batch.length)") == [1, 2]
