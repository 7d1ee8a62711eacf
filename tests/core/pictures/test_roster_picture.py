"""Every label, number, arrow and legend entry of a roster's picture, against brute force."""

import re
import subprocess
import sys
from fractions import Fraction
from itertools import permutations
from math import dist
from random import Random

import pytest

from benchmarks.command import ROOT
from core.editing.generate import furnished, network
from core.examples.samples import sample
from core.fairness.envy import NOTIONS, Envy
from core.files.scenario_file import from_document
from core.lab.chance import random_roster
from core.pictures import roster_picture
from core.pictures.roster_picture import GHOST_PREFIX
from core.rosters.roster import Roster
from tests.oracle import BETTER, Oracle, random_document

SEEDS = range(120)
DRAW_A_GHOST = """
import sys
from core.examples.samples import sample
from core.fairness.envy import Envy
from core.pictures import roster_picture
from core.rosters.roster import Roster
roster_picture.scene(Envy(Roster(sample("pareto-envy"), (1, 0, 0, 1))), "pef", selected=0)
print(*sys.modules)
"""


class Case:
    """A random roster, which may break rules, and what is true of it."""

    def __init__(self, seed):
        rng = Random(seed)
        document = random_document(seed, most_students=9, most_rooms=6)
        self.oracle, self.notion = Oracle(document), rng.choice(NOTIONS)
        self.students, self.rooms = list(self.oracle.students), list(self.oracle.rooms)
        beds = [room for room in self.rooms for _ in range(self.oracle.rooms[room]["capacity"])]
        self.home = dict(zip(self.students, rng.sample(beds, len(self.students)), strict=True))
        self.roster = {room: [s for s in self.students if self.home[s] == room] for room in self.rooms}
        self.drawn = sorted(rng.sample(self.rooms, rng.choice([len(self.rooms), len(self.rooms), 2])))
        self.living = [student for student in self.students if self.home[student] in self.drawn]
        self.envy = Envy(Roster.from_rooms(from_document(document), self.roster))
        self.envied = self.oracle.envied(self.roster, self.notion)

    def scenes(self, selected=None, **options):
        position = None if selected is None else self.students.index(selected)
        rooms = list(map(self.rooms.index, self.drawn))
        scene = roster_picture.scene(self.envy, self.notion, rooms, position, **options)
        return scene, scene.turned

    def bed(self, scene, node_id):
        """The room whose outline holds the node, and the name on it."""
        (node,) = (node for node in scene.nodes if node.id == node_id)
        (box,) = (box for box in scene.boxes if 0 < node.x - box.x < box.width and 0 < node.y - box.y < box.height)
        return box.label, None if node.hollow else node.label

    def arrows(self, scene, look):
        edges = (edge for edge in scene.edges if edge.look == look)
        return {(self.bed(scene, edge.source)[1], *self.bed(scene, edge.target)) for edge in edges}

    def gains(self, students):
        """Of each envied bed in the picture."""
        return {case[:3]: case[3] + case[4] for case in self.envied if case[0] in students and case[1] in self.drawn}

    def now(self, student):
        return self.oracle.gets(student, self.home[student], self.roster[self.home[student]])

    def then(self, student, room, other):
        return self.oracle.gets(student, room, set(self.roster[room]) - {other})


def numbers(text):
    return [Fraction(number) for number in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)]


def check_beds_and_ties(case, scene, every_tie):
    beds = [node for node in scene.nodes if not node.faded]
    sleepers = [node for node in beds if not node.hollow]
    assert sorted(node.label for node in sleepers) == case.living
    for node in sleepers:
        assert case.bed(scene, node.id)[0] == case.home[node.label] == case.rooms[node.room]
        assert node.envious == any(envier == node.label for envier, *_ in case.envied)
        assert (node.badge == "pinned") == (node.label in case.oracle.rules.get("pins", {}))
    for room in case.drawn:
        assert sum(case.bed(scene, node.id)[0] == room for node in beds) == case.oracle.rooms[room]["capacity"]

    likes = {pair for pair in permutations(case.living, 2) if case.oracle.e.get(pair)}
    mutual = {(a, b) for a, b in likes if (b, a) in likes and a < b}
    together = {(a, b) for a, b in mutual if case.home[a] == case.home[b]}
    true = {
        "together": together,
        "friend": mutual - together,
        "request": {(a, b) for a, b in likes if (b, a) not in likes},
    }
    for look, pairs in true.items():
        drawn = {(a, b) for a, _, b in case.arrows(scene, look)}
        assert drawn == pairs if every_tie or look == "together" else drawn <= pairs
    if not every_tie:
        wanted = {arrow[:2] for arrow in case.arrows(scene, "envy") | case.arrows(scene, "forbidden")}
        assert all({(a, room), (b, case.home[a])} & wanted for a, room, b in case.arrows(scene, "friend"))


def check_legend(scene):
    marks = {mark for mark in ("ring", "envious", "faded") if any(getattr(node, mark) for node in scene.nodes)}
    drawn = marks | {edge.look for edge in scene.edges}
    assert sorted(entry.sign for entry in scene.legend) == sorted(drawn)


def check_ghost(case, scene, student):
    gains = case.gains([student])
    ghosts = [node for node in scene.nodes if node.faded]
    assert len(ghosts) == bool(gains)
    for ghost in ghosts:
        bed_id = int(ghost.id.removeprefix(GHOST_PREFIX))
        room, other = case.bed(scene, bed_id)
        assert gains[student, room, other] == max(gains.values())
        (value, company), (new_value, new_company) = case.now(student), case.then(student, room, other)
        assert ghost.label.startswith(f"{student} here")
        assert numbers(ghost.label) == numbers(ghost.title) == [value, new_value, company, new_company]
        beds = {node: place for node, place in scene.places.items() if node != ghost.id}
        assert min(beds, key=lambda node: dist(beds[node], (ghost.x, ghost.y))) == bed_id


@pytest.mark.parametrize("every_tie", [False, True])
def test_with_a_student_selected_every_arrow_and_number_is_hers(every_tie):
    seen = set()
    for case in map(Case, SEEDS):
        for student in case.living:
            for scene in case.scenes(student, every_tie=every_tie):
                check_beds_and_ties(case, scene, every_tie)
                check_legend(scene)
                check_ghost(case, scene, student)
                assert [node.label for node in scene.nodes if node.ring] == [student]
                assert all(student in meaning for sign, meaning in scene.legend if sign in ("ring", "faded"))
                assert case.arrows(scene, "envy") == set(case.gains([student]))
                for box in scene.boxes:
                    assert box.aside.endswith(f" to {student}")
                    assert numbers(box.aside) == [case.oracle.v(student, box.label)]
                for who, room, other in case.arrows(scene, "forbidden"):
                    assert who == student and (who, room, other) not in case.gains([student])
                    assert BETTER[case.notion](*case.now(student), *case.then(student, room, other))

                in_all = sum(envier == student for envier, *_ in case.envied)
                left_out = in_all - len(case.gains([student]))
                said = [len(case.drawn), len(case.rooms)] if case.drawn != case.rooms else []
                said += [left_out] if left_out else [] if in_all else case.now(student)
                assert numbers(scene.note) == said
                assert ("envies nobody" in scene.note) == (in_all == 0)
                seen |= {entry.sign for entry in scene.legend}
    assert seen == {"envy", "envious", "together", "friend", "request", "forbidden", "ring", "faded"}


def test_with_nobody_selected_all_envy_is_drawn_and_numbers_only_if_all_agree():
    seen = set()
    for case in map(Case, SEEDS):
        tastes = {tuple(case.oracle.v(student, room) for room in case.rooms) for student in case.students}
        gains = case.gains(case.living)
        elsewhere = next((student for student in case.students if student not in case.living), None)
        assert case.scenes(elsewhere) == case.scenes()
        assert case.arrows(case.scenes(most_arrows=None)[0], "envy") == set(gains)
        for scene in case.scenes():
            check_beds_and_ties(case, scene, every_tie=False)
            check_legend(scene)
            assert not any(node.ring or node.faded for node in scene.nodes)
            for box in scene.boxes:
                assert numbers(box.aside) == ([case.oracle.v("s0", box.label)] if len(tastes) == 1 else [])
            arrows = case.arrows(scene, "envy")
            if arrows != set(gains):
                assert f"{len(arrows)} of {len(gains)} arrows" in scene.note
                assert sorted(arrow[0] for arrow in arrows) == sorted({arrow[0] for arrow in gains})
                assert all(gains[arrow] == max(case.gains([arrow[0]]).values()) for arrow in arrows)
            seen |= {("agree", len(tastes) == 1), ("whole", arrows == set(gains))}
    assert len(seen) == 4


def test_no_bed_of_a_small_house_moves_when_a_student_is_selected():
    envy = Envy(Roster(sample("pareto-envy"), (1, 0, 0, 1)))
    plain = roster_picture.scene(envy, "pef").places
    for student in range(4):
        assert roster_picture.scene(envy, "pef", selected=student).places.items() >= plain.items()


def test_it_needs_no_library_that_a_browser_lacks():
    ran = subprocess.run([sys.executable, "-c", DRAW_A_GHOST], cwd=ROOT, capture_output=True, check=True)
    loaded = set(ran.stdout.decode().split())
    assert "core.pictures.roster_picture" in loaded
    assert not loaded & {"numpy", "networkx", "pandas"}


@pytest.mark.parametrize("seed", range(5))
def test_two_who_swap_change_places_and_nobody_else_moves(seed):
    roster, rng = random_roster(furnished(network(9, "random"), [2, 3, 4]), seed), Random(seed)
    for _ in range(6):
        a, b = rng.sample(range(9), 2)
        before = roster_picture.scene(Envy(roster), "pef").places
        roster = roster.swapped(a, b)
        assert roster_picture.scene(Envy(roster), "pef").places == before | {a: before[b], b: before[a]}
