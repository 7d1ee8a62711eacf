"""Comparing an import with what its files are known to mean. The scenario is read as plain JSON."""

import json

from core import to_document
from core.intake.read import read_intake
from core.intake.recipe import Recipe
from core.intake.report import Upload
from tests.oracle import Oracle


def uploads_in(folder):
    return [
        Upload(path.name, path.read_bytes(), path.stem) for path in sorted(folder.iterdir()) if path.stem != "expected"
    ]


def said(intake):
    return "\n".join(map(str, [*intake.problems, *intake.open_questions])).lower()


def faults(intake, expected):
    document = to_document(intake.scenario.expanded)
    students, rooms = document["students"], document["rooms"]
    name = {student["id"]: student.get("name", student["id"]) for student in students}
    entry = {name[student["id"]]: student for student in students}
    found = {
        "students": len(students),
        "rooms": len(rooms),
        "beds": sum(room["capacity"] for room in rooms),
        "names": sorted(name.values()),
        "requests": sorted(
            {(name[tie[0]], name[tie[1]]) for tie in document["requests"] + document["friends"]}
            | {(name[tie[1]], name[tie[0]]) for tie in document["friends"]}
        ),
        "no_values": not any(student.get("values") for student in students),
        "minimum": min((room.get("minimum", 0) for room in rooms), default=0),
    }
    wanted = expected | {"names": sorted(expected.get("names", found["names"]))}
    wanted["requests"] = sorted(map(tuple, expected.get("requests", found["requests"])))
    wrong = [f"{key}: {found[key]}" for key in found if wanted.get(key, found[key]) != found[key]]
    if wrong:
        return wrong

    def worth(who, room):
        values = entry[who].get("values", {})
        return values.get(room["id"], values.get(room.get("type"), 0))

    oracle = Oracle(document)

    def open_to(*who):
        return [room["id"] for room in rooms if oracle.keeps({}, {room["id"]: [entry[one]["id"] for one in who]})]

    for who, place in expected.get("first_choice", {}).items():
        best = max(worth(who, room) for room in rooms)
        if not best or not any(place in room["id"] for room in rooms if worth(who, room) == best):
            wrong.append(f"{who}'s first choice")
    for who, order in expected.get("hall_order", {}).items():
        worths = [max(worth(who, room) for room in rooms if hall in room["id"]) for hall in order]
        if worths != sorted(set(worths), reverse=True) or not all(worths):
            wrong.append(f"{who}'s order")
    for who, place in expected.get("never_in", {}).items():
        if not open_to(who) or any(place in room for room in open_to(who)):
            wrong.append(f"{who} in {place}")
    wrong += [f"{pair} may share" for pair in expected.get("never_share", []) if open_to(*pair)]
    groups = [{name[one] for one in group} for group in document.get("rules", {}).get("together", [])]
    wrong += [f"{pair} may part" for pair in expected.get("must_share", []) if not any(set(pair) <= g for g in groups)]
    wrong += [f"holds {text}" for text in expected.get("absent", []) if text in json.dumps(document, default=str)]
    return wrong + [f"no warning of {word}" for word in expected.get("warns", []) if word.lower() not in said(intake)]


def outcome(uploads, expected):
    """“right”, “asked”, or what was misread."""
    for rules, wanted in (((), expected), (("all",), expected.get("with_rules"))):
        if wanted:
            intake = read_intake(uploads, Recipe(rules=frozenset(rules)))
            if intake.scenario is None:
                is_fair = all(word.lower() in said(intake) for word in expected.get("may_ask", ["\0"]))
                return "right" if is_fair else "asked"
            if wrong := faults(intake, wanted):
                return wrong
    return "right"
