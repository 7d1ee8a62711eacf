"""Every label, outline and legend entry of a lesson, held to the state that it describes."""

import re
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from math import dist
from random import Random
from typing import get_args

import networkx as nx
import pytest

from core import Scenario, trace
from core.editing.generate import furnished, network, with_invented_gaps
from core.examples.samples import FIRST, sample
from core.model.scenario import Student, Tie
from core.paper.algorithm import run
from core.paper.choices import Mistake
from core.paper.trace import CASES, Trace
from core.pictures import labels
from core.pictures.lesson import drawn
from core.pictures.lesson.build import lesson
from core.pictures.lesson.frame_scene import frame_scene
from core.pictures.routing import point_along

MISTAKES = [None, *get_args(Mistake)]


def taught(scenario, mistake=None, **options):
    one = run(trace(scenario).runs[0].pool, mistake=mistake)
    return one, lesson(Trace(scenario, [one]), one, name="test", mistake=mistake, **options)


def arrangements(scene):
    return [scene, scene.turned] if scene.turned else [scene]


class State:
    """What is true at one frame, worked out from the run's steps and from networkx."""

    def __init__(self, one, told, at):
        self.run, self.frame = one, told.frames[at]
        self.graph = nx.Graph(dict(enumerate(one.pool.friends)))
        done = sum(bool(frame.placed) for frame in told.frames[:at])
        self.step = one.steps[done] if done < len(one.steps) else None
        self.room_of = {v: room for step in one.steps for room, *pair in step.placed for v in pair}
        self.housed = {v for step in one.steps[:done] for v in step.students}
        self.arriving = set(self.step.students if self.frame.placed else ())
        self.a = set(one.parts.tutte_set) - self.housed
        self.lone = set(one.lone) - self.housed
        has_set = self.frame.line in ("case2", "case3") or self.frame.hall.startswith("fails")
        self.s = set(self.step.group if has_set else ())
        self.neighbours = nx.node_boundary(self.graph, self.s) & self.lone
        self.pieces = list(nx.connected_components(self.graph.subgraph(set(self.graph) - set(one.parts.tutte_set))))
        self.rooms = {one.pool.scenario.rooms[room].id: room for room in one.pool.rooms}

    def worth(self, student, room_node):
        return self.run.pool.worth(student, self.rooms[room_node.title])

    @property
    def free(self):
        return set(self.rooms.values()) - {self.room_of[v] for v in self.housed}


def vertex(node):
    """None for a free bed, and for a room."""
    return node.id if isinstance(node.id, int) and node.id >= 0 else node.twin_of


def check_outlines(scene, state):
    found = {"S": set(), "N(S)": set(), "pieces": []}
    for box in scene.boxes:
        held = [node for node in scene.nodes if box.holds(node)]
        members = set(map(vertex, held)) - {None}
        name, _, rest = box.label.partition(": ")
        if rest:
            assert int(rest.split()[0]) == len(members), box.label
        if box.label in state.rooms:
            room = state.rooms[box.label]
            assert members == {v for v in state.housed | state.arriving if state.room_of[v] == room}
            assert len(held) == 2 and (box.tone == "focus") == bool(members & state.arriving)
        elif name in ("odd", "even"):
            assert len(members) % 2 == (name == "odd")
            found["pieces"].append(members)
        elif name in ("S", "N(S)"):
            found[name] |= members
        elif "free room" in name:
            assert {state.rooms[node.title] for node in held} == state.free and name.split()[0] == str(len(held))
        else:
            assert members == {"A": state.a, "Tutte set A": state.a, "L": state.lone}[name]
    assert (found["S"], found["N(S)"]) == (state.s, state.neighbours)
    expected = state.pieces if state.frame.view in ("pieces", "parts") else []
    assert sorted(map(sorted, found["pieces"])) == sorted(map(sorted, expected))


def check_labels(scene, state, names):
    for node in scene.nodes:
        if (v := vertex(node)) is not None:
            assert node.title == names[v] and node.hollow == state.run.pool.is_empty_bed(v)
            assert node.label in (names[v], labels.label(names[v]))
    badges = {node.id: node.badge for node in scene.nodes if node.badge}
    badge = {"odd": "left over", "case3": "spared"}.get(state.frame.line)
    assert badges == ({state.step.spared: badge} if badge else {})


def marks(scene):
    """Each mark that is drawn, with the students or the pairs who have it."""
    by_id = {node.id: vertex(node) for node in scene.nodes}
    found = {}
    for node in scene.nodes:
        for sign in (node.tone, *(flag for flag in ("ring", "envious", "faded") if getattr(node, flag))):
            found.setdefault(sign, set()).add(vertex(node))
    for edge in scene.edges:
        found.setdefault(edge.look, set()).add((by_id[edge.source], by_id[edge.target]))
    found.pop("student", None)  # a plain dot needs no words
    found.pop("past", None)  # nor does a line that fades with its student
    return found


def check_legend(scene, state, envious):
    drawn_marks, graph, mate = marks(scene), state.graph, state.run.parts.mate
    assert {sign for sign, _ in scene.legend} == set(drawn_marks)
    spared = {state.step.spared} if state.step else set()
    whoever = {
        "in A": state.a,
        "in the Tutte set A": state.a,
        "in L": state.lone,
        "left over": state.lone,
        "unpaired": {v for v in graph if mate[v] < 0},
        "has a room": state.housed,
        "gets a room now": state.arriving,
        "spared for later": spared,
        "two with one favourite": {*(state.step.students if state.step else ()), None},
        "a free room": {None},
        "envious": envious,
    }
    holds_of_a_pair = {
        "friends": lambda v, w: True,
        "a friendship of A": lambda v, w: {v, w} & state.a,
        "a friendship of S": lambda v, w: {v, w} & state.s and {v, w} & state.neighbours,
        "the matching’s choice for A": lambda v, w: mate[v] == w and {v, w} & state.a and {v, w} & state.lone,
        "paired by the matching": lambda v, w: mate[v] == w,
        "paired": lambda v, w: mate[v] == w and not {v, w} & state.lone,
        "roommates": lambda v, w: state.room_of[v] == state.room_of[w] and v in state.housed,
        "friends in one room": lambda v, w: state.room_of[v] == state.room_of[w] and v in state.housed | state.arriving,
    }
    for sign, meaning in scene.legend:
        if meaning in whoever:
            assert drawn_marks[sign] == whoever[meaning], meaning
        elif meaning == "would rather have that bed":
            assert {v for v, _ in drawn_marks[sign]} == envious
        elif meaning == "an empty bed likes all rooms alike":
            assert {v for v, _ in drawn_marks[sign]} == set(filter(state.run.pool.is_empty_bed, state.lone))
        elif meaning == "likes it best":
            assert not any(state.run.pool.is_empty_bed(v) for v, _ in drawn_marks[sign])
            rooms = {node.id: node for node in scene.nodes if node.tone == "value"}
            for edge in scene.edges:
                best = max(state.worth(edge.source, room) for room in rooms.values())
                assert state.worth(edge.source, rooms[edge.target]) == best
        else:
            assert all(graph.has_edge(*pair) and holds_of_a_pair[meaning](*pair) for pair in drawn_marks[sign]), meaning


def random_scenario(seed):
    random = Random(seed)
    size = random.choice([3, 6, 9, 12, 15, 18, 24, 31, 90])
    return furnished(network(size, "random", random.uniform(1, 2.6), seed), seed=seed)


@pytest.mark.parametrize("mistake", MISTAKES)
def test_every_label_outline_and_legend_entry_is_true_of_its_frame(mistake):
    seen = Counter()
    seeds = range(MISTAKES.index(mistake), 60, len(MISTAKES))
    for scenario in (sample(FIRST), *map(random_scenario, seeds)):
        one, told = taught(scenario, mistake)
        envious = {v for v, reason in enumerate(told.reasons) if "would rather have" in reason}
        for at, frame in enumerate(told.frames):
            state = State(one, told, at)
            for scene in arrangements(frame_scene(told, at)):
                check_outlines(scene, state)
                check_labels(scene, state, told.names)
                check_legend(scene, state, envious)
            seen[frame.line] += 1
    assert seen.keys() >= {"even", "odd", *CASES, "done"}


def test_the_search_and_the_overviews_explain_each_of_their_marks():
    for seed in range(12):
        _, told = taught(random_scenario(seed), open_search=True)
        for at in (at for at, frame in enumerate(told.frames) if frame.line == "parts"):
            scene = frame_scene(told, at)
            assert {sign for sign, _ in scene.legend} == set(marks(scene))
    _, told = taught(furnished(network(90, "random", 1.8)))
    for at in (at for at, frame in enumerate(told.frames) if frame.overview == "parts"):
        scene = frame_scene(replace(told, views={}), at)
        assert {sign for sign, _ in scene.legend} == set(marks(scene))


def meet(a, b, c, d):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    return side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0


def drawn_without_crossings(seed):
    """No line runs through a student, though some pass close enough to be bent."""
    random, places, lines = Random(seed), [], []
    while len(places) < 6 + seed % 11:
        place = (random.randrange(640), random.randrange(400))
        if all(dist(place, other) > 60 for other in places):
            places.append(place)
    pairs = list(combinations(range(len(places)), 2))
    for v, w in random.sample(pairs, len(pairs) // 2):
        course = [point_along(places[v], places[w], 0, step / 200) for step in range(201)]
        is_clear = all(dist(point, places[u]) > 14 for u in range(len(places)) if u not in (v, w) for point in course)
        if is_clear and not any(meet(places[v], places[w], places[a], places[b]) for a, b in lines):
            lines.append((v, w))
    students = tuple(Student(f"s{v}") for v in range(len(places)))
    ties = tuple(Tie(f"s{v}", f"s{w}") for v, w in lines[: len(places) + seed % 5])
    layout = {student.id: place for student, place in zip(students, places, strict=True)}
    return with_invented_gaps(Scenario(students=students, friends=ties, layout=layout)), places


def test_a_graph_drawn_without_crossings_keeps_its_components_in_shape_and_without_crossings():
    bent = 0
    for seed in range(24):
        scenario, places = drawn_without_crossings(seed)
        one, told = taught(scenario)
        pieces = State(one, told, 0).pieces
        views = [told.views[name] for name in ("friends", "pieces", "parts")]
        for scene in (scene for view in views for scene in arrangements(view)):
            now = scene.places
            for piece in (piece for piece in pieces if len(piece) > 1):
                assert len({(now[v][0] - places[v][0], now[v][1] - places[v][1]) for v in piece}) == 1
                edges = [edge for edge in scene.edges if {edge.source, edge.target} <= piece]
                assert len(edges) == sum(friend in piece for v in piece for friend in one.pool.friends[v]) // 2
                courses = [
                    list(pairwise(point_along(now[e.source], now[e.target], e.bend, at / 8) for at in range(9)))
                    for e in edges
                ]
                for first, second in combinations(courses, 2):
                    assert not any(meet(*a, *b) for a in first for b in second), seed
                bent += sum(edge.bend != 0 for edge in edges)
    assert bent


def test_those_who_were_placed_by_hand_stay_there_when_others_have_no_place():
    scenario = replace(sample(FIRST), layout={"s1": (40, 70), "s2": (300, 10)})
    places = frame_scene(taught(scenario)[1], 0).places
    assert (places[0], places[1]) == ((40, 70), (300, 10))


@pytest.mark.parametrize("students", [14, 1100])
def test_a_wrong_tutte_set_is_drawn_with_the_odd_components_that_it_leaves(students):
    (one,) = trace(furnished(network(students, "random", 2))).runs
    rest = nx.Graph(dict(enumerate(one.pool.friends))).subgraph(range(3, students))
    odd = sum(len(piece) % 2 for piece in nx.connected_components(rest))
    scene = drawn.without(one, [0, 1, 2])
    words = [thing.label for thing in (*scene.boxes, *scene.nodes)]
    assert "your set: 3" in words
    assert sum(word.startswith("odd: ") for word in words) == odd or f"{odd} odd components" in words


def test_the_pseudocode_uses_no_term_before_a_slide_has():
    terms = (r"\bA\b", r"\bL\b", r"N\(S\)", "component", "matching", "Tutte")
    for scenario in (sample(FIRST), sample("tutte-set-figure"), *map(random_scenario, range(8))):
        _, told = taught(scenario)
        said = ""
        for at, frame in enumerate(told.frames):
            said += " ".join(frame.told)
            shown = dict(told.pseudocode) | {
                line: text for line, (text, until) in told.plain_code.items() if at < until
            }
            assert shown.get(frame.line) != ""
            for term in terms:
                assert re.search(term, said) or not re.search(term, " ".join(shown.values())), (at, term)


def test_chapters_begin_where_the_run_first_reaches_each_step_and_case():
    _, told = taught(furnished(network(300, "random", 1.8)))
    starts = [chapter.at for chapter in told.chapters]
    assert starts == sorted(set(starts)) and (starts[0], starts[-1]) == (0, len(told.frames) - 1)
    for title, at in told.chapters:
        if found := re.search(r"(Step|Case) \d", title):
            assert at == next(at for at, frame in enumerate(told.frames) if frame.told.title.startswith(found[0]))


def joined(scene):
    return {frozenset((edge.source, edge.target)) for edge in scene.edges if edge.look != "envy"}


def test_a_component_keeps_every_friendship_after_its_pairs_are_housed():
    looks = set()
    for seed in range(12):
        one, told = taught(random_scenario(seed))
        for at in (at for at, frame in enumerate(told.frames) if frame.view == "parts"):
            state, scene = State(one, told, at), frame_scene(told, at)
            inside = {frozenset(ends) for piece in state.pieces for ends in state.graph.subgraph(piece).edges}
            assert inside <= joined(scene)
            for edge in (edge for edge in scene.edges if isinstance(edge.source, int)):
                assert (edge.look in ("past", "settled")) == bool({edge.source, edge.target} & state.housed)
            looks |= scene.signs
    assert "past" in looks


@pytest.mark.parametrize("mistake", get_args(Mistake))
def test_each_arrow_of_envy_comes_with_the_friendship_that_explains_it(mistake):
    one, told = taught(sample(FIRST), mistake)
    roommate = {v: w for step in one.steps for _, *pair in step.placed for v, w in (pair, pair[::-1])}
    for scene in arrangements(frame_scene(told, len(told.frames) - 1)):
        sought = {frozenset((edge.source, roommate[edge.target])) for edge in scene.edges if edge.look == "envy"}
        assert sought and sought <= joined(scene)


def test_an_empty_bed_has_no_favourite_in_the_pigeonhole():
    star = Scenario(students=tuple(map(Student, "habcd")), friends=tuple(Tie("h", leaf) for leaf in "abcd"))
    one, told = taught(with_invented_gaps(star))
    at = next(at for at, frame in enumerate(told.frames) if frame.picture)
    scene = frame_scene(told, at)
    assert "an empty bed likes all rooms alike" in dict(scene.legend).values()
    check_legend(scene, State(one, told, at), set())


@pytest.mark.parametrize("students", [31, 301])
def test_the_overviews_say_what_their_shapes_and_lines_are(students):
    one, told = taught(furnished(network(students, "circles", 1.6, 1)))
    state = State(one, told, 0)
    people = state.graph.subgraph(range(students))

    *groups, friendless = told.overviews["groups"].nodes
    assert set(friendless.members) == set(nx.isolates(people))
    assert friendless.label == f"{nx.number_of_isolates(people)} students with no friend"

    parts = told.overviews["parts"]
    for node in (*groups, *(node for node in parts.nodes if node.tone != "tutte")):
        sizes = list(map(len, nx.connected_components(state.graph.subgraph(node.members))))
        *_, count, size = 1, *map(int, re.findall(r"\d+", node.label))
        assert sizes == [size] * count
        assert count == 1 or not dict(parts.legend).get(node.tone, "").startswith("an ")

    star = told.overviews["star"]
    assert joined(star) == {frozenset(node.id for node in star.nodes)}
    assert dict(star.legend)["friend"].startswith(f"{nx.cut_size(state.graph, state.a, state.lone)} friendships")
