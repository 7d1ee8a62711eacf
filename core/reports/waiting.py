"""Why each student waits, and whether the right ones do."""

from collections.abc import Iterator
from itertools import islice

from ..fairness.queue_faults import described, queue_faults
from ..model.classes import one_of_each
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..rules.sharing import Sharing
from ..solvers.start.waiting import first_wronged
from ..words import counted, listed

NO_BED_LEFT = "The beds that the rules allow them are needed by others."
MOST_FAULTS = 20


def barred(roster: Roster) -> dict[str, str]:
    """Those who wait because no room could take them even if it were empty, each with the reason."""
    if not roster.waiting:
        return {}
    whole, reasons = roster.scenario.whole, {}
    sharing, rules = Sharing(whole), instance_of(whole).rules
    rooms = one_of_each(rules.room_access)
    for student_id in roster.waiting:
        student = whole.student_index[student_id]
        if sharing.is_possible([student]):
            continue
        if not any(rules.admits(student, room) for room in rooms):
            objections = (
                sentence
                for rule in rules.access_rules
                for room in rooms
                for sentence in rule.objections(room, [student])
            )
            reasons[student_id] = f"No room is open to them. {' '.join(islice(objections, 3))}".strip()
        elif len(party := rules.party(student)) > 1:
            reasons[student_id] = f"No room could take their group, {listed(whole.labels[one] for one in party)}."
        else:
            reasons[student_id] = "Each room that is open to them is ruled out by pins or by limits."
    return reasons


def beside_empty_beds(roster: Roster) -> Iterator[str]:
    """What explains a waiting list that is longer than the shortage of beds."""
    whole = roster.scenario.whole
    if empty := whole.beds - len(roster.room_of):
        yield f"The rules leave {counted(empty, 'bed')} empty."
    if shut_out := barred(roster):
        names = listed(whole.labels[whole.student_index[student]] for student in shut_out)
        yield f"No room at all could take {names}; the waiting list says why."


def faults(roster: Roster) -> list[str]:
    """How a roster from elsewhere departs from the queue. It looks further than the audit's quick check."""
    if quick := [described(roster, fault) for fault in islice(queue_faults(roster), MOST_FAULTS)]:
        return quick
    if (student := first_wronged(roster)) is None:
        return []
    name = roster.scenario.whole.labels[student]
    return [f"{name} waits, but another roster houses {name} and all those ahead who have a bed here."]
