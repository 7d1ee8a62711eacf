"""Each puzzle is held to brute force or to networkx: it takes every right answer, and no wrong one."""

import json
import re
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from core import to_document
from core.story.running.progress import Position
from tests.oracle import Oracle
from ui.browser.answering import answer
from ui.browser.story import PUZZLES, card, first_answers

SMALL = [name for name in PUZZLES if name not in ("run", "most", "lift")]  # every state of these is tried


def reachable(name, most=2000):
    game = PUZZLES[name].game
    turns, states = {}, [game.start]
    for state in states:
        if state not in turns and len(turns) < most:
            turns[state] = game.turn(state)
            states += turns[state].moves()
    return turns


def walk(name, seed):
    """Random moves, with more and more right ones, until it is solved."""
    game, rng = PUZZLES[name].game, Random(seed)
    steps = [(game.start, game.turn(game.start))]
    while (turn := steps[-1][1]).right_move is not None:
        state = turn.right_move if rng.random() < min(0.9, len(steps) / 60) else rng.choice(list(turn.moves()))
        steps.append((state, game.turn(state)))
    return steps


def oracle_of(name):
    return Oracle(to_document(PUZZLES[name].game.house.scenario))


def roster_of(house, room_of):
    return {house.room_name(r): [house.name(i) for i in house.students if room_of[i] == r] for r in house.rooms}


def graph_of(name):
    house = PUZZLES[name].game.house
    graph = nx.empty_graph(house.students)
    graph.add_edges_from(house.friendships)
    return graph


def left_over(graph):
    return len(graph) - 2 * len(nx.max_weight_matching(graph))


@pytest.mark.parametrize("name", PUZZLES)
def test_every_turn_can_be_drawn_and_played_on(name):
    puzzle = PUZZLES[name]
    turns = list(reachable(name, 250).values()) if name in SMALL else [turn for _, turn in walk(name, 0)]
    assert puzzle.game.turn(puzzle.game.start).right_move is not None
    for turn in turns:
        drawn = {node.id for node in turn.scene.nodes}
        assert all({edge.source, edge.target} <= drawn for edge in turn.scene.edges)
        assert drawn >= turn.taps.keys()
        assert turn.said or turn.verdict != "wrong"
        if turn.right_move is not None:
            assert turn.right_move in list(turn.moves())
            assert turn.hint or puzzle.hint


@pytest.mark.parametrize("name", ["swap", "one-wish", "both", "not-enough", "triples"])
def test_a_roster_is_taken_exactly_when_it_is_fair_and_giving_up_when_none_is(name):
    game, oracle = PUZZLES[name].game, oracle_of(name)
    is_possible = any(not oracle.envious(roster, game.notion) for roster in oracle.rosters())
    assert is_possible == (name not in ("one-wish", "triples"))
    for seats, turn in reachable(name, 250).items():
        envious = oracle.envious(roster_of(game.house, game.room_of(seats.sleepers)), game.notion)
        assert (turn.right_move is None) == (not envious or (seats.gives_up and not is_possible))
        if seats.picked is None:
            assert {game.house.name(edge.source) for edge in turn.scene.edges if edge.look == "envy"} == set(envious)


@pytest.mark.parametrize("name", ["greedy", "most"])
def test_only_a_maximum_matching_is_taken(name):
    graph = graph_of(name)
    for pairs, turn in (step for seed in range(8) for step in walk(name, seed)):
        assert nx.is_matching(graph, set(pairs.made))
        alone = len(graph) - 2 * len(pairs.made)
        assert (turn.right_move is None) == (alone == left_over(graph) and (pairs.is_sure or not alone))


@pytest.mark.parametrize("name", ["lift", "run"])
def test_any_tutte_set_is_taken_and_the_picture_counts_the_same_pieces(name):
    game, graph = PUZZLES[name].game, graph_of(name)
    assert f"core {left_over(graph)}" in PUZZLES[name].task
    for lifted in (group for size in range(4) for group in combinations(graph, size)):
        turn = game.turn(type(game.start)(lifted, *game.start[1:]))
        odd = sum(len(piece) % 2 for piece in nx.connected_components(graph.subgraph(set(graph) - set(lifted))))
        assert (turn.verdict == "right") == (odd - len(lifted) == left_over(graph))
        assert turn.score.startswith(f"{odd} odd")
        assert sum(box.tone == "odd" for box in turn.scene.boxes) == odd


def test_rooms_for_the_ring_are_taken_exactly_when_no_room_left_could_make_eva_envious():
    house = PUZZLES["spare"].game.house
    (eva,) = house.called("Eva")
    taken = {frozenset(room for room, *_ in state.placed) for state in reachable("spare") if state.placed}
    safe = {
        frozenset(rooms)
        for rooms in combinations(house.rooms, 2)
        if all(
            house.worth(eva, left) > house.worth(eva, given)
            for given in rooms
            for left in set(house.rooms) - set(rooms)
        )
    }
    assert taken == safe
    assert all(eva not in pair for state in reachable("spare") for _, *pair in state.placed)


def test_taking_a_favourite_too_soon_always_gets_stuck_and_case_2_never_does():
    for name, verdict in (
        ("too-soon", "wrong"),
        ("just-enough", "right"),
        ("favourite", "right"),
        ("one-spare", "right"),
    ):
        game = PUZZLES[name].game
        assert (Position(game.house, game.start).case_due == game.case) == (verdict == "right")
        ends = {state: turn for state, turn in reachable(name).items() if turn.right_move is None}
        assert {turn.verdict for turn in ends.values()} == {verdict}
        for state in ends:
            waiting = graph_of(name).subgraph(Position(game.house, state).waiting)
            is_everyone_in_a_paired = len(nx.max_weight_matching(waiting)) == len(set(state.tutte_set) & set(waiting))
            assert is_everyone_in_a_paired == (verdict == "right")


def test_whatever_the_learner_is_allowed_to_choose_the_run_ends_with_no_envy():
    house, oracle = PUZZLES["run"].game.house, oracle_of("run")
    kinds, rosters = set(), set()
    for seed in range(25):
        steps = walk("run", seed)
        kinds |= {state.last for state, _ in steps}
        room_of = {student: room for room, *pair in steps[-1][0].placed for student in pair}
        assert not oracle.envious(roster_of(house, room_of), "pef")
        assert steps[-1][1].verdict == "right"
        rosters.add(str(room_of))
    assert kinds == {None, "even", "odd", "case1", "case2", "case3", "case4"}
    assert len(rosters) > 10


def test_the_answer_shown_for_the_whole_run_meets_every_case():
    game = PUZZLES["run"].game
    state, kinds = game.start, []
    while (state := game.turn(state).right_move) is not None:
        kinds += filter(None, [state.last])
    assert sorted(kinds) == ["case1", "case2", "case3", "case4", "even", "odd"]


def test_any_fair_method_rewards_the_lie_in_a_ring_of_four():
    document = to_document(PUZZLES["cheat"].game.house.scenario)
    honest = Oracle(document)
    for roster in (roster for roster in honest.rosters() if not honest.envious(roster, "pef")):
        liar = roster["Attic"][0]
        lied = Oracle(document | {"friends": [tie for tie in document["friends"] if liar not in tie]})
        for after in (after for after in lied.rosters() if not lied.envious(after, "pef")):
            assert honest.utilities(after)[liar] > honest.utilities(roster)[liar]
    assert [len(state.friends) for state, turn in reachable("cheat").items() if turn.right_move is None] == [2]


def test_no_word_is_used_before_the_lesson_that_brings_it_in():
    patterns = {
        "Pareto envy": "Pareto",
        "Matching": "matching",
        "Component": "component",
        "Tutte set, A": r"Tutte|\bin A\b",
        "L": r"\bL\b",
        "Spared": r"\bspared",
        "S": r"\bS\b",
        "Case 1": r"Case \d",
    }
    for name, puzzle in PUZZLES.items():
        known = {term.word for term in card({"at": f"{name}/"}).terms}
        words = [puzzle.task, puzzle.hint]
        for _, turn in walk(name, 1)[:-1]:
            scene = turn.scene
            words += [turn.task, turn.hint, turn.said, turn.score, *(meaning for _, meaning in scene.legend)]
            words += [node.badge for node in scene.nodes]
        early = [text for word in patterns.keys() - known for text in words if re.search(patterns[word], text)]
        assert early == [], name


def test_a_place_that_makes_no_sense_opens_the_start_of_its_puzzle():
    rng = Random(0)
    for name in PUZZLES:
        start = answer({"ask": "story", "at": f"{name}/"})
        for nonsense in ("[", "{}", "[[99,99],99]", '[["a"]]'):
            assert answer({"ask": "story", "at": f"{name}/{nonsense}"}) == start
        for state, _ in walk(name, 2)[:30]:
            bent = re.sub(
                r"\d+", lambda number: rng.choice([number[0]] * 5 + ["0", "3", "-1", "40"]), json.dumps(state)
            )
            assert json.loads(answer({"ask": "story", "at": f"{name}/{bent}"}))["answer"]["puzzle"] == name
    assert card({"at": "a puzzle that is gone/[1]"}).puzzle == "swap"


def test_the_first_chapter_is_answered_ahead_for_every_move():
    for name, answers in first_answers().items():
        for at, text in answers.items():
            assert text == answer({"ask": "story", "at": at})
        moves = {json.dumps(move, separators=(",", ":")) for turn in reachable(name).values() for move in turn.moves()}
        assert {f"{name}/{move}" for move in moves} <= answers.keys()
