"""The recogniser for a label that marks a group who want to share."""

from collections.abc import Iterator

from ...text import vocabulary as v
from .. import topics
from ..evidence import doubt
from ..looks import whole_number
from ..shares import MOST
from ..stance import Stance
from ..table import BOTH, HEADING, Column, Reading
from .context import Context

GROUP = r"groups?|party|booking|family|couple|pair|pod|squad|crew|gruppe|groupe|grupo|groep"
_NOT_FOR_A_ROOM = "size|age|year|tutor|class|blood|form|study|seminar|lab|ethnic|activity|leader|type|peer|control"
_SOMETHING_ELSE = (v.MATE, v.CHOICE, v.SCORES, v.TIME, v.NAME, v.ACCESS, v.STAFF, v.COMMUNITY, v.BUILDING, v.FLOOR)


def group_label(column: Column, context: Context) -> Iterator[Reading]:
    sizes = context.group_sizes(column)
    is_of_other_things = not column.is_numeric and (column.is_yes_or_no or context.naming_places(column) > MOST)
    if max(sizes, default=0) < 2 or is_of_other_things:
        return
    fits = max(sizes) <= context.largest_room
    is_headed = column.says(GROUP) and not column.says(_NOT_FOR_A_ROOM, topics.PARTY, v.FAMILY)
    is_for_a_room = column.says(v.ROOM, v.MATE, v.SUITE, "housing|sharing") and column.stance is not Stance.AGAINST
    if is_headed and (is_for_a_room or (fits and column.stance is Stance.NEUTRAL)):
        yield Reading("group", BOTH, "Students who have the same label want to share.")
    elif fits and (is_headed or _could_label_groups(column, sizes, context)):
        reason = "A few students share each label, so it could mark groups that want to share."
        yield from doubt(HEADING, reason, "group", "tag")


def _could_label_groups(column: Column, sizes: list[int], context: Context) -> bool:
    if column.has_known_topic or column.says(*_SOMETHING_ELSE, topics.PARTY, topics.DATES) or column.is_yes_or_no:
        return False
    names_friends = any(other.says(v.MATE) and context.naming_people(other) for other in context.table.columns)
    has_groups = bool(context.table.having("group"))
    ties_lie_elsewhere = names_friends or has_groups or context.has_other_ties
    if ties_lie_elsewhere or context.has_rows_for_items or context.place_in_heading(column):
        return False
    is_a_measure = column.is_numeric and min(whole_number(cell) or 0 for cell in column.sample) > 1
    is_clustered = len(sizes) > 1 and sum(size for size in sizes if size > 1) > MOST * sum(sizes)
    return is_clustered and not is_a_measure
