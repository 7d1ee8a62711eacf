"""Without ortools or numba, what can work does, and the rest says what is missing."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import pytest

from core import save, solve
from core.editing.generate import furnished, network
from core.engines import EngineMissing
from core.examples.samples import FIRST, sample
from core.model.scenario import Rules
from core.solvers.repair import repair

PATIENT = {"time_limit": 120, "effort": 0.2}
TRIPLES = furnished(network(15, degree=2.5), (3,))


@pytest.fixture
def without(monkeypatch):
    def remove(*engines):
        for name in [*engines, *(name for name in sys.modules if name.split(".")[0] in engines)]:
            monkeypatch.setitem(sys.modules, name, None)

    return remove


def test_with_neither_algorithm_1_and_tiny_proofs_still_work(without):
    without("ortools", "numba")
    assert solve(sample(FIRST), method="paper").standing == "guaranteed by the theorem"
    assert solve(sample("three-rooms-of-three"), **PATIENT).status == "impossible"
    doubles = solve(sample(FIRST), **PATIENT)
    assert doubles.status == "found" and ["ortools" in doubles.notes[0], "numba" in doubles.notes[1]] == [True, True]


def test_with_neither_an_envious_roster_is_not_blamed_on_the_clock(without):
    without("ortools", "numba")
    result = solve(TRIPLES, notion="ef", **PATIENT)
    assert (result.status, result.standing, result.cut_short) == ("unknown", "not sought", False)
    assert repair(TRIPLES, result.roster, notion="ef").standing == "not sought"


@pytest.mark.parametrize(("engine", "method"), [("ortools", "exact"), ("numba", "search")])
def test_auto_does_without_one_and_the_method_that_needs_it_says_so(without, engine, method):
    without(engine)
    result = solve(TRIPLES, **PATIENT)
    assert result.status == "found" and [engine in note for note in result.notes] == [True]
    with pytest.raises(EngineMissing, match=engine):
        solve(TRIPLES, method=method, **PATIENT)


def test_without_ortools_easy_rules_are_kept_and_hard_ones_say_what_is_missing(without):
    without("ortools")
    pinned = replace(TRIPLES, rules=Rules(pins={"s1": "Ash 101"}))
    assert "s1" in solve(pinned, method="lottery").roster.rooms["Ash 101"]
    with pytest.raises(EngineMissing, match="keeps the rules need the library ortools"):
        solve(replace(TRIPLES, rules=Rules(apart=tuple(combinations(TRIPLES.student_index, 2)))))


def test_with_no_writable_cache_folder_the_search_is_compiled_afresh(tmp_path):
    (file := tmp_path / "a file").touch()  # nobody, not even root, can make a folder under a file
    save(TRIPLES, tmp_path / "triples.json")
    program = "import numba.core.caching as c; c.CacheImpl._locator_classes[1:] = []; import core.cli; core.cli.main()"
    command = ["solve", tmp_path / "triples.json", "--method", "search", "--effort", "0.1", "--json"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(file / "cache")}
    ran = subprocess.run([sys.executable, "-c", program, *command], env=environment, capture_output=True, text=True)
    assert "no cache folder can be written" in ran.stderr and "Traceback" not in ran.stderr
    assert json.loads(ran.stdout)["status"] == "found"
