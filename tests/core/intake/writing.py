"""Random intakes, written out in random shapes, orders and wordings. All names are invented."""

import csv
import io
from random import Random

from core.intake.report import Upload
from core.reports.exports import Page, workbook

GIVEN = [
    "Alba",
    "Bryn",
    "Cato",
    "Dara",
    "Eero",
    "Fern",
    "Gil",
    "Hedy",
    "Ivo",
    "Juno",
    "Kit",
    "Lior",
    "Mika",
    "Nell",
    "Orla",
    "Pim",
    "Quin",
    "Rhea",
    "Sol",
    "Tove",
    "Uma",
    "Wren",
]
FAMILY = [
    "Quist",
    "Tolle",
    "Merle",
    "Voss",
    "Plum",
    "Oakes",
    "Harrow",
    "Sorrel",
    "Lund",
    "Marsh",
    "Pike",
    "Reeve",
    "Thorn",
    "Vane",
    "Wick",
    "Yarrow",
    "Zell",
    "Ames",
]
HALLS = ["Larch", "Maple Court", "Rowan House", "Sumac", "Tamarisk Hall"]
WORDS = {
    "name": ["Name", "Full name", "Student", "Your name", "Pupil", "Boarder", "Naam", "Nombre", "What is your name?"],
    "id": ["ID", "Student number", "Roll No", "enrolment_key", "UID", "Matrikelnummer"],
    "choice": ["Choice {}", "Hall preference {}", "pref_{}", "{}. Wunsch", "Dorm choice #{}", "{}", "P{}", "Hope {}"],
    "list": ["Halls in order", "Ranking", "Preferences", "Rank the halls", "Where would you like to live?"],
    "grid": ["Rank the halls [{}]", "Rank - {}", "{} (1 = best)", "rank_{}", "{}"],
    "request": ["Roommate", "Friend", "Who would you like to share with?", "Buddy", "Mitbewohner", "Wants", "Bunkie"],
    "avoid": [
        "Avoid",
        "Anti-request",
        "Do not pair with",
        "Roommate veto",
        "Keep away from",
        "Nemesis",
        "Frenemy roommate",
    ],
    "refuse": ["Hall I will not accept", "Excluded hall", "Least preferred hall", "No-go hall", "Shunned hall"],
    "hall": ["Hall", "Building", "Dorm", "Gebäude", "Lodge"],
    "room": ["Room", "Room no.", "Zimmer", "Number"],
    "beds": ["Beds", "Capacity", "Sleeps", "Max occupancy", "Plätze", "Berths"],
    "closed": [
        ("Status", "Available", "Closed"),
        ("Available", "Yes", "No"),
        ("Out of order", "no", "yes"),
        ("Gone", "n", "y"),
    ],
    "taken": ["Occupied", "Beds taken", "Current occupancy", "Spoken for"],
}


def nonsense(rng):
    return "".join(rng.choice("bdgkpvxz") + rng.choice("aeiou") for _ in range(3)).capitalize() + rng.choice(
        ["", " qo"]
    )


class Intake:
    def __init__(self, seed, *, senseless=False):
        self.rng = rng = Random(seed)
        self.senseless = senseless
        size = rng.randint(6, 16)
        self.names = [f"{a} {b}" for a, b in zip(rng.sample(GIVEN, size), rng.sample(FAMILY, size), strict=True)]
        self.ids = dict(
            zip(
                self.names, rng.choice([range(1, 99), range(7001, 7099), (f"S{n:03}" for n in range(99))]), strict=False
            )
        )
        self.halls = rng.sample(HALLS, rng.randint(3, 5))
        self.order = {name: rng.sample(self.halls, rng.choice([2, len(self.halls) - 1])) for name in self.names}
        self.asks = {name: [] for name in self.names}
        for _ in range(size):
            a, b = rng.sample(self.names, 2)
            for asker, other in [(a, b), (b, a)][: rng.choice([1, 2, 2])]:
                if other not in self.asks[asker] and len(self.asks[asker]) < 3:
                    self.asks[asker].append(other)
        pairs = [rng.sample(self.names, 2) for _ in range(rng.choice([0, 3]))]
        self.avoids = {a: b for a, b in pairs if b not in self.asks[a] and a not in self.asks[b]}
        refusers = rng.sample(self.names, rng.choice([0, 4]))
        self.refuses = {name: next(hall for hall in self.halls if hall not in self.order[name]) for name in refusers}
        self.uploads = [self.rooms(), *self.students()]

    def expected(self):
        rules = {"never_share": list(self.avoids.items()), "never_in": self.refuses}
        requests = [(a, b) for a in self.names for b in self.asks[a]]
        return {
            "names": self.names,
            "requests": requests,
            "hall_order": self.order,
            "beds": self.beds,
            "with_rules": rules,
        }

    def word(self, kind):
        return self.rng.choice(WORDS[kind])

    def file(self, role, columns):
        rng, rows = self.rng, list(zip(*(cells for _, cells in columns), strict=True))
        header = [nonsense(rng) if self.senseless else heading for heading, _ in columns]
        if rng.random() < 0.03:
            return Upload(f"{role}.xlsx", workbook([Page("Sheet1", header, rows)]), role)
        text = io.StringIO()
        titles = rng.choice([[], [], [["Autumn term"], []]])
        csv.writer(text, delimiter=rng.choice(",;\t")).writerows([*titles, header, *rows])
        return Upload(f"{role}.csv", text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"])), role)

    def rooms(self):
        rng = self.rng
        rooms = [(hall, 101 + n, rng.randint(2, 4)) for hall in self.halls for n in range(rng.randint(2, 3))]
        self.beds = sum(size for _, _, size in rooms)
        shape = rng.choice(["plain", "plain", "words", "per bed", "closed", "taken"])
        if shape == "per bed":
            rooms = [(hall, number, "ABCD"[bed]) for hall, number, size in rooms for bed in range(size)]
        if shape == "closed":
            rooms.append((self.halls[0], 109, 2))
        halls, numbers, sizes = zip(*rooms, strict=True)
        columns = [(self.word("hall"), halls), (self.word("room"), numbers)]
        if shape == "words":
            columns.append(("Type", [{2: "Double", 3: "Triple", 4: "Quad"}[size] for size in sizes]))
        elif shape == "taken":
            taken = [rng.randint(0, 2) for _ in rooms]
            columns += [
                (self.word("beds"), [a + b for a, b in zip(sizes, taken, strict=True)]),
                (self.word("taken"), taken),
            ]
        else:
            columns.append(("Bed" if shape == "per bed" else self.word("beds"), sizes))
        if shape == "closed":
            heading, free, closed = self.word("closed")
            columns.append((heading, [free] * (len(rooms) - 1) + [closed]))
        return self.file("rooms", columns)

    def students(self):
        rng, names = self.rng, self.rng.sample(self.names, len(self.names))
        has_ids = rng.random() < 0.5
        call = (lambda name: str(self.ids[name])) if has_ids and rng.random() < 0.5 else str

        def each(cell):
            return [cell(name) for name in names]

        own = [(self.word("id"), each(self.ids.get))] * has_ids
        if rng.random() < 0.3:
            own += [("First name", each(lambda name: name.split()[0])), ("Surname", each(lambda name: name.split()[1]))]
        else:
            own.append((self.word("name"), names))
        blocks, others = [self.wishes(each)], []
        shape, heading = rng.choice(["cell", "columns", "ticks", "own file", "edges", "matrix"]), self.word("request")
        if shape == "cell":
            glue = rng.choice(["; ", ", ", " and "])
            blocks.append([(heading, each(lambda name: glue.join(map(call, self.asks[name]))))])
        elif shape == "columns":
            padded = {name: [*map(call, self.asks[name]), "", "", ""] for name in names}
            blocks.append([(f"{heading} {k + 1}", each(lambda name, k=k: padded[name][k])) for k in range(3)])
        elif shape in ("ticks", "matrix"):
            prefix = f"{heading} - " if shape == "ticks" else ""
            ticks = [(prefix + other, each(lambda name, other=other: int(other in self.asks[name]))) for other in names]
            if shape == "ticks":
                blocks.append(ticks)
            else:
                others.append(self.file("friends", [("", names), *ticks]))
        else:
            askers, asked = zip(*((call(a), call(b)) for a in names for b in self.asks[a]), strict=True)
            is_directed = any(a in self.asks[b] for a in names for b in self.asks[a])
            headings = ("source", "target") if shape == "edges" and is_directed else ("Student", "Requested roommate")
            others.append(self.file("friends", list(zip(headings, (askers, asked), strict=True))))
        if self.avoids:
            blocks.append(
                [(self.word("avoid"), each(lambda name: call(self.avoids[name]) if name in self.avoids else ""))]
            )
        if self.refuses:
            blocks.append([(self.word("refuse"), each(lambda name: self.refuses.get(name, "")))])
        extras = [
            ("Year", each(lambda _: rng.randint(1, 4))),
            ("Do you smoke?", each(lambda _: rng.choice(["Yes", "No"]))),
        ]
        blocks += [[extra] for extra in extras if rng.random() < 0.3]
        rng.shuffle(blocks)
        return [self.file("students", own + [column for block in blocks for column in block]), *others]

    def wishes(self, each):
        shape = self.rng.choice(["choice", "choice", "list", "grid"])
        heading = self.word(shape)
        if shape == "list":
            glue = self.rng.choice(["; ", " > ", ", "])
            return [(heading, each(lambda name: glue.join(self.order[name])))]
        if shape == "choice":
            padded = {name: [*order, "", ""] for name, order in self.order.items()}
            return [
                (heading.format(k + 1), each(lambda name, k=k: padded[name][k])) for k in range(len(self.halls) - 1)
            ]
        blank = self.rng.choice(["", "-99", "N/A"])
        ranks = {name: {hall: rank for rank, hall in enumerate(order, 1)} for name, order in self.order.items()}
        return [
            (heading.format(hall), each(lambda name, hall=hall: ranks[name].get(hall, blank))) for hall in self.halls
        ]
