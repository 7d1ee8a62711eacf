"""Holding a roster to the invented office's own files, which are read here with no help from the product."""

import csv
from collections import Counter

import openpyxl

from tests.paths import FIXTURES

YEAR = FIXTURES / "year"
INVENTORY = YEAR / "bed_inventory.xlsx"
OPTED_IN = "Would you like gender-inclusive housing?"


def applications(month):
    return YEAR / f"applications_{month}.csv"


def dollars(text):
    return float(text.strip("$").replace(",", ""))


def faults(month, bed_of):
    """`bed_of` has a bed id for each student, or None if she waits."""
    header, *rows = openpyxl.load_workbook(INVENTORY).active.values
    beds = {row["Bed Space"]: row for row in (dict(zip(header, row, strict=True)) for row in rows)}
    with applications(month).open(encoding="utf-8-sig") as file:
        students = {row["Student ID"]: row for row in csv.DictReader(file)}
    assert bed_of.keys() == students.keys()
    housed = {student: beds[bed] for student, bed in bed_of.items() if bed}
    found = [f"{bed} is given twice" for bed, uses in Counter(bed_of.values()).items() if bed and uses > 1]
    rooms = {}
    for student, bed in housed.items():
        own, ceiling = students[student], students[student]["Maximum rate per semester you can afford"]
        rooms.setdefault((bed["Building"], bed["Room"]), []).append(own)
        checks = {
            "offline": bed["Bed Status"] == "Available",
            "price": not ceiling or dollars(bed["Rate per Semester"]) <= dollars(ceiling),
            "staff": (bed["Reserved For"] == "RA") == (own["Resident Assistant (RA)?"] == "Yes"),
            "gender": bed["Gender"] in ("Dynamic", "Gender Inclusive", own["Gender"]),
            "inclusive": bed["Gender"] != "Gender Inclusive" or own[OPTED_IN] == "Yes",
            "need": bed["ADA"] == "Yes" or not own["Approved accessibility accommodation"],
        }
        found += [f"{student}: {what}" for what, holds in checks.items() if not holds]
    for room, residents in rooms.items():
        if len({one["Gender"] for one in residents}) > 1 and any(one[OPTED_IN] == "No" for one in residents):
            found.append(f"{room} is mixed")
    return found if len(housed) >= 0.9 * len(students) else [*found, f"only {len(housed)} have a bed"]
