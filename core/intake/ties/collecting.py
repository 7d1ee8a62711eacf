"""Roommate requests, people to avoid, and friendship networks, matched to students."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..files.cells import without_point_zero
from ..files.graphs import Network
from ..model.numbers import Number, exact
from ..model.scenario import Tie
from ..words import counted, listed
from . import vocabulary as v
from .codes import Code
from .people import Directory, Person
from .table import Column, Table

_COUNTED = {"ignore": "They are ignored", "count": "They count for the asker only", "mutual": "They count for both"}


@dataclass
class Ties:
    directory: Directory
    friends: dict[tuple[str, str], Number] = field(default_factory=dict)
    requests: dict[tuple[str, str], Number] = field(default_factory=dict)
    avoided: dict[tuple[str, str], None] = field(default_factory=dict)

    def read_table(self, table: Table) -> None:
        directory = self.directory
        # With one row to a request, a column may say that some rows are the opposite of a request.
        kinds = [c for c in table.having("tag") if v.has(c.words, v.TYPE, "relation\\w*|preference|request")]
        for person in list(directory.people.values()):
            for row in (row for source, row in person.rows if source is table):
                opposite = any(v.has(v.plain(column.cells[row]), v.AVOID) for column in kinds)
                for column, cell in _naming_cells(table, row):
                    for text in directory.named_in(cell):
                        other = directory.resolve(text, table.place(row, column), person)
                        if other is person:
                            directory.intake.warn(
                                Code.SELF_TIE, table.place(row, column), f"{person.label} names herself. Left out."
                            )
                        elif other and (column.meaning == "avoid" or opposite):
                            self.avoided[min(person.id, other.id), max(person.id, other.id)] = None
                        elif other:
                            self.requests[person.id, other.id] = 1

    def read_network(self, name: str, network: Network, *, may_add: bool) -> None:
        directory, intake = self.directory, self.directory.intake
        labels = [label for label in network.nodes.values() if label]
        by_label = len(set(labels)) == len(network.nodes) and all(node.isdigit() for node in network.nodes)
        who: dict[str, Person | None] = {}
        for node, label in network.nodes.items():
            if may_add:  # where vertices are only numbered, the labels are the ids
                who[node] = directory.add(label if by_label else node, label)
            else:
                text = label if label and (directory.knows(label) or not directory.knows(node)) else node
                who[node] = directory.resolve(without_point_zero(text), name)
        friends_before, requests_before = len(self.friends), len(self.requests)
        loops = 0
        for a, b, directed, amount in network.edges:
            first, second = who[a], who[b]
            if first and first is second:
                loops += 1
            elif first and second:
                try:
                    strength = exact(amount) if directory.answers.strengths and amount is not None else 1
                except ValueError as complaint:
                    intake.error(
                        Code.BAD_STRENGTH,
                        name,
                        f"The strength of the tie from {first.label} to {second.label} {complaint}.",
                    )
                    continue
                if directed:
                    self.requests[first.id, second.id] = strength
                elif (second.id, first.id) not in self.friends:
                    self.friends[first.id, second.id] = strength
        added = {"friendship": len(self.friends) - friends_before, "request": len(self.requests) - requests_before}
        gave = listed(counted(amount, noun) for noun, amount in added.items() if amount) or "no ties"
        intake.note(Code.GRAPH_READING, name, f"Read as {network.reading}, giving {gave}.")
        if loops:
            intake.warn(
                Code.SELF_TIE, name, f"Left out {counted(loops, 'self-loop')}: a tie from a student to herself."
            )
        if any(edge.number not in (None, 1) for edge in network.edges):
            intake.asks.add("strengths")
            if not directory.answers.strengths:
                intake.note(
                    Code.EDGE_NUMBERS_IGNORED,
                    name,
                    "The numbers on its edges were ignored, since they may be ranks or strengths.",
                )

    def report_one_way(self) -> None:
        returned = self.requests.keys() | self.friends.keys() | {(b, a) for a, b in self.friends}
        if one_way := [(a, b) for a, b in self.requests if (b, a) not in returned]:
            people, intake = self.directory.people, self.directory.intake
            examples = listed((f"{people[a].label} → {people[b].label}" for a, b in one_way), most=4)
            intake.asks.add("one_way")
            how = _COUNTED[self.directory.answers.one_way]
            intake.warn(
                Code.ONE_WAY_REQUESTS,
                "",
                f"{counted(len(one_way), 'one-way request')}, not returned: {examples}. {how}.",
            )


def as_ties(strengths: dict[tuple[str, str], Number]) -> tuple[Tie, ...]:
    return tuple(Tie(a, b, strength) for (a, b), strength in strengths.items())


def _naming_cells(table: Table, row: int) -> Iterator[tuple[Column, str]]:
    """A roommate's given and family names in neighbouring columns come as one cell."""
    columns = table.having("request", "avoid")
    while columns:
        column = columns.pop(0)
        cell = column.cells[row]
        parts = [_part_of_name(column), _part_of_name(columns[0]) if columns else None]
        if parts == ["given", "family"]:
            cell = f"{cell} {columns.pop(0).cells[row]}".strip()
        elif parts == ["family", "given"]:
            cell = f"{columns.pop(0).cells[row]} {cell}".strip()
        if cell:
            yield column, cell


def _part_of_name(column: Column) -> str | None:
    given, family = v.has(column.words, v.GIVEN), v.has(column.words, v.FAMILY)
    if given == family:
        return None
    return "given" if given else "family"
