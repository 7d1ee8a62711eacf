"""Every owner's works: those in the store, and those that the store has not been able to take yet."""

from contextlib import suppress
from threading import Lock
from time import time
from weakref import WeakValueDictionary

from ..solvers.result import Result
from ..words import shortened
from .history import with_history
from .notices import Inbox, Notice
from .open_work import OpenWork
from .recent import Recent
from .store import Conflict, Entry, Store, StoreError, new_work_id
from .undo import UndoStack
from .work import Work

RECENT_STUDENTS = 50_000  # in the works that stay in memory, with their undo, after their tabs have closed
COPY_SUFFIX = "this tab’s copy"


def saved_as_copy(copy: Work) -> Notice:
    text = f"Another tab changed or deleted this scenario. Your version is saved as “{copy.scenario.name}”."
    return Notice("saved-as-copy", "warning", text)


class Library:
    """There is one OpenWork for each work in use. An unsaved one is never let go."""

    def __init__(self, store: Store, inbox: Inbox) -> None:
        self.store = store
        self._inbox = inbox
        self._in_use: WeakValueDictionary[str, OpenWork] = WeakValueDictionary()
        self._recent: Recent[str, OpenWork] = Recent(RECENT_STUDENTS)
        self._unsaved: dict[str, OpenWork] = {}
        self._lock = Lock()  # guards those three. No other lock is taken while it is held.

    def open(self, owner: str, work_id: str) -> OpenWork | None:
        """None if she has no such work. Raises StoreError."""
        with self._lock:
            opened = self._in_use.get(work_id)
        if opened is None:
            opened = self._load(owner, work_id)
        if opened is None or opened.owner != owner:
            return None
        with opened.lock:
            with suppress(StoreError):  # what is in memory still opens
                self.refresh(opened)
            if not opened.listed:
                return None
            self._hold(opened)
        return opened

    def stored_entries(self, owner: str) -> list[Entry]:
        """Those with nothing unsaved. Raises StoreError."""
        waiting = {opened.id for opened in self.unsaved(owner)}
        return [entry for entry in self.store.entries(owner) if entry.id not in waiting]

    def unsaved(self, owner: str | None = None) -> list[OpenWork]:
        """One owner's, or everyone's."""
        with self._lock:
            return [opened for opened in self._unsaved.values() if owner in (None, opened.owner)]

    def change(self, opened: OpenWork, work: Work, cause: str = "") -> None:
        """List it, and save it now or as soon as the store allows."""
        with opened.lock:
            opened.work = with_history(opened.work, work, cause)
            opened.changed_at = time()
            opened.listed = True
            self._save(opened)

    def retry(self, owner: str | None = None) -> None:
        for opened in self.unsaved(owner):
            with opened.lock:
                if opened.listed:
                    self._save(opened)

    def receive(self, opened: OpenWork, result: Result) -> None:
        """Put a job's result on the work as it now is, unless the work has been deleted."""
        with opened.lock:
            with suppress(StoreError):  # the save below reports it
                self.refresh(opened)
            if not opened.listed:
                return
            opened.proposal = result if opened.work.would_uproot(result) else None
            if opened.proposal is None:
                opened.results += 1
                self.change(opened, opened.undo_stack.receive(opened.work, result))
            text = f"The solve for “{shortened(opened.work.scenario.name)}” has finished."
            self._inbox.post(opened.owner, Notice("result-ready", "info", text, opened.id))

    def refresh(self, opened: OpenWork) -> None:
        """Follow what another server on the same store has saved or deleted. Raises StoreError."""
        with opened.lock:
            if not opened.is_saved or self.store.revision(opened.owner, opened.id) == opened.revision:
                return
            found = self.store.load(opened.owner, opened.id)
            if found is None:
                self._unlist(opened)
                return
            opened.work, opened.revision = found
            opened.stored = opened.work
            opened.undo_stack = UndoStack()
            opened.edits += 1

    def delete(self, owner: str, work_id: str | None = None) -> None:
        """One work, or all of the owner's. Raises StoreError."""
        with self._lock:
            in_memory = [one for one in self._in_use.values() if one.owner == owner and work_id in (None, one.id)]
        for opened in in_memory:
            with opened.lock:
                if opened.stored:
                    self.store.delete(owner, opened.id)
                self._unlist(opened)
        if work_id is None or not in_memory:
            self.store.delete(owner, work_id)

    def _load(self, owner: str, work_id: str) -> OpenWork | None:
        found = self.store.load(owner, work_id)
        if found is None:
            return None
        work, revision = found
        loaded = OpenWork(owner, work, work_id, listed=True, stored=work, revision=revision)
        with self._lock:
            return self._in_use.setdefault(work_id, loaded)  # another tab may have been quicker

    def _save(self, opened: OpenWork) -> None:
        try:
            self._write(opened)
            opened.problem = None
        except StoreError as error:
            opened.problem = error.with_traceback(None)
        self._hold(opened)

    def _write(self, opened: OpenWork) -> None:
        if opened.is_saved:
            return
        if opened.stored:
            try:
                opened.revision = self.store.save(opened.owner, opened.id, opened.revision, opened.work, opened.stored)
            except Conflict:
                self._become_copy(opened)
        if not opened.stored:
            self.store.create(opened.owner, opened.work, opened.id)
            opened.revision = 1
        opened.stored = opened.work

    def _become_copy(self, opened: OpenWork) -> None:
        """Another server has changed or deleted the stored work. Both versions are kept."""
        self._let_go(opened)
        opened.id = new_work_id()
        opened.work = opened.work.with_suffix(COPY_SUFFIX)
        opened.stored = None
        self._inbox.post(opened.owner, saved_as_copy(opened.work))

    def _unlist(self, opened: OpenWork) -> None:
        opened.listed = False
        opened.edits += 1
        self._let_go(opened)

    def _hold(self, opened: OpenWork) -> None:
        with self._lock:
            self._in_use[opened.id] = opened
            self._recent.put(opened.id, opened, len(opened.work.scenario.students))
            if opened.is_saved:
                self._unsaved.pop(opened.id, None)
            else:
                self._unsaved[opened.id] = opened

    def _let_go(self, opened: OpenWork) -> None:
        with self._lock:
            self._in_use.pop(opened.id, None)
            self._recent.discard(opened.id)
            self._unsaved.pop(opened.id, None)
