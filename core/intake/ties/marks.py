"""The recognisers for the further columns of a list of ties: weights, kinds, signs and bookkeeping."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...text.cells import key
from .. import topics
from ..evidence import doubt, settle
from ..report import Intake
from ..stance import Stance
from ..table import BOTH, CELLS, HEADING, Column, Reading, Table
from .verdicts import MOST_KINDS, WEIGHT, amount_in, by_its_words

_KIND = r"types?|kind|relation\w*|label|category|layer|nature|tie|status|nomination|question"
_WAVE = r"waves?|period|round|semester|term|year|time ?point|t"
_BOOKKEEPING = r"ids?|key|index|colou?r|width|style|graphics|date|time\w*|start|end|since|mutual\w*|recipro\w+"
_DIRECTIONS = {"directed", "undirected", "mutual"}
_OF_KINDS = "The heading speaks of kinds of tie."
_OF_STRENGTH = "It gives a number for each tie."


class Context(NamedTuple):
    ends: Sequence[Sequence[str]]  # for each end, the student in each row
    named_strengths: list[Column]
    has_kinds: bool


def recognise_marks(table: Table, columns: list[Column], ends: Sequence[Sequence[str]], intake: Intake) -> None:
    has_kinds = bool(table.having("kind")) or any(map(_names_kinds, columns))
    strengths = list(filter(_is_named_strength, columns))
    of_friendship = [column for column in strengths if column.stance is Stance.WISH]
    context = Context(ends, of_friendship or strengths, has_kinds)
    settle(table, {column: list(_readings(column, context)) for column in columns}, intake)


def _readings(column: Column, context: Context) -> Iterator[Reading]:
    if set(map(key, column.counts)) <= _DIRECTIONS and column.says(_KIND, r"direct\w+"):
        yield Reading("direction", BOTH, "It says whether each tie goes one way.")
    elif column.says(_WAVE) and 1 < len(column.counts) <= MOST_KINDS:
        yield Reading("kind", BOTH, "It tells apart ties from different times.")
    elif _holds_amounts(column) and not column.says(_BOOKKEEPING, topics.REMARK):
        yield from _of_amounts(column, context)
    else:
        yield from _of_words(column, context)


def _of_amounts(column: Column, context: Context) -> Iterator[Reading]:
    is_disputed = len(set(map(_rows_above_zero, context.named_strengths))) > 1
    are_codes = column.is_graded and len(column.counts) <= MOST_KINDS and min(map(amount_in, column.counts)) > 0
    if column.stance is Stance.AGAINST:
        yield Reading("enmity", BOTH, "The heading is against those whom it marks.")
    elif column in context.named_strengths and is_disputed:
        yield from doubt(BOTH, "Several columns could mark the friendships.", "strength", "ignore")
    elif column in context.named_strengths:
        yield Reading("strength", BOTH, _OF_STRENGTH)
    elif column.says(_KIND) and are_codes:
        yield Reading("kind", BOTH, _OF_KINDS)
    elif context.named_strengths or _is_beside_the_point(column):
        yield Reading("ignore", HEADING, "It does not say which ties are friendships.")
    elif column.stance is Stance.NEUTRAL or not column.is_yes_or_no:
        yield Reading("strength", CELLS, _OF_STRENGTH)
    else:
        reason = "It marks some pairs, but nothing shows whether as friends or as foes."
        yield from doubt(CELLS, reason, "strength", "enmity")


def _of_words(column: Column, context: Context) -> Iterator[Reading]:
    if _names_kinds(column):
        yield Reading("kind", BOTH, "Its cells name kinds of tie.")
    elif _is_free_text(column) or column.says(_BOOKKEEPING) or _is_beside_the_point(column):
        yield Reading("ignore", HEADING, "It does not say what kind of tie each is.")
    elif column.says(_KIND):
        yield Reading("kind", HEADING, _OF_KINDS)
    elif context.has_kinds:
        yield Reading("ignore", CELLS, "Another column names the kinds of tie.")
    elif len(column.counts) == 1 or any(_describes(end, column) for end in context.ends):
        yield Reading("ignore", CELLS, "It describes a student, and not a tie.")
    else:
        yield from doubt(CELLS, "It may sort the ties into kinds, of which some are not friendships.", "kind", "ignore")


def _rows_above_zero(column: Column) -> tuple[bool, ...]:
    return tuple(amount_in(cell) > 0 for cell in column.cells)


def _is_free_text(column: Column) -> bool:
    return len(column.counts) > MOST_KINDS or column.says(topics.REMARK)


def _names_kinds(column: Column) -> bool:
    if _is_free_text(column) or _holds_amounts(column):
        return False
    return any(by_its_words(cell) in ("friends", "avoid") for cell in column.counts)


def _holds_amounts(column: Column) -> bool:
    return column.is_numeric or column.is_yes_or_no or set(column.counts) <= {"+", "-", "0"}


def _is_named_strength(column: Column) -> bool:
    is_named = column.stance is Stance.WISH or column.says(WEIGHT)
    return is_named and column.stance is not Stance.AGAINST and _holds_amounts(column)


def _is_beside_the_point(column: Column) -> bool:
    return column.has_known_topic and not column.says(_KIND)


def _describes(end: Sequence[str], column: Column) -> bool:
    return len(set(zip(end, column.cells, strict=True))) == len(set(end)) < len(end)
