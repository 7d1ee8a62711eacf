import json
from decimal import Decimal
from pathlib import Path

import pytest

from core import InputError, from_document, load, save, to_document
from core.files.scenario_file import dumps, loads
from tests.oracle import random_document

VERSION_1 = Path(__file__).parent / "fixtures" / "scenario-v1.json"
BARE = {"format": "dormfair", "version": 1, "rooms": [], "students": []}


def test_a_version_1_file_opens_whole(tmp_path):
    scenario = load(VERSION_1)
    assert to_document(scenario) == json.loads(VERSION_1.read_text("utf-8"), parse_float=Decimal)
    assert (scenario.instance.scale, scenario.instance.value(0, 0), scenario.instance.likes[0]) == (
        2,
        17,
        {1: 6, 2: 12},
    )
    save(scenario, tmp_path / "again.json")
    assert load(tmp_path / "again.json") == scenario


def test_saving_then_loading_changes_nothing():
    for seed in range(200):
        text = dumps(scenario := from_document(random_document(seed)))
        assert loads(text.encode()) == scenario and dumps(loads(text.encode())) == text


def test_every_problem_is_reported_at_once():
    document = BARE | {
        "rooms": [{"id": "a", "capacity": 0}, {"id": "a", "capacity": 1.5}, {"capacity": 2}],
        "students": [{"id": "x", "values": {"a": -1}}, {"id": 7}, {"id": "y", "requires": {"lift": "yes"}}],
        "friends": [["x", "ghost"], ["x", "x"], ["x", "y", "strong"]],
        "one_way": "sometimes",
        "rules": {"pins": {"x": "attic"}, "aprat": []},
    }
    with pytest.raises(InputError) as caught:
        from_document(document)
    expected = ["“a”: capacity", "duplicate id “a”", "found 1.5", "entry 3: id is missing", "must not be negative"]
    expected += ["id must be a string", "“lift” must be a list", "unknown student “ghost”", "paired with herself"]
    expected += ["strength must be a number", "one_way must be", "unknown room “attic”", "“aprat”"]
    assert len(caught.value.problems) == len(expected)
    assert [words for words in expected if words not in str(caught.value)] == []


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'{"format": "dormfair",\n "version": }', "line 2, column 13"),
        (b"[" * 5000, "levels of nesting"),
        (b'{"a": 1, "a": 2}', "given twice"),
        (b'{"friend_weight": ' + b"9" * 9000 + b"}", "too many digits"),
        (json.dumps(BARE | {"version": 2}).encode(), "needs a newer dormfair"),
        (json.dumps(BARE | {"friend_weight": float("nan")}).encode(), "finite"),
        (json.dumps(BARE | {"friend_weight": 1e300}).encode(), "over the limit of 1,000,000,000"),
        (json.dumps(BARE | {"rooms": [{"id": "a", "capacity": 10**12}]}).encode(), "Too many beds"),
        (json.dumps(BARE | {"students": [{}] * 250_001}).encode(), "Too many students"),
        (json.dumps(BARE | {"name": "\ud800"}).encode(), "half of a Unicode character"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(data, words):
    with pytest.raises(InputError, match=words):
        loads(data)


def test_brackets_inside_names_are_not_nesting():
    assert loads(json.dumps(BARE | {"name": '\\"[' * 99}).encode()).name == '\\"[' * 99


def test_what_is_passed_over_is_mentioned():
    warnings = []
    from_document(BARE | {"freinds": [], "students": [{"id": "x", "values": {"Ahs": 1}}]}, warnings.append)
    assert ["freinds" in warnings[0], "Ahs" in warnings[1]] == [True, True]


def test_no_two_students_share_a_label():
    students = [{"id": "s1", "name": "Ana"}, {"id": "s2", "name": "Ana"}, {"id": "s3", "name": "Ana (s1)"}]
    scenario = from_document({"format": "dormfair", "version": 1, "rooms": [], "students": students})
    assert scenario.labels == ["Ana (s1) (s1)", "Ana (s2)", "Ana (s1) (s3)"]
