"""From choices, rankings and scores to a value for each room."""

import re
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from ..files.cells import NO, YES, key, number, says_nothing
from ..model.numbers import Number, exact, shown
from ..words import QUOTED, counted, listed
from . import vocabulary as v
from .codes import Code
from .lookup import items, unmatched
from .people import Person
from .places import Place, Places, heading_parts
from .report import Answers, Intake
from .table import Column, Table

_TIED = ("=", "/", "or")
LARGEST_RANK = 9_999  # a list of what each rank is worth is made, so this cannot be left open
CELLS_TO_TELL_SUBJECT = 200
MOST_PLACES_WITH_CANDIDATES = 200  # each search reads every place, and nobody mends more than this by hand


@dataclass
class Question:
    """What each student said about one subject, as ranks or as scores."""

    ranked: bool
    said: dict[Person, dict[Place, Decimal]] = field(default_factory=dict)

    def record(self, person: Person, place: Place, amount: int | Decimal) -> None:
        own = self.said.setdefault(person, {})
        better = min if self.ranked else max
        own[place] = better(Decimal(amount), own.get(place, Decimal(amount)))


class Preferences:
    def __init__(self, places: Places, answers: Answers, intake: Intake) -> None:
        self.places, self.answers, self.intake = places, answers, intake
        self.questions: list[Question] = []
        self.unknown: dict[str, list[str]] = {}  # text -> where it was typed

    def read(self, table: Table, people: list[Person]) -> None:
        rows = [(person, row) for person in people for source, row in person.rows if source is table]
        if table.having("amount"):
            self._one_to_a_row(table, rows)
        else:
            for columns in self._by_subject(table.having("choice")):
                self._choices(table, columns, rows)
        for column in table.having("list"):
            self._list(table, column, rows)
        grid: dict[str, list[tuple[Column, Place]]] = {}
        for column in table.having("grid"):
            place = self.places.in_heading(column.heading) or self.places.in_heading(column.description)
            place = place or self.find(heading_parts(column.heading)[0], table.place(column=column))
            if place:
                grid.setdefault(place.subject, []).append((column, place))
        for options in grid.values():
            cells = [(person, place, column, row) for column, place in options for person, row in rows]
            self._amounts(table, cells, " ".join(column.words for column, _ in options), len(options))
        if grid:
            self._report_numbers_beside_grid(table)

    def _report_numbers_beside_grid(self, table: Table) -> None:
        positions = [column.index for column in table.having("grid")]
        for column in table.having("tag"):
            if min(positions) - 1 <= column.index <= max(positions) + 1 and column.is_numeric():
                self.intake.warn(
                    Code.NUMBERS_KEPT_AS_TAG,
                    table.place(column=column),
                    "It holds numbers but names no room or hall, so it is a tag.",
                )

    def find(self, text: str, where: str, heading: str = "") -> Place | None:
        place = self.places.find_or_invent(self.answers.accepted.get(text, text), heading)
        if not place:
            self.unknown.setdefault(text, []).append(where)
        return place

    def _named(self, table: Table, column: Column, row: int) -> list[tuple[Place | None, str]]:
        words = column.words
        found = items(column.cells[row], lambda text: text in self.answers.accepted or self.places.find(text, words))
        return [(self.find(text, table.place(row, column), words), separator) for text, separator in found]

    def _by_subject(self, columns: list[Column]) -> list[list[Column]]:
        """Halls and floors are separate questions, unless the columns are numbered as one series."""
        numbers = [max(v.ordinals(column.words), default=0) for column in columns]
        if all(numbers) and len(set(numbers)) == len(numbers):
            return [columns] if columns else []
        groups: dict[str, list[Column]] = {}
        for column in columns:
            found = (self.places.find(cell, column.words) for cell in column.cells[:CELLS_TO_TELL_SUBJECT] if cell)
            subjects = Counter(place.subject for place in found if place).most_common(1)
            groups.setdefault(subjects[0][0] if subjects else "building", []).append(column)
        return list(groups.values())

    def _choices(self, table: Table, columns: list[Column], rows: list[tuple[Person, int]]) -> None:
        # "If your first choice is full…" mentions the first, and comes after it.
        def order(column: Column) -> tuple[int, bool]:
            follows_on = v.has(column.words, "if|not|after|other|besides|next|instead")
            return max(v.ordinals(column.words), default=0), follows_on

        if all(order(column)[0] for column in columns):
            columns = sorted(columns, key=order)
        self.questions.append(question := Question(ranked=True))
        for rank, column in enumerate(columns, 1):
            for person, row in rows:
                for place, _ in self._named(table, column, row):
                    if place:
                        question.record(person, place, rank)

    def _list(self, table: Table, column: Column, rows: list[tuple[Person, int]]) -> None:
        ticked = v.has(column.words, "all that apply|acceptable|tick|check")
        self.questions.append(question := Question(ranked=True))
        for person, row in rows:
            named, rank = self._named(table, column, row), 0
            slashes_only = all(separator == "/" for _, separator in named[1:])
            for place, separator in named:
                tied_with_previous = ticked or (separator in _TIED and not slashes_only)
                if rank == 0 or not tied_with_previous:
                    rank += 1
                if place:
                    question.record(person, place, rank)

    def _one_to_a_row(self, table: Table, rows: list[tuple[Person, int]]) -> None:
        amount = table.having("amount")[0]
        cells = [
            (person, place, amount, row)
            for column in table.having("choice")
            for person, row in rows
            for place, _ in self._named(table, column, row)
            if place
        ]
        self._amounts(table, cells, amount.words.replace("choice", "rank"), len({place for _, place, _, _ in cells}))

    def _amounts(self, table: Table, cells: list[tuple[Person, Place, Column, int]], words: str, options: int) -> None:
        typed = {text for _, _, column, row in cells if not says_nothing(text := column.cells[row])}
        commas = [text for text in typed if "," in text and "." not in text]
        thousands = bool(commas) and all(re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) for text in commas)
        if thousands:
            self.intake.warn(
                Code.THOUSANDS_MARK,
                table.name,
                f"The comma in “{min(commas)}” was read as marking thousands, not decimals.",
            )
        amounts = {text: _amount(text.replace(",", "") if thousands else text) for text in typed}
        numeric_tags = sum(column.is_numeric() for column in table.having("tag"))  # perhaps options too
        ranked = self._are_ranks(table, amounts, words, options + numeric_tags)
        if ranked is None:
            return
        self.questions.append(question := Question(ranked))
        for person, place, column, row in cells:
            text = column.cells[row]
            if text not in amounts:
                continue
            amount = amounts[text]
            if amount is None:
                sentence = f"“{text[:QUOTED]}” is not a rank or score, and was left out."
                self.intake.warn(Code.NOT_A_NUMBER, table.place(row, column), sentence)
            elif complaint := _complaint_about(amount, ranked):
                self.intake.error(Code.BAD_NUMBER, table.place(row, column), f"“{text[:QUOTED]}” {complaint}.")
            elif exact(amount) != 0:
                question.record(person, place, amount)

    def _are_ranks(self, table: Table, amounts: dict[str, Decimal | None], words: str, options: int) -> bool | None:
        """None when only the user can say."""
        ranks_in_words = sum(v.rank_in(text) is not None for text in amounts)
        if ranks_in_words > len(amounts) / 2:
            return True
        bare = {amount for text, amount in amounts.items() if amount is not None and number(text) is not None}
        if not bare:
            return False
        self.intake.asks.add("numbers")
        if self.answers.numbers:
            return self.answers.numbers == "ranks"
        if v.has(words, v.RANKS) != v.has(words, v.SCORES):
            ranked, why = v.has(words, v.RANKS), "the headings say so"
        elif not _could_be_ranks(bare, options):
            ranked, why = False, f"they run from {shown(min(bare))} to {shown(max(bare))}"
        else:
            self.intake.error(
                Code.RANKS_OR_SCORES,
                table.name,
                f"The numbers {listed(map(shown, sorted(bare)))} could be ranks (1 is best) or scores (higher is "
                "better).",
            )
            return None
        meaning = "ranks (1 is best)" if ranked else "scores (higher is better)"
        self.intake.note(Code.NUMBERS_GUESSED, table.name, f"The numbers were read as {meaning}, because {why}.")
        return ranked

    def values(self) -> tuple[list[str | None], dict[Person, dict[str, Number]]]:
        """A type for each room, just fine enough for what was asked, and each student's values by type or room."""
        self._report()
        rooms, facts = self.places.rooms, self.places.facts
        used = {place for question in self.questions for said in question.said.values() for place in said}
        facets = sorted({facet for place in used for facet, _ in place.facts} - {"room"}) or ["building"]
        if "floor" in facets and not any("floor" in room.tags for room in rooms):
            self.intake.note(
                Code.FLOORS_GUESSED,
                "",
                "No column gives floors, so they were read from room numbers: 204 is on floor 2.",
            )
        types = [" · ".join(known[facet] for facet in facets if facet in known) or None for known in facts]
        targets: dict[Place, list[str]] = {}
        of_type = dict(zip(types, facts, strict=True))
        for place in used:
            within = (name for name, known in of_type.items() if name and known.items() >= set(place.facts))
            targets[place] = [place.name] if not rooms or place.is_room else list(within)
        type_of = {room.id: name for room, name in zip(rooms, types, strict=True)}

        parts: dict[Person, list[dict[str, Number]]] = {}
        for question in self.questions:
            worth = self._rank_values(question) if question.ranked else ()
            for person, said in question.said.items():
                part: dict[str, Number] = {}
                for place, amount in said.items():
                    value = worth[int(amount) - 1] if question.ranked else exact(amount)
                    part.update({target: max(value, part.get(target, 0)) for target in targets[place]})
                parts.setdefault(person, []).append(part)
        return types, {person: _added(own, type_of) for person, own in parts.items()}

    def _rank_values(self, question: Question) -> tuple[Number, ...]:
        """What each rank is worth: as the user says, or falling evenly to 1."""
        longest = max((int(rank) for said in question.said.values() for rank in said.values()), default=0)
        chosen = self.answers.rank_values
        if chosen:
            worth = tuple(chosen[rank] if rank < len(chosen) else 0 for rank in range(longest))
        else:
            worth = tuple(range(longest, 0, -1))
        if worth:
            self.intake.rank_values = max(self.intake.rank_values, worth, key=len)
            steps = listed((f"rank {rank} = {shown(value)}" for rank, value in enumerate(worth, 1)), most=5)
            self.intake.note(Code.RANK_VALUES, "", f"Ranks became values: {steps}. A room she did not rank is worth 0.")
        return worth

    def _report(self) -> None:
        for count, (text, places) in enumerate(self.unknown.items()):
            where = places[0]
            if len(places) > 1:
                where += f" (and {counted(len(places) - 1, 'more cell')})"
            likely = self.places.near(text) if count < MOST_PLACES_WITH_CANDIDATES else []
            candidates = [(place.name, place.name) for place in likely]
            self.intake.problems.append(
                unmatched(Code.UNKNOWN_PLACE, where, text, text, "matches no room, hall, floor or type", candidates)
            )


def _added(parts: list[dict[str, Number]], type_of: dict[str, str | None]) -> dict[str, Number]:
    """One student's values from all questions. A question that is silent on a room gives the value of its type."""
    totals = {}
    for target in sorted({target for part in parts for target in part}):
        room_type = type_of.get(target) or ""
        totals[target] = sum(part.get(target, part.get(room_type, 0)) for part in parts)
    return totals


def _could_be_ranks(numbers: set[Decimal], options: int) -> bool:
    only_ticks = numbers <= {0, 1}
    return not only_ticks and max(numbers) <= options and all(map(_is_whole, numbers))


def _is_whole(amount: Decimal) -> bool:
    return amount == amount.to_integral_value()


def _complaint_about(amount: Decimal, ranked: bool) -> str | None:
    if ranked and (amount > LARGEST_RANK or not _is_whole(amount)):
        return "is not a rank such as 1, 2 or 3"
    try:
        exact(amount)
    except ValueError as complaint:
        return str(complaint)
    return None


def _amount(text: str) -> Decimal | None:
    if (amount := number(text)) is not None:
        return amount
    if key(text) in YES:
        return Decimal(1)
    if key(text) in NO:
        return Decimal(0)
    rank = v.rank_in(text)
    return None if rank is None else Decimal(rank)
