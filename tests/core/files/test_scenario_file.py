import json
from copy import deepcopy
from decimal import Decimal
from itertools import product

import pytest

from core import InputError, from_document, load, save, to_document
from core.files.links import packed, unpacked
from core.files.plain_entries import Checked
from core.files.scenario_file import dumps, loads
from core.files.strict_json import parsed
from core.rosters.instance import instance_of
from tests.oracle import policy_document, random_document
from tests.paths import FIXTURES

VERSION_1 = FIXTURES / "scenario-v1.json"
VERSION_2 = VERSION_1.with_name("scenario-v2.json")
BARE = {"format": "dormfair", "version": 1, "rooms": [], "students": []}


def test_a_version_1_file_opens_whole(tmp_path):
    scenario = load(VERSION_1)
    assert to_document(scenario) == json.loads(VERSION_1.read_text("utf-8"), parse_float=Decimal)
    assert (instance_of(scenario).scale, instance_of(scenario).value(0, 0), instance_of(scenario).likes[0]) == (
        2,
        17,
        {1: 6, 2: 12},
    )
    save(scenario, tmp_path / "again.json")
    assert load(tmp_path / "again.json") == scenario


def test_a_version_2_file_opens_whole():
    scenario = load(VERSION_2)
    assert to_document(scenario) == json.loads(VERSION_2.read_text("utf-8"), parse_float=Decimal)
    assert unpacked(packed(scenario)) == scenario


@pytest.mark.parametrize(
    ("holder", "key", "setting"),
    [
        ("rooms", "minimum", 2),
        ("rooms", "limits", {"bunk": {"lower": 0}}),
        ("rooms", "suite", ""),
        ("students", "refuses", ["a"]),
        ("students", "accepts", {"smoker": []}),
        ("students", "priority", -1),
        (None, "habits", [{"tag": "smoker"}]),
        (None, "waitlist", {"draw": ""}),
        (None, "rules", {"together": [["x", "y"]]}),
        (None, "rules", {"same_in_suite": ["gender"]}),
    ],
)
def test_only_a_key_of_version_2_raises_the_version_and_version_1_never_drops_it_silently(holder, key, setting):
    document = BARE | {"rooms": [{"id": "a", "capacity": 2}], "students": [{"id": "x"}, {"id": "y"}]}
    plain = from_document(document | {"version": 2})
    assert to_document(plain)["version"] == 1
    (document[holder][0] if holder else document)[key] = setting
    assert to_document(from_document(document | {"version": 2}))["version"] == 2
    if key == "rules":
        with pytest.raises(InputError, match='must say "version": 2'):
            from_document(document)
    else:
        warnings = []
        assert from_document(document, warnings.append) == plain
        assert warnings == [f'Not applied, because the file does not say "version": 2: “{key}”.']


def test_every_problem_with_the_keys_of_version_2_is_reported_at_once():
    document = BARE | {
        "version": 2,
        "rooms": [{"id": "a", "capacity": 2, "minimum": -1, "suite": 4, "limits": {"bunk": {"lower": 0.5}, "x": 3}}],
        "students": [{"id": "x", "priority": "high", "refuses": "a"}, {"id": "y", "accepts": {"smoker": "no"}}],
        "rules": {"together": [["x", "y"], ["y", "ghost"], "x"], "same_in_suite": "gender"},
        "habits": [{"tag": "bed", "scale": ["a", "a"], "weight": -1}, {"weight": 1}],
        "waitlist": True,
    }
    with pytest.raises(InputError) as caught:
        from_document(document)
    expected = ["minimum must be a whole", "suite must be a string", "for “lower”, must be", "“x” must be an object"]
    expected += ["priority must be a number", "refuses must be a list", "“smoker” must be a list", "only one group"]
    expected += ["unknown student “ghost”", "must list the ids", "same_in_suite must be a list", "repeat an answer"]
    expected += ["weight must not be negative", "an object with a tag", "an object with a draw"]
    assert len(caught.value.problems) == len(expected)
    assert [words for words in expected if words not in str(caught.value)] == []


def test_a_policy_that_can_do_nothing_is_mentioned():
    document = BARE | {
        "version": 2,
        "rooms": [{"id": "a", "capacity": 2, "minimum": 3, "limits": {"bed": {"lower": 1}}}],
        "students": [{"id": "x", "refuses": ["Ahs"], "tags": {"bed": "Late"}}],
        "rules": {"same_in_suite": ["bed"]},
        "habits": [{"tag": "bed", "scale": ["early", "late"]}, {"tag": "smoker"}],
    }
    warnings = []
    from_document(document, warnings.append)
    expected = ["No room has a suite", "lacks “Late”", "“smoker”", "above the capacity", "“lower”", "“Ahs”"]
    assert [words in warning for words, warning in zip(expected, warnings, strict=True)] == [True] * len(expected)


SPOILERS = [
    None,
    "",
    True,
    -1,
    1.0,
    0.5,
    "2",
    10**10,
    "x" * 2001,
    "\ud800",
    [],
    {},
    "s0",
    "r0",
    {"A": "1"},
    {"A": True},
    {"A": -0.5},
    {"A": 2.0},
    {"A": 0.1234567},
    {"A": 1e300},
    {"A": 1, "B": 0.5, "C": True},
    {"A": None},
    {"A": ["1", "1"]},
    {"A": [1]},
    {"x" * 2001: 1},
    {"x" * 2001: []},
]


@pytest.mark.parametrize(("version", "value"), [(1, 3), (2, 3), (2, 2.5)])
def test_the_shortcut_for_plain_lists_reads_and_refuses_just_what_the_full_reader_does(version, value):
    def outcome(read, given):
        warnings = []
        try:
            return repr(read(given, warnings.append)), warnings
        except InputError as error:
            return error.problems

    room = {"id": "r1", "capacity": 1, "type": "A", "tags": {"lift": "yes"}, "requires": {"year": ["1"]}}
    student = {"id": "s1", "name": "", "values": {"A": value}, "tags": {"year": "1"}}
    lists = {
        "rooms": [{"id": "r0", "capacity": 2}, room],
        "students": [{"id": "s0"}, student | {"priority": -2} if version == 2 else student],
        "friends": [["s0", "s1", 2]],
        "requests": [["s0", "s1", 2]],
    }
    plain = BARE | {"version": version} | lists
    assert all(isinstance(parsed(json.dumps(plain).encode())[key], Checked) for key in lists)
    places = [*product(["rooms"], [*room, "other"]), *product(["students"], [*student, "priority", "other"])]
    for (key, field), spoiler in product([*places, *product(["friends", "requests"], range(3))], SPOILERS):
        document = deepcopy(plain)
        document[key][-1][field] = spoiler
        text = json.dumps(document)
        in_full = outcome(from_document, json.loads(text, parse_float=Decimal))
        assert outcome(loads, text.encode()) == in_full, (key, field, spoiler)
    for twice in ('"id": "s0"', f'"A": {value}', '"lift": "yes"', '"capacity": 2', '"year": ["1"]'):
        with pytest.raises(InputError, match="given twice"):
            loads(json.dumps(plain).replace(twice, f"{twice}, {twice}").encode())


def test_saving_then_loading_changes_nothing():
    for seed in range(200):
        text = dumps(scenario := from_document((policy_document if seed % 2 else random_document)(seed)))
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
    expected += ["id must be a string", "“lift” must be a list", "unknown student “ghost”", "paired with themselves"]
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
        (json.dumps(BARE | {"version": 4}).encode(), "needs a newer dormfair"),
        (json.dumps(BARE | {"friend_weight": float("nan")}).encode(), "finite"),
        (json.dumps(BARE | {"friend_weight": 1e300}).encode(), "over the limit of 1,000,000,000"),
        (json.dumps(BARE | {"rooms": [{"id": name, "capacity": 600_000} for name in "ab"]}).encode(), "Too many beds"),
        (json.dumps(BARE | {"students": [{}] * 250_001}).encode(), "Too many students"),
        (json.dumps(BARE | {"name": "\ud800"}).encode(), "half of a Unicode character"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(data, words):
    with pytest.raises(InputError, match=words):
        loads(data)


def test_each_repeated_key_is_placed_and_hides_no_other_problem():
    students = '[{"id": "b"}, {"id": "a", "values": {"X": 2, "X": 5}, "tags": {"g": "F", "g": "M"}}]'
    text = json.dumps(BARE | {"requests": [["a", "zz"]]}).replace('"students": []', f'"students": {students}')
    with pytest.raises(InputError) as caught:
        loads(text.encode())
    assert caught.value.problems == (
        "students, entry 2 (id “a”), values: the key “X” is given twice.",
        "students, entry 2 (id “a”), tags: the key “g” is given twice.",
        "requests, entry 1: unknown student “zz”.",
    )


@pytest.mark.parametrize(
    ("ties", "words", "worth"),
    [
        ({"friends": [["a", "b"], ["b", "a", 5]]}, "The friendship of “b” and “a” has two strengths", 5),
        ({"requests": [["a", "b"], ["a", "b", 5], ["b", "a"]]}, "The request from “a” to “b” has two strengths", 5),
        ({"friends": [["b", "a"]], "requests": [["a", "b", 5]]}, "the strength of their request is not used", 1),
    ],
)
def test_a_strength_that_does_not_count_is_mentioned(ties, words, worth):
    warnings = []
    scenario = from_document(BARE | {"students": [{"id": "a"}, {"id": "b"}]} | ties, warnings.append)
    assert [words in warning for warning in warnings] == [True]
    assert instance_of(scenario).likes[0] == {1: worth}


def test_brackets_inside_names_are_not_nesting():
    assert loads(json.dumps(BARE | {"name": '\\"[' * 99}).encode()).name == '\\"[' * 99


def test_what_is_passed_over_is_mentioned():
    warnings = []
    from_document(BARE | {"freinds": [], "students": [{"id": "x", "values": {"Ahs": 1}}]}, warnings.append)
    assert ["freinds" in warnings[0], "Ahs" in warnings[1]] == [True, True]


@pytest.mark.parametrize("slip", ["ASH", "Ash.", " Ash", "Ａｓｈ"])
def test_a_room_type_that_only_looks_like_another_is_mentioned(slip):
    rooms = [{"id": f"r{number}", "capacity": 1, "type": name} for number, name in enumerate(["Ash", "Elm", slip])]
    warnings = []
    from_document(BARE | {"rooms": rooms, "students": [{"id": "x", "values": {"Ash": 1}}]}, warnings.append)
    (warning,) = warnings
    assert f"“{slip}”" in warning and "“Ash”" in warning and "look alike" in warning and "Elm" not in warning


def test_no_two_students_share_a_label():
    students = [{"id": "s1", "name": "Ana"}, {"id": "s2", "name": "Ana"}, {"id": "s3", "name": "Ana (s1)"}]
    scenario = from_document({"format": "dormfair", "version": 1, "rooms": [], "students": students})
    assert scenario.labels == ["Ana (s1) (s1)", "Ana (s2)", "Ana (s1) (s3)"]
