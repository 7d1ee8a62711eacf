"""An office's policies, from the Build page."""

import csv
from dataclasses import replace
from hashlib import sha256

from playwright.sync_api import expect

from tests.browser.actions import choose, download, press, sees, tab
from tests.ui.test_policies_page import HALL


def test_a_community_is_given_a_floor_and_then_freed(visit):
    page = visit("build", HALL)
    tab(page, "Rules")
    press(page, "Add a rule")
    press(page, "This community lives on this floor")
    choose(page, "Students whose", "RA")
    choose(page, "is one of", "Yes (2)")
    choose(page, "Rooms whose floor is", "3")
    sees(page, "Would part no friends")
    press(page, "Add the rule")
    expect(page.get_by_role("dialog")).to_have_count(0)
    sees(page, "Students with “Yes” for RA must live in the rooms whose floor is 3.")
    press(page, "Remove")
    sees(page, "No rules are in force")


def test_the_queue_that_is_downloaded_can_be_checked(visit):
    page = visit("build", replace(HALL, rooms=HALL.rooms[:3]))
    tab(page, "Rules")
    press(page, "Keep a waiting list")
    press(page, "See the queue, or change")
    rows = list(csv.DictReader(download(page, "Download the queue").decode("utf-8-sig").splitlines()))
    tickets = [sha256(row["text drawn"].encode()).hexdigest() for row in rows]
    assert [row["ticket"] for row in rows] == sorted(tickets) == tickets and len(rows) == len(HALL.students)
