"""Telling the shape of a table of friendships: a matrix, a row for each pair, or a row for each student."""

import re
from collections import Counter
from itertools import combinations

from ...errors import InputError
from ...files.graphs.lines import words
from ...files.graphs.matrix import EDGE_COLUMNS, read_matrix
from ...files.graphs.network import Network
from ...files.sheets import Row, Sheet, parse_text
from ...text import vocabulary as v
from ...text.cells import key, without_point_zero
from .. import header
from ..looks import form
from ..report import Intake
from ..shares import MOST, NEARLY_ALL
from ..sources import ENDS, NUMBERED_ENDS, Source
from ..spaced import split_further
from ..stance import Stance
from ..table import Column, Table

_TARGET = "target|to|dst|dest|destination|alter|receiver|nominee|requestee|requested"
_SHAPES = {"pairs": "A pair, then numbers or notes about it", "lists": "A student, then those whom they name"}


def read_network(source: Source, intake: Intake) -> Network | None:
    """None for a table that is to be read as students' tables are."""
    if source.text:
        source.sheet = _without_comments(source)
    if not source.sheet.rows:
        raise InputError("The file lists no students or friendships.")
    if matrix := read_matrix(source.sheet):
        return matrix
    table, scratch = source.table(), Intake(intake.recipe)
    header.fill(table, source.sheet, scratch)
    ends = _ends_by_heading(table)
    if not ends and (len(table.columns) < 2 or _says_who_asks(table) or _is_a_list_for_each(table, intake)):
        return None
    intake.problems += scratch.problems
    intake.questions += scratch.questions
    return _edge_list(table, ends or table.columns[:2], _declared_direction(source.text))


def _without_comments(source: Source) -> Sheet:
    """Spaces may part the fields, as well as commas."""
    plain = ["" if re.match(r"\s*(%|#(\s|#|$|[A-Za-z]))", line) else line for line in source.text.splitlines()]
    sheet = parse_text(source.name, "\n".join(plain))
    if sum(bool(re.match(r"[^:,;\t]+(:\s|\s->)", line)) for line in plain) > MOST * len(sheet.rows):
        return split_further(sheet, "\n".join(plain), "students", lambda _: False)
    if sum(len(row.cells) > 1 for row in sheet.rows) >= max(1, len(sheet.rows) / 2):
        return sheet
    return Sheet(source.name, [Row(line, cells) for line, cells in enumerate(map(words, plain), 1) if cells])


def _declared_direction(text: str) -> bool | None:
    """KONECT and SNAP say so in their first comment."""
    found = re.match(r"\s*[%#]\s*(asym|sym|directed graph|undirected graph)\b", text, re.IGNORECASE)
    return found[1].lower() in ("asym", "directed graph") if found else None


def _ends_by_heading(table: Table) -> list[Column]:
    """From `source, target` or `Student 1, Student 2`."""
    ends = [column for column in table.columns if v.is_only(column.words, ENDS)]
    if len(ends) < 2:
        numbered = [column for column in table.columns if v.is_only(column.words, NUMBERED_ENDS)]
        has_a_third = any(column.says("3|c|three") for column in table.columns)
        return numbered if len(numbered) == 2 and not has_a_third and not _have_an_owner(table, numbered) else []
    first, second = max(combinations(ends, 2), key=lambda pair: (_overlap(*pair), pair[0].says("id")))
    if not _overlap(first, second) and any(_overlap(first, other) for other in table.columns if other is not first):
        return []  # one of them is no student, as the “source” of a request is not
    return [second, first] if first.says(_TARGET) else [first, second]


def _overlap(first: Column, second: Column) -> int:
    return len(first.counts.keys() & second.counts.keys())


def _have_an_owner(table: Table, numbered: list[Column]) -> bool:
    """As `Friend 1, Friend 2` do, after a column that names the student."""
    owners = (one for one in table.columns if one.index < numbered[0].index and one.says(v.NAME, v.PERSON, v.ID))
    are_mates = any(column.says(v.MATE) for column in numbered)
    return are_mates and any(owner.variety == 1 and _overlap(owner, numbered[0]) for owner in owners)


def _says_who_asks(table: Table) -> bool:
    """Headings such as `Student, Requested roommate` do. `Name, Friend` may be a bare list of pairs."""
    first, second, *rest = table.columns
    has_more_mates = any(
        (column.says(v.MATE) and not column.is_numeric) or column.says(r"friend \d") for column in rest
    )
    is_bare = v.is_only(second.words, "friend( id| name)?") and not has_more_mates
    sided = (Stance.WISH, Stance.AGAINST, Stance.LEANING)
    is_worded = any(column.stance in sided and not column.is_yes_or_no for column in (second, *rest))
    holds_lists = second.share(lambda cell: re.search(r"[;|]|,.*,", cell)) > 0
    is_of_sets = second.says("group|team|class|club|label|name|room", v.GENDER) and not second.says(v.MATE)
    return holds_lists or (is_worded and not is_bare) or (is_of_sets and not _overlap(first, second))


def _is_a_list_for_each(table: Table, intake: Intake) -> bool:
    _refuse_a_broken_matrix(table)
    first, second, *rest = table.columns
    if len(first.counts) < len(first.cells) or len(table.rows) < 2:  # some have several rows
        nodes = {*first.counts, *second.counts}
        return any(not column.is_numeric and column.nearly_all(nodes.__contains__) for column in rest)
    own = set(map(key, first.counts))
    naming = [column for column in (second, *rest) if column.mostly(lambda cell: key(cell) in own)]
    if not rest:
        is_of_sets = not naming and second.variety < NEARLY_ALL and len(second.counts) > 1
        return is_of_sets and _ask_shape(table, intake) == "lists"
    if not set(naming) & set(rest):
        return not naming and form(second.cells[0]) != form(first.cells[0])
    is_ragged = any(not all(column.cells) for column in (second, *rest))
    could_be_a_weight = naming[-1].is_numeric and len(rest) == 1 and not is_ragged
    return not could_be_a_weight or _ask_shape(table, intake) == "lists"


def _ask_shape(table: Table, intake: Intake) -> str | None:
    samples = (", ".join(column.cells[row] for column in table.columns) for row in table.rows)
    return intake.ask(f"{table.label}: shape", table.name, "What does each row hold?", _SHAPES, samples)


def _refuse_a_broken_matrix(table: Table) -> None:
    flags = [column for column in table.columns[1:] if set(map(without_point_zero, column.counts)) <= {"0", "1"}]
    is_headed_by_students = sum(column.heading in table.columns[0].counts for column in flags) > 1
    if len(table.columns) > EDGE_COLUMNS and flags[:2] == table.columns[1:EDGE_COLUMNS] and not is_headed_by_students:
        raise InputError(
            f"This looks like an adjacency matrix, but its {len(table.rows)} rows and {len(table.columns)} columns "
            "do not list the same students. Remove any extra row or column."
        )


def _edge_list(table: Table, ends: list[Column], declared: bool | None) -> Network:
    network = Network("", title=f"{table.title} {ends[1].heading if ends[1].stance is Stance.AGAINST else ''}")
    spelling: dict[str, str] = {}
    pairs = {}
    for row in table.rows:
        typed = filter(None, (without_point_zero(column.cells[row]) for column in ends))
        both = [spelling.setdefault(end.casefold(), end) for end in typed]
        network.nodes.update(dict.fromkeys(both, ""))
        if len(both) == 2:
            pairs[row] = (both[0], both[1])
    directed, why = _direction(set(pairs.values()), ends[0], declared)
    network.reading = f"{'a directed' if directed else 'an undirected'} edge list ({why})"
    others = [column for column in table.columns if column not in ends]
    uses = Counter(column.name for column in others)
    marks = {column.name if uses[column.name] == 1 else f"column {column.index + 1}": column for column in others}
    for row, (a, b) in pairs.items():
        network.add(a, b, directed, {name: column.cells[row] for name, column in marks.items()})
    return network


def _direction(pairs: set[tuple[str, str]], first: Column, declared: bool | None) -> tuple[bool, str]:
    """Whether the list is directed, and how that is known."""
    if declared is not None:
        return declared, "the file says so"
    if first.says("ego|sender|nominator|requester|chooser"):
        return True, "the headings say who names whom"
    if any(a != b and (b, a) in pairs for a, b in pairs):
        return True, "some pairs appear both ways"
    return False, "no pair appears both ways"
