import json
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from core import load, solve, to_document
from core.examples.samples import FIRST, sample
from core.workspace.store import Conflict, Store, StoredDraft, StoreError
from core.workspace.work import PARTS, Work
from tests.core.files.test_scenario_file import VERSION_1
from tests.paths import FIXTURES


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "store")


def full_work():
    scenario = sample(FIRST)
    return Work(
        replace(scenario, friend_weight=2), solve(scenario, method="paper"), solve(scenario, method="lottery").roster
    )


def test_work_comes_back_whole_with_its_stale_roster(store):
    work = full_work()
    loaded, revision = store.load("ana", store.create("ana", work))
    assert (loaded.scenario, loaded.result, loaded.published, revision) == (
        work.scenario,
        work.result,
        work.published,
        1,
    )
    assert loaded.is_stale


def test_a_version_1_store_opens_whole(store):
    store.path.parent.mkdir()
    with closing(sqlite3.connect(store.path)) as db:
        db.executescript((FIXTURES / "store-v1.sql").read_text("utf-8"))
    (entry,) = store.entries("owner")
    for work in (store.load("owner", entry.id)[0], store.load_share("token")):
        assert to_document(work.scenario) == to_document(load(VERSION_1))
        assert work.result.roster.rooms == work.published.rooms == {"Elm 4": ["007", "c"], "Annexe": ["b", "d"]}
        assert (work.result.status, work.result.bound, work.is_stale) == ("found", 27.5, False)


def test_a_store_written_by_release_1_0_0_opens_whole(store):
    store.path.parent.mkdir()
    with closing(sqlite3.connect(store.path)) as db:
        db.executescript((FIXTURES / "store-1.0.0.sql").read_text("utf-8"))
        written = db.execute("SELECT owner, id, scenario, result, published FROM works").fetchall()
    assert len(written) == 3
    for owner, work_id, *parts in written:
        work, _ = store.load(owner, work_id)
        for name, part in zip(PARTS, parts, strict=True):
            before, now = json.loads(part or "{}"), json.loads(work.encode(name) or "{}")
            assert before.items() <= now.items()  # a result may have gained fields
    stale, repaired = (store.load("a" * 32, entry.id)[0] for entry in store.entries("a" * 32))
    assert (stale.is_stale, stale.result.standing, stale.result.envious) == (True, "proved impossible", ("s1",))
    assert (len(repaired.result.roster.room_of), len(repaired.published.room_of)) == (5, 6)
    assert store.load_share("token").result.roster == repaired.published


def test_a_proof_that_release_1_0_0_made_with_huge_numbers_is_not_repeated():
    scenario = replace(sample("three-rooms-of-three"), friend_weight=Fraction("999999.999999"))
    claimed = replace(solve(scenario, method="lottery"), method="auto", status="impossible", optimal=True)
    work = Work(scenario, claimed)
    assert Work.decode(*map(work.encode, PARTS)).result == claimed
    as_it_wrote = json.loads(work.encode("result"))
    del as_it_wrote["sought"]
    result = Work.decode(work.encode("scenario"), json.dumps(as_it_wrote), None).result
    assert (result.roster, result.status, result.optimal, result.bound) == (claimed.roster, "unknown", False, None)


def test_two_tabs_cannot_overwrite_each_other(store):
    first, second = Work(sample("case-1")), Work(sample("case-2"))
    work_id = store.create("ana", full_work())
    store.save("ana", work_id, 1, first)
    with pytest.raises(Conflict):
        store.save("ana", work_id, 1, second)
    assert store.load("ana", work_id)[0].scenario == first.scenario


def test_one_visitor_cannot_reach_another_s_work(store):
    work_id = store.create("ana", full_work())
    token = store.share("ana", work_id)
    store.delete("bo", work_id), store.delete("bo"), store.unshare("bo", work_id)
    assert store.entries("bo") == [] and store.load("bo", work_id) is None and store.load("' OR 1 --", work_id) is None
    for attempt in (lambda: store.save("bo", work_id, 1, full_work()), lambda: store.share("bo", work_id)):
        with pytest.raises(Conflict):
            attempt()
    assert store.load("ana", work_id) and store.load_share(token)


def test_a_share_is_a_snapshot_and_deleting_leaves_no_trace(store):
    work_id = store.create("ana", full_work())
    token = store.share("ana", work_id)
    store.save("ana", work_id, 1, Work(sample("case-1")))
    assert store.load_share(token).scenario == full_work().scenario and b"Cleo" in store.path.read_bytes()
    store.delete("ana", work_id)
    assert store.load_share(token) is None
    assert not any(b"Cleo" in file.read_bytes() for file in store.path.parent.iterdir())


SAVING_FOREVER = """
import sys, pathlib, dataclasses
from core.editing.generate import furnished, network
from core.workspace.store import Store
from core.workspace.work import Work
store, scenario = Store(pathlib.Path(sys.argv[1])), furnished(network(400))
work_id = store.create("ana", Work(dataclasses.replace(scenario, friend_weight=1)))
for revision in range(1, 100_000):
    print(revision, flush=True)
    store.save("ana", work_id, revision, Work(dataclasses.replace(scenario, friend_weight=revision + 1)))
"""


@pytest.mark.parametrize("seed", range(8))
def test_a_process_killed_while_saving_leaves_the_last_finished_change(store, seed):
    with subprocess.Popen([sys.executable, "-c", SAVING_FOREVER, store.path.parent], stdout=subprocess.PIPE) as saver:
        first = saver.stdout.readline()
        time.sleep(Random(seed).uniform(0, 0.1))
        saver.kill()
        finished = int((first + saver.stdout.read()).split()[-1])
    work, revision = store.load("ana", store.entries("ana")[0].id)
    assert work.scenario.friend_weight == revision and revision in (finished, finished + 1)


@pytest.mark.parametrize(("setting", "code"), [("max_page_count = 1", "full"), ("query_only = ON", "read-only")])
def test_a_full_or_read_only_store_says_so_and_keeps_what_it_had(store, monkeypatch, setting, code):
    work_id, connect = store.create("ana", Work(sample("case-1"))), sqlite3.connect

    def limited(*arguments, **options):
        db = connect(*arguments, **options)
        db.execute(f"PRAGMA {setting}")
        return db

    monkeypatch.setattr(sqlite3, "connect", limited)
    with pytest.raises(StoreError, match=code) as raised:
        store.save("ana", work_id, 1, full_work())
    assert raised.value.code == code
    assert store.load("ana", work_id)[0].scenario == sample("case-1")


def test_a_damaged_or_newer_store_is_left_untouched(store):
    store.create("ana", full_work())
    with closing(sqlite3.connect(store.path)) as db:
        db.execute("PRAGMA user_version = 99")
    for data, words in ((store.path.read_bytes(), "newer dormfair"), (b"rubbish" * 999, "is damaged")):
        store.path.write_bytes(data)
        with pytest.raises(StoreError, match=words):
            store.create("ana", full_work())
        assert store.path.read_bytes() == data


@pytest.mark.parametrize("read", ["load", "load_draft"])
def test_no_save_can_come_between_the_queries_of_one_read(store, monkeypatch, read):
    work_id, connect, refused = store.create("ana", full_work()), sqlite3.connect, []
    store.save_draft("ana", StoredDraft("{}", None, 0, []))

    class Interrupted(sqlite3.Connection):
        def execute(self, statement, *values):
            if "FROM moments" in statement or "FROM draft_files" in statement:
                with closing(connect(store.path, timeout=0)) as other, pytest.raises(sqlite3.OperationalError):
                    other.executescript("DELETE FROM works; DELETE FROM drafts")
                refused.append(statement)
            return super().execute(statement, *values)

    monkeypatch.setattr(sqlite3, "connect", lambda *args, **options: connect(*args, **options, factory=Interrupted))
    assert store.load("ana", work_id) if read == "load" else store.load_draft("ana")
    assert refused
