"""An office's year in the browser: May, the update in July, and next year from the same work."""

import csv

from benchmarks.dashboard import go, settle
from tests.browser.actions import download, press, sees, tab
from tests.browser.test_season import hurry
from tests.year import INVENTORY, applications, faults


def drop(page, *paths):
    page.locator("input[type=file]").first.set_input_files(paths)
    sees(page, paths[-1].name)
    settle(page)


def exported_beds(page):
    tab(page, "Export")
    rows = csv.DictReader(download(page, "CSV").decode("utf-8-sig").splitlines())
    return {row["student"]: row["bed"] or None for row in rows}


def test_a_policy_made_in_may_holds_in_july_and_next_year(visit):
    page = visit("import")
    drop(page, applications("may"), INVENTORY)
    press(page, "Keep a waiting list")
    page.get_by_role("radiogroup", name="Nobody gets a room that costs more").get_by_role("radio", name="No").click()
    settle(page)
    press(page, "Yes to the rest")
    press(page, "Import as a new scenario")
    go(page, "Policies")
    for label in ("Add a rule", "No room above what a student can pay", "Add the rule"):
        press(page, label)
    go(page, "Assign")
    hurry(page)
    press(page, "Find the best fair roster")
    press(page, "Publish")
    assert faults("may", exported_beds(page)) == []

    go(page, "Import")
    page.get_by_role("radio", name="Update").click()
    settle(page)
    drop(page, applications("july"))
    press(page, "Update the scenario")
    press(page, "Repair the published roster")
    press(page, "Publish the changes")
    assert faults("july", exported_beds(page)) == []

    go(page, "Scenarios")
    press(page, "Start next year from this")
    drop(page, applications("next_year"))
    sees(page, "420 students arrived")
    press(page, "Update the scenario")
    hurry(page)
    press(page, "Find the best fair roster")
    sees(page, "Fair, ")
    assert faults("next_year", exported_beds(page)) == []
