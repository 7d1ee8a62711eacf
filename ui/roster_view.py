"""A roster drawn as rooms, with arrows of envy; and what a drag on that picture does."""

from collections.abc import Sequence
from itertools import islice
from math import ceil, sqrt

from core.fairness.audit import described
from core.fairness.envy import Envy, Notion, Swap
from core.model.numbers import shown
from core.model.roster import Roster
from core.words import shortened
from ui import canvas, layouts
from ui.canvas import Data

MOST_BEDS = 32  # drawn at once
MOST_ARROWS = 24


def pages(roster: Roster, rooms: Sequence[int]) -> list[list[int]]:
    """The rooms in batches small enough to read."""
    batches: list[list[int]] = [[]]
    drawn = 0
    for room in rooms:
        drawn += (beds := len(_occupants(roster, room, None)))
        if drawn > MOST_BEDS and batches[-1]:
            batches.append([])
            drawn = beds
        batches[-1].append(room)
    return batches


def rooms_around(envy: Envy, student: int, notion: Notion) -> list[int]:
    """Her own room, those she envies, her friends' and their friends', and some that she likes best."""
    roster = envy.roster
    envied = [swap.room for swap in islice(envy.swaps(student, notion), 6)]
    near = layouts.surroundings(student, envy.instance.ties, MOST_BEDS // 4)
    wanted = dict.fromkeys([roster.room_of[student], *envied, *(roster.room_of[i] for i in near)])
    row, kinds = envy.instance.values[student], envy.instance.rooms_by_value_class
    for kind in sorted(range(len(kinds)), key=lambda kind: -row[kind])[: max(0, 6 - len(wanted))]:
        wanted[kinds[kind][0]] = None
    return sorted(pages(roster, list(wanted))[0])


def scene(
    envy: Envy, notion: Notion, rooms: Sequence[int] | None = None, selected: int | None = None, aspect: float = 1.9
) -> Data:
    """Its `note` says what the picture leaves out."""
    roster, scenario, instance = envy.roster, envy.roster.scenario, envy.instance
    rooms = range(len(scenario.rooms)) if rooms is None else rooms
    beds = {room: _occupants(roster, room, selected) for room in rooms}
    students = [i for living in beds.values() for i in living if i >= 0]
    gap = layouts.spacing(["(empty)", *(scenario.labels[i] for i in students)]) + 8

    agreed = instance.n > 0 and all(row == instance.values[0] for row in instance.values)
    judge = 0 if selected is None and agreed else selected

    def drawn_room(room: int) -> layouts.Block:
        title = shortened(scenario.rooms[room].id, 26)
        if hidden := len(roster.members[room]) - sum(i >= 0 for i in beds[room]):
            title += f" (and {hidden:,} more)"
        worth = "" if judge is None else f"worth {shown(instance.real(instance.value(judge, room)))}"
        count = len(beds[room])
        if 3 <= count <= 8:  # in a ring, so that no tie between roommates runs through a third
            return layouts.ring(beds[room], gap).outlined(title, worth)
        return layouts.grid(beds[room], gap, 2 if count <= 2 else ceil(sqrt(count))).outlined(title, worth)

    whole = layouts.shelved([drawn_room(room) for room in rooms], margin=36, aspect=aspect)
    empty_bed = {room: living[-1] for room, living in beds.items() if living[-1] < 0}

    def visible(swap: Swap) -> bool:
        return swap.room in empty_bed if swap.other is None else swap.other in whole.places

    def wanted(student: int, rules: bool) -> list[Swap]:
        others = (room for room in rooms if room != roster.room_of[student])
        return [s for room in others for s in envy.in_room(student, room, notion, rules=rules) if visible(s)]

    envied = {student: wanted(student, True) for student in students}
    total = sum(map(len, envied.values()))
    arrows = [
        (s, "envy" if selected in (None, i) or total <= 4 else "other envy")
        for i, own in envied.items()
        for s in (own if total <= MOST_ARROWS or i == selected else own[:1])
    ]
    notes = [f"{len(rooms):,} of {len(scenario.rooms):,} rooms are drawn."] * (len(rooms) < len(scenario.rooms))
    if len(arrows) < total:
        notes.append(
            f"{len(arrows)} of their {total} arrows are drawn: one from each student, and all of the selected one’s."
        )
    if selected in envied and selected is not None:
        arrows += [(swap, "forbidden") for swap in wanted(selected, False) if not envy.allowed(swap)][:MOST_ARROWS]

    envious = {student for student in students if envy.witness(student, notion)}
    nodes = []
    for room, living in beds.items():
        for i in living:
            name, (x, y) = scenario.labels[i] if i >= 0 else "(empty)", whole.point(i)
            ring = "focus" if i == selected else "envy" if i in envious else None
            node = {"n_id": i, "label": layouts.label(name), "title": name, "x": x, "y": y, "ring": ring, "room": room}
            nodes.append(
                node | {"student": i if i >= 0 else None, "hollow": i < 0, "badge": "pinned" * (i in instance.pins)}
            )
    edges = []
    for i in students:
        for j in instance.likes[i]:
            mutual, together = i in instance.likes[j], roster.room_of[i] == roster.room_of[j]
            if j in whole.places and (i < j or not mutual):
                apart = "friend" if selected in (i, j) or len(students) <= 10 else "faint"
                edges.append(
                    {"source": i, "to": j, "look": "request" if not mutual else "together" if together else apart}
                )
    edges += [
        {"source": s.student, "to": empty_bed[s.room] if s.other is None else s.other, "look": look}
        for s, look in arrows
    ]

    looks = {edge["look"] for edge in edges}
    legend = [("envy", "would rather have that bed"), ("envious", "envious"), ("together", "friends in one room")]
    legend += [("friend", "friends apart")] + [("ring", "selected: rooms show their worth to her")] * (
        selected is not None
    )
    legend += [
        entry for entry in (("request", "one-way request"), ("forbidden", "a rule forbids it")) if entry[0] in looks
    ]
    return canvas.network(nodes, edges) | {
        "view": str([(box["x"], box["y"]) for box in whole.boxes[-1:]] + [*rooms]),
        "boxes": whole.boxes,
        "legend": legend,
        "live": True,
        "note": " ".join(notes),
        "description": " ".join(described(scenario, swap) for swap, look in arrows[:10] if look != "forbidden")
        or "No envy.",
    }


def dropped(roster: Roster, event: Data) -> Roster:
    if event["other"] is None:
        return roster.moved(event["student"], event["room"])
    return roster.swapped(event["student"], event["other"])


def _occupants(roster: Roster, room: int, selected: int | None) -> list[int]:
    """Those to draw. Empty beds, at most three of them, are negative numbers."""
    members = roster.members[room]
    if len(members) > MOST_BEDS:
        liked = set() if selected is None else {selected, *roster.scenario.instance.ties[selected]}
        members = sorted(sorted(members, key=lambda i: (i != selected, i not in liked))[:MOST_BEDS])
    empty = min(3, roster.scenario.rooms[room].capacity - len(roster.members[room]))
    return members + [-1 - 3 * room - k for k in range(empty)]
