"""A whole work goes from one browser to another, and on into next year."""

from dataclasses import replace
from datetime import UTC, datetime

from playwright.sync_api import expect

from benchmarks.dashboard import settle
from core.workspace.store import Store
from core.workspace.work_file import read_work, write_work
from tests.browser.actions import download, press, sees
from tests.core.workspace.test_work_file import VERSION_1, contents
from ui.shell.cookie import COOKIE

NOONS = [datetime(2026, month, 1, 12, tzinfo=UTC).timestamp() for month in (1, 7, 8)]


def drop(page, data):
    page.locator("input[type=file]").set_input_files({"name": "*mine*", "mimeType": "text/plain", "buffer": data})


def test_a_work_is_opened_downloaded_and_carried_into_next_year(visit, server):
    work = read_work(VERSION_1.read_bytes())
    work = replace(work, moments=tuple(one._replace(when=noon) for one, noon in zip(work.moments, NOONS, strict=True)))
    page = visit("scenarios", timezone_id="Europe/London")
    drop(page, write_work(work)[:-30])
    sees(page, "damaged or incomplete")
    settle(page)
    drop(page, write_work(work))
    for words in ("“*mine*” is now open", "01 Jan 2026, 12:00", "01 Jul 2026, 13:00", "students who have withdrawn"):
        sees(page, words)
    settle(page)
    assert contents(read_work(download(page, "Download the whole work"))) == contents(work)

    drop(page, download(page, "Download the scenario only"))
    sees(page, "Halls 2026 (2)")
    settle(page)
    expect(page.get_by_text("History of the open scenario")).to_have_count(0)

    press(page, "Start next year from this")
    expect(page.get_by_role("heading", name="Import")).to_be_visible()
    (owner,) = (cookie["value"] for cookie in page.context.cookies() if cookie["name"] == COOKIE)
    latest = Store(server.data).entries(owner)[0]
    assert (latest.name, latest.students) == ("Halls 2027 (2)", 0)
    assert Store(server.data).load_draft(owner).updates == latest.id
