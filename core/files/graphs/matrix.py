"""A table that is an adjacency matrix."""

import re
from decimal import Decimal

from ...errors import InputError
from ...text.cells import NO, YES, key, number, says_nothing, without_point_zero
from ...words import QUOTED
from ..sheets import Row, Sheet
from .network import WEIGHT, Network

Grid = list[list[str]]
_TOTAL = r"(\w+ )?(totals?|sum)( \w+)?|times chosen|(in|out) ?degree"
EDGE_COLUMNS = 3  # two ends and a number; a table no wider than this may well be an edge list


def read_matrix(sheet: Sheet) -> Network | None:
    """Square and numeric, with names along the top, down the side, both or neither. None for any other table."""
    rows = [row for row in sheet.tidied().rows if not re.fullmatch(_TOTAL, key(row.cells[0]))]
    titles = next((k for k, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), len(rows))
    grid = [[without_point_zero(cell) for cell in row.cells] for row in rows[titles:]]
    while grid and len(grid[0]) > 1 and not any(row[0] for row in grid):
        grid = [row[1:] for row in grid]
    while grid and len(grid[0]) > 1 and re.fullmatch(_TOTAL, key(grid[0][-1])):
        grid = [row[:-1] for row in grid]
    if not grid or not (found := _names_and_body(grid)):
        return None
    across, down, body = found
    network = _network(across or down, down, body, rows[-len(body) :])
    network.is_anonymous = not across
    corner = grid[0][0] if grid[0][0] not in down and across else ""
    network.title = " ".join([*(cell for row in rows[:titles] for cell in row.cells if cell), corner]).strip()
    return network


def _names_and_body(grid: Grid) -> tuple[list[str], list[str], Grid] | None:
    top, side, width = grid[0], [row[0] for row in grid], len(grid[0])
    inner = [row[1:] for row in grid[1:]]
    if len(grid) == width > 2:  # the names, and at least two students
        if top[1:] != ["0"] * (width - 1) and _same(top[1:], side[1:]) and not _holds_names(inner, side):
            return top[1:], side[1:], inner
        if _same(top[:-1], side[1:]) and not top[-1]:  # R leaves out the corner
            return top[:-1], side[1:], inner
        is_numbered_by_r = all(re.fullmatch(r"[VX]\d+", name) for name in top[1:])
        if is_numbered_by_r and _distinct(side[1:]) and _hollow(inner):
            return side[1:], side[1:], inner
    if len(grid) == width + 1 and _distinct(top) and _hollow(grid[1:]):
        return top, top, grid[1:]
    beside = [row[1:] for row in grid]
    if len(grid) == width - 1 and _distinct(side) and _hollow(beside) and width > EDGE_COLUMNS:
        return side, side, beside
    is_binary = width > EDGE_COLUMNS and all(set(row) <= {"0", "1"} for row in grid)
    if len(grid) == width and (_hollow(grid) or is_binary):
        return [], [str(k) for k in range(1, width + 1)], grid
    return None


def _network(across: list[str], down: list[str], body: Grid, rows: list[Row]) -> Network:
    spelling = {key(name): name for name in down}
    entries = {}
    for name, cells, row in zip(down, body, rows, strict=True):
        for other, cell in zip(across, cells, strict=True):
            if key(other) == key(name) and not number(cell):
                continue  # the diagonal is often crossed out
            if (weight := _entry(cell)) is None:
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
        network.add(a, b, not (symmetric or triangular), {WEIGHT: weight})
    return network


def _entry(cell: str) -> Decimal | None:
    """A missing value is no tie."""
    if (amount := number(cell)) is not None:
        return amount
    if key(cell) in YES or cell == "+":
        return Decimal(1)
    return Decimal(0) if key(cell) in NO or says_nothing(cell) else None


def _distinct(names: list[str]) -> bool:
    return all(names) and len(set(map(key, names))) == len(names)


def _same(first: list[str], second: list[str]) -> bool:
    in_order = first == second or not all(number(name) is not None for name in first)
    same_names = sorted(map(key, first)) == sorted(map(key, second))
    return _distinct(first) and same_names and in_order and set(first) != {"0", "1"}


def _holds_names(body: Grid, names: list[str]) -> bool:
    """Then each row is a student with a list of all the others, and the top row is no heading."""
    return all(cell in names for row in body for cell in row)


def _hollow(grid: Grid) -> bool:
    """Numbers and missing values only, and no number on the diagonal."""
    numeric = all(says_nothing(cell) or number(cell) is not None for row in grid for cell in row)
    return len(grid) > 1 and numeric and not any(number(row[k]) for k, row in enumerate(grid))
