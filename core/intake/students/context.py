"""What the recognisers of a students' table may look at, and the measures that several of them share."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, cached_property

from ...text import vocabulary as v
from ...text.cells import NO, YES, key, says_nothing
from ..looks import is_prose, leading_number
from ..lookup import items
from ..places import Places
from ..shares import CLEARLY_MOST, MOST
from ..table import SAMPLE, Column, Table
from .directory import Directory, Person

USUAL_LARGEST_GROUP = 6  # where there are no rooms to go by


def is_amount(cell: str) -> bool:
    return leading_number(cell) is not None or v.rank_in(cell) is not None or key(cell) in YES or key(cell) in NO


def places_in(cell: str, heading: str, places: Places) -> list[tuple[str, str]]:
    """The items of a cell that may list places, each with the separator before it."""
    if not places.find(cell, heading) and len(places.spaced(cell)) > 1:
        return [(word, " ") for word in cell.split()]
    return list(items(cell, lambda text: places.find(text, heading)))


@dataclass
class Context:
    table: Table
    places: Places
    directory: Directory
    owners: list[Person | None]  # by row
    has_other_ties: bool = False  # another table gives friendships

    def __post_init__(self) -> None:
        self.people_in, self.naming_people = cache(self._people_in), cache(self._naming_people)
        self.place_in_heading = cache(self.places.in_heading)
        self.person_in_heading = cache(self.directory.in_heading)

    def _people_in(self, cell: str) -> list[Person]:
        directory = self.directory
        found = (directory.fitting(text) or directory.short_matches(text) for text in directory.named_in(cell))
        return [people[0] for people in found if people]

    def _naming_people(self, column: Column) -> float:
        """The share of cells that are mostly names of students."""

        def names_people(cell: str) -> bool:
            known = len(self.people_in(cell))
            return known > 0 and (2 * known >= len(self.directory.named_in(cell)) + is_prose(cell))

        return column.share(names_people)

    def naming_places(self, column: Column, *, by_tag: bool = False) -> float:
        def names_places(cell: str) -> bool:
            found = (self.places.find(text, column.words) for text, _ in places_in(cell, column.words, self.places))
            return any(place and (by_tag or not place.is_by_tag) for place in found)

        return column.share(names_places) if self.places.rooms else 0

    def pairs(self, columns: list[Column]) -> set[tuple[Person, Person]]:
        return {
            (owner, other)
            for column in columns
            for owner, cell in zip(self.owners, column.cells, strict=True)
            if owner and cell
            for other in self.people_in(cell)
        }

    def naming_themselves(self, column: Column) -> float:
        rows = [(owner, cell) for owner, cell in zip(self.owners[:SAMPLE], column.cells, strict=False) if cell]
        return sum(owner in self.people_in(cell) for owner, cell in rows) / (len(rows) or 1)

    @cached_property
    def headings_name_people(self) -> bool:
        """Whether there is a column for each of most students, and those do not fit the rooms better."""
        headed = {column: person for column in self.table.columns if (person := self.person_in_heading(column))}
        people, places = set(headed.values()), sum(bool(self.place_in_heading(one)) for one in self.table.columns)
        by_name = [one for column, one in headed.items() if one.name and key(one.name) in key(column.heading)]
        return (len(by_name) > 1 or len(people) > MOST * len(self.directory.people)) and len(people) >= places

    def is_for_one_student(self, column: Column) -> bool:
        """Its heading names a student, and its cells do not. Ones and zeros are marks even where they are also ids."""
        if not self.person_in_heading(column) or not self.headings_name_people:
            return False
        is_numbered_list = column.says(v.MATE, v.CHOICE) and v.ordinals(column.words) and not column.is_yes_or_no
        return self.naming_people(column) <= MOST or (column.is_numeric and not is_numbered_list)

    def holds_amounts(self, column: Column) -> bool:
        return column.share(is_amount) > CLEARLY_MOST or not column.sample

    @cached_property
    def largest_room(self) -> int:
        return max((room.capacity for room in self.places.rooms), default=USUAL_LARGEST_GROUP)

    @cached_property
    def has_rows_for_items(self) -> bool:
        """Whether several students have several rows."""
        rows = Counter(filter(None, self.owners))
        return sum(count > 1 for count in rows.values()) >= max(1, len(rows) / 4)

    @property
    def has_rows_for_ties(self) -> bool:
        return self.has_rows_for_items or self.table.role != "students"

    def varies_for_one_student(self, column: Column) -> bool:
        return len(set(zip(self.owners, column.cells, strict=True))) > len(set(self.owners))

    def group_sizes(self, column: Column) -> list[int]:
        cells = zip(column.cells, self.owners, strict=True)
        members = {(key(cell), owner) for cell, owner in cells if cell and is_label(cell)}
        return list(Counter(label for label, _ in members).values())


def is_label(cell: str) -> bool:
    """Not one of the ways of saying “in no group”."""
    is_alone = v.is_only(v.plain(cell), "0|solo|single|alone|individual|no group|unassigned|ungrouped")
    return not (says_nothing(cell) or is_alone or cell == "-1")
