"""Reading a large form with many misspelt names, and correcting one of them. A few seconds."""

import time
from dataclasses import replace
from random import Random

from benchmarks.command import heading, row
from core.files.roster_file import csv_bytes
from core.intake.read import Reader
from core.intake.recipe import Recipe
from core.intake.report import Upload

STUDENTS, TYPOS = 5_000, 500
HALLS = ("Alder", "Birch", "Cedar", "Damson")


def invented_name(rng: Random) -> str:
    return " ".join("".join(rng.choice("bdklmnrstv") + rng.choice("aeiou") for _ in range(3)).title() for _ in "ab")


def intake_files() -> list[Upload]:
    rng = Random(0)
    names = [invented_name(rng) for _ in range(STUDENTS)]
    asked = [names[k ^ 1] + ("x" if k < TYPOS else "") for k in range(STUDENTS)]
    answers = [(name, *rng.sample(HALLS, 2), other) for name, other in zip(names, asked, strict=True)]
    rooms = [(HALLS[k % len(HALLS)], 100 + k, 2) for k in range(STUDENTS // 2)]
    return [
        Upload("students.csv", csv_bytes([("Name", "1st choice", "2nd choice", "Roommate request"), *answers])),
        Upload("rooms.csv", csv_bytes([("Hall", "Room", "Beds"), *rooms])),
    ]


def main() -> None:
    heading("Step", "Seconds", "Names to correct")
    reader, answers = Reader(intake_files()), Recipe()
    for step in ("The first reading", "A correction"):
        began = time.perf_counter()
        misspelt = [problem for problem in reader.read(answers).problems if problem.candidates]
        row(step, f"{time.perf_counter() - began:.2f}", len(misspelt))
        answers = replace(answers, accepted={misspelt[0].ticket: misspelt[0].candidates[0][0]})


if __name__ == "__main__":
    main()
