"""Brute force from the definitions, on scenario documents. It shares no code with the product."""

import itertools
from decimal import Decimal
from fractions import Fraction
from functools import cache
from random import Random

BETTER = {
    "pef": lambda v, e, new_v, new_e: new_v > v and new_e > e,
    "spef": lambda v, e, new_v, new_e: new_v >= v and new_e >= e and (new_v, new_e) != (v, e),
    "ef": lambda v, e, new_v, new_e: new_v + new_e > v + e,
}
BETTER["wef"] = BETTER["ef"]


def number(raw):
    exact = Fraction(str(raw))
    return int(exact) if exact.denominator == 1 else exact


class Oracle:
    """Rosters here are dicts of room id -> list of student ids."""

    def __init__(self, document):
        self.document = document
        self.rooms = {room["id"]: room for room in document["rooms"]}
        self.students = {student["id"]: student for student in document["students"]}
        self.rules = document.get("rules", {})
        said = {(tie[0], tie[1]): number([*tie, 1][2]) for tie in document.get("requests", [])}
        for tie in document.get("friends", []):
            said[tie[0], tie[1]] = said[tie[1], tie[0]] = number([*tie, 1][2])
        mode, weight = document.get("one_way", "ignore"), number(document.get("friend_weight", 1))
        self._gets, self._legal = cache(self._gets), cache(self._legal)
        self.e = {}
        for a, b in itertools.permutations(self.students, 2):
            if (a, b) in said and ((b, a) in said or mode != "ignore"):
                self.e[a, b] = weight * said[a, b]
            elif (b, a) in said and mode == "mutual":
                self.e[a, b] = weight * said[b, a]

    def v(self, student, room):
        values = self.students[student].get("values", {})
        return number(values[room] if room in values else values.get(self.rooms[room].get("type"), 0))

    def gets(self, student, room, members):
        return self._gets(student, room, frozenset(members))

    def legal(self, room, members):
        return self._legal(room, frozenset(members))

    def _gets(self, student, room, members):
        return self.v(student, room), sum(self.e.get((student, mate), 0) for mate in members)

    def _legal(self, room, members):
        def satisfied(one, other):
            return all(other.get("tags", {}).get(tag) in ok for tag, ok in one.get("requires", {}).items())

        place, people = self.rooms[room], [self.students[s] for s in members]
        return (
            len(members) <= place["capacity"]
            and all(satisfied(place, person) and satisfied(person, place) for person in people)
            and all(pin == room for student, pin in self.rules.get("pins", {}).items() if student in members)
            and not any(a in members and b in members for a, b in self.rules.get("apart", []))
            and all(
                len({person["tags"][tag] for person in people if tag in person.get("tags", {})}) < 2
                for tag in self.rules.get("same", [])
            )
        )

    def utilities(self, roster):
        return {s: sum(self.gets(s, room, members)) for room, members in roster.items() for s in members}

    def welfare(self, roster):
        return sum(self.utilities(roster).values())

    def envied(self, roster, notion):
        """(student, room, occupant or None, dv, de) for each bed that makes the notion fail."""
        found = set()
        for home, room in itertools.permutations(self.rooms, 2):
            here, there = roster.get(home, []), roster.get(room, [])
            beds = there + [None] * (len(there) < self.rooms[room]["capacity"])
            for student in here:
                v, e = self.gets(student, home, here)
                wanted = []
                for other in beds:
                    joined = [s for s in there if s != other] + [student]
                    left = [s for s in [*here, other] if s not in (student, None)]
                    new_v, new_e = self.gets(student, room, joined)
                    if BETTER[notion](v, e, new_v, new_e) and self.legal(room, joined) and self.legal(home, left):
                        wanted.append((student, room, other, new_v - v, new_e - e))
                if notion != "wef" or len(wanted) == len(beds):
                    found.update(wanted)
        return found

    def envious(self, roster, notion):
        return {case[0] for case in self.envied(roster, notion)}

    def rosters(self):
        """Every roster that keeps the rules."""
        partial = [{room: [] for room in self.rooms}]
        for student in self.students:
            partial = [
                {**roster, room: [*members, student]}
                for roster in partial
                for room, members in roster.items()
                if self.legal(room, [*members, student])
            ]
        return partial


def random_document(seed, most_students=6, most_rooms=3, rules=True):
    """A small scenario that draws on the whole format. Its rules may be impossible to meet."""
    rng = Random(seed)
    rooms = [
        {"id": f"r{r}", "capacity": rng.choice([1, 2, 2, 3]), "type": rng.choice("AB")}
        for r in range(rng.randint(2, most_rooms))
    ]
    beds = sum(room["capacity"] for room in rooms)
    ids = [f"s{i}" for i in range(max(2, min(most_students, beds - rng.choice([0, 0, 1, 2]))))]
    keys = ["A", "B", *(room["id"] for room in rooms if rng.random() < 0.25)]
    students = [
        {"id": s, "values": {key: rng.choice([0, 0.1, 0.3, 1, 2, 3]) for key in keys if rng.random() < 0.8}}
        for s in ids
    ]
    if rng.random() < 0.3:  # one taste for all, which makes twins and hard cases
        students = [{"id": s, "values": students[0]["values"]} for s in ids]
    density = rng.choice([1, 2, 4]) / len(ids) / 2

    def ties(pairs):
        return [[a, b, rng.choice([1, 1, 1, 0.2, 2])] for a, b in pairs if rng.random() < density]

    document = {
        "format": "dormfair",
        "version": 1,
        "rooms": rooms,
        "students": students,
        "friends": ties(itertools.combinations(ids, 2)),
        "requests": ties(itertools.permutations(ids, 2)) if rng.random() < 0.5 else [],
        "one_way": rng.choice(["ignore", "count", "mutual"]),
        "friend_weight": rng.choice([1, 1, 0.5, 3]),
    }
    if rules and rng.random() < 0.6:
        for student in students:
            student["tags"] = {"gender": rng.choice("FM")} if rng.random() < 0.8 else {}
            student["requires"] = {"lift": ["yes"]} if rng.random() < 0.08 else {}
        for room in rooms:
            room["tags"] = {"lift": "yes"} if rng.random() < 0.6 else {}
            room["requires"] = {"gender": [rng.choice("FM")]} if rng.random() < 0.15 else {}
        document["rules"] = {
            "pins": {s: rng.choice(rooms)["id"] for s in ids if rng.random() < 0.1},
            "apart": [rng.sample(ids, 2) for _ in range(rng.randint(0, 2))],
            "same": ["gender"] if rng.random() < 0.4 else [],
        }
    return document


def wide_document(seed):
    """A small scenario whose numbers have from 1 to 15 digits, the whole range that a file may hold."""
    rng = Random(f"wide {seed}")
    digits = rng.choice(
        [*range(1, 16), 6, 7, 7, 9, 9, 9, 9]
    )  # more of them at the edge of the tested range, and at 10⁹
    places = rng.randint(max(0, digits - 9), min(digits, 6))
    is_uneven = rng.random() < 0.3

    def drawn():
        own_digits = rng.randint(1, digits) if is_uneven else digits
        return Decimal(rng.randint(0, 10**own_digits)).scaleb(-places)

    if seed % 2:
        document = random_document(seed)
    else:  # seven in three triples, where CP-SAT has been seen to go wrong
        ids = [f"s{i}" for i in range(7)]
        document = {
            "format": "dormfair",
            "version": 1,
            "rooms": [{"id": room, "capacity": 3} for room in "ABC"],
            "students": [{"id": student, "values": dict.fromkeys("ABC")} for student in ids],
            "friends": [list(pair) for pair in rng.sample(list(itertools.combinations(ids, 2)), 9)],
        }
    students = [student | {"values": {key: drawn() for key in student["values"]}} for student in document["students"]]
    return document | {"students": students, "friend_weight": drawn()}
