"""Finding what a typed cell refers to, when it may name several things, or nearly name one."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..files.cells import key, says_nothing, unaccented
from ..words import shortened
from .codes import Code
from .report import Problem

_SEPARATOR = re.compile(r"(\s*(?:[,;\n|>=/&+、，；]|(?<!\S)(?:and|or|then|und|et)(?!\S))\s*)", re.IGNORECASE)
_NUMBERING = re.compile(r"^(?:\d{1,2}(?:st|nd|rd|th)?\s*[.):]|[-•*])\s+")
LONGEST_NAME = 4  # pieces


def items(cell: str, known: Callable[[str], object], *, comma_in_names: bool = False) -> Iterator[tuple[str, str]]:
    """Split a list, but not inside a known name such as `Grün, Luca`. Gives each item and the separator before it."""
    if known(cell):
        yield cell, ""
        return
    if says_nothing(cell):
        return
    parts = _SEPARATOR.split(re.sub(r"(?i)\bn/a\b", "", re.sub(r"(?<=[^\W\d]) (?=\d{1,2}[.)] )", ";", cell)))
    start = 0
    while start < len(parts):
        ends = range(min(len(parts), start + 2 * LONGEST_NAME - 1), start, -2)
        spans = ((end, _NUMBERING.sub("", "".join(parts[start:end]).strip())) for end in ends)
        spans = ((end, text) for end, text in spans if parts[start] and parts[end - 1] and ";" not in text)
        end, text = next(((e, t) for e, t in spans if known(t)), (start + 1, _NUMBERING.sub("", parts[start].strip())))
        pair = parts[start : start + 3]
        if (
            comma_in_names
            and text
            and not known(text)
            and len(pair) == 3
            and pair[1].strip() == ","
            and not known(pair[2])
        ):
            end, text = start + 3, "".join(pair)
        if text and (known(text) or not says_nothing(text)):
            yield text, parts[start - 1].strip().lower() if start else ""
        start = end + 1


def loose(text: str) -> str:
    """The same for any order of words, accents and leading zeros."""
    return " ".join(sorted(word.lstrip("0") for word in unaccented(key(text)).split()))


def near(text: str, keys: Iterable[str]) -> list[str]:
    """The `loose` keys that this text may have meant, likeliest first."""
    from rapidfuzz import fuzz, process

    wanted, choices = loose(text), list(keys)
    if wanted.isdigit():  # a digit out is another student as easily as a slip
        return [found for found, _, _ in process.extract(wanted, choices, scorer=fuzz.ratio, score_cutoff=88, limit=3)]
    scored = process.extract(wanted, choices, scorer=fuzz.WRatio, score_cutoff=70, limit=30)
    closeness = {
        found: max(fuzz.ratio(wanted, found), fuzz.ratio(" ".join(reversed(wanted.split())), found), 80 * inside)
        for found, _, _ in scored
        for inside in [all(any(word.startswith(part) for word in found.split()) for part in wanted.split())]
    }
    best = max(closeness.values(), default=0)
    return sorted(
        (found for found, score in closeness.items() if score >= max(70, best - 8)), key=lambda f: -closeness[f]
    )[:4]


def unmatched(
    code: Code, place: str, ticket: str, text: str, complaint: str, candidates: Iterable[tuple[str, str]]
) -> Problem:
    sentence = f"“{shortened(text)}” {complaint}, and was not applied."
    return Problem(code, "warning", place, sentence, ticket, tuple(candidates))
