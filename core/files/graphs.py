"""Graph files with a format of their own: GraphML, GEXF, GML, Pajek and Matrix Market."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate
from typing import Any, NamedTuple

from .. import limits
from ..errors import InputError
from ..words import shortened
from .cells import number, tidy
from .text import OPENING

MOST_LINES = limits.TIES + limits.STUDENTS + 1_000  # a graph at the limits, with room for comments
LONGEST_COMPLAINT = 200  # characters of networkx's own message


class Edge(NamedTuple):
    a: str
    b: str
    directed: bool
    number: Decimal | None = None  # a strength, a rank or something else: the file does not say


@dataclass
class Network:
    reading: str  # how the file was understood, for the user
    nodes: dict[str, str] = field(default_factory=dict)  # id -> label, or ""
    edges: list[Edge] = field(default_factory=list)

    def add(self, a: str, b: str, directed: bool, weight: object = None) -> None:
        self.nodes.setdefault(a, "")
        self.nodes.setdefault(b, "")
        self.edges.append(Edge(a, b, directed, None if weight is None else number(str(weight))))


def read_graph(text: str) -> Network | None:
    """None if the text is in none of these formats."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip()
    opening = re.sub(r"(?m)^[ \t]*[%#].*", "", text[:OPENING]).lstrip().lower()
    if re.match("%%MatrixMarket", text, re.IGNORECASE):
        return _matrix_market(text)
    if opening.startswith("<") and (root := re.search(r"<(graphml|gexf)\b", opening)):
        return _xml(text, root[1])
    if re.match(r"\*(network|vertices)\b", opening):
        return _pajek(text)
    if re.match(r'((creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[', opening):
        return _gml(text)
    return None


def words(line: str) -> list[str]:
    """Split on spaces, but not inside double quotes."""
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]


def _xml(text: str, kind: str) -> Network:
    import networkx as nx

    if "<!ENTITY" in text:
        raise InputError("The file defines XML entities, which are not accepted.")
    data = io.BytesIO(re.sub(r"^<\?xml[^>]*\?>", "", text).encode())
    if kind == "graphml":
        return _from_networkx("GraphML", lambda: nx.read_graphml(data, force_multigraph=True))
    return _from_networkx("GEXF", lambda: nx.read_gexf(data))


def _gml(text: str) -> Network:
    """networkx refuses non-ASCII text, keys such as `_pos`, strings over several lines and repeated edges."""
    import networkx as nx

    parts = re.split(r'("[^"]*")', re.sub(r"(?m)^[ \t]*#.*", "", text))
    depths = accumulate(1 if mark == "[" else -1 for mark in re.findall(r"[\[\]]", "".join(parts[::2])))
    limits.check(max(depths, default=0), limits.NESTING, "levels of nesting")
    parts[::2] = [re.sub(r"\bmultigraph\s+\d", "", re.sub(r"(?<!\w)_", "x_", part)) for part in parts[::2]]
    parts[1::2] = [" ".join(part.split("\n")).encode("ascii", "xmlcharrefreplace").decode() for part in parts[1::2]]
    mended = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", "".join(parts), count=1)
    return _from_networkx("GML", lambda: nx.parse_gml(mended, label=None))


def _from_networkx(kind: str, parse: Callable[[], Any]) -> Network:
    try:
        graph = parse()
    except Exception as error:  # networkx lets every kind of exception out of a malformed file
        complaint = shortened(str(error) or repr(error), LONGEST_COMPLAINT)
        raise InputError(f"This {kind} file cannot be read: {complaint}.") from None
    network = Network(f"{'a directed' if graph.is_directed() else 'an undirected'} {kind} file")
    for node, about in graph.nodes(data=True):
        labels = (about.get(name) for name in ("label", "name", "Label", "Name"))
        network.nodes[str(node)] = next((tidy(str(label)) for label in labels if label is not None), "")
    for a, b, about in graph.edges(data=True):
        network.add(str(a), str(b), graph.is_directed(), about.get("weight", about.get("value")))
    return network


def _lines(text: str) -> list[tuple[int, list[str]]]:
    limits.check(text.count("\n"), MOST_LINES, "lines")
    numbered = enumerate(map(words, text.split("\n")), 1)
    return [(line, parts) for line, parts in numbered if parts and not parts[0].startswith(("%", "#"))]


def _item(parts: list[str], position: int) -> str:
    return parts[position] if position < len(parts) else ""


def _whole(parts: list[str], position: int, line: int, most: int, least: int = 1) -> int:
    value = number(_item(parts, position))
    if value is None or not least <= value <= most or value % 1:
        raise InputError(f"Line {line}: item {position + 1} must be a whole number from {least} to {most:,}.")
    return int(value)


def _pajek(text: str) -> Network:
    """Read here, because networkx merges vertices that share a label and knows no `*Arcslist`."""
    network, section, size, matrix_row = Network("a Pajek file"), "", 0, 0
    for line, parts in _lines(text):
        if parts[0].startswith("*"):
            section, matrix_row = parts[0].lower(), 0
            if section == "*vertices":
                size = _whole(parts, 1, line, limits.STUDENTS, least=0)
                network.nodes.update({str(vertex): "" for vertex in range(1, size + 1)})
        elif section == "*vertices":
            network.nodes[str(_whole(parts, 0, line, size))] = tidy(_item(parts, 1))
        elif section in ("*arcs", "*edges", "*arcslist", "*edgeslist"):
            listed = section.endswith("list")
            first, *others = (str(_whole(parts, k, line, size)) for k in range(len(parts) if listed else 2))
            for other in others:
                network.add(first, other, section.startswith("*arcs"), None if listed else _item(parts, 2))
        elif section == "*matrix":
            matrix_row += 1
            if len(parts) != size or matrix_row > size:
                raise InputError(f"Line {line}: the matrix must have {size} rows of {size} numbers.")
            for column, cell in enumerate(parts, 1):
                if number(cell):
                    network.add(str(matrix_row), str(column), True, cell)
    return network


def _matrix_market(text: str) -> Network:
    """Read here, because SciPy sets aside memory for whatever size the header claims."""
    banner = text.split("\n", 1)[0].lower().split()
    directed = "general" in banner
    network = Network(f"a {'general' if directed else 'symmetric'} Matrix Market file")
    (line, sizes), *entries = _lines(text) or [(2, [])]
    size = _whole(sizes, 0, line, limits.STUDENTS, least=0)
    if _whole(sizes, 1, line, limits.STUDENTS, least=0) != size:
        raise InputError(f"Line {line}: a matrix of friendships must be square.")
    network.nodes = {str(vertex): "" for vertex in range(1, size + 1)}
    dense = "array" in banner
    if not dense:
        promised = _whole(sizes, 2, line, limits.TIES, least=0)
    elif directed:
        promised = size * size
    else:
        promised = size * (size + 1) // 2  # the lower triangle
    if len(entries) != promised:
        raise InputError(f"Line {line} promises {promised:,} entries, but the file has {len(entries):,}.")
    places = ((row, column) for column in range(1, size + 1) for row in range(1 if directed else column, size + 1))
    for line, parts in entries:
        row, column = next(places) if dense else (_whole(parts, 0, line, size), _whole(parts, 1, line, size))
        weight = _item(parts, 0 if dense else 2)
        if number(weight) != 0:
            network.add(str(row), str(column), directed, weight)
    return network
