"""Each visitor's import in progress. It outlives a reload and a restart, until it is imported or expires."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import timedelta
from itertools import chain, count
from pathlib import PurePath
from threading import Lock, RLock
from time import time
from typing import NamedTuple
from weakref import WeakValueDictionary

from ..errors import InputError
from ..intake.recipe import Recipe
from ..intake.recipe_file import recipe_bytes, recipe_from
from ..intake.report import Upload
from .recent import Recent
from .store import Store, StoredDraft, StoreError

DRAFT_DAYS = 7  # after its last change
DRAFT_SECONDS = timedelta(days=DRAFT_DAYS).total_seconds()
KILOBYTE = 1000
RECENT_KILOBYTES = 300_000  # of all visitors' files, in memory


@dataclass(frozen=True)
class Draft:
    uploads: tuple[Upload, ...] = ()
    recipe: Recipe = field(default_factory=Recipe)
    updates: str | None = None  # the id of the work that the files are for, if they are not for a new one

    def with_file(self, name: str, data: bytes) -> Draft:
        """It comes last. A different file of the same name is kept too, and the new one gets a number."""
        path, others = PurePath(name), [upload for upload in self.uploads if upload.data != data]
        names = chain([name], (f"{path.stem} ({number}){path.suffix}" for number in count(2)))
        free = next(one for one in names if all(one != upload.name for upload in others))
        return replace(self, uploads=(*others, Upload(free, data)))

    def without_file(self, name: str) -> Draft:
        """What was said of that file goes with it, since another may get its name."""

        def is_kept(subject: str) -> bool:
            return subject != name and not subject.startswith(f"{name}:")

        recipe = self.recipe
        said = {
            part: {k: v for k, v in getattr(recipe, part).items() if is_kept(k)}
            for part in ("sheets", "columns", "replies")
        }
        uploads = tuple(upload for upload in self.uploads if upload.name != name)
        return replace(self, uploads=uploads, recipe=replace(recipe, **said))  # type: ignore[arg-type]


class _Held(NamedTuple):
    draft: Draft
    saved: float


class Drafts:
    """A file with a column of passwords stays in memory, and so does everything while the store is failing."""

    def __init__(self, store: Store, clock: Callable[[], float] = time) -> None:
        self._store = store
        self._clock = clock
        self._recent: Recent[str, _Held] = Recent(RECENT_KILOBYTES)
        self._owners_locks: WeakValueDictionary[str, RLock] = WeakValueDictionary()
        self._lock = Lock()  # guards those two. No file is parsed, read or written while it is held.

    def of(self, owner: str) -> Draft:
        with self._lock_of(owner):
            with self._lock:
                held = self._recent.get(owner)
            held = held or self._load(owner)
            self._hold(owner, held)
            return Draft() if self._has_expired(held) else held.draft

    def put(self, owner: str, draft: Draft) -> None:
        with self._lock_of(owner):
            has_new_files = draft.uploads != self.of(owner).uploads
            self._hold(owner, _Held(draft, self._clock()))
            with suppress(StoreError):
                self._save(owner, draft, has_new_files=has_new_files)

    def expire(self) -> None:
        """Delete each draft that nobody has changed for `DRAFT_DAYS`, from memory and from the store."""
        with self._lock:
            deleted = self._recent.discard_where(lambda _, held: self._has_expired(held))
        with suppress(StoreError, OSError):  # the next call tries again
            deleted += self._store.delete_old_drafts(self._clock() - DRAFT_SECONDS)
        if deleted:
            _forget_cells()

    def _has_expired(self, held: _Held) -> bool:
        return held.saved < self._clock() - DRAFT_SECONDS

    def _lock_of(self, owner: str) -> RLock:
        with self._lock:
            return self._owners_locks.setdefault(owner, RLock())

    def _hold(self, owner: str, held: _Held) -> None:
        with self._lock:
            self._recent.put(owner, held, sum(len(upload.data) for upload in held.draft.uploads) // KILOBYTE)

    def _load(self, owner: str) -> _Held:
        with suppress(StoreError, InputError, ValueError):
            if found := self._store.load_draft(owner):
                uploads = tuple(Upload(*file) for file in found.files or ())
                return _Held(Draft(uploads, recipe_from(json.loads(found.recipe)), found.updates), found.saved)
        return _Held(Draft(), self._clock())

    def _save(self, owner: str, draft: Draft, *, has_new_files: bool) -> None:
        from ..intake.secrets import holds_secrets

        if draft == Draft():
            self._store.delete_draft(owner)
            return
        files = [upload[:2] for upload in draft.uploads if not holds_secrets(upload)] if has_new_files else None
        recipe = recipe_bytes(draft.recipe).decode()
        self._store.save_draft(owner, StoredDraft(recipe, draft.updates, self._clock(), files))


def _forget_cells() -> None:
    """Empty the caches that speed up an import, since they hold the text of cells."""
    from ..files.sheets import read_workbook
    from ..intake.looks import form
    from ..intake.stance import stance
    from ..text.cells import key
    from ..text.vocabulary import has, plain

    for function in (read_workbook, form, stance, key, has, plain):
        function.cache_clear()
