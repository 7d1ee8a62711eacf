"""Sorting students or rooms into numbered classes, so that what holds for one is worked out once for all."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")


def numbered(keys: Iterable[Hashable]) -> list[int]:
    """0, 1, 2… for the distinct keys, in order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def grouped(items: Iterable[Item], keys: Iterable[Key]) -> dict[Key, list[Item]]:
    """The items that have each key, in order of first appearance."""
    groups: dict[Key, list[Item]] = {}
    for item, key in zip(items, keys, strict=True):
        groups.setdefault(key, []).append(item)
    return groups


def one_of_each(numbers: Iterable[int]) -> list[int]:
    """For each class that `numbered` gave, the position of one member."""
    return list({number: position for position, number in enumerate(numbers)}.values())
