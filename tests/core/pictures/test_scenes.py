"""Scenes as plain data: no Streamlit and no browser."""

import json
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from math import dist

import pytest

from benchmarks.command import ROOT
from core import Scenario, solve
from core.editing.generate import furnished, network, with_invented_gaps
from core.errors import InputError
from core.examples.constructions import from_clique
from core.examples.samples import FIRST, sample
from core.fairness.envy import Envy
from core.fairness.tally import Tally
from core.lab.chance import random_roster
from core.model.scenario import Room, Student, Tie
from core.paper.algorithm import run
from core.paper.trace import CASES, Trace
from core.pictures import clique_picture, envy_overview, friendship_picture, room_selection, roster_picture
from core.pictures.friendship_picture import Structure
from core.pictures.lesson.build import lesson
from core.pictures.model import NODE_RADIUS
from core.pictures.routing import point_along
from core.rosters.roster import Roster
from core.solvers.tracing import trace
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


def ends(scene, look):
    return [(edge.source, edge.target) for edge in scene.edges if edge.look == look]


def is_inside(node, box):
    return box.x < node.x < box.x + box.width and box.y < node.y < box.y + box.height


def test_scenes_import_no_streamlit():
    ran = subprocess.run([sys.executable, "-c", IMPORT_EVERY_SCENE], cwd=ROOT, capture_output=True, check=True)
    loaded = ran.stdout.decode().split()
    assert "core.pictures.lesson.build" in loaded
    assert "streamlit" not in loaded


def test_an_envious_student_has_a_ring_and_an_arrow_to_the_bed():
    scene = roster_picture.scene(Envy(Roster(sample("pareto-envy"), (1, 0, 0, 1))), "pef")
    assert ends(scene, "envy") == [(ANA, CLEO)]
    assert [node.id for node in scene.nodes if node.envious] == [ANA]
    assert scene.description.startswith("Ana would rather have Cleo’s bed")


def test_every_bed_is_drawn_inside_its_own_room():
    roster = solve(furnished(network(20), [1, 2, 5, 9], spare_beds=4), method="lottery").roster
    scene = roster_picture.scene(Envy(roster), "ef")
    assert sorted(node.id for node in scene.nodes if not node.hollow) == list(range(20))
    assert any(node.hollow for node in scene.nodes)
    for node in scene.nodes:
        assert [room for room, box in enumerate(scene.boxes) if is_inside(node, box)] == [node.room]


def test_a_large_roster_is_drawn_in_part_and_says_so():
    envy = Envy(trace(furnished(network(200))).roster)
    rooms = room_selection.around(envy, 7, "ef")
    scene = roster_picture.scene(envy, "ef", rooms, selected=7)
    assert room_selection.is_crowded(envy.roster)
    assert len(scene.nodes) <= room_selection.MOST_BEDS
    assert [node.id for node in scene.nodes if node.ring] == [7]
    assert scene.note.startswith(f"{len(rooms)} of 100 rooms are drawn.")


def test_returned_requests_are_one_line_and_stored_places_are_kept():
    requests = (Tie("a", "b"), Tie("b", "a"), Tie("c", "a"))
    scenario = Scenario(students=tuple(map(Student, "abc")), requests=requests, layout={"a": (5, 9)})
    scene = friendship_picture.scene(scenario)
    assert (ends(scene, "friend"), ends(scene, "request")) == ([("a", "b")], [("c", "a")])
    assert scene.places["a"] == (5, 9)


def test_a_fair_roster_shows_the_clique():
    built = from_clique("pef", 4, [(1, 2), (2, 3), (1, 3), (3, 4)], 3)
    scene = clique_picture.scene(built, solve(built.scenario, method="exact").roster)
    assert [node.label for node in scene.nodes if node.ring] == ["v1", "v2", "v3"]
    assert sum(edge.look == "together" for edge in scene.edges) == 3


def test_a_lesson_places_everyone_once_and_each_round_has_one_right_prediction():
    taught = lesson_of(sample(FIRST), open_search=True)
    placed = [vertex for frame in taught.frames for _, *pair in frame.placed for vertex in pair]
    assert sorted(placed) == list(range(len(taught.names)))
    rounds = [frame for frame in taught.frames if frame.why_wrong]
    assert {frame.line for frame in rounds} == set(CASES)
    for frame in rounds:
        assert [case for case, why in zip(CASES, frame.why_wrong, strict=True) if why is None] == [frame.line]


def test_a_broken_rule_leaves_a_name_as_it_was_typed():
    rooms = (Room("nobody likes least", 2), Room("everybody likes least", 2))
    triangle = (Tie("a", "b"), Tie("b", "c"), Tie("a", "c"))
    frames = lesson_of(Scenario(rooms, tuple(map(Student, "abcd")), triangle), "give-best").frames
    (odd,) = (frame for frame in frames if frame.line == "odd")
    assert odd.told.happens.endswith("body likes least.")


def test_an_edge_reaches_the_browser_with_its_ends():
    scene = friendship_picture.scene(Scenario(students=tuple(map(Student, "ab")), friends=(Tie("a", "b"),)))
    (edge,) = json.loads(to_json(scene))["edges"]
    assert (edge["from"], edge["to"], edge["look"]) == ("a", "b", "friend")


def test_messages_become_events():
    swap = {"do": "swap", "student": ANA, "room": 1, "number": 99}
    assert events.read_rooms_event(swap | {"other": DEV}) == events.TakeBed(ANA, 1, DEV)
    assert events.read_rooms_event(swap | {"other": None}) == events.TakeBed(ANA, 1, None)
    assert events.read_player_event({"do": "choose", "decision": 2, "option": 1}) == events.TakeOption(2, 1)


@pytest.mark.parametrize(
    "read", [events.read_editor_event, events.read_rooms_event, events.read_player_event, events.read_opening]
)
@pytest.mark.parametrize("message", [{}, {"do": "add", "x": "1", "y": 2}, {"do": "select", "student": None}])
def test_a_message_of_another_shape_is_refused(read, message):
    with pytest.raises(InputError, match="not understood"):
        read(message)


def test_a_selected_student_keeps_her_ring_of_envy_and_only_ties_that_explain_an_arrow_are_drawn():
    envy = Envy(random_roster(sample(FIRST), 0))
    scene = roster_picture.scene(envy, "pef", selected=ANA)
    (ana,) = (node for node in scene.nodes if node.id == ANA)
    assert ana.ring and ana.envious
    envied_rooms = {swap.room for swap in envy.swaps(ANA, "pef")}
    friends_there = {friend for friend in envy.instance.likes[ANA] if envy.roster.room_of[friend] in envied_rooms}
    assert set(ends(scene, "friend")) == {(ANA, friend) for friend in friends_there} != set()


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("sizes", [[2], [1, 2, 4]])
def test_no_arrow_of_envy_passes_a_third_bed_or_the_outer_wall_where_the_names_are(seed, sizes):
    envy = Envy(random_roster(furnished(network(18, "random", 3, seed), sizes, seed=seed), seed))
    across = roster_picture.scene(envy, "ef", most_arrows=None)
    for scene, axis in ((across, 1), (across.turned, 0)):
        places = scene.places
        walls = sorted(place[axis] for place in places.values())
        for edge in scene.edges:
            others = [place for node, place in places.items() if node not in (edge.source, edge.target)]
            for step in range(41):
                point = point_along(places[edge.source], places[edge.target], edge.bend, step / 40)
                assert walls[0] - 1 <= point[axis] <= walls[-1] + 1
                assert min(dist(point, other) for other in others) > NODE_RADIUS


@pytest.mark.parametrize("students", [70, 900])
def test_the_overview_holds_everyone_once_with_a_between_the_two_kinds(students):
    structure = Structure(network(students, "random", 1.6))
    scene = structure.at_a_glance()
    assert sorted(member for node in scene.nodes for member in node.members) == list(range(students))
    (a,) = (node for node in scene.nodes if node.tone == "tutte")
    assert a.members == structure.parts.tutte_set != []
    assert {node.tone for node in scene.nodes if node.y < a.y} == {"even"}
    assert {node.tone for node in scene.nodes if node.y > a.y} == {"odd"}
    in_squares = {"even": 3.14, "tutte": 4, "odd": 2}  # a circle, a square and a diamond of radius 1
    large = [node for node in scene.nodes if node.radius > 1.5 * min(other.radius for other in scene.nodes)]
    shares = [in_squares[node.tone] * node.radius**2 / len(node.members) for node in large]
    assert max(shares) < 1.15 * min(shares) and len({node.tone for node in large}) > 1


def test_flows_between_groups_count_students():
    scenario = furnished(network(60, "random", 4), [2, 3], room_types=4)
    envy = Envy(random_roster(scenario, 1))
    groups = envy_overview.groupings(scenario)["room type"]
    number = {group.name: position for position, group in enumerate(groups)}
    expected = Counter(
        (number[scenario.rooms[envy.roster.room_of[student]].type], number[target])
        for student in range(60)
        for target in {scenario.rooms[swap.room].type for swap in envy.swaps(student, "ef")}
    )
    assert envy_overview.flows(Tally(envy, "ef"), groups) == expected


def test_a_path_is_shown_before_it_is_flipped_and_a_blossom_before_it_shrinks():
    frames = lesson_of(sample(FIRST), open_search=True).frames

    def pair_of(words):
        return next(pair for pair in pairwise(frames) if pair[0].told.title.endswith(words))

    def lines(frame, look):
        return {frozenset((a, b)) for a, b, own in frame.lines if own == look}

    found, flipped = pair_of("an augmenting path")
    assert lines(flipped, "together") - lines(found, "together") == lines(found, "path")
    assert len(lines(flipped, "together")) == len(lines(found, "together")) + 1
    found, shrunk = pair_of(": a blossom")
    base, *others = found.subjects
    assert not any("inside" in mark for mark in found.marks.values())
    assert [shrunk.marks[v]["inside"] for v in others] == [base] * len(others)


def test_the_pigeonhole_points_each_member_of_l_at_a_best_free_room():
    scenario = sample(FIRST)
    (picture,) = (frame.picture for frame in lesson_of(scenario).frames if frame.picture)
    titles = {node.id: node.title for node in picture.nodes}
    free = [node.title for node in picture.nodes if node.tone == "value"]
    assert len(picture.edges) == 7 and len(free) == 5
    for edge in picture.edges:
        assert titles[edge.target] == max(free, key=scenario.students[edge.source].values.get)


def test_inventing_what_a_drawing_lacks_keeps_what_it_has():
    students = (Student("a", values={"Garden": 7}), Student("b"), Student("c"))
    for rooms in ((), (Room("Garden", 2),)):
        whole = with_invented_gaps(Scenario(rooms, students))
        assert whole.rooms[: len(rooms)] == rooms and whole.beds == 4
        assert whole.students[0].values["Garden"] == 7 and all(one.values for one in whole.students)
    assert with_invented_gaps(sample(FIRST)) == sample(FIRST)
