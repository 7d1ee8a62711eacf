"""The recognisers for ranks and scores: a column for each place, or a number beside the place in each row."""

import re
from collections.abc import Iterator

from ...text import vocabulary as v
from .. import topics
from ..evidence import doubt
from ..legend import has_legend
from ..places import Place
from ..shares import MOST, NEARLY_ALL
from ..stance import Stance, stance
from ..table import BOTH, CELLS, HEADING, Column, Reading
from .context import Context

MOST_OPINIONS = 7  # in words, such as “Love it”; more different cells than this are free text
_NEED = r"needs?|needed|requires?|required|requirements?|must"
_OPTION = re.compile(r"\[.+\]|[:?] .|\s[-–]\s")  # how a form joins an option to its question


def column_for_each_place(column: Column, context: Context) -> Iterator[Reading]:
    place = context.place_in_heading(column)
    is_for_a_student = context.headings_name_people and context.person_in_heading(column)
    is_a_need = column.is_yes_or_no and column.says(v.ACCESS, v.LOWER_BUNK, v.STAFF, v.COMMUNITY)
    holds_places = not column.is_numeric and context.naming_places(column) > MOST
    if is_for_a_student or is_a_need or holds_places or column.says(v.MATE):
        return
    if place and not _only_mentions(column, place, context):
        yield from _for_or_against(column, place, context)
    elif not place and context.holds_amounts(column) and _heads_an_unknown_place(column, context):
        yield Reading("grid", CELLS, "The heading asks for a rank or a score of a place.")


def rank_beside_a_place(column: Column, context: Context) -> Iterator[Reading]:
    is_an_amount = (
        column.sample and column.says(v.RANKS, v.SCORES, v.CHOICE, "weight") and context.holds_amounts(column)
    )
    is_a_place = column.says(v.PLACE) and context.naming_places(column) > MOST
    if not context.has_rows_for_items or not is_an_amount or is_a_place:
        return

    def lists_places(other: Column) -> bool:
        is_by_cells = context.naming_places(other) > MOST >= context.naming_people(other)
        return not other.says(v.MATE) and (other.says(v.PLACE) or is_by_cells) and context.varies_for_one_student(other)

    if any(lists_places(other) for other in context.table.columns if other is not column):
        yield Reading("amount", BOTH, "It ranks or scores the place in each row.")


def _for_or_against(column: Column, place: Place, context: Context) -> Iterator[Reading]:
    question = v.without(column.words, *map(re.escape, v.plain(place.name).split()))
    side, seen = stance(question), f"The heading names {place.name}"
    is_scored = column.is_graded and column.says(v.SCORES)
    if column.is_graded and has_legend(question):
        yield Reading("grid", BOTH, f"{seen}, and says what the numbers mean.")
    elif side is Stance.AGAINST and not column.is_graded:
        yield Reading("refuse", BOTH, f"{seen}, and is against it.")
    elif side is Stance.PAST or column.says(_NEED):
        yield Reading("tag", BOTH, f"{seen}, but does not ask for a wish.")
    elif side is Stance.AGAINST or (side is Stance.UNKNOWN and not is_scored):
        reason = "The heading names a place, but nothing shows whether a mark is for or against."
        yield from doubt(BOTH, reason, "grid", "refuse", "tag")
    else:
        yield Reading("grid", BOTH if context.holds_amounts(column) else HEADING, f"{seen}, and the cells rate it.")


def _only_mentions(column: Column, place: Place, context: Context) -> bool:
    """As “Single parent” does a single room."""
    is_alone = sum(bool(context.place_in_heading(other)) for other in context.table.columns) == 1
    if not context.holds_amounts(column):
        return is_alone or (column.variety > NEARLY_ALL and len(column.sample) > MOST_OPINIONS)
    if context.places.find(column.heading) == place:
        return False
    takes_a_side = column.says(v.CHOICE, v.SCORES, "like|want") or column.stance is Stance.AGAINST
    return (is_alone and not takes_a_side) or v.is_only(column.words, v.BARE_CHOICE)


def _heads_an_unknown_place(column: Column, context: Context) -> bool:
    has_rooms = bool(context.places.rooms)
    if column.says(topics.HABIT, r"importan\w+|agree\w*") or "choice]" in column.heading.lower():
        return False
    if _OPTION.search(column.heading) and column.says(v.RANKS, v.SCORES, v.CHOICE):
        return column.says(v.PLACE) or not has_rooms
    if has_rooms or not column.is_numeric:
        return False
    is_named = column.says(v.PLACE, "court|lodge|tower|wing")
    is_named &= not column.says(v.CHOICE, v.ID, v.NUMBER, topics.PARTY, "points|size")
    is_numbered = column.words.isdecimal() and column.index > 0
    alike = [other for other in context.table.unexplained() if other.is_numeric and not other.has_known_topic]
    return len(alike) > 1 and (is_named or is_numbered)


RECOGNISERS = (column_for_each_place, rank_beside_a_place)
