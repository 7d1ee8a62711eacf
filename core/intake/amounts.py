"""What the numbers, ticks or words in a grid of places mean: ranks or scores, and which stand for no answer."""

import re
from decimal import Decimal
from typing import NamedTuple

from ..model.numbers import exact, shown
from ..text import vocabulary as v
from ..text.cells import NO, YES, key, number, says_nothing
from ..words import QUOTED, listed
from .codes import Code
from .evidence import sort_values
from .legend import has_legend, is_lower_better
from .looks import leading_number
from .report import Intake
from .shares import MOST
from .table import Column, Table

LARGEST_RANK = 9_999  # a list of what each rank is worth is made, so this cannot be left open
REFUSED = Decimal(-1)
_NO_ANSWER = {Decimal(code) for code in (-9, -77, -88, -98, -99, -999, -9999)}
_NOT_RANKED = {Decimal(code) for code in (99, 999, 9999)}
_WORTHS = {"3": "Much wanted", "2": "Wanted", "1": "Acceptable", "0": "Not wanted", "refuse": "Refused"}
_NEGATIVE = {"0": "Not wanted", "refuse": "Refused"}
_NUMBERS = {"ranks": "Ranks: 1 is best", "scores": "Scores: higher is better"}


class Scale(NamedTuple):
    ranked: bool
    amounts: dict[str, Decimal]  # by cell. One that is missing says nothing; REFUSED is a refusal.


def read_scale(table: Table, columns: list[Column], options: int, intake: Intake) -> Scale | None:
    """None while there is a question about it. `options` is how many places there are to rank."""
    typed = {cell: column for column in columns for cell in column.counts if not says_nothing(cell)}
    amounts = _amounts(table, list(typed), intake)
    unread = [cell for cell in typed if cell not in amounts]
    if len(unread) > MOST * len(typed) or any(_is_an_opinion(cell, columns) for cell in unread):
        return _in_words(table, columns, list(typed), intake)
    for cell in unread:
        text = f"“{cell[:QUOTED]}” is not a rank or score, and was left out."
        intake.warn(Code.NOT_A_NUMBER, table.place(typed[cell].cells.index(cell), typed[cell]), text)

    codes = {cell for cell, amount in amounts.items() if amount in _NO_ANSWER}
    in_figures = (cell for cell in amounts.keys() - codes if v.rank_in(cell) is None)
    bare = {amounts[cell] for cell in in_figures if leading_number(cell) is not None}
    shared = set.intersection(*(set(column.words.split()) for column in columns))  # the question, without its options
    words = " ".join([*(word for word in columns[0].words.split() if word in shared), v.plain(table.title)])
    is_worded = sum(v.rank_in(cell) is not None for cell in amounts) > len(amounts) / 2
    ranked = is_worded or (bool(bare) and _are_ranks(table, columns, bare, words, options, intake))
    if ranked is None:
        return None
    if ranked:
        beyond_the_last = {amount for amount in _NOT_RANKED if amount > options}
        codes |= {cell for cell, amount in amounts.items() if amount < 0 or amount in beyond_the_last}
        amounts = _from_one(table, columns, amounts, intake)
    if codes:
        intake.note(Code.UNANSWERED_CODE, table.name, f"{listed(sorted(codes))} was taken to mean no answer.")
    for cell in sorted(amounts.keys() - codes):
        if complaint := _complaint_about(amounts[cell], ranked):
            place = table.place(typed[cell].cells.index(cell), typed[cell])
            text, is_refusal = f"“{cell[:QUOTED]}” {complaint}.", False
            if amounts[cell] < 0:
                text += " What does a negative score mean?"
                is_refusal = intake.ask(f"{table.label}: negative scores", place, text, _NEGATIVE) == "refuse"
            else:
                intake.error(Code.BAD_NUMBER, place, text)
            amounts[cell] = REFUSED if is_refusal else Decimal(0)
    return Scale(ranked, {cell: amount for cell, amount in amounts.items() if cell not in codes and amount})


def _amounts(table: Table, typed: list[str], intake: Intake) -> dict[str, Decimal]:
    commas = [text for text in typed if "," in text and "." not in text]
    thousands = bool(commas) and all(re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) for text in commas)
    if thousands:
        text = f"The comma in “{min(commas)}” was read as marking thousands, not decimals."
        intake.warn(Code.THOUSANDS_MARK, table.name, text)
    found = {text: _amount(text.replace(",", "") if thousands else text) for text in typed}
    return {text: amount for text, amount in found.items() if amount is not None}


def _amount(text: str) -> Decimal | None:
    if (amount := number(text)) is not None:
        return amount
    if key(text) in YES or key(text) in NO:
        return Decimal(key(text) in YES)
    rank = v.rank_in(text)
    return leading_number(text) if rank is None else Decimal(rank)


def _is_an_opinion(cell: str, columns: list[Column]) -> bool:
    """Words that several students chose are an option of the form, and no slip."""
    return sum(column.counts[cell] for column in columns) > 2


def _in_words(table: Table, columns: list[Column], typed: list[str], intake: Intake) -> Scale | None:
    ranks = {cell: Decimal(rank) for cell in typed if (rank := v.rank_in(cell))}
    are_ranks = len(ranks) > MOST * len(typed)
    known, options = (ranks, {"0": "Not ranked", "refuse": "Refused"}) if are_ranks else ({}, _WORTHS)
    whole_grid, unknown = Column(columns[0].index, table.label, []), [cell for cell in typed if cell not in known]
    said = sort_values(table, whole_grid, lambda _: None, "What does {} say of a place?", options, intake, unknown)
    worths = {cell: worth for cell, worth in said.items() if worth and worth in options and worth != "0"}
    known |= {cell: REFUSED if worth == "refuse" else Decimal(worth) for cell, worth in worths.items()}
    return Scale(are_ranks, known) if are_ranks or all(said.values()) else None


def _are_ranks(
    table: Table, columns: list[Column], bare: set[Decimal], words: str, options: int, intake: Intake
) -> bool | None:
    are_ticks, largest = bare <= {0, 1}, max(bare - _NOT_RANKED, default=0)
    could_be_ranks = not are_ticks and largest <= options and all(amount == int(amount) for amount in bare)
    ranked, why = is_lower_better(words), "the headings say so"
    if ranked is None and has_legend(words):
        why = "nothing says"
    elif ranked is None and v.has(words, v.RANKS) != v.has(words, v.SCORES):
        ranked = v.has(words, v.RANKS)
        if ranked and not are_ticks and largest > 2 * options:
            ranked = None
    elif ranked is None and not could_be_ranks:
        ranked, why = False, f"they run from {shown(min(bare))} to {shown(max(bare))}"
    if columns[0].holds_ranks is not None:
        ranked, why = columns[0].holds_ranks, "they were before"
    numbers = listed(map(shown, sorted(bare)))
    text = f"The numbers {numbers} could be ranks (1 is best) or scores (higher is better). Which are they?"
    assumed = None if ranked is None else "ranks" if ranked else "scores"
    answer = intake.ask("", table.name, text, _NUMBERS, flag="numbers", assumed=assumed)
    if assumed and not intake.recipe.numbers:
        meaning = "ranks (1 is best)" if ranked else "scores (higher is better)"
        intake.note(Code.NUMBERS_GUESSED, table.name, f"The numbers were read as {meaning}, because {why}.")
    columns[0].holds_ranks = None if answer is None else answer == "ranks"
    return columns[0].holds_ranks


def _from_one(table: Table, columns: list[Column], amounts: dict[str, Decimal], intake: Intake) -> dict[str, Decimal]:
    """Ranks may count from 0, which otherwise means not ranked."""
    zeros = {cell for cell, amount in amounts.items() if amount == 0 and number(cell) is not None}
    in_each_row = {sum(cell in zeros for cell in cells) for cells in zip(*(c.cells for c in columns), strict=True)}
    has_one_each = in_each_row == {1} if len(columns) > 1 else 0 in amounts.values()
    if not has_one_each:
        return amounts
    options = {"best": "The best rank", "none": "Not ranked"}
    if intake.ask(f"{table.label}: rank 0", table.name, "The ranks include 0. What does it mean?", options) != "best":
        return amounts
    return {cell: amount + 1 if amount >= 0 else amount for cell, amount in amounts.items()}


def _complaint_about(amount: Decimal, ranked: bool) -> str | None:
    if ranked and (amount > LARGEST_RANK or amount != int(amount)):
        return "is not a rank such as 1, 2 or 3"
    try:
        exact(amount)
    except ValueError as complaint:
        return str(complaint)
    return None
