"""Small pieces of English shared by messages, captions and reports."""

from collections.abc import Iterable


def counted(amount: int, noun: str, plural: str | None = None) -> str:
    """`1 room`, `2 rooms`."""
    return f"{amount:,} {noun if amount == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], most: int = 6, last: str = "and") -> str:
    """`Ana, Ben and Cy`. A list longer than `most` says how many it leaves out."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def shortened(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def ordinal(number: int) -> str:
    return f"{number}{'th' if 10 < number % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"
