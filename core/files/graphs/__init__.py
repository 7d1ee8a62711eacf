"""Graph files with a format of their own: GraphML, GEXF, GML, Pajek, UCINET DL, Matrix Market and JSON."""

import re

from ...errors import InputError
from ..text import OPENING
from .gml import read_gml
from .markup import read_gexf, read_graphml
from .matrix_market import read_matrix_market
from .network import Network
from .node_link import read_node_link
from .pajek import read_pajek
from .ucinet import read_dl


def read_graph(text: str) -> Network | None:
    """None if the text is in none of these formats."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip()
    opening = re.sub(r"(?m)^[ \t]*[%#].*", "", text[:OPENING]).lstrip().lower()
    if re.match("%%MatrixMarket", text, re.IGNORECASE):
        return read_matrix_market(text)
    if opening.startswith("<") and (root := re.search(r"<(graphml|gexf)\b", opening)):
        return read_graphml(text) if root[1] == "graphml" else read_gexf(text)
    if re.match(r"\*(network|vertices)\b", opening):
        return read_pajek(text)
    if re.match(r"dl\b", opening) and re.search(r"\bdata\s*:", opening):
        return read_dl(text)
    if re.match(r'((creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[', opening):
        return read_gml(text)
    if opening.startswith("{") and re.search(r'"nodes"\s*:\s*\[', text):
        return read_node_link(text)
    if re.match(r'(strict\s+)?(di)?graph\s*("[^"]*"|\w+)?\s*\{', opening):
        raise InputError("Graphviz files are not read. Convert it with `gv2gml`, or list the pairs in a table.")
    return None
