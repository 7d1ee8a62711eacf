"""What a cell looks like, in any language."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from ..text.cells import NO, YES, is_email, key, number, without_point_zero

Form = Literal["number", "email", "date", "yes or no", "code", "word", "name", "text"]

MOST_WORDS_IN_NAME = 5
PROSE_WORDS = 6  # a cell with this many words, and not a list, is a remark
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}\b.*|\d{1,2}:\d\d.*", re.DOTALL)
_PARTICLES = {"de", "da", "di", "van", "von", "der", "den", "la", "le", "del", "bin", "al", "dos", "do", "y", "binti"}


@lru_cache(maxsize=1 << 16)
def form(cell: str) -> Form:
    if number(without_point_zero(cell)) is not None:
        return "number"
    if is_email(cell):
        return "email"
    if _DATE.fullmatch(cell):
        return "date"
    if key(cell) in YES or key(cell) in NO:
        return "yes or no"
    if any(map(str.isdigit, cell)):
        return "text" if " " in cell else "code"
    words = [word for word in cell.replace(",", " ").split() if word not in _PARTICLES]
    if len(words) == 1:
        return "word"
    is_name = len(words) <= MOST_WORDS_IN_NAME and all(word[0].isalpha() and not word[0].islower() for word in words)
    return "name" if words and is_name else "text"


def is_full_name(cell: str) -> bool:
    return form(cell) == "name"


def is_prose(cell: str) -> bool:
    return len(cell.split()) >= PROSE_WORDS and sum(word.islower() for word in cell.split()) >= PROSE_WORDS / 2


def whole_number(cell: str) -> int | None:
    amount = number(cell)
    return int(amount) if amount is not None and amount == amount.to_integral_value() else None


def leading_number(cell: str) -> Decimal | None:
    """5 for `5`, `5 stars` and `5 - love it`."""
    found = re.match(r"-?\d+([.,]\d+)?(?= |$)", cell)
    return number(found[0] if found else cell)


def counts_up(cells: list[str]) -> bool:
    """1, 2, 3… or 0, 1, 2…"""
    numbers = list(map(whole_number, cells))
    return numbers in (list(range(len(cells))), list(range(1, len(cells) + 1)))
