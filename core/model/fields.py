"""The parts of a parsed scenario file. A bad one gets a harmless stand-in, so that all are reported at once."""

import json
import re
from decimal import Decimal
from typing import Any

from msgspec import ValidationError, convert

from .. import limits
from ..words import shortened
from .numbers import Number, exact

_SURROGATE = re.compile("[\ud800-\udfff]")
LONGEST_QUOTE = 70  # characters of a bad value that a message repeats


class Fields:
    """Each method takes a raw value, and the words that say where it stands."""

    def __init__(self) -> None:
        self.problems: list[str] = []
        self.version = 1  # of the file
        self.unknown_keys: dict[str, None] = {}
        self.student_ids: set[str] = set()
        self.room_ids: set[str] = set()
        self._good_keys: set[str] = set()  # the same few keys come again for every student

    @staticmethod
    def quoted(raw: object) -> str:
        text = raw if isinstance(raw, str) else json.dumps(raw, default=str, ensure_ascii=False)
        text = _SURROGATE.sub("?", shortened(text))
        return f"“{text}”" if isinstance(raw, str) else text

    def wrong(self, where: str, complaint: str, raw: object) -> None:
        found = str(raw) if isinstance(raw, Decimal) else self.quoted(raw)
        self.problems.append(f"{where} {complaint} (found {shortened(found, LONGEST_QUOTE)}).")

    def number(self, raw: object, where: str, *, signed: bool = False) -> Number:
        try:
            return exact(raw, signed=signed)
        except ValueError as error:
            self.wrong(where, str(error), raw)
            return 0

    def whole(self, raw: Any, where: str, *, least: int) -> int:
        """A count of beds or students."""
        is_whole = type(raw) in (int, float, Decimal) and float(Decimal(raw)).is_integer()
        if is_whole and least <= raw <= limits.BEDS:
            return int(raw)
        self.wrong(where, f"must be a whole number from {least} to {limits.BEDS:,}", raw)
        return least

    def text(self, raw: object, where: str) -> str:
        if not isinstance(raw, str):
            self.wrong(where, "must be a string, in quotes", raw)
        elif len(raw) > limits.TEXT:
            self.wrong(where, f"is over the limit of {limits.TEXT:,} characters", raw)
        elif not raw.isascii() and _SURROGATE.search(raw):
            self.wrong(where, "holds half of a Unicode character", raw)
        else:
            return raw
        return ""

    def optional_text(self, raw: object, where: str) -> str | None:
        return None if raw is None else self.text(raw, where)

    def tag_value(self, raw: object, where: str) -> str:
        """A number or a truth value counts as its text."""
        return str(raw).lower() if isinstance(raw, int | float | Decimal) else self.text(raw, where)

    def items(self, raw: object, where: str) -> list[Any]:
        if isinstance(raw, list | tuple):
            return raw if isinstance(raw, list) else list(raw)
        if raw is not None:
            self.wrong(where, "must be a list", raw)
        return []

    def mapping(self, raw: object, where: str) -> dict[str, Any]:
        if isinstance(raw, dict):
            if not self._good_keys.issuperset(raw):
                self._good_keys.update(self.text(key, f"{where}: a key") for key in raw)
            return raw
        if raw is not None:
            self.wrong(where, "must be an object", raw)
        return {}

    def known_part(self, given: dict[str, Any], known: set[str]) -> dict[str, Any]:
        if known.issuperset(given):
            return given
        self.unknown_keys.update(dict.fromkeys(key for key in given if key not in known))
        return {key: value for key, value in given.items() if key in known}

    def record(self, raw: object, shape: Any, where: str) -> Any:
        """Return `raw` as this msgspec type, or None if it does not fit."""
        try:
            return convert(raw, shape)
        except ValidationError as error:
            self.problems.append(f"{where}: {_SURROGATE.sub('?', str(error))}.")
        except UnicodeError:
            self.problems.append(f"{where} holds half of a Unicode character.")
        return None

    def check_texts(self, raw: object, where: str) -> None:
        """Check every string inside it."""
        if isinstance(raw, str):
            self.text(raw, where)
        elif isinstance(raw, dict | list | tuple):
            for part in raw.items() if isinstance(raw, dict) else raw:
                self.check_texts(part, where)

    def is_pair(self, raw: object, where: str, *, with_strength: bool = False) -> bool:
        """Whether it has the shape of two students. Unknown ones are reported, but do not make this false."""
        lengths = (2, 3) if with_strength else (2,)
        if not isinstance(raw, list | tuple) or len(raw) not in lengths:
            more = " and perhaps a strength" if with_strength else ""
            self.wrong(where, f"must list two student ids{more}", raw)
            return False
        first_is_known = self.is_student(raw[0], where)
        second_is_known = self.is_student(raw[1], where)
        if first_is_known and second_is_known and raw[0] == raw[1]:
            self.problems.append(f"{where}: {self.quoted(raw[0])} is paired with themselves.")
        return True

    def is_student(self, raw: object, where: str) -> bool:
        return self._is_known(raw, where, self.student_ids, "student")

    def is_room(self, raw: object, where: str) -> bool:
        return self._is_known(raw, where, self.room_ids, "room")

    def _is_known(self, raw: object, where: str, ids: set[str], noun: str) -> bool:
        if isinstance(raw, str) and raw in ids:
            return True
        self.problems.append(f"{where}: unknown {noun} {self.quoted(raw)}.")
        return False
