"""What a puzzle is made of. ui/web/story_types.js describes the same shapes to the browser's code.

A puzzle keeps nothing. It turns a state into what the learner sees, and into the state that each of her moves leads to.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

from ..pictures.model import Id, Scene

State = tuple[object, ...]  # each kind of puzzle has a NamedTuple of its own
Verdict = Literal["", "right", "wrong"]


class Button(NamedTuple):
    label: str
    to: State


class Drag(NamedTuple):
    start: Id
    end: Id
    to: State


class ShelvedRoom(NamedTuple):
    name: str
    worth: int
    to: State | None = None  # if it can be chosen


class Shelf(NamedTuple):
    """Rooms as someone ranks them, best first."""

    title: str
    rooms: Sequence[ShelvedRoom]


@dataclass(frozen=True, kw_only=True)
class Turn:
    scene: Scene
    right_move: State | None  # one of the moves below that leads toward an answer; None once it is solved
    task: str = ""  # where it is not the puzzle's own
    hint: str = ""  # likewise
    said: str = ""  # of her last move
    verdict: Verdict = ""
    score: str = ""
    shelves: Sequence[Shelf] = ()
    taps: Mapping[Id, State] = field(default_factory=dict)
    drags: Sequence[Drag] = ()
    carries: bool = False  # a drag moves the student, and does not only pull a line
    buttons: Sequence[Button] = ()

    def moves(self) -> Iterator[State]:
        yield from self.taps.values()
        yield from (drag.to for drag in self.drags)
        yield from (button.to for button in self.buttons)
        yield from (room.to for shelf in self.shelves for room in shelf.rooms if room.to is not None)


class Game(Protocol):
    """The rules of a puzzle."""

    @property
    def start(self) -> State: ...

    def turn(self, state: Any) -> Turn:
        """`state` is of the type of `start`."""


class Term(NamedTuple):
    word: str
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Puzzle:
    """In its words, two asterisks on each side mark those to stress."""

    id: str
    title: str
    task: str
    hint: str = ""  # unless each turn has its own
    game: Game
    lesson: Sequence[str]  # paragraphs, read once it is solved
    terms: Sequence[Term] = ()  # that the lesson brings in


class Chapter(NamedTuple):
    title: str
    puzzles: Sequence[Puzzle]


def toggled(members: Sequence[int], one: int) -> tuple[int, ...]:
    """Return the members in order: without this one if she is among them, and otherwise with her."""
    return tuple(sorted(set(members) ^ {one}))
