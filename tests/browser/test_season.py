"""One office's season, from too few beds to move-in day, and the board by mouse and by keyboard."""

import io
import re

import openpyxl
from playwright.sync_api import expect

from benchmarks.dashboard import go, settle
from core.files.roster_file import roster_csv
from core.office.news import news, placings
from core.workspace.store import Store
from tests.browser.actions import choose, download, press, sees, tab
from tests.core.intake.intakes import imported, random_intake
from tests.lettered import ASH, BEDS, PUBLISHED
from tests.paths import FIXTURES
from ui.shell.cookie import COOKIE

SEASON = FIXTURES / "season"
FEW = 10  # students who are moved, besides those who must be


def saved(page, server):
    store, owner = Store(server.data), next(one["value"] for one in page.context.cookies() if one["name"] == COOKIE)
    (entry,) = store.entries(owner)
    return store.load(owner, entry.id)[0]


def drop(page, *names):
    page.locator("input[type=file]").first.set_input_files([SEASON / name for name in names])
    sees(page, names[-1])
    settle(page)


def update_from(page, name, change):
    go(page, "Import")
    page.get_by_role("radio", name="Update").click()
    settle(page)
    drop(page, name)
    sees(page, change)
    press(page, "Update the scenario")
    sees(page, "This roster is out of date")


def hurry(page):
    press(page, "More options")
    page.get_by_label("Time limit in seconds").fill("2")
    page.keyboard.press("Enter")
    settle(page)
    page.keyboard.press("Escape")


def find(page, text):
    page.get_by_label("Find a student").fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Find a student")).to_have_value("")
    settle(page, 500)


def test_a_whole_season(visit, server):
    page = visit("import")
    drop(page, "responses.csv", "rooms-too-few.xlsx")
    for label in ("Keep a waiting list", "Yes to all", "Use Ali Lewis (0041123)", "Import as a new scenario"):
        press(page, label)
    hurry(page)
    press(page, "Find the best fair roster")
    sees(page, "570 have a bed, and 30 wait")
    press(page, "Publish")
    first = saved(page, server).published

    update_from(page, "rooms.xlsx", "35 rooms added")
    press(page, "Repair the published roster")
    sees(page, "Everyone has a bed")
    press(page, "Publish the changes")
    second = saved(page, server).published
    assert sum(one.kind == "moved" for one in news(first, second).values()) <= FEW

    go(page, "Rooms")
    find(page, "jack muller")
    sees(page, "jack.muller297@example.edu")
    page.locator(".df-selected").drag_to(page.locator(".df-lawful[data-student]:visible").first)
    sees(page, "would need a new letter")
    assert saved(page, server).result.roster.rooms == second.rooms
    press(page, "Make this move")
    find(page, "0041000")
    press(page, "Pin to this room")
    swapped = saved(page, server)
    held = {one: placings(swapped.result.roster)[one].room for one in (*swapped.result.by_hand, "0041000")}
    assert len(held) == 3 and not swapped.is_stale and "Pareto" not in page.inner_text("body")

    update_from(page, "responses-later.csv", "10 students arrived; 5 students left")
    assert "Pareto" not in page.inner_text("body")
    floors = {room.id: f"{room.tags['building']}, floor {room.tags['floor']}" for room in second.scenario.rooms}
    floor = min(one for one in floors.values() if one.endswith("4") and one not in map(floors.get, held.values()))
    go(page, "Scenarios")
    choose(page, "Buildings, floors or rooms to close", floor)
    press(page, "Close them")
    go(page, "Assign")
    press(page, "Repair the published roster")
    sees(page, "where you put them by hand")

    context = page.context
    page.close()
    server.kill()
    server.start()
    page = context.new_page()
    page.goto(f"{server.url}/scenarios")
    sees(page, "rooms closed")
    work = saved(page, server)
    now = placings(work.result.roster)
    assert {one: now[one].room for one in held if one in now}.items() <= held.items() and "0041297" in now
    assert work.scenario.rules.pins == {"0041000": held["0041000"]} and work.result.roster.is_lawful
    assert ("0041123" in {tie.b for tie in work.scenario.requests}) and "Ali Lews" in str(work.scenario.recipe)
    assert sum(moment.is_publication for moment in work.moments) == 2
    assert any(moment.text.endswith("moved by hand") for moment in work.moments)
    uprooted = {
        one: told for one, told in news(second, work.result.roster).items() if told.kind in ("moved", "lost a bed")
    }
    assert sum(floors[told.was.room] != floor and one not in held for one, told in uprooted.items()) <= FEW

    go(page, "Assign")
    tab(page, "Export")
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Workbook")))
    header, *rows = book["By student"].values
    assert len(rows) == 605 and {"email", "building", "floor", "suite"} <= set(header)
    assert {row[0] for row in book["Changes"].values} > uprooted.keys()
    header, *rows = book["Letters"].values
    assert "Your room has changed" in next(row[header.index("letter")] for row in rows if row[0] == "0041297")


def test_a_move_by_keyboard_alone_and_a_remedy_from_the_list(visit, server):
    _, students, rooms = random_intake(2)
    page = visit("assign", imported(students, rooms, waitlist="draw"))
    press(page, "Find the best fair roster")
    press(page, "See them on the board")
    page.get_by_text("One-way or unmatched requests, not met").click()
    press(page, "Try this move")
    sees(page, "Total points")
    press(page, "Cancel")
    before = saved(page, server).result.roster
    find(page, before.rooms["10"][0])
    for key in ("m", "PageDown", "Enter"):
        page.keyboard.press(key)
    sees(page, "Total points")
    page.get_by_role("button", name=re.compile("Make this move|Move anyway")).press("Enter")
    sees(page, "Let a repair move them")
    after = saved(page, server).result.roster.rooms
    assert before.rooms["10"][0] in after["11"] + after["15"]  # the rooms of the next hall


def test_roommates_exchange_beds_and_a_move_takes_the_bed_that_is_chosen(visit, server):
    page = visit("assign", ASH)
    press(page, "Find the best fair roster")
    tab(page, "Changes")
    press(page, "Upload a roster that students already have")
    file = {"name": "roster.csv", "mimeType": "text/csv", "buffer": roster_csv(PUBLISHED)}
    page.locator("input[type=file]").set_input_files(file)
    press(page, "Make this the published roster")
    go(page, "Rooms")
    expect(page.get_by_label("Offline: Ash 103, bed ASH-103-C. Broken <b>frame</b>")).to_be_visible()
    for wanted, bed in (("young", "ASH-101-A"), ("ASH-102-B", "ASH-102-A")):
        find(page, wanted)
        page.locator(".df-selected").drag_to(page.locator(f"[data-id='{bed}']"))
        press(page, "Make this move")
    assert saved(page, server).result.roster.beds == BEDS | {"ana": "ASH-101-A", "ben": "ASH-101-B", "dev": "ASH-102-A"}
    go(page, "Compare")
    sees(page, "3 students changed bed")
