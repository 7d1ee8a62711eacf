"""What a user does, in the words of the page."""

import re

from playwright.sync_api import expect

from benchmarks.dashboard import settle

GRAPH = "document.querySelector('.df-graph').graph"


def press(page, label):
    page.get_by_role("button", name=re.compile(rf"(^|\s){re.escape(label)}$")).locator("visible=true").first.click()
    settle(page)


def keys(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)


def tab(page, label):
    page.get_by_role("tab", name=label).click()
    settle(page)


def tick(page, label):
    page.get_by_text(label).locator("visible=true").first.click()
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).fill(option)
    page.get_by_role("option", name=option, exact=True).click()
    page.keyboard.press("Tab")  # closes the list; Escape would also clear the choice
    settle(page)


def sees(page, text):
    expect(page.get_by_text(text).locator("visible=true").first).to_be_visible()


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_bytes()


def open_file(page, data, which=0):
    """On the Build page: 0 is a scenario, and 1 a graph."""
    press(page, "Files")
    page.locator("input[type=file]").nth(which).set_input_files(
        {"name": "file", "mimeType": "text/plain", "buffer": data}
    )
    sees(page, "· saved")
    settle(page)
    page.keyboard.press("Escape")


def where(page, name):
    """The place on the screen of a student, or of the shape whose tooltip begins so."""
    page.locator(".df-graph").first.wait_for()
    return page.evaluate(
        f"""(name) => {{
            const graph = {GRAPH}, node = graph.scene.nodes.find((node) => node.title.startsWith(name));
            const point = graph.network.canvasToDOM(graph.network.getPosition(node.id));
            const frame = graph.holder.getBoundingClientRect();
            return [frame.left + point.x, frame.top + point.y];
        }}""",
        name,
    )


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=8)
    page.mouse.up()
    settle(page, 500)


def lines(page, look):
    """The pairs of names that the canvas joins in this way."""
    found = page.evaluate(
        f"""(look) => {{
            const {{ nodes, edges }} = {GRAPH}.scene, name = (id) => nodes.find((node) => node.id === id).title;
            return edges.filter((edge) => edge.look.endsWith(look)).map((edge) => [name(edge.from), name(edge.to)]);
        }}""",
        look,
    )
    return set(map(tuple, found))
