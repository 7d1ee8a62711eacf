"""GraphML and GEXF. They are read here, because networkx refuses mixed graphs and leaves defaults off the edges."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from ...errors import InputError
from ...text.cells import tidy
from .network import RELATION, WEIGHT, Network, label_among


def read_graphml(text: str) -> Network:
    root, network = _parsed(text, "GraphML"), Network("")
    if any(True for _ in _all(root, "hyperedge")):
        raise InputError("This GraphML file has hyperedges, which are not read. List each pair as an edge.")
    keys = list(_all(root, "key"))
    names = _titles(keys, "attr.name")

    def marks(element: Element, kind: str) -> dict[str, str]:
        own = (key for key in keys if key.get("for", "all") in (kind, "all"))
        defaults = {names[key.get("id")]: _text(one) for key in own for one in key.findall("{*}default")}
        given = {names.get(data.get("key"), data.get("key", "")): _text(data) for data in element.findall("{*}data")}
        return defaults | given

    for node in _all(root, "node"):
        drawn = next(map(_text, _all(node, "NodeLabel")), "")  # as yEd writes it
        network.nodes[_needed(node, "id")] = label_among(marks(node, "node")) or drawn
    graphs = root.findall("{*}graph")
    for position, top in enumerate(graphs, 1):
        part = {RELATION: top.get("id", str(position))} if len(graphs) > 1 else {}
        usual = "true" if top.get("edgedefault") == "directed" else "false"
        for edge in _all(top, "edge"):
            directed = edge.get("directed", usual).lower() in ("true", "1")
            network.add(_needed(edge, "source"), _needed(edge, "target"), directed, part | marks(edge, "edge"))
    return _described(network, "GraphML")


def read_gexf(text: str) -> Network:
    root, network = _parsed(text, "GEXF"), Network("")
    declared: dict[str | None, list[Element]] = {}
    for group in _all(root, "attributes"):
        declared.setdefault(group.get("class"), []).extend(_all(group, "attribute"))

    def marks(element: Element, kind: str) -> dict[str, str]:
        attributes = declared.get(kind, [])
        names = _titles(attributes, "title")
        found = {names[one.get("id")]: _text(default) for one in attributes for default in one.findall("{*}default")}
        for given in element.findall("{*}attvalues/{*}attvalue"):
            name = given.get("for") or given.get("id") or ""
            found[names.get(name, name)] = given.get("value", "")
        return found | {name: element.attrib[name] for name in ("label", "kind", WEIGHT) if name in element.attrib}

    for node in _all(root, "node"):
        network.nodes[_needed(node, "id")] = label_among(marks(node, "node"))
    for graph in _all(root, "graph"):
        for edge in _all(graph, "edge"):
            directed = edge.get("type", graph.get("defaultedgetype", "")).lower() == "directed"
            network.add(_needed(edge, "source"), _needed(edge, "target"), directed, marks(edge, "edge"))
    return _described(network, "GEXF")


def _parsed(text: str, kind: str) -> Element:
    if "<!ENTITY" in text:
        raise InputError("The file defines XML entities, which are not accepted.")
    try:
        return fromstring(re.sub(r"^<\?xml[^>]*\?>", "", text))
    except (ParseError, ValueError) as error:
        raise InputError(f"This {kind} file cannot be read: {error}.") from None


def _all(parent: Element, name: str) -> Iterator[Element]:
    """At any depth, and in any namespace."""
    return (element for element in parent.iter() if element.tag.rpartition("}")[2] == name)


def _titles(declarations: list[Element], attribute: str) -> dict[str | None, str]:
    """By id."""
    return {one.get("id"): one.get(attribute) or one.get("id") or "" for one in declarations}


def _needed(element: Element, attribute: str) -> str:
    if not (value := element.get(attribute)):
        raise InputError(f"One {element.tag.rpartition('}')[2]} has no {attribute}.")
    return value


def _text(element: Element) -> str:
    return tidy(element.text or "")


def _described(network: Network, kind: str) -> Network:
    ways = {edge.directed for edge in network.edges}
    shape = "a mixed" if len(ways) > 1 else "a directed" if True in ways else "an undirected"
    network.reading = f"{shape} {kind} file"
    return network
