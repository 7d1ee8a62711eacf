"""Reading the graph formats that are lines of words."""

import re

from ... import limits
from ...errors import InputError
from ...text.cells import number

MOST_LINES = limits.TIES + limits.STUDENTS + 1_000  # a graph at the limits, with room for comments


def words(line: str) -> list[str]:
    """Split on spaces, but not inside double quotes."""
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]


def lines(text: str) -> list[tuple[int, list[str]]]:
    """Numbered, and without comments."""
    limits.check(text.count("\n"), MOST_LINES, "lines")
    numbered = enumerate(map(words, text.split("\n")), 1)
    return [(line, parts) for line, parts in numbered if parts and not parts[0].startswith(("%", "#"))]


def item(parts: list[str], position: int) -> str:
    return parts[position] if position < len(parts) else ""


def whole(parts: list[str], position: int, line: int, most: int, least: int = 1) -> int:
    value = number(item(parts, position))
    if value is None or not least <= value <= most or value % 1:
        raise InputError(f"Line {line}: item {position + 1} must be a whole number from {least} to {most:,}.")
    return int(value)
