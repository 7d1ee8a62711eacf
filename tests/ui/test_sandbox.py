"""The sandbox's requests, as a browser makes them on either host."""

import json
import sys
from importlib import import_module
from random import Random
from urllib.parse import parse_qsl

import pytest

from core import limits
from core.editing.generate import furnished, network
from core.examples import samples
from core.fairness.envy import NOTIONS
from core.files.links import packed
from tests.oracle import Oracle, policy_document, random_document
from ui.browser import swapping
from ui.browser.answering import answer
from ui.browser.events import UNKNOWN


def reply(topic, **request):
    return json.loads(answer({"ask": topic, **request}))


def ask(topic, **request):
    replied = reply(topic, **request)
    assert "problem" not in replied
    return replied["answer"]


def house_of(document):
    return {"text": json.dumps(document), "has_gaps": False}


def document_of(house):
    return json.loads(ask("scenario file", house=house))


def drawn_at_random(rng):
    house = ask("house", start="empty")
    for at in range(rng.randint(2, 9)):
        house = ask("edit", house=house, message={"do": "add", "x": 90 * at, "y": rng.randint(0, 300)})
    ids = [student["id"] for student in document_of(house)["students"]]
    for _ in range(len(ids)):
        a, b = rng.sample(ids, 2)
        house = ask("edit", house=house, message={"do": "tie", "a": a, "b": b})
    return house


FIRST = ask("house", start="first")


@pytest.mark.parametrize("seed", range(12))
def test_the_run_of_a_drawing_is_fair_by_the_values_beside_it_whatever_is_changed(seed):
    rng = Random(seed)
    house, names = drawn_at_random(rng), set()
    for _ in range(4):
        run, oracle = ask("run", house=house, variation={}), Oracle(document_of(house))
        roster = {room: [one["id"] for one in run["students"] if one["room"] == room] for room in run["rooms"]}
        assert not oracle.envied(roster, "pef")
        for student in run["students"]:
            assert student["values"] == [oracle.v(student["id"], room) for room in run["rooms"]]
        names.add(run["lesson"]["name"])

        student, room, value = rng.choice(run["students"])["id"], rng.choice(run["rooms"]), rng.randint(0, 40) / 2
        house = ask("edit", house=house, message={"do": "value", "student": student, "room": room, "value": value})
        changed = Oracle(document_of(house))
        for one in oracle.students:
            for place in oracle.rooms:
                assert changed.v(one, place) == (value if (one, place) == (student, room) else oracle.v(one, place))
    assert len(names) == 1  # so the player keeps its place


@pytest.mark.parametrize("seed", range(40))
def test_envy_names_the_students_and_beds_that_brute_force_finds(seed):
    document, notion = random_document(seed, rules=False), NOTIONS[seed % len(NOTIONS)]
    ids, rooms = ([one["id"] for one in document[side]] for side in ("students", "rooms"))
    asked = {"house": house_of(document), "notion": notion}
    first = ask("envy", **asked)
    assert first["selected"] in (first["envious"] or [0])
    bed = Random(seed).choice(first["beds"])
    swap = {"do": "swap", "student": first["selected"], "room": bed["room"], "other": bed["other"]}
    swapped = ask("envy", **asked, roster=first["roster"], message=swap)
    assert ids[first["selected"]] in swapped["roster"][rooms[bed["room"]]]
    for judged in (first, swapped):
        envied = Oracle(document).envied(judged["roster"], notion)
        assert {ids[student] for student in judged["envious"]} == {student for student, *_ in envied}
        shown = {(rooms[bed["room"]], dict(enumerate(ids)).get(bed["other"])) for bed in judged["beds"] if bed["envy"]}
        assert shown == {(room, other) for student, room, other, *_ in envied if student == ids[judged["selected"]]}


@pytest.mark.parametrize("name", samples.names())
def test_a_sample_is_opened_as_it_is_and_either_runs_or_says_why_not(name):
    house = ask("house", sample=name)
    scenario = samples.sample(name)
    assert [one.get("values", {}) for one in document_of(house)["students"]] == [
        {key: float(value) for key, value in student.values.items()} for student in scenario.students
    ]
    run = ask("run", house=house, variation={})
    if all(room.capacity == 2 for room in scenario.rooms) and not scenario.requests:
        assert run["lesson"]["frames"]
    else:
        assert all(reason.startswith("Algorithm 1 needs") for reason in run["reasons"]) and run["reasons"]


def test_a_wrong_tutte_set_is_drawn_and_left_out_of_the_link():
    choice = {"do": "choose", "decision": 1, "option": 1}
    run = ask("run", house=FIRST, variation={"choices": "0-1-5-1", "tutte": "2", "pool": "9"}, message=choice)
    assert run["variation"] == {"choices": "0-1-1-1", "tutte": "2"}
    assert run["wrong_set"]["why_not"].startswith("That is not a Tutte set")
    assert [node["title"] for node in run["wrong_set"]["scene"]["nodes"] if node.get("tone") == "tutte"] == ["Cleo"]
    query = dict(parse_qsl(run["link"]))
    house = ask("house", example=query.pop("example"))
    assert ask("run", house=house, variation=query)["lesson"] == run["lesson"]


def test_an_offer_opens_an_example_that_shows_what_it_promised():
    dense = ask("house", example=packed(furnished(network(12, "random", 6))))
    assert ask("run", house=dense, variation={})["lesson"]["tutte"] == []
    thinned = ask("run", house=dense, variation={}, message={"do": "offer", "offer": "thin"})
    assert ask("run", house=thinned["example"], variation=thinned["variation"])["lesson"]["tutte"]

    harmed = ask("run", house=dense, variation={"break": "give-best"}, message={"do": "offer", "offer": "example"})
    trace = json.loads(ask("trace file", house=harmed["example"], variation=harmed["variation"]))
    assert Oracle(document_of(harmed["example"])).envied(trace["rooms"], "pef")


def test_a_house_cannot_outgrow_a_link():
    full = ask("house", example=packed(furnished(network(limits.LINK_BEDS, degree=0))))
    assert "the limit is 120" in reply("edit", house=full, message={"do": "add", "x": 0, "y": 0})["problem"]
    long = {"text": FIRST["text"] + " " * limits.LINK_BYTES}
    assert "Too many characters" in reply("run", house=long, variation={})["problem"]


@pytest.mark.parametrize(
    ("topic", "fields"),
    [
        ("house", {"sample": "../pyproject"}),
        ("drawing", {"house": None, "shows_structure": True}),
        ("edit", {"message": {"do": "look", "id": "s1"}}),
        ("edit", {"message": {"do": "value", "student": "nobody", "room": "Ash", "value": 1}}),
        ("run", {"variation": {"pool": 1}}),
        ("run", {"variation": {"choices": "none"}, "message": {"do": "choose", "decision": 0, "option": -9}}),
        ("envy", {"notion": "fair"}),
        ("envy", {"message": {"do": "swap", "student": -1, "room": 0, "other": 1}}),
        ("envy", {"message": {"do": "swap", "student": 0, "room": 7, "other": None}}),
        ("envy", {"message": {"do": "swap", "student": 0, "room": 1, "other": 14}}),
        ("exercises", {"seed": 1, "counts": {"riddle": 1}}),
    ],
)
def test_a_request_that_no_page_would_make_is_refused(topic, fields):
    assert reply(topic, **{"house": FIRST} | fields) == {"problem": UNKNOWN}


@pytest.mark.parametrize("value", [-1, None, "7", 1e30])
def test_a_bad_value_is_refused_by_name(value):
    message = {"do": "value", "student": "s1", "room": "Ash", "value": value}
    assert reply("edit", house=FIRST, message=message)["problem"].startswith("Ana’s value for Ash ")


def test_without_compiled_libraries_every_scenario_gets_an_answer_or_a_reason(monkeypatch):
    lacking = ("numpy", "scipy", "ortools", "numba", "networkx")
    for name in [*lacking, *(name for name in sys.modules if name.partition(".")[0] in lacking)]:
        monkeypatch.setitem(sys.modules, name, None)
    judged = 0
    for seed in range(60):
        house = house_of(policy_document(seed))
        ask("drawing", house=house, shows_structure=True)
        replies = [reply("run", house=house, variation={}), reply("envy", house=house)]
        assert UNKNOWN not in (replied.get("problem") for replied in replies)
        judged += "answer" in replies[1]
    assert judged > 30


def test_a_library_that_is_missing_is_named(monkeypatch):
    monkeypatch.setattr(swapping, "random_roster", lambda *_: import_module("no_such_library"))
    assert "need the library no_such_library" in reply("envy", house=FIRST)["problem"]
