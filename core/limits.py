"""The largest input accepted. Past these, a refusal is kinder than running out of memory."""

from .errors import InputError

FILE_BYTES = 100_000_000
UNPACKED_BYTES = 300_000_000
NESTING = 20
STUDENTS = 250_000
ROOMS = 250_000
BEDS = 1_000_000
TIES = 2_000_000
VALUE = 1_000_000_000
VALUE_CELLS = 30_000_000  # in the table of room values; see model/values.py
TEXT = 2_000  # characters in an id, a name or a tag
LINK_BEDS = 120  # or students, in an example that an address holds
LINK_TEXT = 7_000  # characters. Proxies commonly refuse an address of 8,000.
LINK_BYTES = 200_000  # unpacked


def check(amount: int, limit: int, what: str) -> None:
    """Refuse `amount` of `what` (a plural noun) if it is over the limit."""
    if amount > limit:
        raise InputError(f"Too many {what}: {amount:,}, and the limit is {limit:,}.")
