"""From choices, rankings and scores to a value for each room."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from statistics import mode

from ..model.classes import grouped
from ..model.forms import Choice, Form, Forms, Ranking
from ..model.numbers import exact
from ..text import vocabulary as v
from ..text.cells import YES, key, number, says_nothing
from ..words import QUOTED, counted, shortened
from .amounts import REFUSED, read_scale
from .codes import Code
from .evidence import ask_meaning
from .lookup import unmatched
from .places import Place, Places, heading_parts
from .report import Intake
from .stance import is_negative
from .students.context import is_amount, places_in
from .students.directory import Person
from .table import Column, Table

_TIED = ("=", "/", "or")
CELLS_TO_TELL_SUBJECT = 200
FEW_UNKNOWN = 2  # so many places in a table that match no room are slips, even if they are all that it holds
MOST_PLACES_WITH_CANDIDATES = 200  # each search reads every place, and nobody mends more than this by hand
Rows = list[tuple[Person, int]]


@dataclass
class Tally:
    """What each student said about one subject, as ranks or as scores."""

    ranked: bool
    said: dict[Person, dict[Place, Decimal]] = field(default_factory=dict)

    def record(self, person: Person, place: Place, amount: int | Decimal) -> None:
        own = self.said.setdefault(person, {})
        better = min if self.ranked else max
        own[place] = better(Decimal(amount), own.get(place, Decimal(amount)))


class Preferences:
    def __init__(self, places: Places, intake: Intake) -> None:
        self.places, self.intake = places, intake
        self.tallies: list[Tally] = []
        self.refused: dict[Person, dict[Place, None]] = {}
        self.pins: dict[str, str] = {}
        self.unread_pins: set[str] = set()  # of those whose cell names no one room. An earlier pin of theirs stands.
        self.unknown: dict[str, list[str]] = {}  # text -> where it was typed
        self._found: Counter[tuple[Column, bool]] = Counter()  # how many items of a column were places, and were not

    def read(self, table: Table, rows: Rows) -> None:
        if table.having("amount"):
            self._one_to_a_row(table, rows)
        else:
            for columns in self._by_subject(table.having("choice")):
                self._choices(table, columns, rows)
        for column in table.having("list"):
            self._list(table, column, rows)
        self._grids(table, rows)
        for column in table.having("refuse"):
            self._refusals(table, column, rows)
        for column in table.having("pin"):
            self._pins(table, column, rows)
        columns = [c for c in table.having("choice", "list") if self._found[c, False] > self._found[c, True]]
        if (count := sum(self._found[column, False] for column in columns)) > FEW_UNKNOWN:
            reason = f"{counted(count, 'choice')} here, more than half, match no room, hall, floor or type."
            ask_meaning(table, columns, reason, (columns[0].meaning, "request", "tag"), self.intake)

    def _grids(self, table: Table, rows: Rows) -> None:
        columns = table.having("grid")
        headed = [self.places.in_heading(column) for column in columns]
        if not any(headed) and all(column in table.asked for column in columns) and self.places.in_order(len(columns)):
            headed = list(self.places.in_order(len(columns)))
        grids: dict[str, dict[Column, Place]] = {}
        for column, place in zip(columns, headed, strict=True):
            if place := place or self.find(heading_parts(column.heading)[0] or column.name, table.place(column=column)):
                grids.setdefault(place.subject, {})[column] = place
        around = range(columns[0].index - 1, columns[-1].index + 2) if columns else ()
        beside = [column for column in table.having("tag") if column.index in around and column.is_numeric]
        placeless = len(columns) - sum(map(len, grids.values())) + len(beside)
        for grid in grids.values():
            cells = [(person, place, column.cells[row]) for column, place in grid.items() for person, row in rows]
            self._amounts(table, list(grid), cells, len(grid) + placeless)
        for column in beside:
            if column.is_unexplained:
                text = "It holds numbers but names no room or hall, so it is a tag."
                self.intake.warn(Code.NUMBERS_KEPT_AS_TAG, table.place(column=column), text)

    def _refusals(self, table: Table, column: Column, rows: Rows) -> None:
        ticked = self.places.in_heading(column) if column.mostly(is_amount) else None
        for person, row in rows:
            cell = column.cells[row]
            if ticked:
                named = [ticked] if key(cell) in YES or (number(cell) or 0) > 0 else []
            else:
                named = [place for place, _ in self._named(table, column, row) if place]
            self.refused.setdefault(person, {}).update(dict.fromkeys(named))

    def _pins(self, table: Table, column: Column, rows: Rows) -> None:
        for person, row in rows:
            place = None if says_nothing(text := column.cells[row]) else self.find(text, table.place(row, column))
            if place and place.is_room:
                self.pins[person.id] = place.name
            elif not says_nothing(text):
                self.unread_pins.add(person.id)
            if place and not place.is_room:
                complaint = f"“{text}” is not one room, so nobody is pinned to it."
                self.intake.warn(Code.PIN_NOT_A_ROOM, table.place(row, column), complaint)

    def find(self, text: str, where: str, heading: str = "") -> Place | None:
        place = self.places.find(text, heading)
        place = place or self.places.find_or_invent(self.intake.correction(text) or text, heading)
        if not place:
            self.unknown.setdefault(text, []).append(where)
        return place

    def _named(self, table: Table, column: Column, row: int) -> list[tuple[Place | None, str]]:
        cell, words, where = column.cells[row], column.words, table.place(row, column)
        if not cell:
            return []
        is_mended = not self.places.find(cell, words) and self.intake.correction(cell)
        found = [(cell, "")] if is_mended else places_in(cell, words, self.places)
        if column.meaning != "refuse":
            found = self._wanted(column, cell, where, found)
        named = [(self.find(text, where, words), separator) for text, separator in found]
        self._found.update((column, bool(place)) for place, _ in named)
        return named

    def _wanted(self, column: Column, cell: str, where: str, found: list[tuple[str, str]]) -> list[tuple[str, str]]:
        """`Anything but Ash, Elm` must not make Elm a choice."""
        places = [self.places.find(text, column.words) for text, _ in found]
        first = next((k for k, (text, _) in enumerate(found) if not places[k] and is_negative(text)), None)
        if first is None or (self.places.rooms and not any(places[first:])):
            return found
        options = {"all": "All the places named are wanted", "before": "Only those before the “not” are"}
        text = f"“{shortened(cell, 2 * QUOTED)}” names places, but also says “not” or the like. What is meant?"
        answer = self.intake.ask(f"{column.name}: {' '.join(cell.split())}", where, text, options)
        return found if answer == "all" else found[:first]

    def _by_subject(self, columns: list[Column]) -> list[list[Column]]:
        """Halls and floors are separate questions, unless the columns are numbered as one series."""
        numbers = [max(v.ordinals(column.words), default=0) for column in columns]
        if columns and all(numbers) and len(set(numbers)) == len(numbers):
            return [columns]
        return list(grouped(columns, map(self._usual_subject, columns)).values())

    def _usual_subject(self, column: Column) -> str:
        found = (self.places.find(cell, column.words) for cell in column.cells[:CELLS_TO_TELL_SUBJECT] if cell)
        return mode([place.subject for place in found if place] or ["building"])

    def _choices(self, table: Table, columns: list[Column], rows: Rows) -> None:
        # "If your first choice is full…" mentions the first, and comes after it.
        def order(column: Column) -> tuple[int, bool]:
            follows_on = v.has(column.words, "if|not|after|other|besides|next|instead")
            return max(v.ordinals(column.words), default=0), follows_on

        if all(order(column)[0] for column in columns):
            columns = sorted(columns, key=order)
        self.tallies.append(tally := Tally(ranked=True))
        earlier_rows: Counter[Person] = Counter()  # where a student has a row for each wish, in order
        for person, row in rows:
            for rank, column in enumerate(columns, 1 + len(columns) * earlier_rows[person]):
                for place, _ in self._named(table, column, row):
                    if place:
                        tally.record(person, place, rank)
            earlier_rows[person] += 1

    def _list(self, table: Table, column: Column, rows: Rows) -> None:
        ticked = v.has(column.words, "all that apply|acceptable|tick|check")
        self.tallies.append(tally := Tally(ranked=True))
        for person, row in rows:
            named, rank = self._named(table, column, row), 0
            slashes_only = all(separator == "/" for _, separator in named[1:])
            for place, separator in named:
                tied_with_previous = ticked or (separator in _TIED and not slashes_only)
                if rank == 0 or not tied_with_previous:
                    rank += 1
                if place:
                    tally.record(person, place, rank)

    def _one_to_a_row(self, table: Table, rows: Rows) -> None:
        amount = table.having("amount")[0]
        cells = [
            (person, place, amount.cells[row])
            for column in table.having("choice")
            for person, row in rows
            for place, _ in self._named(table, column, row)
            if place
        ]
        is_a_rank = amount.says(v.CHOICE) and amount.says("choice") and not amount.says(v.SCORES, "weight")
        described = Column(amount.index, amount.heading, amount.cells, "rank" if is_a_rank else "")
        self._amounts(table, [described], cells, len({place for _, place, _ in cells}))

    def _amounts(
        self, table: Table, columns: list[Column], cells: list[tuple[Person, Place, str]], options: int
    ) -> None:
        if not (scale := read_scale(table, columns, options, self.intake)):
            return
        self.tallies.append(tally := Tally(scale.ranked))
        for person, place, cell in cells:
            if (amount := scale.amounts.get(cell)) == REFUSED:
                self.refused.setdefault(person, {})[place] = None
            elif amount:
                tally.record(person, place, amount)

    def forms(self) -> Forms:
        """Return what each student chose. What a rank is worth is left for the whole cohort to settle."""
        self._report()
        used = [place for tally in self.tallies for said in tally.said.values() for place in said]
        used += [place for refused in self.refused.values() for place in refused]
        places = {place.name: dict(place.facts) for place in dict.fromkeys(used)}
        has_floors = any("floor" in room.tags for room in self.places.rooms)
        if not has_floors and any("floor" in facts for facts in places.values()):
            text = "No column gives floors, so they were read from room numbers: 204 is on floor 2."
            self.intake.note(Code.FLOORS_GUESSED, "", text)
        rankings: dict[Person, list[Ranking]] = {person: [] for person, own in self.refused.items() if own}
        for tally in self.tallies:
            nouns = {place.noun for said in tally.said.values() for place in said}
            subject = min(nouns) if len(nouns) == 1 else "room"
            for person, said in tally.said.items():
                rankings.setdefault(person, []).append(Ranking(subject, _as_choices(said, tally.ranked), tally.ranked))
        refused = {person: tuple(place.name for place in own) for person, own in self.refused.items()}
        return Forms({one.id: Form(tuple(own), refused.get(one, ())) for one, own in rankings.items()}, places)

    def _report(self) -> None:
        for count, (text, places) in enumerate(self.unknown.items()):
            others = f" (and {counted(len(places) - 1, 'more cell')})" if places[1:] else ""
            likely = self.places.near(text) if count < MOST_PLACES_WITH_CANDIDATES else []
            problem = unmatched(Code.UNKNOWN_PLACE, places[0] + others, text, "matches no room, hall, floor or type")
            self.intake.problems.append(problem._replace(candidates=tuple((one.name, one.name) for one in likely)))


def _as_choices(said: dict[Place, Decimal], are_ranks: bool) -> tuple[Choice, ...]:
    if not are_ranks:
        ranks = {score: rank for rank, score in enumerate(sorted(set(said.values()), reverse=True), 1)}
        choices = [Choice(place.name, ranks[score], Decimal(exact(score))) for place, score in said.items()]
    else:
        choices = [Choice(place.name, int(rank), Decimal(0)) for place, rank in said.items()]
    return tuple(sorted(choices, key=lambda choice: (choice.rank, choice.place)))
