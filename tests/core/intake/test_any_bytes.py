"""Whatever a reader is given, it gives a scenario or a clear error."""

import json
from contextlib import suppress

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from core import InputError, load
from core.files.roster_file import read_roster
from core.files.scenario_file import dumps, loads
from core.intake.read import read_intake
from core.intake.recipe import Recipe
from core.intake.report import Upload
from core.intake.templates import TEMPLATES
from core.reports.exports import workbook
from core.rosters.instance import instance_of
from tests.core.files.test_scenario_file import VERSION_1
from tests.core.intake.test_tables import CLEAN, ROOMS

quick = settings(
    max_examples=400, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
ROLES = st.sampled_from(["students", "rooms", "friends", None])
SAMPLES = [
    CLEAN,
    ROOMS,
    "Name,Ash Hall,Birch Court,Gender,Avoid\nA,1.5,2,F,B\nB,2nd,1,M,\n",
    "1 2 3\n2 3 1\n3 4 2\n4 1 1\n",
    ",a,b\na,0,1\nb,1,0\n",
    '*Vertices 2\n1 "A"\n2 "B"\n*Arcs\n1 2 1\n*Matrix\n0 1\n1 0\n',
    "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1\n",
    'graph [ directed 1 node [ id 0 label "A" ] node [ id 1 ] edge [ source 0 target 1 ] ]',
    '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>'
    '<edge source="a" target="b"/></graph></graphml>',
    "# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: Ash Hall\n# ALTERNATIVE NAME 2: Birch Court\n2: 1,2\n1: {1,2}\n",
]
WORDS = [
    "",
    "",
    "Name",
    "ID",
    "Room",
    "Beds",
    "Bed",
    "Hall",
    "Rank",
    "1st choice",
    "Roommate",
    "Timestamp",
    "Gender",
    "Total",
]
WORDS += [
    "Number of rooms",
    "Ash Hall",
    "Double",
    "A",
    "B",
    "a@b",
    "0",
    "1",
    "2",
    "1,5",
    "-1",
    "1e999",
    "²",
    "٣",
    "[x]",
    "&",
]


@st.composite
def mutated(draw, samples):
    data = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        insert = draw(st.binary(max_size=4) | st.sampled_from([b"\n", b'"', b",", b"9" * 30, b"-", b"[", b" "]))
        data = data[:start] + insert + data[start + draw(st.integers(0, 12)) :]
    return data


tables = st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=4), max_size=5).map(
    lambda rows: "\n".join(map(";".join, rows)).encode()
)
files = st.binary(max_size=60) | st.text(max_size=60).map(str.encode) | tables | mutated([s.encode() for s in SAMPLES])
anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4) | st.sampled_from(["b", "Annexe"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=5,
)


def check_intake(uploads):
    intake = read_intake(uploads, Recipe(rules=frozenset({"all"})))
    assert bool(intake.errors) != bool(intake.scenario)
    if intake.scenario:
        assert loads(dumps(intake.scenario).encode()) == intake.scenario


def check_scenario(data):
    try:
        scenario = loads(data)
    except InputError as error:
        assert str(error).encode()
    else:
        assert loads(dumps(scenario).encode()) == scenario and instance_of(scenario).n == len(scenario.students)


@settings(quick, max_examples=1500)
@given(files, ROLES, st.booleans())
def test_the_table_and_graph_readers(data, role, with_rooms):
    check_intake([Upload("file", data, role)] + [Upload("rooms", ROOMS.encode(), "rooms")] * with_rooms)


@settings(quick, max_examples=30)
@given(mutated([workbook(TEMPLATES)]))
def test_the_workbook_reader(data):
    check_intake([Upload("file", data)])


@quick
@given(st.binary(max_size=60) | mutated([VERSION_1.read_bytes()]))
def test_the_scenario_reader_on_bytes(data):
    check_scenario(data)


@quick
@given(st.data(), anything)
def test_the_scenario_reader_with_any_part_replaced(data, junk):
    part = document = json.loads(VERSION_1.read_text("utf-8"))
    while True:
        key = data.draw(st.sampled_from(list(part) if isinstance(part, dict) else range(len(part))))
        if not isinstance(part[key], dict | list) or data.draw(st.integers(0, 3)) == 0:
            break
        part = part[key]
    part[key] = junk
    check_scenario(json.dumps(document).encode())


@quick
@given(files | mutated([b"student,room\n007,Elm 4\nb,Annexe\nc,Elm 4\nd,Annexe\n"]))
def test_the_roster_reader(data):
    with suppress(InputError):
        assert len(read_roster(load(VERSION_1), "roster", data).room_of) == 4
