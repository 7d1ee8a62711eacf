"""The recognisers for columns that name rooms. Whether they are wished for or refused needs positive evidence."""

import re
from collections.abc import Iterator

from ...text import vocabulary as v
from .. import topics
from ..evidence import doubt
from ..looks import counts_up
from ..shares import CLEARLY_MOST, MOST, SOME
from ..stance import Stance
from ..table import BOTH, CELLS, HEADING, Column, Confidence, Reading
from .context import Context, places_in

_PLAIN_WISH = r"prefer\w*|favou?rite|rank\w*|desired|wish\w*"
_NOT_OF_PLACES = (v.MATE, v.GENDER, "who|whom", topics.HABIT, topics.REMARK, v.LOWER_BUNK, v.ACCESS, "^priority$")


def named_places(column: Column, context: Context) -> Iterator[Reading]:
    takes_a_side = column.stance in (Stance.WISH, Stance.LEANING, Stance.AGAINST)
    is_headed = column.says(v.PLACE) and not column.says(v.MATE, "who|whom")
    enough = MOST if column.is_numeric else 0 if is_headed else SOME
    if context.naming_places(column, by_tag=takes_a_side) <= enough or _is_a_coincidence(column, context, is_headed):
        return
    confidence = BOTH if is_headed or column.stance is Stance.WISH else CELLS
    yield from _wish_or_refusal(column, context, confidence, "Its cells name rooms or halls")


def unknown_places(column: Column, context: Context) -> Iterator[Reading]:
    """A ranking of places that the rooms' table lacks must be reported, and not taken for a tag."""
    holds_other_things = column.is_yes_or_no or column.share(v.rank_in) > CLEARLY_MOST
    if not column.sample or column.says(*_NOT_OF_PLACES) or holds_other_things or context.naming_people(column) > MOST:
        return
    is_bare = v.is_only(column.words, v.BARE_CHOICE)
    is_numbered_choice = bool(v.ordinals(column.words)) and column.says(r"choices?|pref\w*")
    if column.is_numeric and not (is_numbered_choice and (is_bare or not context.places.rooms)):
        return
    takes_a_side = column.says(v.CHOICE, v.ASKING) or column.stance is Stance.AGAINST
    if is_bare or (column.says(v.PLACE) and takes_a_side):
        yield from _wish_or_refusal(column, context, HEADING, "The heading speaks of rooms")


def _is_a_coincidence(column: Column, context: Context, is_headed: bool) -> bool:
    """Years, ranks and ratings look like the numbers of rooms."""
    if column.says(topics.REMARK, v.COMMUNITY, v.ACCESS, "groups?"):
        return True
    if not column.is_short:
        return False
    if not is_headed and (column.has_known_topic or column.says(v.MATE, v.SCORES, topics.PARTY)):
        return True
    is_among_ratings = any(other.is_numeric and other.says(topics.HABIT) for other in context.table.columns)
    if column.stance is Stance.UNKNOWN and is_among_ratings:
        return True
    is_a_choice = column.says(v.CHOICE) and not column.says(r"rank\w*") and "[" not in column.heading
    rates_a_place = bool(context.place_in_heading(column)) and not is_a_choice
    ranks_the_row = context.has_rows_for_items and column.says(v.RANKS, v.SCORES, v.CHOICE) and not column.says(v.PLACE)
    return column.is_numeric and (rates_a_place or ranks_the_row)


def _wish_or_refusal(column: Column, context: Context, confidence: Confidence, seen: str) -> Iterator[Reading]:
    side = column.stance
    lists = column.share(lambda cell: len(places_in(cell, column.words, context.places)) > 1)
    wish = "list" if lists > MOST or (lists and not v.ordinals(column.words)) else "choice"
    is_a_fact = column.has_known_topic and side is not Stance.WISH and not column.says(v.PLACE, v.CHOICE, v.TYPE)
    is_the_same_for_all = len(set(column.cells)) == 1 < len(column.cells) and not column.is_unnamed
    is_a_wing = v.is_only(column.words, "wing|corridor") and any(column.tag in facts for facts in context.places.facts)
    if column.says(v.PIN):
        yield Reading("pin", confidence, f"{seen}, and the heading says that they are promised.")
    elif side is Stance.AGAINST and column.says("least|worst"):
        yield from doubt(confidence, f"{seen}, which may be refused, or only liked least.", "refuse", "tag")
    elif side is Stance.AGAINST or (side is Stance.NEUTRAL and context.table.is_titled_against):
        yield Reading("refuse", confidence, f"{seen}, and the heading is against them.")
    elif side is Stance.PAST or is_a_fact or is_a_wing or (side is Stance.NEUTRAL and is_the_same_for_all):
        yield Reading("tag", confidence, f"{seen}, but the heading speaks of how things are, and not of a wish.")
    elif why := _evidence_of_a_wish(column, context, is_a_list=lists > MOST):
        yield Reading(wish, confidence, f"{seen}, {why}.")
    else:
        reason = f"{seen}, but nothing shows whether they are wanted, refused or promised."
        yield from doubt(confidence, reason, wish, "refuse", "pin", "tag")


def _evidence_of_a_wish(column: Column, context: Context, *, is_a_list: bool) -> str | None:
    side = column.stance
    if side is Stance.WISH or (side is Stance.LEANING and (column.says(_PLAIN_WISH) or v.ordinals(column.words))):
        return "and the heading asks for a wish"
    if side is Stance.NEUTRAL and (column.is_unnamed or is_a_list or _has_a_rank_beside(context)):
        return "in an order"
    if side is not Stance.LEANING and _is_in_a_series(column, context):
        return "in columns that are numbered in turn"
    return None


def _has_a_rank_beside(context: Context) -> bool:
    ranks = (one for one in context.table.columns if one.sample and one.says(v.RANKS, v.SCORES, v.CHOICE))
    return context.has_rows_for_items and any(map(context.holds_amounts, ranks))


def _is_in_a_series(column: Column, context: Context) -> bool:
    """Such as 1, 2, 3 or P1, P2, P3, all of which hold places. Q1, Q2, Q3 only number a form's questions."""
    stem, own = _stem_and_number(column)
    parts = {one: _stem_and_number(one) for one in context.table.columns}
    numbers = {one: number for one, (other, number) in parts.items() if other == stem and number}
    holds_places = all(context.naming_places(one) > MOST or not one.sample for one in numbers)
    return bool(own) and stem != "q" and len(numbers) > 1 and counts_up(list(numbers.values())) and holds_places


def _stem_and_number(column: Column) -> tuple[str, str]:
    if found := re.fullmatch(r"(\D*?) ?(\d{1,3})(?:st|nd|rd|th)? ?(\D*)", column.words):
        return found[1] + found[3], found[2]
    stem = " ".join(word for word in column.words.split() if not v.ordinals(word))
    return stem, "".join(map(str, v.ordinals(column.words)[:1]))


RECOGNISERS = (named_places, unknown_places)
