"""Finding what a typed cell refers to, when it may name several things, or nearly name one."""

import re
from collections.abc import Callable, Iterator, Sequence

from ..text.cells import key, says_nothing, unaccented
from ..words import shortened
from .codes import Code
from .report import Problem

_SEPARATOR = re.compile(
    r"(\s*(?:[,;\n|>=/&+、，；]|(?<!\S)(?:and|or|then|und|et|oder|ou|(?-i:y|en))(?!\S))\s*)", re.IGNORECASE
)
_NUMBERING = re.compile(r"^(?:\d{1,2}(?:st|nd|rd|th)?\s*[.):]|[-•*])\s+")
_NUMBERED_NEXT = re.compile(r"(?<=[^\W\d]) (?=\d{1,2}[.)] )")  # the space before the 2 in `1. Ash 2. Elm`
_NOT_APPLICABLE = re.compile(r"\bn/a\b", re.IGNORECASE)  # or its slash would split it
_AS_CODE = re.compile(r"[\[{(](.*)[\]})]", re.DOTALL)  # ['Ana', 'Ben']
LONGEST_NAME = 4  # pieces between separators

# Likeness runs from 0 to 100, as rapidfuzz gives it. A near miss is only ever offered, never applied.
LIKE_A_NAME = 70  # about one slip in four letters
LIKE_A_NUMBER = 88  # stricter, because a digit out is another student as easily as a slip
ABBREVIATION = 80  # what `Cy And` scores against `Cy Anders`: offered, but behind a plain slip
CLOSE_TO_BEST = 8  # a candidate further behind the best one is noise
SHORTLIST = 30  # found quickly by a plain score, and then scored with care
MOST_NAMES_OFFERED = 4
MOST_NUMBERS_OFFERED = 3

Known = Callable[[str], object]


def items(cell: str, known: Known, *, comma_in_names: bool = False) -> Iterator[tuple[str, str]]:
    """Split a list, but not inside a known name such as `Grün, Luca`. Gives each item and the separator before it."""
    if known(cell):
        yield cell, ""
        return
    if says_nothing(cell):
        return
    if listed := _AS_CODE.fullmatch(cell):
        cell = re.sub(r"""(^|(?<=,))\s*['"]|['"]\s*(?=,|$)""", "", listed[1])
    cell = _NOT_APPLICABLE.sub("", _NUMBERED_NEXT.sub(";", cell))
    parts = _SEPARATOR.split(cell)  # pieces at the even positions, and separators between them
    start = 0
    while start < len(parts):
        text, end = _item_at(parts, start, known)
        if comma_in_names and text and not known(text) and _comma_joins_next(parts, start, known):
            end = start + 3
            text = "".join(parts[start:end])
        if text and (known(text) or not says_nothing(text)):
            separator = parts[start - 1].strip().lower() if start > 0 else ""
            yield text, separator
        start = end + 1


def _item_at(parts: list[str], start: int, known: Known) -> tuple[str, int]:
    """The longest run of pieces that is a known name, or else the one piece; and where it ends."""
    furthest = min(len(parts), start + 2 * LONGEST_NAME - 1)
    for end in range(furthest, start, -2):
        text = _NUMBERING.sub("", "".join(parts[start:end]).strip())
        if parts[start] and parts[end - 1] and ";" not in text and known(text):
            return text, end
    return _NUMBERING.sub("", parts[start].strip()), start + 1


def _comma_joins_next(parts: list[str], start: int, known: Known) -> bool:
    """Two unknown pieces with a comma between them are one misspelt `Family, Given`."""
    return start + 2 < len(parts) and parts[start + 1].strip() == "," and not known(parts[start + 2])


def loose(text: str) -> str:
    """The same for any order of words, accents and leading zeros."""
    return " ".join(sorted(word.lstrip("0") for word in unaccented(key(text)).split()))


def likeness(first: str, second: str) -> float:
    from rapidfuzz import fuzz

    return fuzz.ratio(first, second)


def near(text: str, keys: Sequence[str]) -> list[str]:
    """The `loose` keys that this text may have meant, likeliest first."""
    from rapidfuzz import fuzz, process

    wanted = loose(text)

    def alike(spelling: str, most: int, least: int = 0) -> list[str]:
        return [one[0] for one in process.extract(spelling, keys, scorer=fuzz.ratio, limit=most, score_cutoff=least)]

    if wanted.isdigit():
        return alike(wanted, MOST_NUMBERS_OFFERED, LIKE_A_NUMBER)
    spellings = {wanted, " ".join(reversed(wanted.split()))}  # a slip in a first letter can swap the sorted words
    shortlist = {found for spelling in spellings for found in alike(spelling, SHORTLIST)}
    scores = {found: max(fuzz.ratio(one, found) for one in spellings) for found in sorted(shortlist)}
    scores |= {found: max(score, ABBREVIATION) for found, score in scores.items() if _abbreviates(wanted, found)}
    least = max(LIKE_A_NAME, max(scores.values(), default=0) - CLOSE_TO_BEST)
    close = [found for found, score in scores.items() if score >= least]
    return sorted(close, key=lambda found: -scores[found])[:MOST_NAMES_OFFERED]


def _abbreviates(wanted: str, found: str) -> bool:
    return all(f" {part}" in f" {found}" for part in wanted.split())


def unmatched(code: Code, place: str, text: str, complaint: str) -> Problem:
    return Problem(code, "warning", place, f"“{shortened(text)}” {complaint}, and was not applied.", text)
