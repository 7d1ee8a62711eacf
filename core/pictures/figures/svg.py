"""A scene as an SVG file. Its words stay text, which a drawing program can edit."""

import re
from html import escape
from zlib import crc32

from ..model import Scene
from ..routing import Place
from .drawing import INK, PAPER, Circle, Curve, Item, Paint, Panel, Polygon, Words, drawing

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BASELINE = 0.35  # of the type's size, beneath its middle
_HALO = 3
_ASIDE_GAP = 6


def svg(scene: Scene) -> str:
    """One element, which can also stand inside HTML.

    The words' halo is a copy beneath them. As their own stroke it would hide them wherever `paint-order` is ignored.
    """
    (left, top), width, height, items, description = drawing(scene)
    size = f'width="{width:.0f}" height="{height:.0f}"'
    words = "\n".join(_element(item) for item in items if isinstance(item, Words))
    name = f"words-{crc32(words.encode()):08x}"  # several figures may share a page
    halo = f'fill="{PAPER}" stroke="{PAPER}" stroke-width="{_HALO}" stroke-linejoin="round"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" {size} '
        f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}">',
        f"<title>{_text(description)}</title>",
        f'<rect x="{left:.0f}" y="{top:.0f}" {size} fill="{PAPER}"/>',
        *(_element(item) for item in items if not isinstance(item, Words)),
        f'<use xlink:href="#{name}" {halo}/>',
        f'<g fill="{INK}"><g id="{name}" font-family="Helvetica, Arial, sans-serif">',
        words,
        "</g></g>",
        "</svg>\n",
    ]
    return "\n".join(lines)


def _element(item: Item) -> str:
    match item:
        case Circle((x, y), radius, paint):
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {_paint(paint)}/>'
        case Polygon(corners, paint):
            return f'<polygon points="{" ".join(map(_pair, corners))}" {_paint(paint)}/>'
        case Panel((x, y), width, height, rounding, paint):
            size = f'width="{width:.1f}" height="{height:.1f}" rx="{rounding}"'
            return f'<rect x="{x:.1f}" y="{y:.1f}" {size} {_paint(paint)}/>'
        case Curve(start, control, end, paint):
            return f'<path d="M{_pair(start)} Q{_pair(control)} {_pair(end)}" {_paint(paint)}/>'
        case Words((x, y), text, points, anchor, is_bold, aside):
            style = f'font-size="{points}" font-weight="{"bold" if is_bold else "normal"}" text-anchor="{anchor}"'
            after = f'<tspan dx="{_ASIDE_GAP}" font-weight="normal">{_text(aside)}</tspan>' if aside else ""
            return f'<text x="{x:.1f}" y="{y + _BASELINE * points:.1f}" {style}>{_text(text)}{after}</text>'


def _paint(paint: Paint) -> str:
    opacity = f' opacity="{paint.opacity}"' if paint.opacity < 1 else ""
    if not paint.width:
        return f'fill="{paint.colour}"{opacity}'
    dashes = f' stroke-dasharray="{" ".join(map(str, paint.dashes))}"' if paint.dashes else ""
    return f'fill="none" stroke="{paint.colour}" stroke-width="{paint.width:.1f}"{dashes}{opacity}'


def _pair(place: Place) -> str:
    return f"{place[0]:.1f},{place[1]:.1f}"


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", text), quote=False)
