"""The tags of students and of rooms."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import NamedTuple

from .forms import Side
from .scenario import Room, Student

NewNames = Mapping[str, str]  # a tag -> its new name, or "" if it is removed. One that is not listed stays.


class Mention(NamedTuple):
    """A tag that a rule reads, with the values that it names."""

    side: Side
    tag: str
    values: tuple[str, ...] = ()


def tag_names(members: Iterable[Student | Room]) -> list[str]:
    """Return each tag that any of them has, in order of first appearance."""
    return list(dict.fromkeys(chain.from_iterable(member.tags for member in members)))


def tag_counts(members: Iterable[Student | Room]) -> dict[str, Counter[str]]:
    """Return, for each tag, how many have each value."""
    counts: dict[str, Counter[str]] = {}
    for (tag, value), amount in Counter(item for member in members for item in member.tags.items()).items():
        counts.setdefault(tag, Counter())[value] = amount
    return counts


def unmet(asker: Student | Room, asked: Student | Room) -> list[str]:
    """Return the tags that `asker` requires and `asked` does not satisfy. A missing tag is not accepted."""
    return [tag for tag, values in asker.requires.items() if asked.tags.get(tag) not in values]
