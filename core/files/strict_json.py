"""Parsing JSON with exact decimals, no repeated keys, and no depth or bulk that would exhaust the parser."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate
from typing import Any

import msgspec

from .. import limits
from ..errors import InputError
from ..model.fields import Fields
from .plain_entries import checked

CONTAINERS_PER_ENTRY = 8  # a room or a student, with the lists and objects inside it
_ALL_BUT_MARKS = bytes(set(range(256)) - set(b'[]{}":'))
_ONE_KIND_OF_BRACKET = bytes.maketrans(b"{}", b"[]")


class RepeatedKeys(InputError):
    """`document` has the last of each, so that its other problems can be found too."""

    def __init__(self, document: object, *problems: str) -> None:
        super().__init__(*problems)
        self.document = document


class _WithRepeats(dict[str, Any]):
    uses: Counter[str]


def parsed(data: bytes) -> object:
    """From UTF-8. A scenario file's plain lists come as `Checked` ones."""
    marks = _marks_outside_strings(data)
    _check_shape(marks.translate(_ONE_KIND_OF_BRACKET, b":"))
    with suppress(ValueError, ArithmeticError):
        quickly, keys = _quickly(data)
        if keys == marks.count(b":"):  # so none was given twice
            return quickly
    try:
        document = _exactly(data, object_pairs_hook=_noting_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except (ValueError, ArithmeticError):
        raise InputError(f"A number has too many digits. The limit on a value is {limits.VALUE:,}.") from None
    if repeats := list(_repeats(document, place=())):
        raise RepeatedKeys(document, *repeats)
    return document


def _quickly(data: bytes) -> tuple[dict[str, Any], int]:
    """The document, and how many keys its objects have in all."""
    unread = msgspec.json.decode(data, type=dict[str, msgspec.Raw])
    document: dict[str, object] = {}
    keys = len(unread)

    def counted(entries: dict[str, Any]) -> dict[str, Any]:
        nonlocal keys
        keys += len(entries)
        return entries

    for key, raw in unread.items():
        if entries := checked(unread, key):
            document[key] = entries
            keys += entries.keys
        else:
            document[key] = _exactly(bytes(raw), object_hook=counted)
    return document, keys


def _exactly(data: bytes, **hook: Any) -> object:
    return json.loads(data.decode(), parse_float=Decimal, parse_constant=Decimal, **hook)


def _noting_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        entries = _WithRepeats(entries)
        entries.uses = Counter(key for key, _ in pairs)
    return entries


def _repeats(value: object, place: tuple[str, ...]) -> Iterator[str]:
    if isinstance(value, _WithRepeats):
        where = ", ".join(place) or "the top level"
        for key, uses in value.uses.items():
            if uses > 1:
                yield f"{where}: the key {Fields.quoted(key)} is given {'twice' if uses == 2 else f'{uses} times'}."
    if isinstance(value, dict):
        for key, inner in value.items():
            if isinstance(inner, dict | list):
                yield from _repeats(inner, (*place, Fields.quoted(key).strip("“”")))
    elif isinstance(value, list):
        for number, inner in enumerate(value, 1):
            own_id = f" (id {Fields.quoted(inner['id'])})" if isinstance(inner, dict) and "id" in inner else ""
            yield from _repeats(inner, (*place, f"entry {number}{own_id}"))


def _marks_outside_strings(data: bytes) -> bytes:
    """Brackets and colons."""
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"") if b"\\" in data else data
    marks = unescaped.translate(None, _ALL_BUT_MARKS).replace(b'""', b"")
    return re.sub(rb'"[^"]*"?', b"", marks)


def _check_shape(brackets: bytes) -> None:
    """Refuse deep nesting and floods of lists before the parser spends stack or memory on them."""
    most_containers = limits.TIES + CONTAINERS_PER_ENTRY * (limits.STUDENTS + limits.ROOMS)
    limits.check(len(brackets) // 2, most_containers, "lists and objects")
    outer = brackets
    for _ in range(limits.NESTING):
        outer = outer.replace(b"[]", b"")
    if outer:  # too deep, or unbalanced
        depths = accumulate(1 if mark in b"[" else -1 for mark in brackets)
        limits.check(max(depths), limits.NESTING, "levels of nesting")
