"""The static site, served from a subfolder. Python takes seconds to start, so each test has a long way to go."""

import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.command import ROOT
from core.examples.samples import FIRST, sample
from core.exercises.documents import key_file, sheet_file
from core.exercises.sheet import USUAL, make
from core.files.scenario_file import dumps, to_document
from tests.browser.actions import GRAPH, download, keys, lines, press, sees, tick, where
from tests.oracle import Oracle

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
MOST_BYTES = 1_000_000  # before the first puzzle
STORED = "localStorage.getItem('dormfair sandbox')"


def answered(page):
    expect(page.locator(".df-sandbox")).to_have_attribute("aria-busy", "false")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    answered(page)


def go(page, title):
    page.get_by_role("link", name=title).click()


def exported(page, what):
    with page.expect_download() as started:
        page.get_by_label("Export").select_option(what)
    return started.value.path()


def same_trace_as_the_command_line(page):
    """Returns the scenario's document."""
    scenario, trace = exported(page, "scenario"), exported(page, "trace")
    command = [sys.executable, "-m", "core.cli", "trace", scenario, "--json"]
    assert json.loads(trace.read_bytes()) == json.loads(subprocess.check_output(command, cwd=ROOT))
    return json.loads(scenario.read_bytes())


def drawn_roster(page):
    nodes = page.evaluate(f"{GRAPH}.scene.nodes")
    scenario, roster = sample(FIRST), {}
    for node in nodes:
        if isinstance(node["id"], int):
            roster.setdefault(scenario.rooms[node["room"]].id, []).append(scenario.students[node["id"]].id)
    return roster


def rooms_of(page, *names):
    room_of = {node["title"]: node.get("room") for node in page.evaluate(f"{GRAPH}.scene.nodes")}
    return [room_of[name] for name in names]


def test_a_graph_drawn_on_a_phone_gives_the_trace_of_the_command_line(visit_site):
    page = visit_site("build", **PHONE)
    workers = []
    answered(page)
    page.on("worker", lambda worker: workers.append(worker))
    page.get_by_label("Samples").select_option("case-1")
    answered(page)
    assert len(lines(page, "friend")) == len(sample("case-1").friends)
    click(page, "Start empty")
    for place in ((80, 260), (200, 260), (140, 370), (300, 370), (300, 480), (140, 500), (50, 470)):
        page.touchscreen.tap(*place)
        answered(page)
    ties = {("Ana", "Ben"), ("Ben", "Cleo"), ("Ana", "Cleo"), ("Cleo", "Dev"), ("Dev", "Eva"), ("Dev", "Finn")}
    for tie in [*sorted(ties, reverse=True), ("Finn", "Gia")]:  # two quick taps on one student would rename her
        for name in tie:
            page.touchscreen.tap(*where(page, name))
            answered(page)
    click(page, "Undo")
    assert lines(page, "friend") == ties

    go(page, "Step through")
    sees(page, "were invented")
    document = same_trace_as_the_command_line(page)
    names = {student["id"]: student["name"] for student in document["students"]}
    assert {(names[a], names[b]) for a, b in document["friends"]} == ties

    # The triangle's pair takes the room that the one left over likes least, so it cannot be her favourite.
    page.get_by_role("button", name="Next").click()
    click(page, "Values")
    page.get_by_label("Whose values").select_option(label="Cleo")
    (triangle, *_) = json.loads(exported(page, "trace").read_bytes())["steps"]
    (room,) = triangle["placed"]
    assert names[triangle["spared"]] == "Cleo"
    page.get_by_role("spinbutton", name=room).fill("11.5")
    sees(page, "The run now ends with")
    expect(page.locator(".df-counter")).to_contain_text("Slide 2 of")
    assert same_trace_as_the_command_line(page)["students"][2]["values"][room] == 11.5
    assert room not in json.loads(exported(page, "trace").read_bytes())["steps"][0]["placed"]

    click(page, "Try it yourself")
    page.get_by_label("Choose your own Tutte set").check()
    page.get_by_role("checkbox", name="Gia").check()
    sees(page, "That is not a Tutte set")
    lifted = page.evaluate(f"{GRAPH}.scene.nodes.filter((node) => node.tone === 'tutte').map((node) => node.title)")
    assert lifted == ["Dev", "Gia"]

    go(page, "Learn")
    page.go_back()
    answered(page)
    assert workers == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    assert "11.5" in page.evaluate(STORED)


def test_links_pass_between_a_dashboard_and_the_site_and_leave_her_drawing_alone(visit, visit_site, server, site):
    def link_of(page):
        page.get_by_role("button", name="Link").click()
        link = page.locator("dialog input").first.input_value()
        keys(page, "Escape")
        return link

    def shows_the_same(reader, page):
        for part in (".df-counter", ".df-caption", ".df-player .df-warning"):
            expect(reader.locator(part)).to_have_text(page.locator(part).text_content())

    lecturer = visit("steps", sample("case-3"))
    press(lecturer, "Try it yourself")
    tick(lecturer, "Give away the spared")
    tick(lecturer, "Open up step 1")
    keys(lecturer, "Escape")
    press(lecturer, "Last")
    press(lecturer, "Back")

    def store(name):
        """As another tab would."""
        kept = {"version": 1, "houses": [{"text": dumps(sample(name)), "has_gaps": False}]}
        other_tab.evaluate("(kept) => localStorage.setItem('dormfair sandbox', kept)", json.dumps(kept))

    other_tab = visit_site("licences.txt")
    store("case-1")
    page = other_tab.context.new_page()
    her_own = other_tab.evaluate(STORED)
    page.goto(link_of(lecturer).replace(server.url, site.url))
    shows_the_same(page, lecturer)

    click(page, "Try it yourself")
    page.get_by_label("Break a rule on purpose").select_option("")
    answered(page)
    page.get_by_label("Take the “arbitrary” choices").check()
    answered(page)
    page.get_by_role("button", name="Last").click()
    while not page.locator(".df-choices select").count():
        page.get_by_role("button", name="Back", exact=True).click()
    page.locator(".df-choices select").first.select_option(index=1)
    answered(page)
    click(page, "Values")
    page.get_by_role("spinbutton").first.fill("9")
    answered(page)
    link = link_of(page)
    assert link.startswith(f"{site.url}/steps?") and "choices=none" not in link
    shows_the_same(visit(link.removeprefix(f"{site.url}/")), page)

    assert page.evaluate(STORED) == her_own
    click(page, "Back to mine")
    assert json.loads(exported(page, "scenario").read_bytes())["name"] == sample("case-1").name
    assert "example" not in page.url

    store("case-4")
    expect(page.get_by_label("Whose values").locator("option")).to_have_text(sample("case-4").labels)
    assert json.loads(exported(page, "scenario").read_bytes())["name"] == sample("case-4").name


def test_envy_follows_swaps_by_drag_by_two_taps_and_by_keyboard_with_no_storage(new_visitor, site):
    context = new_visitor(site.url, has_touch=True)
    context.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw new Error('forbidden') } })")
    page = context.new_page()
    page.goto(f"{site.url}/envy")
    oracle = Oracle(to_document(sample(FIRST)))

    def names_the_envious(notion):
        answered(page)
        envious = {student for student, *_ in oracle.envied(drawn_roster(page), notion)}
        named = page.get_by_role("group", name="Envious students").get_by_role("button").all_inner_texts()
        assert set(named) == {student.name for student in sample(FIRST).students if student.id in envious}
        return named

    def swaps(a, b, act):
        before = rooms_of(page, a, b)
        assert len(set(before)) == 2
        act(a, b)
        names_the_envious("pef")
        assert rooms_of(page, b, a) == before

    def drag(a, b):
        page.mouse.move(*where(page, a))
        page.mouse.down()
        page.mouse.move(*where(page, b), steps=8)
        page.mouse.up()

    def tap(*names):
        click(page, "Swap by tapping")
        for name in names:
            page.touchscreen.tap(*where(page, name))
            answered(page)
        click(page, "Swap by tapping")

    def type_keys(*names):
        page.locator(".df-graph").focus()
        for name, key in zip(names, ("Enter", "s"), strict=True):
            for _ in page.evaluate(f"{GRAPH}.scene.nodes"):
                keys(page, "ArrowDown")
                if page.locator(".df-unseen").text_content().startswith(name):
                    break
            keys(page, key)
            answered(page)

    envious = names_the_envious("pef")
    expect(page.get_by_label("Selected student").locator(":checked")).to_have_text(envious[0])
    swaps("Ana", "Gia", drag)
    swaps("Dev", "Max", tap)
    before = drawn_roster(page)
    swaps("Hugo", "Lea", type_keys)
    click(page, "Undo")
    assert drawn_roster(page) == before
    click(page, "Algorithm 1’s roster")
    assert names_the_envious("pef") == []
    page.get_by_label("What counts as envy").select_option("ef")
    assert names_the_envious("ef")


def test_the_first_puzzle_needs_no_python_and_the_exercises_come_once_it_loads(new_visitor, site):
    context = new_visitor(site.url)
    context.route("**/*.bin", lambda route: route.abort())
    held = []  # every puzzle but the first
    context.route(
        "**/*.puzzle.bin", lambda route: held.append(route) if "swap" not in route.request.url else route.continue_()
    )
    fetched = []
    context.on("response", lambda response: response.url.startswith(site.url) and fetched.append(response))
    page = context.new_page()
    page.goto(f"{site.url}/")
    page.get_by_role("button", name="Skip").click()
    expect(page.get_by_role("button", name="Next")).to_be_visible()
    assert sum(int(response.headers["content-length"]) for response in fetched) < MOST_BYTES
    assert page.workers == []
    expect(page.locator(".df-loading")).to_be_hidden()

    for route in held:
        route.continue_()
    go(page, "Exercises")
    sees(page, "Python, which could not be loaded")
    go(page, "Learn")
    expect(page.locator(".df-loading")).to_be_hidden()
    go(page, "Exercises")
    sees(page, "Python, which could not be loaded")
    context.unroute("**/*.bin")
    page.locator(".df-loading").get_by_role("button", name="Try again").click()
    page.get_by_label("Seed").fill("7")
    page.get_by_label("Find S").fill("3")
    keys(page, "Enter")
    sheet, paper = make(7, USUAL | {"set": 3}), page.frame_locator("iframe")
    expect(paper.locator("h1")).to_contain_text("seed 7")
    expect(paper.locator("#score")).to_contain_text(f"0 of {len(sheet.questions)}")  # so its script runs
    assert download(page, "Download the sheet").decode() == sheet_file(sheet)
    assert download(page, "Download the key").decode() == key_file(sheet)
    page.get_by_label("Find S").fill("9")
    keys(page, "Enter")
    sees(page, "“Find S” must be a whole number from 0 to 8.")


@pytest.mark.parametrize("path", ["index.html", "steps/index.html"])
def test_opened_as_a_file_it_says_what_to_do(browser, site, path):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((site.folder / path).as_uri())
        sees(page, "python3 -m http.server")
