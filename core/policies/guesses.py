"""Where the pickers of a ready-made policy start."""

from collections.abc import Collection, Iterable

from ..model.forms import Side
from ..model.scenario import Room, Scenario, Student
from ..model.tags import tag_counts, tag_names
from ..text import vocabulary as v
from ..text.cells import YES, key
from ..words import in_natural_order
from .selection import Condition

ASSISTANT = r"ras?|resident (assistant|advis[eo]r)s?"
COMMUNITY = r"communit(y|ies)|llc|living learning|theme"
OPTING_IN = r"inclusive|mixed|co ?ed|opt(ed|s)? in"
_TOPICS = {"gender": v.GENDER, "need": v.ACCESS, "accessible": v.ACCESS, "ceiling": v.CEILING, "price": v.PRICE}
_MOST_ANSWERS = 12  # a tag with more is free text


def tag_about(members: Iterable[Student | Room], topic: str) -> str | None:
    """The shortest such tag, so that `gender` wins over `gender-inclusive housing`."""
    return min((tag for tag in tag_names(members) if _is_about(tag, topic)), key=len, default=None)


def tag_meaning(scenario: Scenario, side: Side, meaning: str) -> str | None:
    """Return the tag of the imported column that has this meaning, or else one whose name is on that topic."""
    columns = scenario.answers.columns if scenario.answers else ()
    imported = (one.tag for one in columns if (one.side, one.meaning) == (side, meaning) and one.tag)
    return next(imported, None) or tag_about(scenario.members(side), _TOPICS[meaning])


def set_about(members: Iterable[Student | Room], topic: str) -> Condition | None:
    """Those who said yes to a question on the topic, or who gave it as an answer. The values may be left open."""
    counts = tag_counts(members)
    for tag in sorted(counts, key=len):
        if _is_about(tag, topic):
            affirming = tuple(sorted(value for value in counts[tag] if key(value) in YES))
            return Condition(tag, affirming or (tuple(counts[tag]) if len(counts[tag]) == 1 else ()))
    for tag, answers in counts.items():
        if len(answers) <= _MOST_ANSWERS and (values := [one for one in answers if v.is_only(v.plain(one), topic)]):
            return Condition(tag, tuple(sorted(values)))
    return None


def scale(answers: Collection[str]) -> tuple[str, ...]:
    """Only whole numbers have an order that is safe to guess."""
    is_ordered = 1 < len(answers) <= _MOST_ANSWERS and all(map(str.isdecimal, answers))
    return tuple(in_natural_order(answers)) if is_ordered else ()


def _is_about(tag: str, topic: str) -> bool:
    return v.has(v.plain(tag), topic)
