"""Each visitor's import in progress. It outlives a reload and a restart, and is deleted once it is imported."""

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import PurePath
from threading import Lock

from ..errors import InputError
from ..intake.recipe import Recipe
from ..intake.recipe_file import answers_of, recipe_bytes
from ..intake.report import Upload
from .recent import Recent
from .store import Store, StoreError

KILOBYTE = 1000
RECENT_KILOBYTES = 300_000  # of all visitors' files, in memory


@dataclass(frozen=True)
class Draft:
    uploads: tuple[Upload, ...] = ()
    recipe: Recipe = field(default_factory=Recipe)
    updates: str | None = None  # the id of the work that the files are for, if they are not for a new one

    def with_file(self, name: str, data: bytes) -> "Draft":
        """It comes last. A different file of the same name is kept too, and the new one gets a number."""
        path, others = PurePath(name), [upload for upload in self.uploads if upload.data != data]
        names = chain([name], (f"{path.stem} ({number}){path.suffix}" for number in count(2)))
        free = next(one for one in names if all(one != upload.name for upload in others))
        return replace(self, uploads=(*others, Upload(free, data)))

    def without_file(self, name: str) -> "Draft":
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


class Drafts:
    """A file with a column of passwords stays in memory, and so does everything while the store is failing."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._recent: Recent[str, Draft] = Recent(RECENT_KILOBYTES)
        self._lock = Lock()

    def of(self, owner: str) -> Draft:
        with self._lock:
            draft = self._recent.get(owner) or self._loaded(owner)
            self._hold(owner, draft)
            return draft

    def put(self, owner: str, draft: Draft) -> None:
        from ..intake.secrets import holds_secrets

        before = self.of(owner)
        with self._lock:
            self._hold(owner, draft)
            with suppress(StoreError):
                is_new = draft.uploads != before.uploads
                files = [upload[:2] for upload in draft.uploads if not holds_secrets(upload)] if is_new else None
                recipe = recipe_bytes(draft.recipe).decode() if draft != Draft() else None
                self._store.save_draft(owner, recipe, draft.updates, files)

    def _hold(self, owner: str, draft: Draft) -> None:
        self._recent.put(owner, draft, sum(len(upload.data) for upload in draft.uploads) // KILOBYTE)

    def _loaded(self, owner: str) -> Draft:
        with suppress(StoreError, InputError, ValueError):
            if found := self._store.draft(owner):
                recipe, updates, files = found
                return Draft(tuple(Upload(*file) for file in files), answers_of(json.loads(recipe)), updates)
        return Draft()
