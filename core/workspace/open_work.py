"""One work in the server's memory. Its owner's tabs and jobs all change this one object."""

from dataclasses import dataclass, field
from threading import RLock
from time import time

from ..solvers.result import Result
from .store import Entry, StoreError, new_work_id
from .undo import UndoStack
from .work import Work


@dataclass(eq=False)
class OpenWork:
    """Hold `lock` to change it."""

    owner: str
    work: Work
    id: str = field(default_factory=new_work_id)
    listed: bool = False  # among its owner's scenarios. The untouched sample is not, nor is one that she deleted.
    stored: Work | None = None  # what the store holds
    revision: int = 0  # of `stored`
    problem: StoreError | None = None  # why the last save failed
    undo_stack: UndoStack = field(default_factory=UndoStack)
    proposal: Result | None = None  # a roster that would move published students, until it is taken or declined
    edits: int = 0  # changes by people, by which a tab knows that it is behind
    results: int = 0  # results from jobs, which put no tab behind
    changed_at: float = field(default_factory=time)
    lock: RLock = field(default_factory=RLock)

    @property
    def is_saved(self) -> bool:
        return self.listed and self.work is self.stored

    def unsaved_entry(self) -> Entry:
        scenario = self.work.scenario
        students, is_published = len(scenario.students), self.work.published is not None
        return Entry(self.id, scenario.name, students, self.revision, self.changed_at, is_published, unsaved=True)
