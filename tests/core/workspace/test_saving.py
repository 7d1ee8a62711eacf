"""Nothing that a visitor has done is lost: not to a full disk, another tab or another server."""

import gc
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.workspace import library
from core.workspace.services import Services
from core.workspace.store import Store
from core.workspace.work import Work
from core.workspace.workspace import Workspace
from tests.core.workspace.helpers import ANA, BO, SOLVED, codes, stored, weigh

WAYS_TO_LEAVE = {
    "open a saved one": lambda tab, other, token: tab.open(other),
    "open a new one": lambda tab, other, token: tab.open_new(Work(sample("case-2"))),
    "duplicate another": lambda tab, other, token: tab.duplicate(other),
    "follow a share link": lambda tab, other, token: tab.open_shared(token),
}


def test_the_sample_is_saved_only_once_it_is_changed(tab):
    assert (tab.status, tab.id, codes(tab), tab.entries()) == ("sample", None, [], [])
    weigh(tab, 7)
    assert (tab.status, stored(tab).scenario.friend_weight) == ("saved", 7)


def test_a_refused_edit_changes_nothing(tab):
    with pytest.raises(InputError):
        weigh(tab, -1)
    assert (tab.status, tab.can_undo) == ("sample", False)


@pytest.mark.parametrize("way", WAYS_TO_LEAVE)
def test_with_a_full_disk_leaving_a_scenario_keeps_its_edits(tab, disk, way):
    tab.open_new(Work(sample("case-1")))
    tab.share()
    other, token = tab.id, tab.share_token
    tab.open_new(Work(sample(FIRST)))
    edited = tab.id
    disk.is_full = True
    weigh(tab, 7)
    WAYS_TO_LEAVE[way](tab, other, token)
    gc.collect()
    assert tab.id != edited and tab.store_problem.code == "full"
    assert edited in [entry.id for entry in tab.entries() if entry.unsaved]
    assert tab.load(edited).scenario.friend_weight == 7
    disk.is_full = False
    tab.catch_up()
    assert tab.store_problem is None and stored(tab, edited).scenario.friend_weight == 7


def test_a_failed_first_save_is_retried(tab, disk):
    disk.is_full = True
    tab.open_new(Work(sample("case-1")))
    assert tab.status == "not saved"
    disk.is_full = False
    tab.catch_up()
    assert tab.status == "saved" and stored(tab).scenario == sample("case-1")


def test_unsaved_work_outlives_its_tab_and_is_saved_with_none_open(monkeypatch, disk):
    monkeypatch.setattr(library, "RECENT_STUDENTS", 0)
    services = Services(Store())
    disk.is_full = True
    weigh(Workspace(services, ANA), 7)
    weigh(Workspace(services, BO), 8)
    gc.collect()
    assert Workspace(services, ANA).scenario.friend_weight == 7
    disk.is_full = False
    services.tend()
    assert Workspace(Services(Store()), ANA).scenario.friend_weight == 7


def test_the_untouched_sample_can_be_shared_at_once(tab, services):
    tab.share()
    reader = Workspace(services, BO)
    reader.open_shared(tab.share_token)
    assert codes(reader) == ["share-opened"] and reader.id not in (None, tab.id)
    token = tab.share_token
    tab.unshare()
    reader.open_shared(token)
    assert tab.share_token is None and codes(reader) == ["share-unknown"]


def test_no_link_is_made_to_an_older_version_than_she_sees(tab, disk):
    weigh(tab, 7)
    disk.is_full = True
    weigh(tab, 8)
    disk.is_full = False
    tab.share()
    assert Store().load_share(tab.share_token).scenario.friend_weight == 8
    disk.is_full = True
    weigh(tab, 9)
    tab.share()
    assert tab.share_token is None and codes(tab) == ["store-failed"]


def test_someone_else_s_id_is_answered_like_an_unknown_one(tab, services):
    weigh(tab, 7)
    for wanted in (tab.id, "no such id"):
        stranger = Workspace(services, BO, wanted)
        assert (stranger.status, stranger.load(wanted), codes(stranger)) == ("sample", None, ["unknown-work"])
    stranger.delete(tab.id)
    assert codes(tab) == [] and stored(tab).scenario.friend_weight == 7


@pytest.mark.parametrize("same_server", [True, False])
def test_a_tab_follows_another_but_never_overwrites_it(tab, services, same_server):
    weigh(tab, 7)
    first = tab.id
    other = Workspace(services if same_server else Services(Store()), ANA)
    weigh(other, 8)
    assert codes(tab) == ["changed-elsewhere"] and tab.scenario.friend_weight == 8
    weigh(other, 9)
    weigh(tab, 10)
    assert codes(tab) == ["saved-as-copy"]
    assert [stored(tab, work_id).scenario.friend_weight for work_id in (first, tab.id)] == [9, 10]


def test_a_tab_that_is_behind_undoes_nothing(tab, services):
    weigh(tab, 7)
    weigh(Workspace(services, ANA), 8)
    tab.undo()
    assert codes(tab) == ["changed-elsewhere"] and stored(tab).scenario.friend_weight == 8


def test_a_work_deleted_in_another_tab_comes_back_only_by_a_change(tab, services):
    weigh(tab, 7)
    deleted = tab.id
    other = Workspace(services, ANA)
    other.delete(deleted)
    assert (other.status, codes(tab), tab.status, tab.entries()) == ("sample", ["deleted-elsewhere"], "not saved", [])
    weigh(tab, 8)
    assert tab.id != deleted and stored(tab).scenario.friend_weight == 8


def test_deleting_unsaved_work_ends_its_retries(tab, services, disk):
    disk.is_full = True
    weigh(tab, 7)
    tab.delete()
    disk.is_full = False
    services.tend()
    assert tab.entries() == [] and tab.store_problem is None


def test_one_damaged_scenario_does_not_hide_the_rest(services):
    sound = Store().create(ANA, Work(sample("case-1")))
    damaged = Store().create(ANA, Work(sample("case-2")))
    with closing(sqlite3.connect(Store().path)) as db, db:
        db.execute("UPDATE works SET scenario = 'rubbish' WHERE id = ?", (damaged,))
    tab = Workspace(services, ANA)
    assert (tab.id, codes(tab), tab.store_problem) == (sound, ["store-failed"], None)


def test_new_scenarios_get_names_of_their_own(tab):
    for _ in range(3):
        tab.open_new(Work(replace(sample(FIRST), name="Autumn"), SOLVED))
    assert {entry.name for entry in tab.entries()} == {"Autumn", "Autumn (2)", "Autumn (3)"}
