"""Scenes as the JSON that the browser draws, and back. Fields keep their names, and defaults are left out."""

import json
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from core.pictures.model import Box, Edge, LegendEntry, Node, Scene

_VIS_NAMES = {"source": "from", "target": "to"}  # vis-network's, for the ends of an edge
_DEFAULTS: dict[type, dict[str, Any]] = {
    kind: {field.name: field.default for field in fields(kind)} for kind in (Node, Edge, Box)
}


def to_json(value: object) -> str:
    """It may hold scenes, and any other dataclasses."""
    return json.dumps(value, default=_plain, separators=(",", ":"))


def scene_from(sent: Mapping[str, Any]) -> Scene:
    """The picture as a browser shows it. Raises KeyError or TypeError if it has another shape."""
    return Scene(
        view="",
        nodes=[Node(**_known(Node, node)) for node in sent["nodes"]],
        edges=[Edge(edge["from"], edge["to"], **_known(Edge, edge)) for edge in sent["edges"]],
        boxes=[Box(**_known(Box, box)) for box in sent["boxes"]],
        legend=[LegendEntry(*entry) for entry in sent["legend"]],
        description=sent["description"],
        note=sent["note"],
    )


def _plain(value: Any) -> dict[str, Any]:
    if not isinstance(value, Node | Edge | Box):
        return dict(vars(value))
    defaults = _DEFAULTS[type(value)]
    return {_VIS_NAMES.get(name, name): item for name, item in vars(value).items() if item != defaults[name]}


def _known(kind: type, sent: Mapping[str, Any]) -> dict[str, Any]:
    return {name: sent[name] for name in _DEFAULTS[kind] if name in sent}
