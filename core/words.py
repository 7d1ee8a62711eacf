"""Small pieces of English shared by messages, captions and reports."""

import re
from collections.abc import Collection, Iterable

QUOTED = 40  # characters of a bad cell that a message repeats: enough to find it by
_DIGITS = re.compile(r"\d+")
_LONGEST_NUMBER = 12  # digits
_NUMBER = re.compile(r"-?\d+([.-]\d+)*")


def called(name: str) -> str:
    """A student's name or id as it can stand in a sentence: `Ana`, but `Student 610`."""
    return f"Student {name}" if _NUMBER.fullmatch(name) else name


def counted(amount: int, noun: str, plural: str | None = None) -> str:
    """`1 room`, `2 rooms`."""
    if amount == 1:
        return f"1 {noun}"
    return f"{amount:,} {plural or noun + 's'}"


def listed(items: Iterable[str], most: int = 6, last: str = "and") -> str:
    """`Ana, Ben and Cy`. A list longer than `most` says how many it leaves out."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} {last} {words[-1]}"


def share(part: int, whole: int) -> str:
    """`99% (598 of 600)`. Only all is 100%, and only none is 0%."""
    if not whole:
        return "–"
    percent = round(100 * part / whole)
    return f"{min(99, max(1, percent)) if 0 < part < whole else percent}% ({part:,} of {whole:,})"


def shortened(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def ordinal(number: int) -> str:
    """`1st`, `11th`, `21st`."""
    if number % 100 in (11, 12, 13):
        return f"{number}th"
    ending = {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def condition(label: str, values: Collection[str]) -> str:
    """Return `whose year is 1 or 2`, but `with “Yes” for smoking` and `reserved for RA`."""
    if values and all(value.casefold() in ("yes", "no") for value in values):
        return f"with {listed((f'“{value}”' for value in values), last='or')} for {label}"
    if values and label.endswith((" for", " by", " to")):
        return f"{label} {listed(values, last='or')}"
    return f"whose {label} is {listed(values, last='or') or 'one of an empty list'}"


def in_natural_order(values: Iterable[str]) -> list[str]:
    """Sort them so that floor 2 comes before floor 10."""
    return sorted(values, key=lambda value: (_DIGITS.sub(lambda run: run[0].zfill(_LONGEST_NUMBER), value), value))
