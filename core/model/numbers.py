"""Exact numbers. Users type decimals; the solvers and the audit compare them as scaled integers."""

from decimal import Decimal
from fractions import Fraction

from .. import limits

Number = int | Decimal
PLACES = 6


def exact(raw: object, *, signed: bool = False) -> Number:
    """The number as typed, kept to `PLACES` decimal places. A ValueError's text says what is wrong with it."""
    if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
        raise ValueError("must be a number")
    number = Decimal(str(raw)) if isinstance(raw, float) else raw
    if isinstance(number, Decimal) and not number.is_finite():
        raise ValueError("must be a finite number")
    if number < 0 and not signed:
        raise ValueError("must not be negative")
    if not -limits.VALUE <= number <= limits.VALUE:
        raise ValueError(f"is over the limit of {limits.VALUE:,}")
    kept = round(Decimal(number), PLACES)
    return int(kept) if kept == int(kept) else kept.normalize()


def plain(number: Number | Fraction) -> int | float:
    """For JSON and charts. A number that `exact` accepts has at most 15 digits, so a float holds it unchanged."""
    return int(number) if number == int(number) else float(number)


def shown(number: Number | Fraction | float) -> str:
    """For sentences: `1,250` or `6.25`."""
    return f"{float(number):,.{PLACES}f}".rstrip("0").rstrip(".")
