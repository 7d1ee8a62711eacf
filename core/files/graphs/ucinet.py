"""UCINET's DL: full and half matrices, edge lists and node lists, with one relation or several."""

import re
from collections.abc import Iterator
from itertools import islice

from ... import limits
from ...errors import InputError
from ...text.cells import number
from ...words import shortened
from .lines import MOST_LINES, item
from .network import RELATION, WEIGHT, Network

_FORMATS = {"fullmatrix": "fm", "upperhalf": "uh", "lowerhalf": "lh", "edgelist1": "el1", "nodelist1": "nl1"}
_LIST = r"((?:row|col|column|matrix|level)\s+)?labels\s*:"
_EMBEDDED = r"((?:row|col|column)\s+)?labels\s*[:=]?\s*embedded:?"
_NEXT_RELATION = "!"


def read_dl(text: str) -> Network:
    limits.check(text.count("\n"), MOST_LINES, "lines")
    header, data = re.split(r"(?i)\bdata\s*:", text, maxsplit=1)
    return _Reader(header).read(data)


def _words(text: str) -> list[str]:
    return [
        double or single or bare
        for double, single, bare in re.findall(r""""([^"]*)"|'([^']*)'(?!\w)|([^\s,]+)""", text)
    ]


class _Reader:
    def __init__(self, header: str) -> None:
        sides = {(found[1] or "both").lower()[:3] for found in re.finditer(_EMBEDDED, header, re.IGNORECASE)}
        self.names_rows, self.names_columns = bool(sides & {"bot", "row"}), bool(sides & {"bot", "col"})
        header = re.sub(_EMBEDDED, "", header, flags=re.IGNORECASE)
        found = re.search(r"(?i)\bformat\s*[=:]?\s*(\w+)", header)
        self.format = _FORMATS.get(found[1].lower(), found[1].lower()) if found else "fm"
        if self.format not in _FORMATS.values():
            raise InputError(f"The DL format “{shortened(self.format)}” is not read. Use one of {', '.join(_FORMATS)}.")
        self.has_diagonal = not re.search(r"(?i)diagonal\s*=?\s*absent", header)
        counts = {name.lower(): int(count) for name, count in re.findall(r"(?i)\b(n[rcm]?)\s*=?\s*(\d{1,9})\b", header)}
        self.size, self.relations = counts.get("n", counts.get("nr", 0)), counts.get("nm", 1)
        if not self.size or counts.get("nc", self.size) != self.size:
            raise InputError("A DL file of friendships must give one number of students, as in “dl n=8”.")
        limits.check(self.size, limits.STUDENTS, "students")

        _, *rest = re.split(_LIST, re.sub(r"(?i)\bformat\s*=\s*\w+", "", header), flags=re.IGNORECASE)
        lists = {(kind or "row").lower()[:3]: _words(names) for kind, names in zip(rest[::2], rest[1::2], strict=True)}
        self.labels = lists.get("row", lists.get("col", []))
        if self.labels and (len(self.labels) != self.size or lists.get("col", self.labels) != self.labels):
            raise InputError(f"The labels must name the same {self.size:,} students for rows and for columns.")
        self.relation_names = lists.get("lev", lists.get("mat", []))
        self.network = Network("a UCINET DL file", is_anonymous=not self.labels and not sides)
        if not sides:
            self.network.nodes = {str(node): item(self.labels, node - 1) for node in range(1, self.size + 1)}
        elif self.labels:
            self.network.nodes = dict.fromkeys(self.labels, "")

    def read(self, data: str) -> Network:
        if self.format in ("el1", "nl1"):
            self._lists(data)
        else:
            cells = iter([word for word in _words(data) if word != _NEXT_RELATION])
            for relation in range(self.relations):
                self._matrix(cells, relation)
            if next(cells, None) is not None:
                raise InputError(
                    f"The data are more than the matrix of {self.size:,} students that the header promises."
                )
        return self.network

    def _add(self, a: str, b: str, weight: str, relation: int) -> None:
        name = item(self.relation_names, relation) or (str(relation + 1) if relation or self.relations > 1 else "")
        self.network.add(a, b, self.format not in ("uh", "lh"), {WEIGHT: weight, RELATION: name})

    def _lists(self, data: str) -> None:
        relation = 0
        for words in filter(None, map(_words, data.split("\n"))):
            if words == [_NEXT_RELATION]:
                relation += 1
                continue
            first, *others = map(self._node, words[:2] if self.format == "el1" else words)
            self.network.nodes.setdefault(first, "")
            for other in others:
                self._add(first, other, item(words, 2) if self.format == "el1" else "", relation)

    def _node(self, word: str) -> str:
        if self.names_rows or self.names_columns or word in self.network.nodes:
            return word
        raise InputError(f"“{shortened(word)}” is not a student’s number from 1 to {self.size:,}.")

    def _matrix(self, cells: Iterator[str], relation: int) -> None:
        across = self._take(cells, self.size) if self.names_columns else []
        down, entries = [], []
        for row in range(self.size):
            down += self._take(cells, 1) if self.names_rows else []
            span = {"uh": range(row, self.size), "lh": range(row + 1)}.get(self.format, range(self.size))
            columns = [column for column in span if self.has_diagonal or column != row]
            taken = zip(columns, self._take(cells, len(columns)), strict=True)
            entries += [(row, column, cell) for column, cell in taken if number(cell)]
        down = down or across or list(self.network.nodes)
        self.network.nodes = dict.fromkeys(down, "") | self.network.nodes
        for row, column, cell in entries:
            self._add(down[row], (across or down)[column], cell, relation)

    def _take(self, cells: Iterator[str], count: int) -> list[str]:
        if len(taken := list(islice(cells, count))) < count:
            raise InputError(f"The data are less than the matrix of {self.size:,} students that the header promises.")
        return taken
