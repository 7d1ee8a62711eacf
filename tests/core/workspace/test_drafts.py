"""An import in progress expires, and never holds up another visitor."""

import gc
import sqlite3
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from threading import Event

import pytest

from core.examples.samples import FOLDER
from core.files.sheets import read_workbook
from core.intake import secrets
from core.text.vocabulary import plain
from core.workspace.drafts import DRAFT_SECONDS, Draft, Drafts
from core.workspace.store import Store
from tests.core.workspace.helpers import ANA, BO, PATIENCE
from tests.paths import FIXTURES

NOTES = Draft().with_file("notes.csv", b"Name,Medical notes\nAna Lee,Epilepsy\n")


@pytest.fixture
def drafts(services, clock):
    services.drafts = Drafts(services.store, clock)
    return services.drafts


def test_an_abandoned_draft_leaves_the_store_and_the_memory_with_no_tab_open(drafts, services, clock):
    draft = NOTES.with_file("rooms.xlsx", (FOLDER / "office/rooms.xlsx").read_bytes())
    drafts.put(ANA, draft)
    in_memory = weakref.ref(draft)
    clock.now = DRAFT_SECONDS
    services.tend()
    assert drafts.of(ANA) == draft and b"Epilepsy" in Store().path.read_bytes()
    del draft
    clock.now += 1
    services.tend()
    gc.collect()
    assert in_memory() is None and b"Epilepsy" not in Store().path.read_bytes()
    assert read_workbook.cache_info().currsize == plain.cache_info().currsize == 0


def test_a_change_starts_the_time_again_and_a_restart_does_not(drafts, clock):
    drafts.put(ANA, NOTES), drafts.put(BO, NOTES)
    clock.now = DRAFT_SECONDS
    drafts.put(BO, replace(NOTES, updates="a work"))
    clock.now += 1
    restarted = Drafts(Store(), clock)
    assert (restarted.of(ANA), restarted.of(BO).uploads) == (Draft(), NOTES.uploads)


def test_a_draft_from_an_earlier_release_gets_the_whole_time(tmp_path):
    store = Store(tmp_path)
    with closing(sqlite3.connect(store.path)) as db:
        db.executescript((FIXTURES / "store-v3.sql").read_text("utf-8"))
    Drafts(store).expire()
    assert Drafts(store).of("owner").uploads


def test_expiry_neither_makes_a_store_nor_fails_on_a_damaged_one(drafts):
    drafts.expire()
    assert not Store().path.exists()
    Store().path.parent.mkdir()
    Store().path.write_bytes(b"rubbish" * 999)
    drafts.expire()


def test_a_slow_workbook_holds_up_nobody_else(drafts, monkeypatch):
    began, may_end = Event(), Event()

    def slowly(upload):
        if upload.name == "slow.xlsx":
            began.set()
            assert may_end.wait(PATIENCE)
        return False

    monkeypatch.setattr(secrets, "holds_secrets", slowly)
    with ThreadPoolExecutor(1) as pool:
        slow = pool.submit(drafts.put, ANA, Draft().with_file("slow.xlsx", b"PK"))
        assert began.wait(PATIENCE)
        drafts.put(BO, NOTES), drafts.expire()
        assert drafts.of(BO) == NOTES
        may_end.set()
        slow.result()
