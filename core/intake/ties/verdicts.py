"""Whether each tie is a friendship, its opposite, or neither. A number of 0 or less is never a friendship."""

import re
from collections import Counter
from decimal import Decimal
from typing import NamedTuple

from ...text import vocabulary as v
from ...text.cells import number, says_nothing, yes_in
from ...words import counted, listed
from ..codes import Code
from ..evidence import sort_values
from ..report import Intake
from ..shares import ALL_BUT_STRAYS
from ..stance import Stance, stance
from ..table import Column, Table

VERDICTS = {"friends": "A friendship or request", "avoid": "A pair to keep apart", "none": "Neither"}
WEIGHT = r"weights?|w|strength|sign\w*|valence|closeness|affinity|compatib\w+|intensity|count|frequency|sentiment"
WEIGHT += f"|{v.SCORES}|{v.RANKS}"
MOST_KINDS = 8
FEWEST_FOR_A_FULL_TABLE = 4  # students; fewer may well all be friends
MISSING_CODES = {Decimal(code) for code in (9, 10, 88, 98, 99, 999)}
LARGEST_ORDINARY = 5  # on a scale that ends here or below, a 9 is a code
CUTS_OFFERED = 3  # from each end of a scale
_WORDS = {
    "none": r"no (tie|opinion|preference)|(dont|do not) (mind|know)|(thats |this is )?(me|myself|self)|strangers?"
    r"|neutral|indifferent|unknown|not friends?|cancel+ed|withdrawn|expired",
    "friends": "yes( please| definitely)?|definitely( yes)?|active|accepted|confirmed",
    "avoid": "(definitely|absolutely|please) not?|no way",
}


class Marked(NamedTuple):
    verdict: str  # one of VERDICTS
    strength: Decimal | None = None


def by_its_words(cell: str) -> str | None:
    words = v.plain(cell)
    plainly = next((verdict for verdict, pattern in _WORDS.items() if v.is_only(words, pattern)), None)
    return plainly or {Stance.WISH: "friends", Stance.AGAINST: "avoid"}.get(stance(words))


def amount_in(cell: str) -> Decimal:
    """A tick is 1, a minus sign −1, and whatever says nothing 0."""
    if (amount := number(cell)) is not None:
        return amount
    if cell in ("+", "-"):
        return Decimal(f"{cell}1")
    return Decimal(0 if says_nothing(cell) else yes_in(cell) or v.rank_in(cell) or 0)


def verdicts(table: Table, students: int, intake: Intake) -> list[Marked]:
    """For each row of a list of ties. Any column that speaks against a friendship decides."""
    by_cell = {column: _of_kinds(table, column, intake) for column in table.having("kind")}
    for column in table.having("enmity"):
        by_cell[column] = {cell: "avoid" for cell in column.counts if amount_in(cell) > 0}
    for column in table.having("strength"):
        by_cell[column] = sort_numbers(table, column.name, column.counts, students, intake)
        if column.is_yes_or_no and not column.says(WEIGHT) and not column.is_unnamed:
            by_cell[column][""] = "none"
    strengths = table.having("strength")

    def marked(row: int) -> Marked:
        said = {sorting.get(column.cells[row]) for column, sorting in by_cell.items()}
        verdict = next((one for one in ("avoid", "none") if one in said), "friends")
        return Marked(verdict, number(strengths[0].cells[row]) if strengths else None)

    return list(map(marked, table.rows))


def _of_kinds(table: Table, column: Column, intake: Intake) -> dict[str, str]:
    def judge(cell: str) -> str | None:
        return by_its_words(cell) or ("friends" if len(column.counts) == 1 else None)

    asked = sort_values(table, column, judge, "What is a tie that is marked {}?", VERDICTS, intake)
    kinds = {cell: verdict for cell, verdict in asked.items() if verdict}
    if len(kinds) > 1 or set(kinds.values()) - {"friends"}:
        parts = (f"“{cell}” as {VERDICTS[verdict].lower()}" for cell, verdict in kinds.items())
        intake.warn(Code.NOT_FRIENDSHIPS, table.place(column=column), f"Read {listed(parts, MOST_KINDS)}.")
    return kinds


def sort_numbers(table: Table, name: str, cells: Counter[str], students: int, intake: Intake) -> dict[str, str]:
    """Which numbers are friendships. Asks where one looks like a code, or everyone has a number for everyone."""
    amounts = {cell: amount_in(cell) for cell in cells}
    friendly = _without_codes(table, name, {amount for amount in amounts.values() if amount > 0}, intake)
    ties, pairs = sum(cells[cell] for cell in cells if amounts[cell] in friendly), students * (students - 1)
    is_full = students >= FEWEST_FOR_A_FULL_TABLE and (ties >= ALL_BUT_STRAYS * pairs or 2 * ties == pairs)
    if is_full and len(friendly) > 1 and not intake.recipe.strengths:
        friendly = _ask_which(table, sorted(friendly), intake)
    if dropped := sum(cells[cell] for cell in cells if amounts[cell] <= 0):
        text = f"{counted(dropped, 'tie has', 'ties have')} a number of 0 or less, and so no friendship."
        intake.note(Code.NOT_FRIENDSHIPS, table.name, text)
    against = {cell: "avoid" if amount < 0 else "none" for cell, amount in amounts.items()}
    return against | {cell: "friends" for cell, amount in amounts.items() if amount in friendly}


def _without_codes(table: Table, name: str, amounts: set[Decimal], intake: Intake) -> set[Decimal]:
    large = {amount for amount in amounts if amount > LARGEST_ORDINARY}
    if large == amounts or not large <= MISSING_CODES:
        return amounts

    def is_a_code(amount: Decimal) -> bool:
        text = f"{amount} stands far from the other numbers. Is it a friendship, or a code for no answer?"
        options = {"friends": "A friendship", "none": "No answer"}
        return intake.ask(f"{name}: {amount}", table.name, text, options) == "none"

    return amounts - {amount for amount in sorted(large) if is_a_code(amount)}


def _ask_which(table: Table, numbers: list[Decimal], intake: Intake) -> set[Decimal]:
    options = {f"from {least}": f"{least} or more" for least in reversed(numbers[1:][-CUTS_OFFERED:])}
    options |= {f"to {most}": f"{most} or less" for most in numbers[:-1][:CUTS_OFFERED]}
    options["all"] = "All of them"
    text = f"Everyone has a number from {numbers[0]} to {numbers[-1]} for nearly everyone. Which are friendships?"
    cut = r"(from|to) (\d{1,9}(\.\d{1,9})?)"
    answer = intake.ask(f"{table.label}: friendships", table.name, text, options, also=cut)
    if not (found := re.fullmatch(cut, answer or "")):
        return set(numbers)
    limit = Decimal(found[2])
    return {amount for amount in numbers if (amount >= limit if found[1] == "from" else amount <= limit)}
