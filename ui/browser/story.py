"""The story, as the cards that ui/web/learn.js shows.

A card's address is a puzzle's id, a slash, and a state as JSON. No state means the start, and `solved` an answer.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import msgspec

from core.errors import InputError
from core.story.chapters import CHAPTERS, FAREWELL
from core.story.model import Game, Puzzle, State, Term, Turn
from ui.browser.events import UNKNOWN, Message
from ui.browser.serialise import to_json

PUZZLES = {puzzle.id: puzzle for chapter in CHAPTERS for puzzle in chapter.puzzles}
_SOLVED = "solved"


class _Stop(NamedTuple):
    id: str
    title: str


_SANDBOX = _Stop("sandbox", "Your own house")
_CONTENTS = [
    *((chapter.title, [_Stop(puzzle.id, puzzle.title) for puzzle in chapter.puzzles]) for chapter in CHAPTERS),
    ("The sandbox", [_SANDBOX]),
]


@dataclass(frozen=True, kw_only=True)
class Card:
    puzzle: str
    contents: Sequence[tuple[str, Sequence[_Stop]]]
    terms: Sequence[Term]  # all that she has met
    turn: Turn | None = None  # the sandbox has none
    task: str = ""
    hint: str = ""
    lesson: Sequence[str] = ()  # once it is solved


def card(request: Message) -> Card:
    at = request.get("at")
    if not isinstance(at, str):
        raise InputError(UNKNOWN)
    name, _, state = at.partition("/")
    if name == _SANDBOX.id:
        return Card(puzzle=name, contents=_CONTENTS, terms=list(_terms_before(name)), task=FAREWELL)
    puzzle = PUZZLES.get(name) or next(iter(PUZZLES.values()))
    turn = _turn(puzzle.game, state if name in PUZZLES else "")
    is_solved = turn.right_move is None
    return Card(
        puzzle=puzzle.id,
        contents=_CONTENTS,
        terms=[*_terms_before(puzzle.id), *(puzzle.terms if is_solved else ())],
        turn=turn,
        task=turn.task or puzzle.task,
        hint=turn.hint or puzzle.hint,
        lesson=puzzle.lesson if is_solved else (),
    )


@cache
def first_card() -> Card:
    return card({"at": ""})


def first_answers() -> dict[str, dict[str, str]]:
    """Return every card of the first chapter, by puzzle and address, for a site to show until Python has loaded."""
    return {
        puzzle.id: {at: to_json({"answer": card({"at": at})}) for at in _addresses(puzzle)}
        for puzzle in CHAPTERS[0].puzzles
    }


def _turn(game: Game, state: str) -> Turn:
    """A state that makes no sense gives the start. Her browser may have kept it from a release with another puzzle."""
    turn = game.turn(game.start)
    if state == _SOLVED:
        while turn.right_move is not None:
            turn = game.turn(turn.right_move)
        return turn
    try:
        return game.turn(msgspec.json.decode(state, type=type(game.start)))
    except (msgspec.DecodeError, InputError, LookupError, ValueError, StopIteration):
        return turn


def _terms_before(stop: str) -> Iterator[Term]:
    for puzzle in PUZZLES.values():
        if puzzle.id == stop:
            return
        yield from puzzle.terms


def _addresses(puzzle: Puzzle) -> list[str]:
    states: list[State] = [puzzle.game.start]
    for state in states:
        states += (move for move in dict.fromkeys(puzzle.game.turn(state).moves()) if move not in states)
    endings = ("", _SOLVED, *(json.dumps(state, separators=(",", ":")) for state in states))
    return [f"{puzzle.id}/{ending}" for ending in endings]
