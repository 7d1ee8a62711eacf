"""The ghost on Envy, the paper on a projector, and the offer of saved work on a phone."""

import re

from playwright.sync_api import expect

from benchmarks.dashboard import settle
from core.examples.samples import FIRST, sample
from tests.browser.actions import GRAPH, choose, drag, lines, press, sees, tick, where
from tests.browser.labels import PHONE, label_faults
from tests.browser.test_pictures import CAMERA

PROSE = "parseFloat(getComputedStyle(document.querySelector('.st-key-paper [data-testid=stMarkdown] p')).fontSize)"


def test_a_ghost_acts_as_the_bed_that_she_stands_by(visit):
    page = visit("envy", sample(FIRST))
    assert {student for student, _ in lines(page, "envy")} == {"Ana"}
    page.mouse.click(*where(page, "If Ana had Gia’s bed"))
    sees(page, "the numbers are Gia’s")
    tick(page, "Everyone’s arrows")
    assert len({student for student, _ in lines(page, "envy")}) == 6

    page.mouse.click(*where(page, "Ana"))
    sees(page, "the numbers are Ana’s")
    drag(page, where(page, "Ana"), where(page, "If Ana had Gia’s bed"))
    assert {"Ana", "Ben"} in map(set, lines(page, "together"))
    sees(page, "Ana has a room worth 5 and company worth 1")


def test_the_paper_can_be_presented_and_its_still_pictures_stay_put(visit):
    page = visit("paper?section=No+PEF")
    assert label_faults(page, names_everyone=True) == []
    assert len(lines(page, "friend")) == len(sample("two-rooms-of-five").friends)
    camera, (x, y) = page.evaluate(CAMERA), where(page, "Student 1")
    drag(page, (x, y), (x + 120, y + 60))
    assert page.evaluate(CAMERA) == camera

    usual = page.evaluate(PROSE)
    press(page, "Present")
    expect(page.get_by_test_id("stHeader")).to_be_hidden()
    assert page.evaluate(PROSE) > usual >= 18
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stHeader")).to_be_visible()

    tick(page, "EF guarantee")
    assert label_faults(page, names_everyone=True) == []


def test_a_wrong_tutte_set_is_drawn_as_it_is_counted(visit):
    page = visit("paper?section=Tutte+sets")
    choose(page, "Students in A", "Kai")
    (odd,) = re.findall(r"leaves (\d+) odd", page.get_by_text("That is not a Tutte set").inner_text())
    scene = page.evaluate(f"{GRAPH}.scene")
    assert {node["label"] for node in scene["nodes"] if node.get("tone") == "tutte"} == {"Gia", "Kai"}
    assert sum(box["tone"] == "odd" for box in scene["boxes"]) == int(odd)
    assert label_faults(page, names_everyone=True) == []


def test_the_offer_of_saved_work_takes_no_room_on_a_phone(visit):
    page = visit("exercises", sample(FIRST), viewport=PHONE)
    top = page.get_by_role("heading", name="Exercises").bounding_box()["y"]
    seed = page.get_by_label("Seed").bounding_box()
    local = visit("exercises", viewport=PHONE, extra_http_headers={})
    settle(local)
    button = local.get_by_role("button", name="Get my work back").bounding_box()
    assert button["y"] + button["height"] <= top
    assert local.get_by_label("Seed").bounding_box() == seed
    press(local, "Get my work back")
    sees(local, "printed in dormfair’s terminal")
