"""How many students must go without a bed, counting only who may live where."""

from collections import Counter

from ..model.scenario import Scenario
from ..rules.rulebook import Rulebook

_MOST_PAIRS = 200_000  # of a kind of student with a kind of room: about a third of a second
_SOURCE, _SINK = 0, 1


def without_a_bed(scenario: Scenario) -> int | None:
    """A lower bound, by maximum flow. Rules on who shares can only raise it. None if it would take too long."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    scenario = scenario.expanded
    rules = Rulebook(scenario)
    free = [room.capacity if room.minimum <= room.capacity else 0 for room in scenario.rooms]
    placed = 0
    for student, room in rules.pins.items():
        if free[room] and rules.admits(student, room):
            free[room] -= 1
            placed += 1

    unpinned = [student for student in range(len(scenario.students)) if student not in rules.pins]
    demand = Counter(rules.student_access[student] for student in unpinned)
    supply: Counter[int] = Counter()
    for room, beds in enumerate(free):
        supply[rules.room_access[room]] += beds
    if len(demand) * len(supply) > _MOST_PAIRS:
        return None
    if not demand or not supply:
        return len(scenario.students) - placed

    # A class is a node, under the number of one of its members.
    first_room, first_student = _SINK + 1, _SINK + 1 + len(free)
    rooms = {access: room for room, access in enumerate(rules.room_access)}
    students = {rules.student_access[student]: student for student in unpinned}
    edges = [(first_room + room, _SINK, supply[access]) for access, room in rooms.items()]
    for access, student in students.items():
        node = first_student + student
        edges.append((_SOURCE, node, demand[access]))
        edges += [(node, first_room + room, demand[access]) for room in rooms.values() if rules.admits(student, room)]
    tails, heads, capacities = zip(*edges, strict=True)
    nodes = first_student + len(scenario.students)
    network = csr_array((capacities, (tails, heads)), shape=(nodes, nodes), dtype="int32")
    return len(scenario.students) - placed - int(maximum_flow(network, _SOURCE, _SINK).flow_value)
