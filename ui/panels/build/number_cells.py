"""Numbers in a table. Their cells hold text, since Streamlit's number cell drops keys: it reads −3 as 3."""

from decimal import Decimal, InvalidOperation
from typing import Any

from streamlit.column_config import TextColumn

from core.errors import InputError
from core.model.numbers import Number, exact
from core.words import QUOTED, shortened

_MINUS_SIGNS = str.maketrans("−–", "--")


def column(label: str, default: Number | None = None, about: str | None = None) -> Any:
    return TextColumn(label, default=None if default is None else written(default), alignment="right", help=about)


def written(number: Number) -> str:
    return f"{Decimal(number):f}"


def read(cell: object, what: str, *, signed: bool = False) -> Number | None:
    """None for a blank cell. Raises InputError, naming `what`, unless it holds a number that a scenario may have."""
    text = "" if cell is None else str(cell).strip()
    if not text:
        return None
    try:
        return exact(Decimal(text.translate(_MINUS_SIGNS)), signed=signed)
    except InvalidOperation:
        complaint = "must be a number, such as 2 or 1.5"
    except ValueError as error:
        complaint = str(error)
    raise InputError(f"{what} {complaint} (found “{shortened(text, QUOTED)}”).")
