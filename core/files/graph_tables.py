"""Graphs kept as tables: edge lists and adjacency matrices."""

import re
from decimal import Decimal

from ..errors import InputError
from ..words import QUOTED
from .cells import YES, key, number, without_point_zero
from .graphs import Network, words
from .sheets import Row, Sheet, parse_text

_END = (
    r"source|src|target|dst|dest|destination|from|to|ego|alter|nominator|nominee|sender|receiver|head|tail"
    r"|(user|student|person|node|vertex|friend|roommate|name|id|actor|member) ?(id|name)? ?([abij12]|one|two)?"
    r"|(from|to|source|target) ?(node|student|user)? ?(id|name)?"
)
_WEIGHT = r"weight|strength|value|score|rank|count"
HEADER_WITHIN = 10  # rows, which leaves room for titles
MOST_TITLES = 4  # rows of words above an edge list of numbers
NO_COLUMN = -1  # rows are padded with blanks, so this position is always blank
EDGE_COLUMNS = 3  # two ends and a number; a table no wider than this may well be an edge list


def graph_sheet(name: str, text: str) -> Sheet:
    """Comments go, but for one that says whether the graph is directed. Spaces may separate, as well as commas."""
    lines = text.splitlines()
    plain = ["" if re.match(r"\s*(%|#(\s|#|$|[A-Za-z]))", line) else line for line in lines]
    rows = parse_text(name, "\n".join(plain)).rows
    split = sum(len(row.cells) > 1 for row in rows)
    if split == 0 or split < len(rows) / 2:
        rows = [Row(line, cells) for line, cells in enumerate(map(words, plain), 1) if cells]
    return Sheet(name, rows)


def declared_direction(text: str) -> bool | None:
    """KONECT and SNAP say so in their first comment."""
    found = re.match(r"\s*[%#]\s*(asym|sym|directed graph|undirected graph)\b", text, re.IGNORECASE)
    if not found:
        return None
    return found[1].lower() in ("asym", "directed graph")


def read_graph_table(sheet: Sheet, directed: bool | None = None) -> Network:
    rows = [row for row in sheet.tidied().rows if not re.fullmatch("totals?|sum", key(row.cells[0]))]
    if not rows:
        raise InputError("The file lists no students or friendships.")
    titles = next((k for k, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)
    if network := _matrix(rows[titles:]):
        return network
    flags = [row for row in rows if sum(cell in ("0", "1", "0.0", "1.0") for cell in row.cells[1:3]) == 2]
    if len(rows[0].cells) > EDGE_COLUMNS and len(flags) > len(rows) / 2:
        raise InputError(
            f"This looks like an adjacency matrix, but its {len(rows) - titles} rows and {len(rows[0].cells)} columns "
            "do not list the same students. Remove any extra row or column."
        )
    return _edge_list(rows, directed)


def _matrix(rows: list[Row]) -> Network | None:
    """Square and numeric, with names along the top, down the side, both or neither."""
    grid = [[without_point_zero(cell) for cell in row.cells] for row in rows]
    while len(grid[0]) > 1 and not any(row[0] for row in grid):
        grid = [row[1:] for row in grid]
    top, side, width = grid[0], [row[0] for row in grid], len(grid[0])
    square_with_names = len(grid) == width and width > 2  # the names, and at least two students
    if square_with_names and top[1:] != ["0"] * (width - 1) and _same(top[1:], side[1:]):
        across, down, body = top[1:], side[1:], [row[1:] for row in grid[1:]]
    elif square_with_names and _same(top[:-1], side[1:]) and not top[-1]:  # R leaves out the corner
        across, down, body = top[:-1], side[1:], [row[1:] for row in grid[1:]]
    elif len(grid) == width + 1 and _distinct(top) and _hollow(grid[1:]):
        across, down, body = top, top, grid[1:]
    elif len(grid) == width - 1 and _distinct(side) and _hollow([row[1:] for row in grid]) and width > EDGE_COLUMNS:
        across, down, body = side, side, [row[1:] for row in grid]
    elif len(grid) == width and (
        _hollow(grid) or (width > EDGE_COLUMNS and all(set(row) <= {"0", "1"} for row in grid))
    ):
        across = down = [str(k) for k in range(1, width + 1)]
        body = grid
    else:
        return None
    spelling = {key(name): name for name in down}
    entries = {}
    for name, cells, row in zip(down, body, rows[-len(body) :], strict=True):
        for other, cell in zip(across, cells, strict=True):
            weight = _entry(cell)
            if weight is None:
                raise InputError(f"Row {row.number}, column “{other}”: “{cell[:QUOTED]}” is not a number.")
            if weight:
                entries[name, spelling[key(other)]] = weight
    symmetric = all(entries.get((b, a)) == weight for (a, b), weight in entries.items())
    place = {name: k for k, name in enumerate(down)}
    sides_used = {place[a] < place[b] for a, b in entries if a != b}  # of the diagonal
    triangular = len(sides_used) == 1 and any("" in cells for cells in body)
    if symmetric:
        shape = "a symmetric"
    elif triangular:
        shape = "half of a symmetric"
    else:
        shape = "an asymmetric"
    network = Network(f"{shape} adjacency matrix", dict.fromkeys(down, ""))
    for (a, b), weight in entries.items():
        network.add(a, b, not (symmetric or triangular), weight)
    return network


def _entry(cell: str) -> Decimal | None:
    if key(cell) in YES:
        return Decimal(1)
    if cell in ("", "-"):
        return Decimal(0)
    return number(cell)


def _distinct(names: list[str]) -> bool:
    return all(names) and len(set(map(key, names))) == len(names)


def _same(first: list[str], second: list[str]) -> bool:
    in_order = first == second or not all(number(name) is not None for name in first)
    return (
        _distinct(first)
        and sorted(map(key, first)) == sorted(map(key, second))
        and in_order
        and set(first) != {"0", "1"}
    )


def _hollow(grid: list[list[str]]) -> bool:
    """Numbers only, and none on the diagonal."""
    numeric = all(cell in ("", "-") or number(cell) is not None for row in grid for cell in row)
    return len(grid) > 1 and numeric and not any(number(row[k]) for k, row in enumerate(grid))


def _edge_list(rows: list[Row], directed: bool | None) -> Network:
    rows, (first, second), weight = _below_header(rows)
    network, pairs = Network(""), []
    spelling: dict[str, str] = {}
    for row in rows:
        cells = [*row.cells, "", ""]
        ends = [
            spelling.setdefault(end.casefold(), end)
            for end in map(without_point_zero, (cells[first], cells[second]))
            if end
        ]
        network.nodes.update(dict.fromkeys(ends, ""))
        if len(ends) == 2:
            pairs.append((ends[0], ends[1], cells[weight]))
    if directed is None:
        listed = {(a, b) for a, b, _ in pairs}
        directed = any(a != b and (b, a) in listed for a, b in listed)
        why = "some pairs appear both ways" if directed else "no pair appears both ways"
    else:
        why = "the file says so"
    network.reading = f"{'a directed' if directed else 'an undirected'} edge list ({why})"
    for a, b, amount in pairs:
        network.add(a, b, directed, amount)
    return network


def _below_header(rows: list[Row]) -> tuple[list[Row], tuple[int, int], int]:
    """The rows that hold edges, and which columns hold their ends and their number."""
    for k, row in enumerate(rows[:HEADER_WITHIN]):
        headings = [key(cell) for cell in row.cells]
        ends = [c for c, heading in enumerate(headings) if re.fullmatch(_END, heading)]
        if len(ends) > 2:
            ends = [c for c in ends if headings[c] not in ("id", "name")] or ends
        body = [later for later in rows[k + 1 :] if later.cells != row.cells]
        # "Student 1" and "Student 2" may be students: they are, if they come again or "Student 3" does.
        stems = {re.sub(r"\d+", "#", headings[c]) for c in ends}
        if len(ends) >= 2 and not any(
            re.sub(r"\d+", "#", key(later.cells[c])) in stems for later in body for c in ends
        ):
            if re.match("target|to|dst|dest", headings[ends[0]]):
                ends[:2] = ends[1], ends[0]
            weight = next((c for c, heading in enumerate(headings) if re.search(_WEIGHT, heading)), NO_COLUMN)
            return body, (ends[0], ends[1]), weight
    left = min(next(c for c, cell in enumerate(row.cells) if cell) for row in rows)
    numeric = [number(row.cells[left]) is not None for row in rows]
    start = numeric.index(True) if any(numeric) else 0
    if start <= MOST_TITLES and all(numeric[start:]) and start < len(rows) / 2:
        rows = rows[start:]  # words above numbers are a title or a header
    weight = left + 2 if len(rows[0].cells) > left + 2 else NO_COLUMN
    return rows, (left, left + 1), weight
