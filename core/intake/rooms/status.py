"""Whether a room or a bed is free. It is, only on positive evidence: a status that is not known is a question."""

from collections.abc import Container

from ...text import vocabulary as v
from ...text.cells import says_nothing, yes_in
from ..evidence import sort_values
from ..report import Intake
from ..stance import NEGATION
from ..table import Column, Table

FREE, TAKEN = "free", "taken"
OPEN = v.any_of(r"""
    availab\w* avail free vacant vacanc\w+ empty open in_service usable active bookable assignable allocatable
    online ready unoccupied unassigned unallocated unbooked enabled ok frei verfugbar libre disponible disponivel
    vrij beschikbaar""")
CLOSED = v.any_of(r"""
    unavailable not_(available|in_use|in_service|ready|usable) closed offline off_line
    out_of_(service|order|use|action|commission) blocked inactive maintenance renovat\w+ repairs? refurb\w+
    do_not_(use|assign|allocate|book) condemned decommissioned quarantine isolation storage broken flooded damaged
    gesperrt ferme\w* cerrad[oa] ooo""")
GIVEN_OUT = v.any_of(r"""
    occupied reserved taken full filled booked held hold assigned allocated allotted let leased sold staff used
    belegt besetzt reserviert occupee?s? reservee? ocupad[oa]s? reservad[oa] bezet""")
STATUS = r"status|state|condition|zustand|statut|etat|estado|situacao"
_FILLER = r"is|room|rooms|bed|beds|now|for|use|and|to|be|under|on|only|fully|already|currently|clean|dirty|yes"
_ALARM = rf"{CLOSED}|reserved|staff|held|hold|occupied|booked|taken|do not|broken|leak\w*|not for|{v.STAFF}"
_STATUSES = ("available", "closed")
_OPTIONS = {FREE: "It can be given out", TAKEN: "It cannot"}
_ASKING = "Can a room or bed that is marked {} be given out?"


def by_its_words(cell: str) -> str | None:
    text = v.plain(cell)
    if v.has(text, OPEN) and not v.without(text, OPEN, _FILLER):
        return FREE
    is_partial = v.has(v.without(text, CLOSED), OPEN, NEGATION, r"part\w*|half|semi|until|from|\d+")
    return TAKEN if v.has(text, CLOSED, GIVEN_OUT) and not is_partial else None


def closed_rows(table: Table, intake: Intake) -> dict[int, str]:
    """Each row that cannot be given out, with the words that say so."""
    closed: dict[int, str] = {}
    for column in sorted(table.columns, key=lambda column: column.meaning not in _STATUSES):
        verdicts = _verdicts(table, column, closed, intake)
        for row, cell in enumerate(column.cells if TAKEN in verdicts.values() else ()):
            if verdicts.get(cell) == TAKEN:
                closed.setdefault(row, f"{column.title}: {cell or 'blank'}")
    return closed


def _verdicts(table: Table, column: Column, closed: Container[int], intake: Intake) -> dict[str, str | None]:
    if column.meaning in _STATUSES:
        values = list(dict.fromkeys(column.cells))
        return sort_values(table, column, lambda cell: _status(column, cell), _ASKING, _OPTIONS, intake, values)
    if column.meaning in ("tag", "type", "staff") and column not in table.asked:  # a remark may close a room
        remarks = dict.fromkeys(cell for row, cell in enumerate(column.cells) if row not in closed)
        alarming = [cell for cell in remarks if v.has(v.plain(cell), _ALARM)]
        judge = _for_staff if column.meaning == "staff" else _remark
        return sort_values(table, column, judge, _ASKING, _OPTIONS, intake, alarming)
    return {}


def _status(column: Column, cell: str) -> str | None:
    yes, no = (TAKEN, FREE) if column.meaning == "closed" else (FREE, TAKEN)
    if (said := yes_in(cell)) is not None:
        return yes if said else no
    if says_nothing(cell):
        has_only_ticks = all(map(yes_in, column.counts)) and bool(column.counts)
        return None if has_only_ticks and yes == FREE else FREE
    return by_its_words(cell)


def _remark(cell: str) -> str | None:
    return TAKEN if v.has(v.plain(cell), rf"^(under |room |currently )?({CLOSED})|^staff only|^reserved for") else None


def _for_staff(cell: str) -> str | None:
    """A room for staff is given out, and a policy says to whom."""
    return FREE if v.is_only(v.plain(cell), v.STAFF) else _remark(cell)
