import json
import os
import subprocess
import sys

import pytest

from benchmarks.command import ROOT
from core import load, save
from core.cli import main
from core.examples.samples import FOLDER
from core.fairness.envy import NOTIONS
from core.files.scenario_file import loads
from tests.core.intake.test_tables import INTAKES
from tests.lettered import ASH, BEDS, ROOMS, with_bed_offline
from tests.oracle import Oracle

LESSON, IMPOSSIBLE = FOLDER / "first-lesson.json", FOLDER / "six-students.json"


@pytest.fixture
def dormfair(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status, (out, err) = main(list(map(str, arguments))), capfd.readouterr()
        return status, json.loads(out) if "--json" in arguments and out else out, err

    return run


@pytest.mark.parametrize("method", ["auto", "paper", "exact", "search"])
@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_what_solve_writes_audit_accepts(dormfair, method, ending):
    status, solved, _ = dormfair("solve", LESSON, "--method", method, "--out", f"roster{ending}", "--json")
    oracle = Oracle(json.loads(LESSON.read_text()))
    assert (status, solved["status"]) == (0, "found") and solved["bound"] >= solved["welfare"] == oracle.welfare(
        solved["rooms"]
    )
    status, audited, _ = dormfair("audit", LESSON, f"roster{ending}", "--json")
    assert (status, audited["welfare"]) == (0, solved["welfare"])
    assert {n: set(ids) for n, ids in audited["envious"].items()} == {
        n: oracle.envious(solved["rooms"], n) for n in audited["envious"]
    }


def test_no_fair_roster_is_status_1_and_shows_who_envies_whom(dormfair):
    status, solved, _ = dormfair("solve", IMPOSSIBLE, "--json", "--out", "r.csv")
    assert (status, solved["status"], solved["bound"], len(solved["envious"])) == (1, "impossible", None, 1)
    status, out, _ = dormfair("audit", IMPOSSIBLE, "r.csv")
    assert status == 1 and "bed in Garden (room +1, company +1)" in out and "this roster is not PEF" in out


def test_the_trace_has_the_promised_keys(dormfair):
    status, traced, _ = dormfair("trace", LESSON, "--json")
    assert status == 0 and (traced["tutte_set"], traced["even_components"]) == (["s6", "s7", "s8"], [["s1", "s2"]])
    assert len(traced["lone"]) == len(traced["odd_components"]) == 7
    extras = {step["kind"]: step.keys() & {"S", "spared"} for step in traced["steps"]}
    assert extras == {
        "even": set(),
        "odd": {"spared"},
        "case1": set(),
        "case2": {"S"},
        "case3": {"S", "spared"},
        "case4": set(),
    }
    assert {room: sorted(pair) for step in traced["steps"] for room, pair in step["placed"].items()} == {
        room: sorted(pair) for room, pair in traced["rooms"].items()
    }
    assert "Not Case 1: only Max has no friend in A." in dormfair("trace", LESSON)[1]


def test_import_warns_on_standard_error_and_takes_corrections(dormfair):
    files = ["--students", INTAKES / "misspelt-request/students.csv", "--rooms", INTAKES / "misspelt-request/rooms.csv"]
    status, solved, err = dormfair("solve", *files, "--method", "paper", "--json")
    assert (status, len(solved["rooms"])) == (0, 12) and "Did it mean Luca Grün?" in err
    assert dormfair("import", *files, "--accept", "Luca Grn=Luca Grün", "--out", "s.json")[0] == 0
    assert len(load("s.json").requests) == 21
    assert dormfair("import", *files, "--column", "Roommate 2=ignore", "--out", "s.json")[0] == 0
    first_roommates = [line.split(",")[4] for line in files[1].read_text("utf-8").splitlines()[1:]]
    assert len(load("s.json").requests) == sum(name not in ("", "Luca Grn") for name in first_roommates)


def test_a_failed_import_changes_nothing(dormfair, tmp_path):
    (tmp_path / "s.json").write_text("precious")
    folder = INTAKES / "ranks-or-scores"
    status, _, err = dormfair(
        "import", "--students", folder / "students.csv", "--rooms", folder / "rooms.csv", "--out", "s.json"
    )
    assert status == 2 and "--numbers ranks" in err and (tmp_path / "s.json").read_text() == "precious"


def test_generate_is_seeded_and_can_keep_a_given_network(dormfair, tmp_path):
    assert dormfair("generate", "--seed", 4) == dormfair("generate", "--seed", 4) != dormfair("generate", "--seed", 5)
    (tmp_path / "graph.txt").write_text("a b\nb c\n")
    assert dormfair("generate", "--network", "graph.txt", "--out", "s.json")[0] == 0
    assert (load("s.json").labels, load("s.json").beds, dormfair("solve", "s.json")[0]) == (["a", "b", "c"], 4, 0)


def test_repair_lists_the_moves(dormfair, tmp_path):
    _, solved, _ = dormfair("solve", LESSON, "--out", "r.csv", "--json")
    document = json.loads(LESSON.read_text())
    document["rooms"][0]["id"] = "Annexe"
    (tmp_path / "later.json").write_text(json.dumps(document))
    _, repaired, _ = dormfair("repair", LESSON, "r.csv", "later.json", "--allow-envy", "--json")
    assert repaired["moves"] == [{"student": s, "from": "Ash", "to": "Annexe"} for s in solved["rooms"]["Ash"]]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "missing.json"], "Cannot read missing.json"),
        (["solve"], "Give either a scenario file"),
        (["solve", IMPOSSIBLE, "--method", "paper"], "needs double rooms"),
        (["solve", LESSON, "--out", "r.pdf"], "must end in .csv"),
        (["solve", LESSON, "--out", "nowhere/r.csv"], "no folder nowhere"),
        (["audit", LESSON, LESSON], "not a table"),
        (["generate", "--capacity", "0"], "Room sizes"),
        (["counterexample", "--capacities", "3"], "two or more room sizes"),
        (["sweep", "--vary", "students", "--values", "1"], "2 to 500 students"),
    ],
)
def test_bad_input_is_status_2_with_its_cause(dormfair, arguments, words):
    status, out, err = dormfair(*arguments)
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("arguments", [["--help"], ["trace", LESSON], ["solve", LESSON, "--method", "paper"]], ids=str)
def test_small_runs_load_no_heavy_library(arguments):
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from core.cli import main; main()"
    loaded = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True).stdout.split()
    assert "core.cli" in loaded and not {"numpy", "pandas", "scipy", "numba", "ortools", "networkx", "streamlit"} & set(
        loaded
    )


@pytest.mark.parametrize(
    ("work", "arguments"),
    [
        ("core.lab.sweep.sweep", ["sweep", "--vary", "students", "--values", "4"]),
        ("core.lab.counterexamples.hunt", ["counterexample", "--capacities", "3,3"]),
        ("core.lab.counterexamples.shrink", ["shrink", IMPOSSIBLE]),
    ],
    ids=["sweep", "counterexample", "shrink"],
)
@pytest.mark.parametrize(("out", "words"), [("nowhere/out", "no folder nowhere"), (".", "it is a folder")])
def test_a_bad_out_is_refused_before_the_work(dormfair, monkeypatch, work, arguments, out, words):
    monkeypatch.setattr(work, lambda *_: pytest.fail("the work was started"))
    status, _, err = dormfair(*arguments, "--out", out)
    assert status == 2 and words in err


def test_checking_out_leaves_nothing_behind(dormfair, tmp_path):
    assert dormfair("counterexample", "--capacities", "2,2", "--tries", 1, "--out", "none.json")[0] == 0
    assert list(tmp_path.iterdir()) == []


FOREIGN_NAMES = ["李明", "Zoë", "𠮷田", "Łucja", "Иван", "Ana"]


@pytest.fixture
def foreign(tmp_path):
    """A scenario with no fair roster, whose names no one code page holds."""
    document = json.loads(IMPOSSIBLE.read_text("utf-8"))
    for student, name in zip(document["students"], FOREIGN_NAMES, strict=True):
        student["name"] = name
    (tmp_path / "foreign.json").write_text(json.dumps(document))
    return tmp_path / "foreign.json"


def redirected(encoding, *arguments):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    command = [sys.executable, "-m", "core.cli", *arguments]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True)


@pytest.mark.parametrize("encoding", ["cp1252", "cp932", "ascii", "utf-8"])
@pytest.mark.parametrize("command", [["generate", "--network"], ["shrink"]], ids=["generate", "shrink"])
def test_a_scenario_on_standard_output_is_right_in_any_encoding(foreign, encoding, command):
    written = redirected(encoding, *command, foreign).stdout
    assert written.isascii() and loads(written).labels == FOREIGN_NAMES


def test_a_name_that_the_output_cannot_hold_is_escaped_and_explained(foreign):
    done = redirected("cp1252", "solve", foreign, "--method", "lottery")
    text = done.stdout.decode("cp1252")
    assert "Zoë" in text and r"\u674e\u660e" in text and "?" not in text
    assert done.stderr.count(b"PYTHONIOENCODING") == 1


def without(engine, tmp_path, *arguments):
    """The engine is hidden from a sweep's workers too."""
    (tmp_path / f"{engine}.py").write_text("raise ImportError")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    command = [sys.executable, "-m", "core.cli", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("command", ["sweep", "counterexample", "shrink"])
def test_an_experiment_that_needs_ortools_says_so_and_gives_no_figures(dormfair, tmp_path, command):
    dormfair("generate", "--students", 24, "--agreement", 1, "--out", "large.json")
    arguments = {
        "sweep": ["--vary", "students", "--values", 24, "--agreement", 1, "--trials", 2],
        "counterexample": ["--capacities", "4,4,4,4,4,4", "--notion", "ef"],
        "shrink": [tmp_path / "large.json", "--notion", "ef"],
    }
    done = without("ortools", tmp_path, command, *arguments[command])
    assert (done.returncode, done.stdout) == (2, "")
    assert "the library ortools" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(("engine", "students"), [("ortools", 4), ("numba", 14)])
def test_a_sweep_that_can_do_without_an_engine_gives_the_same_verdicts(dormfair, tmp_path, engine, students):
    arguments = ["sweep", "--vary", "students", "--values", students, "--trials", 1, "--time-limit", 120, "--json"]
    (row,) = json.loads(without(engine, tmp_path, *arguments).stdout)["rows"]
    (usual,) = dormfair(*arguments)[1]["rows"]
    verdicts = [*NOTIONS, *(f"{notion}_price" for notion in NOTIONS)]
    assert [row[name] for name in verdicts] == [usual[name] for name in verdicts] and "unknown" not in row.values()


def test_json_serves_as_a_roster_and_a_repair_keeps_its_beds(dormfair, tmp_path):
    save(ASH, "before.json")
    save(with_bed_offline(ASH, BEDS["cleo"]), "after.json")
    _, solved, _ = dormfair("solve", "before.json", "--json")
    assert solved["beds"].keys() == BEDS.keys() and "beds" not in dormfair("solve", LESSON, "--json")[1]
    (tmp_path / "roster.json").write_text(json.dumps(solved | {"rooms": ROOMS, "beds": BEDS}))
    assert dormfair("audit", "before.json", "roster.json")[0] == 0
    _, repaired, _ = dormfair("repair", "before.json", "roster.json", "after.json", "--json")
    assert (repaired["beds"], repaired["moves"]) == (BEDS | {"cleo": "ASH-102-A"}, [])
    assert "Cleo Webb: bed ASH-102-C → ASH-102-A" in dormfair("repair", "before.json", "roster.json", "after.json")[1]
