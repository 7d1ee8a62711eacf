"""Undo and redo.

A step holds only the parts of a work that it puts back. So undoing or redoing an edit of the scenario leaves alone a
roster that a solve delivered in the meantime.
"""

from collections import deque
from dataclasses import replace
from typing import Any

from ..solvers.result import Result
from .work import PARTS, Work

UNDO_STEPS = 50
Step = dict[str, Any]  # the name of a part -> what to put back


class UndoStack:
    """The steps that Undo and Redo take in one work. Unlike its history, they are never saved."""

    def __init__(self) -> None:
        self.undo_steps: deque[Step] = deque(maxlen=UNDO_STEPS)
        self.redo_steps: deque[Step] = deque(maxlen=UNDO_STEPS)

    def record(self, before: Work, after: Work) -> None:
        """A change by the user, which ends what could be redone."""
        changed = [part for part in PARTS if getattr(before, part) is not getattr(after, part)]
        self.undo_steps.append(_step_back_to(before, changed))
        self.redo_steps.clear()

    def receive(self, work: Work, result: Result | None) -> Work:
        """A solve's result. The user did not choose its moment, so what she has undone can still be redone."""
        self.undo_steps.append(_step_back_to(work, ["result"]))
        return replace(work, result=result)

    def undo(self, work: Work, unseen_results: int = 0) -> Work:
        """Take back the last step that the user has seen. Results that were received after it stay."""
        if len(self.undo_steps) <= unseen_results:
            return work
        set_aside = []
        for _ in range(unseen_results):
            set_aside.append(work.result)
            work = replace(work, **self.undo_steps.pop())
        work = _move(work, self.undo_steps, self.redo_steps)
        for result in reversed(set_aside):
            work = self.receive(work, result)
        return work

    def redo(self, work: Work) -> Work:
        if not self.redo_steps:
            return work
        return _move(work, self.redo_steps, self.undo_steps)


def _move(work: Work, source: deque[Step], target: deque[Step]) -> Work:
    step = source.pop()
    target.append(_step_back_to(work, list(step)))
    return replace(work, **step).with_shared_tables()


def _step_back_to(work: Work, parts: list[str]) -> Step:
    bare = work.without_caches()
    return {part: getattr(bare, part) for part in parts}
