"""The sheet and the key, from file:// with no network. The brute force knows only what a learner can read."""

import os
import re
from itertools import combinations

import networkx as nx
import pytest

from benchmarks.command import ROOT
from core.exercises.documents import key_file, sheet_file
from core.exercises.sheet import make
from tests.oracle import Oracle

AXE = ROOT / "node_modules/axe-core/axe.min.js"
SEEDS = (1, 2, 3)
NAME = r"[A-Z][a-z]+"

# Each answer is a list of names for each group of controls. Gives the verdict on each, as text.
TRY_ALL = """(section, answers) => {
    const verdict = section.querySelector('.verdict');
    verdict.scrollIntoView = () => {};
    const groups = [...section.querySelectorAll('fieldset')];
    const beds = [...section.querySelectorAll('.bed')];
    return answers.map((answer) => {
        groups.forEach((group, place) => {
            for (const label of group.querySelectorAll('label')) {
                label.control.checked = answer[place].includes(label.textContent.trim().split(':')[0]);
            }
        });
        beds.forEach((bed, place) => {
            const other = beds.find((one) => one.textContent === answer.flat()[place]);
            if (other.parentElement === bed.parentElement) return;
            const stranger = [...bed.parentElement.querySelectorAll('.bed')]
                .find((one) => !answer[place >> 1].includes(one.textContent));
            stranger.click();
            other.click();
        });
        section.querySelector('.check').click();
        return verdict.textContent;
    });
}"""
SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll('main *')]
    .filter((one) => one.checkVisibility() && one.getClientRects().length)
    .map((one) => parseFloat(getComputedStyle(one).fontSize) * (one.getScreenCTM?.().a ?? 1)))"""


@pytest.fixture
def open_file(browser, tmp_path):
    context = browser.new_context(offline=True, viewport={"width": 390, "height": 844})
    faults = []
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on("console", lambda message: message.type == "error" and faults.append(message.text))
    context.on("request", lambda request: request.url.startswith("file:") or faults.append(request.url))

    def opened(html):
        path = tmp_path / "file.html"
        path.write_text(html, "utf-8")
        page = context.new_page()
        page.goto(path.as_uri())
        return page

    yield opened
    context.close()
    assert faults == []


def subsets(items):
    return [list(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def accepted(section, answers):
    verdicts = section.evaluate(TRY_ALL, answers)
    return [answer for answer, verdict in zip(answers, verdicts, strict=True) if verdict.startswith("✓")]


def friendships(section):
    return re.findall(rf"({NAME})–({NAME})", section.inner_text())


def worked(section):
    return section.locator(".answer").text_content().removeprefix("Answer:")


def check_tutte(section):
    graph = nx.Graph(friendships(section))
    unpaired = len(graph) - 2 * len(nx.max_weight_matching(graph, maxcardinality=True))

    def count(chosen):
        return sum(len(part) % 2 for part in nx.connected_components(graph.subgraph(graph.nodes - chosen))) - len(
            chosen
        )

    answers = [[chosen] for chosen in subsets(sorted(graph))]
    right = [answer for answer in answers if count(answer[0]) == unpaired]
    assert accepted(section, answers) == right
    assert len(right[0][0]) > 1
    assert [re.findall(NAME, worked(section))] in right
    assert (
        f"0 odd components − 0 in A = 0, but a maximum matching leaves {unpaired}"
        in section.evaluate(TRY_ALL, [[[]]]).pop()
    )


def loop_of(section):
    """|N(S)| − |S| for every S, and the case that the paper takes."""
    text = section.inner_text()
    friends = {a: re.findall(NAME, rest) for a, rest in re.findall(rf"({NAME}) is friends with (.*)", text)}
    lone = set(re.findall(NAME, re.search(r"L = (.*)", text)[1]))
    surplus = {tuple(s): len({i for a in s for i in friends[a]}) - len(s) for s in subsets(list(friends))[1:]}
    assert min(surplus.values()) >= 0
    if len(lone.difference(*friends.values())) >= 2:
        return surplus, 1
    return surplus, min(2 + min(surplus.values()), 4)


def check_case(section):
    _, case = loop_of(section)
    assert accepted(section, [[[f"Case {one}"]] for one in (1, 2, 3, 4)]) == [[[f"Case {case}"]]]
    assert f"Case {case}" in worked(section)
    return case


def check_set(section):
    surplus, case = loop_of(section)
    assert f"This is Case {case}" in section.inner_text()
    right = [[list(s)] for s in surplus if surplus[s] == case - 2]
    assert accepted(section, [[[]], *([list(s)] for s in surplus)]) == right
    assert [re.findall(NAME, worked(section))] in right


def roster_in(text):
    return {room: [a, b] for a, b, room in re.findall(rf"({NAME}) and ({NAME}) in ({NAME})", text)}


def oracle_of(section):
    (_, *rooms), *rows = (row.split() for row in section.locator("tr").all_inner_texts())
    document = {
        "rooms": [{"id": room, "capacity": 2} for room in rooms],
        "students": [{"id": name, "values": dict(zip(rooms, values, strict=True))} for name, *values in rows],
        "friends": friendships(section),
    }
    return Oracle(document), roster_in(section.inner_text())


def check_envy(section):
    oracle, roster = oracle_of(section)
    envy = {(student, other) for student, _, other, _, _ in oracle.envied(roster, "pef")}
    assert envy and set(re.findall(rf"({NAME}) envies ({NAME})", worked(section))) == envy
    slips = [(a, b) for home in roster.values() for a in home for b in oracle.students if b not in home]
    claims = [envy, *(envy ^ {slip} for slip in slips)]
    answers = [[[b for a, b in claim if a == student] for student in oracle.students] for claim in claims]
    right, *wrong = section.evaluate(TRY_ALL, answers)
    assert right.startswith("✓")
    for (a, b), verdict in zip(slips, wrong, strict=True):
        assert (f"missed that {a} envies {b}." if (a, b) in envy else f"{a} does not envy {b}.") in verdict


def check_mend(section, stride):
    oracle, start = oracle_of(section)
    assert oracle.envied(start, "pef")
    assert not oracle.envied(roster_in(worked(section)), "pef")
    rosters = [*oracle.rosters()[::stride], roster_in(worked(section))]
    verdicts = section.evaluate(TRY_ALL, [list(roster.values()) for roster in rosters])
    for roster, verdict in zip(rosters, verdicts, strict=True):
        envy = {(student, other) for student, _, other, _, _ in oracle.envied(roster, "pef")}
        assert set(re.findall(rf"({NAME}) envies ({NAME})", verdict)) == envy
        assert verdict.startswith("✓") == (not envy)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_marking_agrees_with_brute_force(open_file, seed):
    page = open_file(sheet_file(make(seed, {"tutte": 1, "case": 4, "set": 2, "envy": 1, "mend": 1})))
    envy, mend, two, three, *cases, tutte = page.locator("section").all()
    check_tutte(tutte)
    assert sorted(map(check_case, cases)) == [1, 2, 3, 4]
    check_set(two)
    check_set(three)
    check_envy(envy)
    check_mend(mend, stride=1 if seed == SEEDS[0] else 11)  # all 2,520 rosters once, for the sake of time
    assert "9 of 9" in page.locator("#score").inner_text()


def test_the_picture_and_the_keyboard_both_answer_and_the_score_notes_help(open_file):
    page = open_file(sheet_file(make(1, {"set": 1, "mend": 1})))
    mend, find = page.locator("section").all()
    for name in re.findall(NAME, worked(find)):
        find.locator(f'.spot[data-value="{find.get_by_label(name).get_attribute("value")}"]').click()
    find.get_by_text("Check", exact=True).press("Enter")
    assert page.locator("#score").inner_text() == "Score: 1 of 2. Right at once, with no help: 1"

    mend.locator("summary").press("Enter")
    for pair in re.findall(rf"Swap ({NAME}) and ({NAME})", mend.inner_text()):
        for name in pair:
            mend.get_by_role("button", name=name, exact=True).press("Space")
    mend.get_by_text("Check", exact=True).press("Enter")
    assert page.locator("#score").inner_text() == "Score: 2 of 2. Right at once, with no help: 1"
    mend.get_by_text("Start again").press("Enter")
    mend.get_by_text("Check", exact=True).press("Enter")
    assert "Not yet" in mend.locator(".verdict").inner_text()


@pytest.mark.parametrize(("document", "scheme"), [(sheet_file, "light"), (sheet_file, "dark"), (key_file, "light")])
def test_a_phone_can_read_it(open_file, document, scheme):
    page = open_file(document(make(1, dict.fromkeys(("tutte", "case", "set", "envy", "mend"), 1))))
    page.emulate_media(color_scheme=scheme)
    page.evaluate("document.querySelectorAll('summary, .check').forEach((one) => one.click())")
    assert page.evaluate(SMALLEST_TEXT) >= 11
    assert page.evaluate(
        "[...document.querySelectorAll('html, .picture')].every((e) => e.scrollWidth <= e.clientWidth)"
    )
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core is missing: run `npm ci`.")
    page.evaluate(AXE.read_text("utf-8"))
    violations = page.evaluate("axe.run({ resultTypes: ['violations'] }).then((found) => found.violations)")
    assert [one["id"] for one in violations if one["impact"] in ("serious", "critical")] == []


def test_the_handout_holds_no_answer_even_when_one_is_open(open_file):
    page = open_file(sheet_file(make(1, {"tutte": 1, "mend": 1})))
    page.evaluate("document.querySelectorAll('summary, .check').forEach((one) => one.click())")
    page.emulate_media(media="print")
    assert not re.search("Answer:|Not yet|Score", page.inner_text("main"))
