"""A figure as inline SVG, whose names stay readable on a phone and on paper."""

from collections.abc import Mapping
from dataclasses import replace
from html import escape
from math import ceil

from ..pictures.figures.drawing import INK, PAPER, Words, drawing
from ..pictures.figures.svg import svg
from ..pictures.model import Id, Scene
from .model import Figure

# In pixels.
_SMALLEST_TYPE = 11.5
_COLUMN = 480  # that a figure has beside the text
_PHONE = 360
_SPOT_RADIUS = 16

# The drawing is made for white paper. These rules give it the page's colours.
THEME = f"""
svg [fill="{INK}"] {{ fill: var(--ink); }}
svg [fill="{PAPER}"] {{ fill: var(--paper); }}
svg [stroke="{PAPER}"] {{ stroke: var(--paper); }}
"""


def figure_html(figure: Figure, spots: Mapping[Id, int] | None = None) -> str:
    """`spots` are the nodes that can be clicked, each with the value of the option that it ticks."""
    scenes = [replace(scene, legend=(), note="") for scene in (figure.scene, figure.scene.turned) if scene]
    narrow = min(scenes, key=_least_width)
    wide = scenes[0] if _least_width(scenes[0]) <= _COLUMN else narrow
    if drawing(wide).width <= _PHONE:
        narrow = wide
    shown = {"picture": wide} if wide is narrow else {"picture wide": wide, "picture narrow": narrow}
    pictures = "".join(
        f'<div class="{classes}" style="--least: {_least_width(scene)}px">{_with_spots(scene, spots or {})}</div>'
        for classes, scene in shown.items()
    )
    return f"<figure>{pictures}<figcaption>{escape(figure.caption)}</figcaption></figure>"


def _least_width(scene: Scene) -> int:
    drawn = drawing(scene)
    smallest = min(item.size for item in drawn.items if isinstance(item, Words))
    return ceil(drawn.width * _SMALLEST_TYPE / smallest)


def _with_spots(scene: Scene, spots: Mapping[Id, int]) -> str:
    circles = "".join(
        f'<circle class="spot" data-value="{spots[node.id]}" cx="{node.x}" cy="{node.y}" r="{_SPOT_RADIUS}"/>'
        for node in scene.nodes
        if node.id in spots
    )
    return svg(scene).replace("</svg>", f"{circles}</svg>")
