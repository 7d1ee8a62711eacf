"""A question is no fault. A scenario that differs from what the files mean is."""

import csv
import io
import json
import os
from collections import Counter
from random import Random

import pytest

from core.files.sheets import is_workbook, read_sheets
from core.intake.header import fill
from core.intake.report import Intake as Report
from core.intake.table import Table
from core.reports.exports import Page, workbook
from tests.core.intake.judge import outcome, uploads_in
from tests.core.intake.writing import Intake, nonsense
from tests.paths import FIXTURES

CASES = sorted((FIXTURES / "misread").iterdir())
INTAKES = int(os.environ.get("RANDOM_INTAKES", "150"))


def expected_of(folder):
    return json.loads((folder / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_a_file_that_was_once_misread(folder):
    assert outcome(uploads_in(folder), expected_of(folder)) == "right"


@pytest.mark.parametrize(("senseless", "least_right"), [(False, 0.4), (True, 0)], ids=["in words", "in nonsense"])
def test_a_random_intake_comes_back_unchanged_or_with_a_question(senseless, least_right):
    outcomes = {}
    for seed in range(INTAKES):
        intake = Intake(seed, senseless=senseless)
        outcomes[seed] = outcome(intake.uploads, intake.expected())
    assert {seed: found for seed, found in outcomes.items() if found not in ("right", "asked")} == {}
    assert Counter(outcomes.values())["right"] >= least_right * INTAKES


def with_nonsense(upload, rng):
    """A matrix's headings are its data, and so stay."""
    if not upload.name.endswith((".csv", ".xlsx")) or upload.data.startswith((b",", b"```")):
        return upload
    pages = []
    for sheet in read_sheets(upload.name, upload.data):
        table = Table(sheet.name, upload.role, "rooms" if upload.role == "rooms" else "students")
        fill(table, sheet, Report(), lambda cell: cell.endswith("園"))
        rows = [row.cells for row in sheet.rows if row.number in table.row_numbers]
        header = [[nonsense(rng) for _ in table.columns]] if any(column.heading for column in table.columns) else []
        pages.append((sheet.name.rpartition(" ")[2], header + rows))
    if is_workbook(upload.data):
        return upload._replace(data=workbook([Page(title, rows[0], rows[1:]) for title, rows in pages]))
    text = io.StringIO()
    csv.writer(text).writerows(pages[0][1])
    return upload._replace(data=text.getvalue().encode())


@pytest.mark.parametrize("folder", CASES + sorted((FIXTURES / "intakes").iterdir()), ids=lambda folder: folder.name)
def test_with_every_heading_replaced_by_nonsense_no_file_is_misread(folder):
    expected = {key: wanted for key, wanted in expected_of(folder).items() if key != "warns"}
    rng = Random(folder.name)
    assert outcome([with_nonsense(upload, rng) for upload in uploads_in(folder)], expected) in ("right", "asked")
