"""A graph as its file gives it. Whether an edge is a friendship is for the importer to judge."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.cells import tidy

WEIGHT = "weight"  # the mark for a number that has no name of its own
RELATION = "relation"  # the mark for the name of the part of a file that an edge is in
_LABELS = ("label", "name", "full name", "fullname")


class Edge(NamedTuple):
    a: str
    b: str
    directed: bool


@dataclass
class Network:
    reading: str  # how the file was understood, for the user
    nodes: dict[str, str] = field(default_factory=dict)  # id -> label, or ""
    edges: list[Edge] = field(default_factory=list)
    marks: dict[str, dict[int, str]] = field(default_factory=dict)  # what else is said of edges: by name, then edge
    title: str = ""  # the file's own words for what an edge means
    is_anonymous: bool = False  # the nodes are only positions, which the file does not name

    def add(self, a: str, b: str, directed: bool, marks: Mapping[str, object] | None = None) -> None:
        self.nodes.setdefault(a, "")
        self.nodes.setdefault(b, "")
        for name, mark in (marks or {}).items():
            if mark not in (None, ""):
                self.marks.setdefault(name, {})[len(self.edges)] = str(mark)
        self.edges.append(Edge(a, b, directed))


def label_among(attributes: Mapping[str, object]) -> str:
    """What a node is called. Some tools put its number in `label`, and its name beside that."""
    by_name = {name.lower(): tidy(str(value)) for name, value in attributes.items() if value is not None}
    labels = [by_name[name] for name in _LABELS if by_name.get(name)]
    return min(labels, key=str.isdecimal, default="")
