"""A whole work leaves in one file, and opens elsewhere the same or not at all."""

import io
import json
from dataclasses import replace
from random import Random
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest

from core import limits, solve
from core.cli import main
from core.errors import InputError
from core.examples.samples import FIRST, sample
from core.files import work_archive
from core.files.scenario_file import dumps
from core.files.sheets import read_sheets
from core.files.work_archive import MANIFEST, SCENARIO, write_archive
from core.workspace import history
from core.workspace.services import Services
from core.workspace.status import status
from core.workspace.store import Store
from core.workspace.work import PARTS, Work
from core.workspace.work_file import read_work, write_work
from core.workspace.workspace import Workspace
from tests.core.workspace.helpers import BO, play_a_season, stored, weigh
from tests.paths import FIXTURES

VERSION_1 = FIXTURES / "work-v1.dormfair"
ODD_VALUES = [None, True, -1, 1e300, "", "nobody", "1/0", "1e999999999", "\ud800", [], ["nobody"], [[1]], {}, {"a": 1}]


def contents(work):
    """Everything but the ids of the history's entries, which are made anew."""
    return [*map(work.encode, PARTS), *(moment[1:] for moment in work.moments)]


def parts_of(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def zip_of(parts, method=ZIP_DEFLATED):
    file = io.BytesIO()
    with ZipFile(file, "w", method) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def with_new_digests(parts):
    return write_archive({name: text.__str__ for name, text in parts.items() if name != MANIFEST})


PARTS_1 = parts_of(VERSION_1.read_bytes())


def test_it_opens_on_another_computer_with_everything_the_same(tab, tmp_path):
    work, elsewhere = play_a_season(tab), Store(tmp_path / "elsewhere")
    other = Workspace(Services(elsewhere), BO)
    other.open_new(read_work(write_work(work)))
    assert contents(elsewhere.load(BO, other.id)[0]) == contents(work)
    assert other.work.published.beds == work.published.beds != replace(work.published, kept_beds={}).beds


@pytest.mark.parametrize(("name", "method"), [(FIRST, "auto"), ("six-students", "auto"), ("no-ef", "lottery")])
def test_a_verdict_comes_back_with_its_proofs(name, method):
    work = Work(sample(name), solve(sample(name), method=method))
    assert read_work(write_work(work)).result == work.result


def test_version_1_opens_whole():
    work = read_work(VERSION_1.read_bytes())
    assert (work.scenario.name, work.scenario.office.letter) == ("Halls 2026", "Dear {name}, grüß dich")
    assert (len(work.scenario.students), len(work.published.beds), work.is_stale) == (13, 14, True)
    assert (work.result.method, len(work.result.by_hand)) == ("by hand", 2)
    assert [moment.is_publication for moment in work.moments] == [True, False, False]
    assert history.work_at(work.moments[0]).result.roster.beds == work.published.beds


def test_a_scenario_file_opens_as_a_work_with_no_roster():
    work = read_work(dumps(sample(FIRST)).encode())
    assert (work.scenario, work.result) == (sample(FIRST), None)


def test_the_history_keeps_its_order_where_the_clock_is_behind(tab, monkeypatch):
    monkeypatch.setattr(history, "time", lambda: 0.0)
    tab.open_new(read_work(VERSION_1.read_bytes()))
    weigh(tab, 5)
    assert stored(tab).moments == tab.work.moments


def test_a_file_that_is_cut_short_or_has_a_wrong_byte_never_opens_as_another_work():
    data, random = VERSION_1.read_bytes(), Random(1)
    whole = contents(read_work(data))
    for length in range(60, len(data), 97):
        with pytest.raises(InputError, match="damaged or incomplete"):
            read_work(data[:length])
    for _ in range(300):
        damaged = bytearray(data)
        damaged[random.randrange(len(data))] ^= random.randrange(1, 256)
        try:
            assert contents(read_work(bytes(damaged))) == whole
        except InputError:
            continue


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({SCENARIO: PARTS_1[SCENARIO].replace("Ben", "Bob")}, "changed after dormfair wrote it"),
        ({"history/2.json": "{}"}, "history/2.json.*changed after"),
        ({"history/9.json": "{}"}, "added or taken out"),
        ({MANIFEST: '{"format": "dormfair-work", "version": 2, "parts": 7}'}, "version 2, and needs a newer"),
        ({MANIFEST: '{"format": "other", "version": 1}'}, "format must be"),
        ({MANIFEST: "[" * 100_000}, "damaged"),
    ],
)
def test_a_file_that_is_edited_or_newer_says_so(changes, words):
    with pytest.raises(InputError, match=words):
        read_work(zip_of(PARTS_1 | changes))


def test_a_newer_scenario_deep_in_the_history_is_refused_at_once(tab):
    play_a_season(tab)
    tab.publish(solve(tab.scenario, method="lottery").roster)
    parts = parts_of(write_work(tab.work))
    oldest = json.loads(parts["history/1.json"])["scenario"]
    parts[oldest] = json.dumps(json.loads(parts[oldest]) | {"version": 99})
    with pytest.raises(InputError, match="needs a newer"):
        read_work(with_new_digests(parts))


def variants(document):
    """Yield the document with one value missing or replaced, for each value down to a roster's rooms."""
    for key, value in document.items():
        yield {other: kept for other, kept in document.items() if other != key}
        inner = variants(value) if key in ("result", "roster") else ()
        yield from (document | {key: odd} for odd in (*ODD_VALUES, *inner))


@pytest.mark.parametrize("part", ["result.json", "published.json", "history/1.json"])
def test_whatever_opens_can_be_saved_and_its_history_used(tab, part):
    for document in variants(json.loads(PARTS_1[part])):
        try:
            work = read_work(with_new_digests(PARTS_1 | {part: json.dumps(document)}))
        except InputError:
            continue
        tab.open_new(work)
        history.life_of(work, "s2"), history.told_before(work)
        tab.restore(work.moments[0], "Back")
        assert status(tab.work, stored(tab).result)


def test_a_false_claim_of_fairness_is_not_believed():
    result = solve(sample("six-students"))
    forged = Work(sample("six-students"), replace(result, status="found", envious=()))
    assert read_work(write_work(forged)).result.envious == result.envious


@pytest.mark.parametrize(
    ("module", "limit", "most", "words"),
    [
        (work_archive, "MOST_UNPACKED_BYTES", 100_000, "bytes when unpacked"),
        (work_archive, "MOST_PARTS", 3, "Too many parts"),
        (work_archive, "MOST_MANIFEST_BYTES", 100, "bytes in the manifest"),
        (limits, "FILE_BYTES", 100_000, "bytes in one part"),
        (limits, "FILE_BYTES", 1_000, "bytes in one file"),
    ],
)
def test_sizes_are_bounded(monkeypatch, module, limit, most, words):
    data = with_new_digests(PARTS_1 | {SCENARIO: PARTS_1[SCENARIO] + " " * 200_000})
    monkeypatch.setattr(module, limit, most)
    with pytest.raises(InputError, match=words):
        read_work(data)


def test_only_packing_that_can_be_bounded_is_read():
    assert read_work(zip_of(PARTS_1)).published
    with pytest.raises(InputError, match="packed again"):
        read_work(zip_of(PARTS_1, ZIP_BZIP2))


def test_a_command_uses_its_scenario_and_never_overwrites_it(tmp_path, capfd):
    assert main(["solve", str(VERSION_1), "--method", "lottery", "--json"]) in (0, 1)
    out, err = capfd.readouterr()
    assert sum(map(len, json.loads(out)["rooms"].values())) == 13 and "Only its scenario is used" in err
    assert main(["generate", "--students", "4", "--out", str(tmp_path / "mine.dormfair")]) == 2
    with pytest.raises(InputError, match="Open it on Scenarios"):
        read_sheets("work", VERSION_1.read_bytes())


@pytest.mark.parametrize(
    ("name", "next_name"),
    [("Halls 2026", "Halls 2027"), ("2026–27", "2027–28"), ("2026/2027", "2027/2028"), ("Halls", "Halls (next year)")],
)
def test_next_year_keeps_the_rooms_and_the_letter_and_nobody(tab, name, next_name):
    tab.edit(replace(play_a_season(tab).scenario, name=name))
    this_year, its_id = tab.work, tab.id
    tab.start_next_year()
    work = stored(tab)
    assert (work.scenario.name, work.scenario.students) == (next_name, ())
    assert (work.result, work.published, work.moments) == (None, None, ())
    assert (work.scenario.rooms, work.scenario.office) == (this_year.scenario.rooms, this_year.scenario.office)
    assert contents(stored(tab, its_id)) == contents(this_year)
