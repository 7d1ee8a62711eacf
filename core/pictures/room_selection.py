"""Which rooms and beds of a roster fit into one picture."""

from collections.abc import Sequence
from itertools import islice

from ..fairness.envy import Envy, Notion
from ..fairness.tally import Tally
from ..rosters.roster import Roster
from .corridor import MOST_BEDS
from .graph_layout import surroundings
from .labels import label

MOST_EMPTY_BEDS = 3  # drawn in one room
_MOST_BEDS_WITH_LONG_NAMES = 14
_MOST_NAMES_MEASURED = 200
_MOST_ENVIED_ROOMS = 6
_MOST_NEAR_STUDENTS = 8
_FEWEST_ROOMS = 6  # a picture with fewer is filled up with her favourites


def is_crowded(roster: Roster) -> bool:
    """Whether the rooms need more than one picture."""
    enough_to_tell = min(len(roster.members), MOST_BEDS + 1)
    return len(pages(roster, range(enough_to_tell))) > 1


def pages(roster: Roster, rooms: Sequence[int]) -> list[list[int]]:
    """The rooms in batches small enough to read."""
    batches: list[list[int]] = [[]]
    drawn = 0
    most = _most_beds(roster)
    for room in rooms:
        beds = len(drawn_students(roster, room)) + drawn_empty_beds(roster, room)
        if batches[-1] and drawn + beds > most:
            batches.append([])
            drawn = 0
        batches[-1].append(room)
        drawn += beds
    return batches


def _most_beds(roster: Roster) -> int:
    """Fewer where names take two lines."""
    has_long_names = any("\n" in label(name) for name in roster.scenario.names[:_MOST_NAMES_MEASURED])
    return _MOST_BEDS_WITH_LONG_NAMES if has_long_names else MOST_BEDS


def around(envy: Envy, student: int, notion: Notion) -> list[int]:
    """Her own room, those she envies, her friends' and their friends', and some that she likes best."""
    roster, instance = envy.roster, envy.instance
    envied = [swap.room for swap in islice(envy.swaps(student, notion), _MOST_ENVIED_ROOMS)]
    near = [roster.room_of[i] for i in surroundings(student, instance.ties, _MOST_NEAR_STUDENTS)]
    wanted = list(dict.fromkeys([roster.room_of[student], *envied, *near]))

    values = instance.values[student]
    best_first = sorted(range(len(values)), key=lambda value_class: -values[value_class])
    missing = max(0, _FEWEST_ROOMS - len(wanted))
    favourites = [instance.rooms_by_value_class[value_class][0] for value_class in best_first[:missing]]
    wanted += [room for room in favourites if room not in wanted]
    return sorted(pages(roster, wanted)[0])


def of_the_envious(tally: Tally, selected: int) -> list[int] | None:
    """The rooms of all the envious, with as many that they envy as fit. None if that is no rooms, or too many."""
    envy, roster = tally.envy, tally.envy.roster
    if not 0 < len(tally.envious) <= MOST_BEDS:
        return None
    homes = list(dict.fromkeys(roster.room_of[student] for student in tally.envious))
    if len(pages(roster, homes)) > 1:
        return None
    hers = islice(envy.swaps(selected, tally.notion), _MOST_ENVIED_ROOMS)
    theirs = filter(None, (envy.witness(student, tally.notion) for student in tally.envious))
    wanted = [*homes, roster.room_of[selected], *(swap.room for swap in (*hers, *theirs))]
    return sorted(pages(roster, list(dict.fromkeys(wanted)))[0])


def envy_first(tally: Tally, rooms: Sequence[int]) -> list[int]:
    """Those of the most envious first, each followed by a room that she envies, so that a page shows her arrow."""
    roster, inside = tally.envy.roster, set(rooms)
    most_envious = [student for student, _ in tally.beds_envied.most_common() if roster.room_of[student] in inside]
    swaps = filter(None, (tally.envy.witness(student, tally.notion) for student in most_envious))
    ordered = [room for swap in swaps for room in (roster.room_of[swap.student], swap.room)]
    return list(dict.fromkeys([*ordered, *rooms]))


def drawn_students(roster: Roster, room: int, selected: int | None = None) -> list[int]:
    """Of a room too large to draw whole, the selected student and her friends come first."""
    members = sorted(roster.members[room], key=roster.place_drawn)
    if len(members) <= MOST_BEDS:
        return members
    friends = {} if selected is None else roster.instance.ties[selected]
    by_interest = sorted(members, key=lambda i: (i != selected, i not in friends))
    return sorted(by_interest[:MOST_BEDS], key=roster.place_drawn)


def drawn_empty_beds(roster: Roster, room: int) -> int:
    return min(MOST_EMPTY_BEDS, roster.scenario.rooms[room].capacity - len(roster.members[room]))
