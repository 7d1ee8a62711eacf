"""What the two questions about rosters share."""

from ..fairness.envy import Envy, Swap
from ..rosters.roster import Roster
from . import invented

TERMS = (
    "A roster says who lives in which room. Here envy means Pareto envy: a student envies someone in another room if "
    "taking that person’s bed would give both a better room and better company.",
    "A better room has a higher number in the student’s own row of the table. "
    "Better company is a friend as roommate, in place of a roommate who is not a friend.",
    "Whoever’s bed is taken moves out, so the new roommate is the other person in that room. Friendships are mutual.",
)


def envy(roster: Roster) -> list[Swap]:
    found = Envy(roster)
    return [swap for student in range(len(roster.room_of)) for swap in found.swaps(student, "pef")]


def in_words(roster: Roster) -> str:
    rooms = zip(roster.scenario.rooms, roster.members, strict=True)
    return "; ".join(f"{invented.named(roster.scenario, members)} in {room.id}" for room, members in rooms)


def explained(roster: Roster, swap: Swap) -> str:
    """Why this is envy."""
    scenario = roster.scenario
    student = scenario.students[swap.student]
    home = scenario.rooms[roster.room_of[swap.student]].id
    there = scenario.rooms[swap.room].id
    friend = invented.named(scenario, (i for i in roster.members[swap.room] if i != swap.other))
    return (
        f"{student.id} envies {envied(roster, swap)}: that bed is in {there}, worth {student.values[there]} against "
        f"{student.values[home]} for {home}, and the roommate would be {friend}, a friend, "
        f"in place of {invented.named(roster.scenario, roster.mates(swap.student))}, who is not."
    )


def envied(roster: Roster, swap: Swap) -> str:
    return "an empty bed" if swap.other is None else roster.scenario.names[swap.other]


def marking(roster: Roster) -> dict[str, object]:
    scenario = roster.scenario
    return {
        "rooms": [room.id for room in scenario.rooms],
        "values": [[student.values[room.id] for room in scenario.rooms] for student in scenario.students],
        "roomOf": roster.room_of,
    }
