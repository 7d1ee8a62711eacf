"""Small random intakes as an office's files, with the answers kept beside them."""

import csv
import io
from random import Random

from core import Roster
from core.intake.read import Reader, read_intake
from core.intake.recipe import Recipe
from core.intake.recipe_file import recipe_for_update
from core.intake.report import Upload

HALLS, TYPES = ["Alder", "Birch", "Cedar", "Damson"], {"Single": 1, "Double": 2, "Quad": 4}
GIVEN = [
    "Ana",
    "Ben",
    "Cleo",
    "Dev",
    "Esme",
    "Finn",
    "Gus",
    "Hana",
    "Ivo",
    "Juno",
    "Kit",
    "Lena",
    "Milo",
    "Nia",
    "Omar",
]
FAMILY = [
    "Ashby",
    "Brook",
    "Cole",
    "Dunn",
    "Eyre",
    "Frost",
    "Gale",
    "Holt",
    "Imre",
    "Joss",
    "Kerr",
    "Lark",
    "Moss",
    "Nye",
]
NAMES = [f"{given} {FAMILY[k % len(FAMILY)]}" for k, given in enumerate(GIVEN)]
HEADINGS = {
    "id": "Student ID",
    "name": "Name",
    "email": "Email",
    "gender": "Gender",
    "first": "First choice of hall",
    "second": "Second choice of hall",
    "type": "Preferred room type",
    "asks": "Roommate request",
    "smokes": "Do you smoke?",
    "needs": "Do you need an accessible room?",
}


def answers(rng, name):
    first, second = rng.sample(HALLS, 2)
    return {
        "id": f"00{NAMES.index(name) + 101}",
        "name": name,
        "email": f"{name.split()[0].lower()}@example.edu",
        "gender": rng.choice(["Woman", "Man"]),
        "first": rng.choice([first] * 5 + [""]),
        "second": rng.choice([second] * 3 + [""]),
        "type": rng.choice([*TYPES, ""]),
        "asks": rng.sample([other for other in NAMES[:12] if other != name], rng.randint(0, 2)),
        "smokes": rng.choice(["Yes", "No"]),
        "needs": "No",
    }


def random_intake(seed):
    rng = Random(seed)
    sizes = [*TYPES, *rng.choices(list(TYPES), k=3)]
    rooms = [
        {"Hall": HALLS[k % 4], "Floor": rng.randint(1, 2), "Room": 10 + k, "Room type": size, "Beds": TYPES[size]}
        for k, size in enumerate(sizes)
    ]
    return rng, [answers(rng, name) for name in NAMES[:12]], rooms


def as_csv(name, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return Upload(f"{name}.csv", text.getvalue().encode(), name)


def files(students=None, rooms=None):
    rows = [
        {HEADINGS[key]: "; ".join(one[key]) if key == "asks" else one[key] for key in one} for one in students or ()
    ]
    return [as_csv(name, table) for name, table in (("students", rows), ("rooms", rooms)) if table]


def imported(students, rooms, **said):
    intake = read_intake(files(students, rooms), Recipe(**said))
    assert intake.scenario, intake.errors
    return intake.scenario


def update(scenario, students=None, rooms=None, **replies):
    said = recipe_for_update(scenario)
    for subject, reply in replies.items():
        said = said.replying("answer", f"update: {subject}", reply)
    return Reader(files(students, rooms), scenario).read(said)


def any_roster(rng, scenario):
    """Some wait, and some beds stay empty."""
    beds = [room.id for room in scenario.rooms for _ in range(room.capacity)]
    count = min(len(beds), len(scenario.students)) - rng.randint(0, 2)
    rooms = {}
    for student, room in zip(rng.sample(list(scenario.student_index), count), rng.sample(beds, count), strict=True):
        rooms.setdefault(room, []).append(student)
    return Roster.from_rooms(scenario, rooms)
