"""What each column of a students' table means, and what the meanings leave unexplained when taken together."""

from itertools import groupby

from ..text.cells import number
from . import topics
from .evidence import ask_meaning, recognise
from .report import Intake
from .students import about_people, about_places, about_themselves, grids, groups
from .students.context import Context
from .table import Column, Confidence, Reading
from .ties.marks import recognise_marks

RECOGNISERS = (
    *about_people.RECOGNISERS,
    groups.group_label,
    *about_places.RECOGNISERS,
    *grids.RECOGNISERS,
    *about_themselves.RECOGNISERS,
)
_WHEN_IT_ENDED = "timestamp|submitted|recorded|completion|updated"
USUAL_FLAGS = 2  # so many columns of yes and no often stand side by side
WISHES = ("choice", "list", "grid", "request", "tick", "group")


def read_columns(context: Context, intake: Intake) -> None:
    table = context.table
    recognise(table, RECOGNISERS, context, intake)

    def firmness(column: Column) -> tuple[int, ...]:
        return column in table.asked, column.says(_WHEN_IT_ENDED), column.index

    for column in sorted(table.having("time"), key=firmness)[:-1]:
        column.reading = Reading("ignore", Confidence.CELLS, "Another column says when each answer was given.")
    _mark_ties(context, intake)
    _doubt_blocks_of_numbers(context, intake)


def _mark_ties(context: Context, intake: Intake) -> None:
    """With a row for each tie, the columns left over may say which ties are friendships."""
    table = context.table
    people = table.having("request", "avoid")
    if len(people) != 1 or not context.has_rows_for_ties:
        return
    unread = (column for column in table.columns if column.reading.confidence is Confidence.NOTHING)
    spare = [column for column in unread if column.counts and not column.says(topics.PERSONAL, topics.REMARK)]
    ends = [[owner.id if owner else "" for owner in context.owners], people[0].cells]
    recognise_marks(table, spare, ends, intake)


def _doubt_blocks_of_numbers(context: Context, intake: Intake) -> None:
    """Unexplained numbers side by side may be ranks of rooms, or marks for students."""
    table = context.table

    def is_spare(column: Column) -> bool:
        return column.is_unexplained and bool(column.counts) and context.holds_amounts(column)

    for spare, run in groupby(table.columns, is_spare):
        columns = list(run)
        if spare and len(columns) > 1 and _could_be_wishes(columns, context):
            reason = "They hold numbers or ticks, but their headings name no room and no student."
            ask_meaning(table, columns, reason, ("tag", "grid", "tick", "habit"), intake)


def _could_be_wishes(columns: list[Column], context: Context) -> bool:
    sizes = {len(context.places.rooms), len(context.places.halls), len(context.directory.people)}
    if not any(column.is_graded for column in columns):
        return len(columns) in sizes and len(columns) > USUAL_FLAGS
    return len(columns) in sizes or _are_rankings(columns) or not context.table.having(*WISHES)


def _are_rankings(columns: list[Column]) -> bool:
    rows = [list(filter(number, cells)) for cells in zip(*(column.cells for column in columns), strict=True)]
    return all("1" in row and len(set(row)) == len(row) for row in rows)
