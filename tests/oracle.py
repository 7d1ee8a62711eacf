"""Brute force from the definitions, on scenario documents. It shares no code with the product."""

import hashlib
import itertools
import re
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
            and self.agree(members, self.rules.get("same", []))
            and all(self.spread(members, tag) <= number(most) for tag, most in self.rules.get("within", {}).items())
            and not any({room, place.get("type")} & set(person.get("refuses", [])) for person in people)
            and all(
                self.tag(b, tag) in ok
                for a, b in itertools.permutations(members, 2)
                for tag, ok in self.students[a].get("accepts", {}).items()
            )
            and all(
                [self.tag(s, tag) for s in members].count(value) <= most
                for tag, by_value in place.get("limits", {}).items()
                for value, most in by_value.items()
            )
            and (not members or len(members) >= place.get("minimum", 0))
            and all(members.issuperset(group) or members.isdisjoint(group) for group in self.rules.get("together", []))
        )

    def tag(self, student, tag):
        return self.students[student].get("tags", {}).get(tag)

    def agree(self, students, tags):
        return all(len({self.tag(s, tag) for s in students} - {None}) < 2 for tag in tags)

    def spread(self, students, tag):
        answers = (self.tag(s, tag) or "" for s in students)
        numbers = [number(answer) for answer in answers if re.fullmatch(r"-?\d+(\.\d+)?", answer)]
        return max(numbers, default=0) - min(numbers, default=0)

    def keeps(self, roster, changes):
        """Whether the changed rooms and their suites keep every rule."""
        after = roster | changes
        suites = {self.rooms[room].get("suite") for room in changes} - {None}
        return all(self.legal(room, members) for room, members in changes.items()) and all(
            self.agree(
                [s for room in after if self.rooms[room].get("suite") == suite for s in after[room]],
                self.rules.get("same_in_suite", []),
            )
            for suite in suites
        )

    def friction(self, roster):
        total = 0
        for a, b in (pair for members in roster.values() for pair in itertools.combinations(members, 2)):
            in_one_group = any(a in group and b in group for group in self.rules.get("together", []))
            at_ease = in_one_group or ((a, b) in self.e and (b, a) in self.e)
            for habit in self.document.get("habits", []):
                answers, scale = (self.tag(a, habit["tag"]), self.tag(b, habit["tag"])), habit.get("scale")
                if habit.get("mix"):
                    total += number(habit.get("weight", 1)) * (None not in answers and answers[0] == answers[1])
                elif at_ease:
                    continue
                elif scale and set(answers) <= set(scale):
                    total += number(habit.get("weight", 1)) * abs(scale.index(answers[0]) - scale.index(answers[1]))
                elif not scale and None not in answers and answers[0] != answers[1]:
                    total += number(habit.get("weight", 1))
        return total

    def score(self, roster):
        return self.welfare(roster) - self.friction(roster)

    def priority(self, student):
        return number(self.students[student].get("priority", 0))

    def passed_over(self, roster):
        swaps = self.envied(roster, "ef")
        return {s for s, _, other, *_ in swaps if other is not None and self.priority(other) < self.priority(s)}

    def queue(self):
        def place(student):
            group = next((group for group in self.rules.get("together", []) if student in group), [student])
            ticket = hashlib.sha256(f"{self.document['waitlist']['draw']}:{min(group)}".encode()).hexdigest()
            return -min(map(self.priority, group)), ticket, student

        return sorted(self.students, key=place)

    def waiting(self, roster):
        placed = {student for members in roster.values() for student in members}
        return [student for student in self.queue() if student not in placed] if "waitlist" in self.document else []

    def has_queue_fault(self, roster):
        """Whether one who waits could take an empty bed, or that of someone behind her."""
        queue = self.queue()
        return any(
            self.keeps(roster, {room: [student, *(s for s in members if s != other)]})
            for student in self.waiting(roster)
            for room, members in roster.items()
            for other in [None, *(s for s in members if queue.index(s) > queue.index(student))]
            if other not in self.rules.get("pins", {})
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
                    if BETTER[notion](v, e, new_v, new_e) and self.keeps(roster, {room: joined, home: left}):
                        wanted.append((student, room, other, new_v - v, new_e - e))
                if notion != "wef" or len(wanted) == len(beds):
                    found.update(wanted)
        return found

    def envious(self, roster, notion):
        return {case[0] for case in self.envied(roster, notion)}

    def rosters(self):
        """Every roster that keeps the rules. With a waiting list, those that place the right students."""
        may_wait = set(self.students) - set(self.rules.get("pins", {})) if "waitlist" in self.document else set()
        partial = [({}, list(self.students))]
        for room, place in self.rooms.items():
            partial = [
                ({**roster, room: list(members)}, [s for s in left if s not in members])
                for roster, left in partial
                for size in range(place["capacity"] + 1)
                for members in itertools.combinations(left, size)
                if self.legal(room, members)
            ]
        valid = [(roster, left) for roster, left in partial if may_wait.issuperset(left) and self.keeps({}, roster)]
        queue = self.queue() if may_wait else []
        fewest = min(([s in left for s in queue] for _, left in valid), default=None)
        return [roster for roster, left in valid if [s in left for s in queue] == fewest]


def random_document(seed, most_students=6, most_rooms=3, rules=True):
    """A small scenario that draws on the whole of version 1. Its rules may be impossible to meet."""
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


def policy_document(seed, most_students=6, most_rooms=4, waitlist=None):
    """One that mixes in the keys of versions 2 and 3. `waitlist` forces the waiting list on or off."""
    rng = Random(f"policies {seed}")
    document = random_document(seed, most_students, most_rooms, rules=rng.random() < 0.6) | {"version": 2}
    rooms, students, rules = document["rooms"], document["students"], document.setdefault("rules", {})

    def now_and_then(chance=0.35):
        return rng.random() < chance

    if now_and_then() if waitlist is None else waitlist:
        document["waitlist"] = {"draw": f"draw {seed}"}
        students += [{"id": f"late{i}", "values": {"A": rng.randint(0, 3)}} for i in range(rng.randint(0, 2))]
    ids = [student["id"] for student in students]
    choices = {"gender": "FM", "smoker": ["no", "no", "yes"], "bed": ["early", "late", "noon", "odd"]}
    for student in students:
        drawn = {tag: rng.choice(answers) for tag, answers in choices.items() if now_and_then(0.85)}
        student["tags"] = drawn | student.get("tags", {})

    def give(holders, key, chance, setting):
        for holder in holders if now_and_then() else ():
            if now_and_then(chance):
                holder[key] = setting(holder)

    give(students, "refuses", 0.25, lambda _: [rng.choice(["A", "B", rng.choice(rooms)["id"]])])
    give(students, "accepts", 0.25, lambda _: {"smoker": rng.choice([["no"], ["no"], ["yes"]])})
    give(rooms, "minimum", 0.6, lambda room: rng.randint(min(2, room["capacity"]), room["capacity"]))
    give(rooms, "limits", 0.6, lambda _: {"gender": {rng.choice("FM"): rng.choice([0, 1, 1, 1, 2])}})
    if now_and_then(0.6):
        for student in students:
            student["priority"] = rng.choice([0, 0, 1, 2, 0.5, -1])
    if now_and_then():
        rules["same_in_suite"] = rng.choice([["gender"], ["gender"], ["smoker", "gender"]])
        for room in rooms:
            if now_and_then(0.75):
                room["suite"] = f"S{rng.randrange(1 + len(rooms) // 3)}"
    if now_and_then():
        free = rng.sample(ids, len(ids))
        sizes = [rng.choice([2, 2, 2, 3]) for _ in range(1 + len(ids) // 6)]
        rules["together"] = [[free.pop() for _ in range(size)] for size in sizes if size <= len(free)]
    if now_and_then(0.5):
        bed = {"tag": "bed", "scale": ["early", "late", "noon"], "weight": rng.choice([0.25, 1, 2])}
        document["habits"] = rng.sample([bed, {"tag": "smoker"}], rng.randint(1, 2))
    if now_and_then(0.25):
        add_within(document, rng)
    if now_and_then():
        add_mix(document, rng)
    return document


def add_within(document, rng):
    """Some ages are exactly the limit apart, one is spelt in two ways, and some are not plain numbers."""
    ages = ["17.9", "18", "18.0", "18.1", "18.3", "19", "19", "20", "-1", "1e1", "adult"]
    for student in document["students"]:
        student.setdefault("tags", {}).update({"age": rng.choice(ages)} if rng.random() < 0.9 else {})
    document.setdefault("rules", {})["within"] = {"age": rng.choice([0, 0.2, 1, 1, 2])}
    document["version"] = 3


def add_mix(document, rng):
    """The habit may have a scale, which must be ignored."""
    for student in document["students"]:
        student.setdefault("tags", {}).update({"class": rng.choice("aaabbc")} if rng.random() < 0.9 else {})
    habit = {"tag": "class", "mix": True, "weight": rng.choice([0.25, 1, 3, 7])}
    document.setdefault("habits", []).append(habit | rng.choice([{}, {}, {"scale": ["b", "x", "c"]}]))
    document["version"] = 3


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
