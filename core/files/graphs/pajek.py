"""Pajek networks and projects. networkx merges vertices that share a label, and knows no lists or relations."""

from dataclasses import dataclass, field

from ... import limits
from ...errors import InputError
from ...text.cells import number, tidy
from .lines import item, lines, whole
from .network import RELATION, WEIGHT, Network

_TIES = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
Line = tuple[int, list[str]]


@dataclass
class _Part:
    """One network of a project."""

    name: str = ""
    size: int = 0
    labels: dict[int, str] = field(default_factory=dict)
    sections: list[tuple[list[str], list[Line]]] = field(default_factory=list)  # each heading, and its lines


def read_pajek(text: str) -> Network:
    parts = _parts(text)
    network = Network("a Pajek file", is_anonymous=not any(part.labels for part in parts))
    network.title = parts[0].name if len(parts) == 1 else ""
    for position, part in enumerate(parts, 1):
        nodes = _joined(network, part, position)
        names = {heading[1][1:]: " ".join(heading[2:]) for heading, _ in part.sections if _is_named(heading)}
        for heading, body in part.sections:
            relation = item(heading, 1)[1:] if item(heading, 1).startswith(":") else ""
            for row, (line, words) in enumerate(body, 1):
                own, words = (words[0][:-1], words[1:]) if words[0].endswith(":") else (relation, words)
                name = " ".join(filter(None, (part.name or str(position) if parts[1:] else "", names.get(own, own))))
                directed = not heading[0].lower().startswith("*edges")
                for a, b, weight in _ties(heading[0].lower(), words, row, line, part.size):
                    network.add(nodes[a], nodes[b], directed, {WEIGHT: weight, RELATION: name})
    return network


def _is_named(heading: list[str]) -> bool:
    return len(heading) > 2 and heading[1].startswith(":")


def _parts(text: str) -> list[_Part]:
    parts, section, in_network = [_Part()], "", True
    for line, words in lines(text):
        if words[0].startswith("*"):
            section = words[0].lower()
            if section == "*network":
                parts.append(_Part(" ".join(words[1:])))
            in_network = section == "*network" or (in_network and section not in _NOT_NETWORKS)
            if in_network and section == "*vertices":
                parts[-1].size = whole(words, 1, line, limits.STUDENTS, least=0)
                if number(item(words, 2)):
                    raise InputError(f"Line {line}: this is a two-mode network, whose edges do not join two students.")
            elif in_network and section in _TIES:
                parts[-1].sections.append((words, []))
        elif in_network and section == "*vertices":
            parts[-1].labels[whole(words, 0, line, parts[-1].size)] = tidy(item(words, 1))
        elif in_network and section in _TIES:
            parts[-1].sections[-1][1].append((line, words))
    return [part for part in parts if part.size or part.sections] or parts[:1]


def _joined(network: Network, part: _Part, position: int) -> dict[int, str]:
    """The node for each vertex. A later network of a project has its own numbers, so labels join it to the first."""
    earlier = {label: node for node, label in network.nodes.items() if label}
    nodes = {}
    for vertex in range(1, part.size + 1):
        label, node = part.labels.get(vertex, ""), str(vertex)
        if label and network.nodes.get(node, label) != label:
            node = f"{position}.{vertex}"
        nodes[vertex] = earlier.get(label, node)
        network.nodes.setdefault(nodes[vertex], label)
    limits.check(len(network.nodes), limits.STUDENTS, "students")
    return nodes


def _ties(section: str, words: list[str], row: int, line: int, size: int) -> list[tuple[int, int, str]]:
    if section == "*matrix":
        if len(words) != size or row > size:
            raise InputError(f"Line {line}: the matrix must have {size} rows of {size} numbers.")
        return [(row, column, cell) for column, cell in enumerate(words, 1) if number(cell)]
    first = whole(words, 0, line, size)
    if section.endswith("list"):
        return [(first, whole(words, position, line, size), "") for position in range(1, len(words))]
    weight = item(words, 2)
    return [(first, whole(words, 1, line, size), weight if number(weight) is not None else "")]
