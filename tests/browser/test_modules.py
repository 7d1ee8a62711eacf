"""The modules of ui/web, loaded from a file with the network off."""

from dataclasses import replace
from typing import get_args

import pytest
from playwright.sync_api import expect

from core import Scenario
from core.examples.samples import sample
from core.paper.algorithm import trace
from core.pictures import friendship_picture
from core.pictures.lesson.build import lesson
from core.pictures.model import Look, Sign
from core.pictures.palette import COLOURS
from ui.browser import web_code
from ui.browser.offline import lesson_file
from ui.browser.serialise import to_json

# It stands in for Streamlit. Timers are off, so that no wait can run out.
MOUNT_AN_EDITOR = """async (scene) => {
    const { attach } = await window.dormfairModules;
    window.setTimeout = () => 1;
    window.batches = [];
    window.acknowledge = (seen) => attach({
        parentElement: document.body,
        data: { widget: "editor", scene, height: "400px", listening: true, seen },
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


def test_python_and_javascript_know_the_same_tones_looks_and_signs(open_html):
    assert exported(open_html, "./palette.js", "module.COLOURS") == COLOURS
    assert exported(open_html, "./looks.js", "Object.keys(module.EDGE_LOOKS)") == list(get_args(Look))
    style = web_code.source("canvas.css")
    assert [sign for sign in get_args(Sign) if f".df-{sign}" not in style] == []


def test_an_exported_lesson_keeps_names_as_text_and_runs_no_other_script(open_html):
    name = '</script><!-- from "./dom.js";'
    scenario = sample("case-1")
    first, *others = scenario.students
    traced = trace(replace(scenario, students=(replace(first, name=name), *others)))
    html = lesson_file(name, lesson(traced, traced.runs[0], name="test"))
    page = open_html(html.replace(b"</body>", b"<script>document.title = 'another script ran'</script></body>"))
    page.get_by_role("button", name="Last").click()
    expect(page.locator(".df-cards")).to_contain_text(name)
    assert page.title() == name


def test_messages_wait_until_the_earlier_ones_are_acknowledged(open_html):
    page = with_module(open_html, "./mount.js")
    page.add_style_tag(content=web_code.source("canvas.css"))
    page.evaluate(MOUNT_AN_EDITOR, to_json(friendship_picture.scene(Scenario())))
    for x in (200, 300, 400):
        page.mouse.click(x, 200)
    assert page.evaluate("batches.map((batch) => batch.length)") == [1]
    page.evaluate("acknowledge(batches[0][0].number)")
    assert page.evaluate("batches.map((batch) => batch.length)") == [1, 2]
