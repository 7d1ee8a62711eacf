"""The store. Every query names an owner, a long random secret, so visitors to one server never meet."""

import os
import re
import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, TypeGuard

from platformdirs import user_data_path

from ..errors import InputError
from .moments import Moment, Snapshot, snapshots
from .sharing import for_sharing
from .work import PARTS, Work

# MIGRATIONS[k] takes a store from version k to k + 1. Never edit one that has been released: add another.
MIGRATIONS = [
    (
        """CREATE TABLE works (
            id TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL, students INTEGER NOT NULL,
            revision INTEGER NOT NULL, saved REAL NOT NULL, scenario TEXT NOT NULL, result TEXT, published TEXT)""",
        "CREATE INDEX works_by_owner ON works (owner, saved, id, name, students, revision)",
        """CREATE TABLE shares (
            token TEXT PRIMARY KEY, work TEXT NOT NULL REFERENCES works ON DELETE CASCADE,
            scenario TEXT NOT NULL, result TEXT, published TEXT)""",
    ),
    (
        "CREATE TABLE drafts (owner TEXT PRIMARY KEY, recipe TEXT NOT NULL)",
        """CREATE TABLE draft_files (
            owner TEXT NOT NULL REFERENCES drafts ON DELETE CASCADE, name TEXT NOT NULL, data BLOB NOT NULL)""",
    ),
    (
        """CREATE TABLE moments (
            work TEXT NOT NULL REFERENCES works ON DELETE CASCADE, id TEXT NOT NULL, saved REAL NOT NULL,
            text TEXT NOT NULL, is_publication INTEGER NOT NULL, scenario TEXT NOT NULL, made_for TEXT NOT NULL,
            result BLOB NOT NULL, PRIMARY KEY (work, id))""",
        """CREATE TABLE snapshots (
            work TEXT NOT NULL REFERENCES works ON DELETE CASCADE, key TEXT NOT NULL, data BLOB NOT NULL,
            PRIMARY KEY (work, key))""",
        "ALTER TABLE drafts ADD COLUMN updates TEXT",
    ),
    (
        "ALTER TABLE drafts ADD COLUMN saved REAL NOT NULL DEFAULT 0",
        "UPDATE drafts SET saved = strftime('%s', 'now')",
    ),
]
SHORT_ID = 6  # characters
StoreCode = Literal["full", "read-only", "damaged", "damaged-work", "newer", "no-folder", "failing"]


class StoreError(Exception):
    """The store cannot be read or written. The text says why, and what to do."""

    def __init__(self, code: StoreCode, text: str) -> None:
        super().__init__(text)
        self.code = code


class Conflict(Exception):
    """Someone else saved or deleted this work since it was read."""


class Entry(NamedTuple):
    id: str
    name: str
    students: int
    revision: int
    saved: float
    is_published: bool = False
    unsaved: bool = False  # the server holds changes that the store has not taken yet


class StoredDraft(NamedTuple):
    recipe: str
    updates: str | None  # the id of the work that it updates
    saved: float
    files: list[tuple[str, bytes]] | None  # each a name and its data


def new_secret() -> str:
    return secrets.token_urlsafe(24)


def is_secret(text: object) -> TypeGuard[str]:
    return isinstance(text, str) and bool(re.fullmatch(r"[\w-]{32}", text, re.ASCII))


def new_work_id() -> str:
    return secrets.token_hex(8)


def short_id(work_id: str) -> str:
    """Enough to tell apart two of one owner's works that have the same name."""
    return work_id[:SHORT_ID]


def data_folder() -> Path:
    return Path(os.environ.get("DORMFAIR_DATA") or user_data_path("dormfair"))


def _moments(db: sqlite3.Connection, work_id: str) -> tuple[Moment, ...]:
    kept = {row[0]: Snapshot(*row) for row in db.execute("SELECT key, data FROM snapshots WHERE work = ?", (work_id,))}
    columns = "id, saved, text, is_publication, scenario, made_for, result"
    rows = db.execute(f"SELECT {columns} FROM moments WHERE work = ? ORDER BY saved, rowid", (work_id,))
    return tuple(
        Moment(own_id, when, text, bool(is_publication), kept[scenario], kept[made_for], result)
        for own_id, when, text, is_publication, scenario, made_for, result in rows
    )


def _write_moments(db: sqlite3.Connection, work_id: str, moments: tuple[Moment, ...]) -> None:
    """Only the rows that are new or gone, since none ever changes."""
    tables: dict[tuple[str, str], dict[str, tuple[object, ...]]] = {
        ("snapshots", "key"): dict(snapshots(moments)),
        ("moments", "id"): {one.id: (*one[:4], one.scenario.key, one.made_for.key, one.result) for one in moments},
    }
    for (table, key), rows in tables.items():
        stored = {row[0] for row in db.execute(f"SELECT {key} FROM {table} WHERE work = ?", (work_id,))}
        for gone in stored - rows.keys():
            db.execute(f"DELETE FROM {table} WHERE work = ? AND {key} = ?", (work_id, gone))
        for row in (row for name, row in rows.items() if name not in stored):
            db.execute(f"INSERT INTO {table} VALUES (?{', ?' * len(row)})", (work_id, *row))


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        self.path = (folder or data_folder()) / "dormfair.sqlite3"

    def entries(self, owner: str) -> list[Entry]:
        """The latest first."""
        with self._transaction() as db:
            columns = "id, name, students, revision, saved, typeof(published) = 'text'"
            rows = db.execute(f"SELECT {columns} FROM works WHERE owner = ? ORDER BY saved DESC", (owner,))
            return [Entry._make((*row[:-1], bool(row[-1]), False)) for row in rows]

    def owners(self) -> list[str]:
        """For whoever holds the store's file, or has shown that she does."""
        with self._transaction() as db:
            return [row[0] for row in db.execute("SELECT owner FROM works GROUP BY owner ORDER BY max(saved) DESC")]

    def load(self, owner: str, work_id: str) -> tuple[Work, int] | None:
        """The work and its revision."""
        with self._transaction() as db, self._reporting_damage():
            query = "SELECT scenario, result, published, revision FROM works WHERE owner = ? AND id = ?"
            row = db.execute(query, (owner, work_id)).fetchone()
            moments = _moments(db, work_id) if row else ()
        with self._reporting_damage():  # outside the transaction, so that no writer waits for it
            return row and (replace(Work.decode(*row[:3]), moments=moments), row[3])

    def revision(self, owner: str, work_id: str) -> int | None:
        with self._transaction() as db:
            row = db.execute("SELECT revision FROM works WHERE owner = ? AND id = ?", (owner, work_id)).fetchone()
        return row[0] if row else None

    def create(self, owner: str, work: Work, work_id: str | None = None) -> str:
        """Save as new, at revision 1. Gives its id."""
        work_id = work_id or new_work_id()
        scenario = work.scenario
        row = (work_id, owner, scenario.name, len(scenario.students), time.time(), *map(work.encode, PARTS))
        with self._transaction() as db:
            db.execute("INSERT INTO works VALUES (?, ?, ?, ?, 1, ?, ?, ?, ?)", row)
            _write_moments(db, work_id, work.moments)
        return work_id

    def save(self, owner: str, work_id: str, revision: int, work: Work, before: Work | None = None) -> int:
        """Replace that revision, or raise Conflict. Parts that are the very same as in `before` are not rewritten."""
        changed = [part for part in PARTS if not before or getattr(work, part) is not getattr(before, part)]
        values = (work.scenario.name, len(work.scenario.students), time.time(), *map(work.encode, changed))
        query = (
            f"UPDATE works SET revision = revision + 1, name = ?, students = ?, saved = ?"
            f"{''.join(f', {part} = ?' for part in changed)} WHERE owner = ? AND id = ? AND revision = ?"
        )
        with self._transaction() as db:
            if not db.execute(query, (*values, owner, work_id, revision)).rowcount:
                raise Conflict
            if not before or before.moments is not work.moments:
                _write_moments(db, work_id, work.moments)
        return revision + 1

    def delete(self, owner: str, work_id: str | None = None) -> None:
        """One work, or all of the owner's, with their share links. SQLite overwrites the freed space."""
        with self._transaction() as db:
            db.execute("DELETE FROM works WHERE owner = ? AND id = coalesce(?, id)", (owner, work_id))

    def share(self, owner: str, work_id: str) -> str:
        """Keep a copy of the work as it is now, without its history or its former students. Return the copy's token."""
        found, token = self.load(owner, work_id), new_secret()
        if found is None:
            raise Conflict
        with self._reporting_damage():
            parts = list(map(for_sharing(found[0]).encode, PARTS))
        with self._transaction() as db:
            query = "INSERT INTO shares SELECT ?, id, ?, ?, ? FROM works WHERE owner = ? AND id = ?"
            if not db.execute(query, (token, *parts, owner, work_id)).rowcount:
                raise Conflict
        return token

    def unshare(self, owner: str, work_id: str) -> None:
        with self._transaction() as db:
            query = "DELETE FROM shares WHERE work IN (SELECT id FROM works WHERE owner = ? AND id = ?)"
            db.execute(query, (owner, work_id))

    def load_share(self, token: str) -> Work | None:
        """A share that an earlier release made still holds former students, so they are taken out here too."""
        with self._transaction() as db:
            row = db.execute("SELECT scenario, result, published FROM shares WHERE token = ?", (token,)).fetchone()
        with self._reporting_damage():
            return for_sharing(Work.decode(*row)) if row else None

    def load_draft(self, owner: str) -> StoredDraft | None:
        with self._transaction() as db:
            row = db.execute("SELECT recipe, updates, saved FROM drafts WHERE owner = ?", (owner,)).fetchone()
            files = db.execute("SELECT name, data FROM draft_files WHERE owner = ? ORDER BY rowid", (owner,)).fetchall()
        return StoredDraft._make((*row, files)) if row else None

    def save_draft(self, owner: str, draft: StoredDraft) -> None:
        """If it has no list of files, those in the store stay as they are."""
        query = "INSERT INTO drafts VALUES (:owner, :recipe, :updates, :saved) ON CONFLICT (owner) DO UPDATE SET "
        query += "recipe = :recipe, updates = :updates, saved = :saved"
        with self._transaction() as db:
            db.execute(query, {"owner": owner, **draft._asdict()})
            if draft.files is not None:
                db.execute("DELETE FROM draft_files WHERE owner = ?", (owner,))
                db.executemany("INSERT INTO draft_files VALUES (?, ?, ?)", ((owner, *file) for file in draft.files))

    def delete_draft(self, owner: str) -> None:
        with self._transaction() as db:
            db.execute("DELETE FROM drafts WHERE owner = ?", (owner,))

    def delete_old_drafts(self, saved_before: float) -> int:
        """Return how many there were. This never creates the store."""
        if not self.path.exists():
            return 0
        with self._transaction() as db:
            return db.execute("DELETE FROM drafts WHERE saved < ?", (saved_before,)).rowcount

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:  # it may be sound, but past a limit that is newer than it is
            text = f"A saved scenario in {self.path} is refused. {error.problems[0]}"
            raise StoreError("damaged-work", text) from None
        except (ValueError, KeyError, TypeError, AttributeError):
            text = f"A saved scenario in {self.path} is damaged, and cannot be opened."
            raise StoreError("damaged-work", text) from None

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, and on disk before it returns. A connection each time, because each session has threads."""
        try:
            if not self.path.exists():
                self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self.path.touch(mode=0o600)
            with closing(sqlite3.connect(self.path, timeout=20)) as db:
                for setting in ("foreign_keys = ON", "secure_delete = ON", "synchronous = FULL"):
                    db.execute(f"PRAGMA {setting}")
                self._migrate(db)
                with db:
                    db.execute("BEGIN")  # sqlite3 would begin only at a write, so two reads could see two versions
                    yield db
        except OSError as error:
            raise StoreError("no-folder", f"The folder {self.path.parent} cannot be used: {error.strerror}.") from None
        except sqlite3.Error as error:
            raise self._store_error(error) from None

    def _migrate(self, db: sqlite3.Connection) -> None:
        if db.execute("PRAGMA user_version").fetchone()[0] == len(MIGRATIONS):
            return
        with db:
            db.execute("BEGIN IMMEDIATE")  # another session may be migrating too, so look again under the lock
            version = db.execute("PRAGMA user_version").fetchone()[0]
            if version > len(MIGRATIONS):
                text = f"The store {self.path} was written by a newer dormfair. Upgrade to open it."
                raise StoreError("newer", text)
            for migration in MIGRATIONS[version:]:
                for statement in migration:
                    db.execute(statement)
            db.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")

    def _store_error(self, error: sqlite3.Error) -> StoreError:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF  # the low byte is SQLite's primary code
        if code == sqlite3.SQLITE_FULL:
            return StoreError("full", f"The disk that holds {self.path} is full. Free some space.")
        if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM):
            text = f"The store {self.path} is read-only or cannot be opened. Check the folder’s permissions."
            return StoreError("read-only", text)
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            text = f"The store {self.path} is damaged. Restore it from a backup, or move it aside to start a new one."
            return StoreError("damaged", text)
        text = f"The store {self.path} cannot be used ({error}). The disk may be full or failing."
        return StoreError("failing", text)
