"""Links, embedding, reloads and figures."""

from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from benchmarks.dashboard import Server, go, settle
from core.examples.samples import sample
from core.workspace.store import Store
from tests.browser.actions import keys, press, sees, tick


@pytest.fixture
def other_server(browser, tmp_path):
    running = Server(tmp_path / "other")
    yield running
    running.kill()


def serve(html):
    class CoursePage(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(html.encode())

    course = HTTPServer(("127.0.0.1", 0), CoursePage)
    Thread(target=course.serve_forever, daemon=True).start()
    return course


def test_a_link_opens_the_same_slide_on_another_server_after_a_reload_and_in_a_course_page(
    visit, server, other_server, browser
):
    page = visit("steps", sample("case-3"))
    press(page, "Try it yourself")
    tick(page, "Give away the spared")
    tick(page, "Open up step 1")
    keys(page, "Escape")
    press(page, "Last")
    press(page, "Back")
    slide, words = page.locator(".df-counter").inner_text(), page.locator(".df-caption").text_content()

    def shows_the_same(where):
        expect(where.locator(".df-counter")).to_have_text(slide)
        expect(where.locator(".df-caption")).to_have_text(words)
        expect(where.locator(".df-warning")).to_contain_text("broken on purpose")

    page.reload()
    shows_the_same(page)
    press(page, "Link")
    sees(page, "holds every name and id")
    sees(page, "each student’s tags")
    link, embed = (
        field.input_value().replace(server.url, other_server.url) for field in page.locator("dialog input").all()
    )

    course = serve(embed)
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        reader = context.new_page()
        reader.goto(f"http://localhost:{course.server_port}/")  # another site than 127.0.0.1
        shows_the_same(reader.frame_locator("iframe"))
        expect(reader.frame_locator("iframe").get_by_test_id("stAlert")).to_have_count(0)
        reader.goto(link)
        shows_the_same(reader)
        settle(reader, 500)
        reader.reload()
        shows_the_same(reader)
    course.shutdown()
    assert Store(other_server.data).owners() == []


def test_a_reload_keeps_the_section_the_case_and_the_slide(visit):
    page = visit("paper")
    tick(page, "Four cases")
    page.get_by_role("radio", name="Case 3").click()
    sees(page, "Case 3: one friend too many")
    press(page, "Back")
    words = page.locator(".df-caption").text_content()
    page.reload()
    expect(page.locator(".df-caption")).to_have_text(words)


def test_each_page_saves_the_picture_that_it_shows(visit):
    def saved(form):
        with page.expect_download() as started:
            page.get_by_label("Save this picture").select_option(form)
        settle(page)
        return started.value.path().read_text("utf-8")

    page = visit("steps")
    keys(page, "ArrowRight", 10)
    for title, expected in (
        (None, {"N(S): 2", "Hugo"}),
        ("Envy", {"Ashworth 2 to Ana", "Ana here:"}),
        ("Build", {"in an odd component"}),
    ):
        if title:
            go(page, title)
        assert expected <= {
            "".join(text.itertext()) for text in ElementTree.fromstring(saved("SVG")).iterfind(".//{*}text")
        }
    assert "{Hugo};" in saved("TikZ")
