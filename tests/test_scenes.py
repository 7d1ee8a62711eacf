"""Scenes as plain data: no Streamlit and no browser."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from benchmarks.command import ROOT
from core import Scenario, solve
from core.errors import InputError
from core.examples.constructions import from_clique
from core.examples.samples import FIRST, sample
from core.fairness.envy import Envy
from core.model.generate import furnished, network
from core.model.roster import Roster
from core.model.scenario import Room, Student, Tie
from core.paper.algorithm import run, trace
from core.paper.trace import CASES, Trace
from core.pictures import clique_picture, friendship_picture, room_selection, roster_picture
from core.pictures.lesson.build import lesson
from core.pictures.model import Edge
from ui.browser import events
from ui.browser.serialise import to_json

ANA, CLEO, DEV = 0, 2, 3
IMPORT_EVERY_SCENE = """
import importlib, pkgutil, sys
import core.pictures
for module in pkgutil.walk_packages(core.pictures.__path__, "core.pictures."):
    importlib.import_module(module.name)
print(*sys.modules)
"""


def lesson_of(scenario, mistake=None, **options):
    one = run(trace(scenario).runs[0].pool, mistake=mistake)
    return lesson(Trace(scenario, [one]), one, name="test", mistake=mistake, **options)


def is_inside(node, box):
    return box.x < node.x < box.x + box.width and box.y < node.y < box.y + box.height


def test_scenes_import_no_streamlit():
    ran = subprocess.run([sys.executable, "-c", IMPORT_EVERY_SCENE], cwd=ROOT, capture_output=True, check=True)
    loaded = ran.stdout.decode().split()
    assert "core.pictures.lesson.build" in loaded
    assert "streamlit" not in loaded


def test_an_envious_student_has_a_ring_and_an_arrow_to_the_bed():
    scene = roster_picture.scene(Envy(Roster(sample("pareto-envy"), (1, 0, 0, 1))), "pef")
    assert [edge for edge in scene.edges if edge.look == "envy"] == [Edge(ANA, CLEO, "envy")]
    assert [node.id for node in scene.nodes if node.ring == "envy"] == [ANA]
    assert scene.description.startswith("Ana would rather have Cleo’s bed")


def test_every_bed_is_drawn_inside_its_own_room():
    roster = solve(furnished(network(20), [1, 2, 5, 9], spare_beds=4), method="lottery").roster
    scene = roster_picture.scene(Envy(roster), "ef")
    assert sorted(scene.students) == list(range(20))
    assert any(node.hollow for node in scene.nodes)
    for node in scene.nodes:
        assert [room for room, box in enumerate(scene.boxes) if is_inside(node, box)] == [node.room]


def test_a_large_roster_is_drawn_in_part_and_says_so():
    envy = Envy(trace(furnished(network(200))).roster)
    rooms = room_selection.around(envy, 7, "ef")
    scene = roster_picture.scene(envy, "ef", rooms, selected=7)
    assert room_selection.is_crowded(envy.roster)
    assert len(scene.nodes) <= room_selection.MOST_BEDS
    assert [node.id for node in scene.nodes if node.ring == "focus"] == [7]
    assert scene.note.startswith(f"{len(rooms)} of 100 rooms are drawn.")


def test_returned_requests_are_one_line_and_stored_places_are_kept():
    requests = (Tie("a", "b"), Tie("b", "a"), Tie("c", "a"))
    scenario = Scenario(students=tuple(map(Student, "abc")), requests=requests, layout={"a": (5, 9)})
    scene = friendship_picture.scene(scenario)
    assert scene.edges == [Edge("a", "b", "friend"), Edge("c", "a", "request")]
    assert scene.places["a"] == (5, 9)
    assert scene.auto_placed
    assert not friendship_picture.scene(replace(scenario, layout=scene.places)).auto_placed


def test_a_fair_roster_shows_the_clique():
    built = from_clique("pef", 4, [(1, 2), (2, 3), (1, 3), (3, 4)], 3)
    scene = clique_picture.scene(built, solve(built.scenario, method="exact").roster)
    assert [node.label for node in scene.nodes if node.ring] == ["v1", "v2", "v3"]
    assert sum(edge.look == "together" for edge in scene.edges) == 3


def test_a_lesson_places_everyone_once_and_each_round_has_one_right_prediction():
    taught = lesson_of(sample(FIRST), open_search=True)
    placed = [vertex for frame in taught.frames for _, *pair in frame.placed for vertex in pair]
    assert sorted(placed) == list(range(len(taught.names)))
    rounds = [frame for frame in taught.frames if frame.line in CASES]
    assert {frame.line for frame in rounds} == set(CASES)
    for frame in rounds:
        assert [case for case, why in zip(CASES, frame.why_wrong, strict=True) if why is None] == [frame.line]


@pytest.mark.parametrize(
    ("mistake", "lines", "words"),
    [("give-best", {"odd", "case3"}, "likes best"), ("ignore-favourite", {"case4"}, "do, but are given")],
)
def test_only_the_steps_that_break_a_rule_say_so(mistake, lines, words):
    frames = lesson_of(sample(FIRST), mistake).frames
    assert {frame.line for frame in frames if words in frame.happens} == lines
    assert {frame.line for frame in frames if "on purpose" in frame.no_envy} == lines
    assert frames[-1].arrows


def test_a_broken_rule_leaves_a_name_as_it_was_typed():
    rooms = (Room("nobody likes least", 2), Room("everybody likes least", 2))
    triangle = (Tie("a", "b"), Tie("b", "c"), Tie("a", "c"))
    frames = lesson_of(Scenario(rooms, tuple(map(Student, "abcd")), triangle), "give-best").frames
    (odd,) = (frame for frame in frames if frame.line == "odd")
    assert odd.happens.endswith("body likes least.")


def test_pyvis_gives_edges_their_ends_and_refuses_a_loose_one():
    scene = friendship_picture.scene(Scenario(students=tuple(map(Student, "ab")), friends=(Tie("a", "b"),)))
    (edge,) = json.loads(to_json(scene))["edges"]
    assert (edge["from"], edge["to"], edge["look"]) == ("a", "b", "friend")
    with pytest.raises(AssertionError, match="non existent node"):
        to_json(replace(scene, edges=[Edge("a", "z", "friend")]))


def test_messages_become_events():
    swap = {"do": "swap", "student": ANA, "room": 1, "number": 99}
    assert events.read_rooms_event(swap | {"other": DEV}) == events.TakeBed(ANA, 1, DEV)
    assert events.read_rooms_event(swap | {"other": None}) == events.TakeBed(ANA, 1, None)
    assert events.read_choice({"do": "choose", "decision": 2, "option": 1}) == events.TakeOption(2, 1)


@pytest.mark.parametrize("read", [events.read_stroke, events.read_rooms_event, events.read_choice])
@pytest.mark.parametrize("message", [{}, {"do": "add", "x": "1", "y": 2}, {"do": "select", "student": None}])
def test_a_message_of_another_shape_is_refused(read, message):
    with pytest.raises(InputError, match="not understood"):
        read(message)
