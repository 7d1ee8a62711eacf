"""GML, through networkx."""

import re
from itertools import accumulate

from ... import limits
from ...errors import InputError
from ...words import shortened
from .network import Network, label_among

LONGEST_COMPLAINT = 200  # characters of networkx's own message


def read_gml(text: str) -> Network:
    import networkx as nx

    mended = _mended(text)
    try:
        graph = nx.parse_gml(mended, label=None)
    except Exception as error:  # networkx lets every kind of exception out of a malformed file
        complaint = shortened(str(error) or repr(error), LONGEST_COMPLAINT)
        raise InputError(f"This GML file cannot be read: {complaint}.") from None
    network = Network(f"{'a directed' if graph.is_directed() else 'an undirected'} GML file")
    for node, about in graph.nodes(data=True):
        network.nodes[str(node)] = label_among(about)
    for a, b, about in graph.edges(data=True):
        marks = {name: mark for name, mark in about.items() if isinstance(mark, str | int | float)}
        network.add(str(a), str(b), graph.is_directed(), marks)
    return network


def _mended(text: str) -> str:
    """networkx refuses non-ASCII text, keys such as `_pos`, strings over several lines and repeated edges."""
    parts = re.split(r'("[^"]*")', re.sub(r"(?m)^[ \t]*#.*", "", text))
    depths = accumulate(1 if mark == "[" else -1 for mark in re.findall(r"[\[\]]", "".join(parts[::2])))
    limits.check(max(depths, default=0), limits.NESTING, "levels of nesting")
    parts[::2] = [re.sub(r"\bmultigraph\s+\d", "", re.sub(r"(?<!\w)_", "x_", part)) for part in parts[::2]]
    parts[1::2] = [" ".join(part.split("\n")).encode("ascii", "xmlcharrefreplace").decode() for part in parts[1::2]]
    return re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", "".join(parts), count=1)
