"""The administrator's path."""

from playwright.sync_api import expect

from benchmarks.dashboard import go, settle
from core.files.scenario_file import dumps
from core.words import called
from tests.browser.actions import choose, open_file, press, sees, tab
from tests.core.intake.test_tables import INTAKES
from tests.core.reports.test_exports import AWKWARD, NAMES


def test_a_messy_file_is_corrected_and_solved(visit):
    page = visit("import")
    messy = "Autumn intake\n\n" + (INTAKES / "misspelt-request/students.csv").read_text("utf-8").replace(",", ";")
    files = {"answers.csv": messy.encode("cp1252"), "beds.csv": (INTAKES / "system-export/rooms.xlsx").read_bytes()}
    page.locator("input[type=file]").set_input_files(
        [{"name": n, "mimeType": "text/csv", "buffer": d} for n, d in files.items()]
    )
    sees(page, "Found 23 students, 12 rooms, 24 beds and 20 requests.")
    press(page, "Use Luca Grün")
    sees(page, "24 beds and 21 requests.")
    press(page, "Import as a new scenario")
    press(page, "Find the best fair roster")
    sees(page, "guaranteed by the theorem")


def test_a_question_blocks_the_import_and_its_answer_outlives_a_restart(visit, server):
    page = visit("import")
    files = {
        "a.csv": "Name,Zorp\nAna Lee,Ben Ott\nBen Ott,\nCleo Ray,Ana Lee\n",
        "rooms.csv": "Room,Beds\nOak,2\nElm,2\n",
    }
    page.locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in files.items()]
    )
    sees(page, "1 question before anything is imported")
    expect(page.get_by_role("button", name="Import as a new scenario", disabled=False)).to_have_count(0)
    press(page, "Someone to keep them away from")
    sees(page, "keep 2 pairs apart")
    expect(page.get_by_role("button", name="Import as a new scenario")).to_be_disabled()
    server.kill()
    server.start()
    page.reload()
    page.get_by_role("radio", name="Yes").click()
    settle(page)
    press(page, "Import as a new scenario")
    sees(page, "Find the best fair roster")


def test_visitors_are_apart_and_a_share_link_gives_a_copy(visit, server):
    owner = visit("scenarios")
    owner.get_by_label("Name of the open scenario").fill("Secret plan")
    owner.keyboard.press("Enter")
    settle(owner)
    stranger = visit(owner.url.removeprefix(f"{server.url}/"))
    assert "Secret plan" not in stranger.inner_text("body")

    press(owner, "Make a share link")
    link = owner.locator("code", has_text="?share=").inner_text().removeprefix(f"{server.url}/")
    reader = visit(link)
    go(reader, "Scenarios")
    sees(reader, "Secret plan")
    press(reader, "Delete")
    press(reader, "Delete for good")
    expect(reader.get_by_text("Secret plan")).to_have_count(0)
    owner.reload()
    sees(owner, "Secret plan")

    press(owner, "My private link")
    elsewhere = visit(owner.locator("code", has_text="?w=").inner_text().removeprefix(f"{server.url}/"))
    with elsewhere.expect_navigation():
        press(elsewhere, "Open it")
    elsewhere.goto(f"{server.url}/scenarios")
    sees(elsewhere, "Secret plan")
    press(elsewhere, "Withdraw its links")
    sees(visit(link), "has been withdrawn")


def test_pins_that_cannot_be_kept_apart_are_named(visit):
    page = visit("build")
    tab(page, "Rules")
    for name in ("Ana", "Ben"):
        press(page, "Add a rule")
        press(page, "Pin a student to a room")
        choose(page, "Pin", name)
        choose(page, "to room", "Oak")
        press(page, "Add the rule")
    press(page, "Add a rule")
    press(page, "Keep two students apart")
    choose(page, "Separate", "Ana")
    choose(page, "from", "Ben")
    press(page, "Add the rule")
    go(page, "Assign")
    press(page, "Find the best fair roster")
    for words in ("The rules cannot be met", "Ben is pinned to Oak", "Ana and Ben must be kept apart"):
        sees(page, words)


def test_a_stop_keeps_the_best_roster_so_far(visit):
    page = visit("import")
    press(page, "Try a sample intake")
    press(page, "Yes to all")
    press(page, "Import as a new scenario")
    press(page, "Find the best fair roster")
    page.get_by_role("button", name="Stop and keep the best so far").click()
    sees(page, "a stop cut the search short")


def test_awkward_names_appear_as_typed_on_every_page(visit):
    page = visit("build")
    open_file(page, dumps(AWKWARD).encode())
    assert set(NAMES) == set(page.evaluate("document.querySelector('.df-graph').graph.scene.nodes.map((n) => n.name)"))
    tab(page, "Room values")
    assert set(NAMES[:7]) <= set(page.locator(".ytick").all_text_contents())
    go(page, "Step through")
    press(page, "Last")
    assert set(NAMES) <= set(page.locator(".df-cards span").all_text_contents())
    go(page, "Assign")
    press(page, "Find the best fair roster")
    sees(page, "Everyone has a bed")
    tab(page, "Letters")
    sees(page, "Dear <img src=x>,")
    for title in ("Rooms", "Envy", "Scenarios", "Compare", "Import"):
        go(page, title)
        sees(page, AWKWARD.name)
        assert page.locator("img[src=x]").count() == 0
    go(page, "Envy")
    for name in reversed(NAMES[:6]):
        choose(page, "Every bed this student", called(name))
        sees(page, f"{called(name)} envies nobody.")
