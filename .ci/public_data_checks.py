"""Checks on public data and an outside referee. They may not be redistributed, so they lie beside the checkout."""

import gzip
import json
import os
import subprocess
import sys

import pytest

from benchmarks.command import ROOT, dormfair
from benchmarks.dashboard import go
from core import load
from core.paper.decomposition import decompose
from core.rosters.instance import instance_of
from tests.browser.conftest import browser, new_visitor, server, visit  # noqa: F401
from tests.browser.labels import label_faults

SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
NETWORKS = sorted((DATA / "networks").iterdir())


def refereed(scenario, tmp_path, *command):
    ran = dormfair(*command, scenario, "--json")
    (tmp_path / "result.json").write_text(json.dumps(ran.output))
    verdict = subprocess.check_output(
        [sys.executable, SHARED / "referee.py", scenario, tmp_path / "result.json"], text=True
    )
    assert ran.status == 0 and "\npef: 0 envious" in verdict
    return ran.output


@pytest.mark.parametrize(
    ("name", "one_way", "figures"),
    [
        ("Dining-table_partners.net", "ignore", (26, 10, 7, 3, 15)),
        ("Dining-table_partners.net", "mutual", (26, 42, 13, 0, 0)),
        ("coleman_highschool.gml", "ignore", (70, 92, 31, 7, 25)),
        ("coleman_highschool.gml", "mutual", (70, 274, 35, 0, 0)),
        ("anu_residence_hall.txt", "ignore", (217, 833, 107, 0, 3)),
        ("anu_residence_hall.txt", "mutual", (217, 1839, 108, 0, 217)),
        ("copenhagen_fb_friends.csv", "ignore", (800, 6418, 400, 0, 0)),
    ],
)
def test_networks(name, one_way, figures, tmp_path):
    path = tmp_path / "scenario.json"
    dormfair("generate", "--network", DATA / "networks" / name, "--one-way", one_way, "--out", path)
    likes = instance_of(load(path)).likes
    parts = decompose(likes)
    pairs = sum(mate >= 0 for mate in parts.mate) // 2
    assert (len(likes), sum(map(len, likes)) // 2, pairs, len(parts.tutte_set), sum(map(len, parts.odd))) == figures
    refereed(path, tmp_path, "solve", "--method", "paper")
    if len(likes) % 2 == 0:  # the referee follows a trace only when every bed is taken
        refereed(path, tmp_path, "trace")


@pytest.mark.parametrize(
    "network", NETWORKS if os.environ.get("THOROUGH") else NETWORKS[::2], ids=lambda path: path.stem
)
def test_no_label_of_a_network_is_small_or_overlaps_another(network, visit, tmp_path):  # noqa: F811
    dormfair("generate", "--network", network, "--out", tmp_path / "scenario.json")
    page = visit("build", load(tmp_path / "scenario.json"))
    assert label_faults(page) == []
    go(page, "Envy")
    assert label_faults(page) == []
    go(page, "Step through")
    for distance in page.get_by_label("How much to show").locator("option").all_text_contents():
        page.get_by_label("How much to show").select_option(distance)
        assert label_faults(page, slides=10) == [], distance


@pytest.mark.parametrize(
    ("flag", "name", "counts"),
    [
        ("--rooms", "rooms/brown_rooms.csv", (0, 631, 702)),
        ("--rooms", "rooms/brown_rooms_really_xlsx.csv", (0, 631, 702)),
        ("--rooms", "rooms/choate_capacities.csv", (0, 485, 724)),
        ("--rooms", "rooms/schooltrip_rooms_list_template.csv", (0, 3, 10)),
        ("--students", "preferences/00009-00000001.soc", (146, 0, 0)),
        ("--students", "preferences/00038-00000008.soi", (51, 0, 0)),
    ],
)
def test_rooms_and_rankings(flag, name, counts, tmp_path):
    dormfair("import", flag, DATA / name, "--out", tmp_path / "scenario.json")
    scenario = load(tmp_path / "scenario.json")
    assert (len(scenario.students), len(scenario.rooms), scenario.beds) == counts
    assert {len(student.values) for student in scenario.students} <= ({9} if name.endswith("soc") else {5, 6})


def test_a_residence_hall_in_mixed_rooms_and_a_campus_of_projects_solve(tmp_path):
    path, wpi = tmp_path / "scenario.json", DATA / "preferences"
    sizes = ["--capacity", "1,2,3,4", "--spare-beds", 9]
    dormfair("generate", "--network", DATA / "networks/anu_residence_hall.txt", *sizes, "--out", path)
    refereed(path, tmp_path, "solve", "--time-limit", 120, "--effort", 2)
    files = ["--students", wpi / "wpi_2019_student_preference.csv", "--rooms", wpi / "wpi_2019_project_capacity.csv"]
    dormfair("import", *files, "--out", path)
    assert (len(load(path).students), len(load(path).rooms), load(path).beds) == (1126, 57, 1208)
    refereed(path, tmp_path, "solve", "--time-limit", 120, "--effort", 2)


def test_a_scenario_with_one_fair_roster_and_nine_digit_values_is_not_called_impossible():
    ran = dormfair("solve", SHARED / "campuses/false-impossible.json", "--notion", "wef", "--time-limit", 120, "--json")
    assert (ran.status, ran.output["status"], ran.output["optimal"]) == (0, "found", True)


def unzipped(name, tmp_path):
    path = tmp_path / "scenario.json"
    path.write_bytes(gzip.decompress((SHARED / f"campuses/{name}.json.gz").read_bytes()))
    return path


@pytest.mark.parametrize(("name", "known"), json.loads((SHARED / "campuses/reference.json").read_text()).items())
def test_campuses_in_real_shapes(name, known, tmp_path):
    """With a fifth of the effort for which 99% is promised."""
    solved = refereed(unzipped(name, tmp_path), tmp_path, "solve", "--time-limit", 120, "--effort", 4)
    assert solved["score"] >= 0.98 * known["best_known"] and solved["bound"] >= known["best_known"]
    assert name != "room-lists-1000" or solved["bound"] <= 1.05 * known["best_known"]


def test_a_campus_short_of_beds_and_one_with_thousands_of_rooms_ranked_singly(tmp_path):
    solved = refereed(unzipped("short-of-beds-800", tmp_path), tmp_path, "solve", "--time-limit", 120, "--effort", 1)
    assert solved["waiting"] and solved["waiting_proved"]
    refereed(unzipped("room-lists-12000", tmp_path), tmp_path, "solve", "--method", "paper")


@pytest.mark.parametrize(("name", "known"), json.loads((SHARED / "benchmarks/reference.json").read_text()).items())
def test_campuses_with_a_best_known_welfare(name, known, tmp_path):
    """By effort, not by the clock, so that a slow machine gives the same answer."""
    solved = refereed(SHARED / f"benchmarks/{name}.json", tmp_path, "solve", "--time-limit", 120, "--effort", 3)
    assert solved["welfare"] >= 0.99 * known["best_known"] and solved["bound"] >= known["best_known"]
