"""Weighing what the recognisers say of each column. The best-founded reading wins, and a tie is a question."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from typing import TypeVar

from ..text.cells import key
from .meanings import MEANINGS
from .recipe import folded
from .report import Intake, Question, examples
from .table import Column, Confidence, Reading, Table

Context = TypeVar("Context")
Recogniser = Callable[[Column, Context], Iterable[Reading]]
RUN = ".."  # between the first and the last of a run of columns, in an address
GIVEN = "You said so."
MOST_VALUES_ASKED = 12  # of one column at a time


def doubt(confidence: Confidence, reason: str, *meanings: str) -> Iterator[Reading]:
    """The evidence fits each of these meanings as well as the others."""
    return (Reading(meaning, confidence, reason) for meaning in meanings)


def leaders(readings: Iterable[Reading]) -> list[Reading]:
    """The best founded, one for each meaning."""
    found = list(readings)
    best = max((reading.confidence for reading in found), default=None)
    return list({one.meaning: one for one in reversed(found) if one.confidence == best}.values())[::-1]


def recognise(table: Table, recognisers: Iterable[Recogniser[Context]], context: Context, intake: Intake) -> None:
    """Put every recogniser to each column that has no meaning yet, or has only the user's."""
    columns = [column for column in table.columns if column.is_unexplained or column in table.asked]
    settle(table, {c: [reading for one in recognisers for reading in one(c, context)] for c in columns}, intake)


def settle(table: Table, readings: Mapping[Column, Iterable[Reading]], intake: Intake) -> None:
    """Neighbouring columns with one doubt make one question. Empty ones make none."""
    best = {column: leaders(readings.get(column, ())) for column in table.columns}
    for found, run in groupby(table.columns, best.__getitem__):
        columns = list(run)
        for column in columns:
            if found and column not in table.asked:
                column.reading = found[0]
        if len(found) > 1 and any(column.counts for column in columns):
            reasons = " ".join(dict.fromkeys(reading.reason for reading in found))
            ask_meaning(table, columns, reasons, [reading.meaning for reading in found], intake)


def ask_meaning(table: Table, columns: list[Column], reason: str, meanings: Iterable[str], intake: Intake) -> None:
    words = MEANINGS[table.kind]
    options = {meaning: words[meaning] for meaning in [*meanings, "ignore"]}
    for answer, run in groupby(columns, (table.settled | table.asked).get):
        first, *others = run
        subject, place, asking = first.address, table.place(column=first), "What does it mean?"
        if others:
            subject += RUN + others[-1].address.removeprefix(f"{table.label}: ")
            place, asking = f"{table.name}, columns “{first.title}” to “{others[-1].title}”", "What do they mean?"
        cells = (cell for column in (first, *others) for cell in column.sample or column.counts)
        intake.record(Question("column", subject, place, f"{reason} {asking}", options, examples(cells), answer))


def take_given(table: Table, intake: Intake) -> None:
    """Give the columns the meanings that the user gave. An address that names the table beats one that does not."""
    given = [
        (named(table, address), meaning, _unqualified(table, address) != address)
        for address, meaning in intake.recipe.columns.items()
    ]
    for columns, meaning, _ in sorted(given, key=lambda one: one[2]):
        for column in columns if meaning in MEANINGS[table.kind] else ():
            table.asked[column] = meaning
            column.reading = Reading(meaning, Confidence.CERTAIN, GIVEN)


def named(table: Table, address: str) -> list[Column]:
    """The columns of this table that an address names: a heading, `column 3`, or a run such as `Q1..Q9`."""

    def called(name: str) -> list[Column]:
        exactly = [c for c in table.columns if folded(name) in (folded(c.name), f"column {c.index + 1}")]
        return exactly or [c for c in table.columns if key(name) in (key(c.name), key(c.title))]

    for name in dict.fromkeys([address, _unqualified(table, address)]):
        if found := called(name):
            return found
        first, _, last = name.partition(RUN)
        if last and (starts := called(first)) and (ends := called(last)):
            return [column for column in table.columns if starts[0].index <= column.index <= ends[-1].index]
    return []


def _unqualified(table: Table, address: str) -> str:
    for prefix in (table.label, table.short_name, table.role):
        if address.casefold().startswith(f"{prefix.casefold()}:"):
            return address[len(prefix) + 1 :].strip()
    return address


def sort_values(
    table: Table,
    column: Column,
    judge: Callable[[str], str | None],
    asking: str,
    options: Mapping[str, str],
    intake: Intake,
    values: Iterable[str] | None = None,
) -> dict[str, str | None]:
    """What each value of a column counts as. One that `judge` does not know is a question; `asking` has {} for it."""
    verdicts: dict[str, str | None] = {}
    shown = {True: 0, False: 0}  # by whether the answer is known
    for value in column.counts if values is None else values:
        subject, assumed = f"{column.name}: {' '.join(value.split()) or '(blank)'}", judge(value)
        is_known = (intake.recipe.reply("answer", subject) or assumed) in options
        if shown[is_known] < MOST_VALUES_ASKED:
            text = asking.format(f"“{value}”" if value else "a blank")
            verdicts[value] = intake.ask(subject, table.place(column=column), text, options, assumed=assumed)
        else:
            verdicts[value] = intake.recipe.reply("answer", subject) or assumed
        shown[is_known] += 1
    return verdicts
