"""A scene as a LaTeX document of one page, the size of its tikzpicture."""

import unicodedata

from ..model import Scene
from ..routing import Place
from .drawing import INK, PAPER, Circle, Curve, Drawing, Item, Paint, Panel, Polygon, Words, drawing

_POINTS_PER_UNIT = 0.625  # so that a name is set in 10 points
_LARGEST_PAGE = 5_000  # points. TeX cannot count beyond 16,383.
_LAST_USUAL_LETTER = "\u017f"  # the end of Latin Extended-A
_ANCHORS = {"start": "mid west", "middle": "mid", "end": "mid east"}
_ESCAPES = {
    **{char: f"\\{char}" for char in "#$%&_{}"},
    **{char: f"{char}{{}}" for char in "-,!?"},  # or two of them would make a ligature
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "−": r"\ensuremath{-}",
    "→": r"\ensuremath{\rightarrow}",
    "′": r"\ensuremath{'}",
}
_PREAMBLE = r"""% Compile this file as it is, or copy the tikzpicture into a document that loads tikz.
% A letter that the font lacks loses its accents, or becomes ?. Then use XeLaTeX or LuaLaTeX, and \setsansfont.
\documentclass{article}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \newcommand\fallback[3]{\ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3}\fi}
\else
  \usepackage{fontspec}
  \newcommand\fallback[3]{\AtBeginDocument{\begingroup\sffamily\iffontchar\font"#2 \endgroup\else
    \lccode`~="#2 \lowercase{\endgroup\def~}{#3}\catcode"#2=\active\fi}}
\fi
\usepackage{tikz}"""


def tikz(scene: Scene) -> str:
    drawn = drawing(scene)
    page = _Page(drawn)
    body = "\n".join(map(page.command, drawn.items))
    beyond_ascii = sorted(char for char in set(body) if not char.isascii())
    colours = {INK, PAPER, *(item.paint.colour for item in drawn.items if not isinstance(item, Words))}
    width, height = page.length(drawn.width), page.length(drawn.height)
    lines = [
        _PREAMBLE,
        *(rf"\fallback{{{char}}}{{{ord(char):04X}}}{{{_nearest_letter(char)}}}" for char in beyond_ascii),
        rf"\usepackage[paperwidth={width},paperheight={height},margin=0pt]{{geometry}}",
        r"\pagestyle{empty}",
        r"\begin{document}\noindent",
        r"\begin{tikzpicture}[x=1pt,y=-1pt,line join=round,every node/.style={inner sep=0pt}]",
        *(rf"\definecolor{{{_colour(colour)}}}{{HTML}}{{{colour[1:]}}}" for colour in sorted(colours)),
        rf"\useasboundingbox (0,0) rectangle ({width.removesuffix('pt')},{height.removesuffix('pt')});",
        body,
        r"\end{tikzpicture}",
        "\\end{document}\n",
    ]
    return "\n".join(lines)


def needs_another_font(scene: Scene) -> bool:
    """Whether it has letters that TeX's usual fonts lack."""
    words = "".join([*(node.label for node in scene.nodes), *(box.label for box in scene.boxes)])
    return any(char.isalpha() and char > _LAST_USUAL_LETTER for char in words)


class _Page:
    def __init__(self, drawn: Drawing) -> None:
        self.corner = drawn.corner
        self.scale = min(_POINTS_PER_UNIT, _LARGEST_PAGE / max(drawn.width, drawn.height))

    def command(self, item: Item) -> str:
        match item:
            case Circle(centre, radius, paint):
                return rf"\path[{self._paint(paint)}] {self._at(centre)} circle ({self.length(radius)});"
            case Polygon(corners, paint):
                return rf"\path[{self._paint(paint)}] {' -- '.join(map(self._at, corners))} -- cycle;"
            case Panel((x, y), width, height, rounding, paint):
                style = f"{self._paint(paint)},rounded corners={self.length(rounding)}"
                return rf"\path[{style}] {self._at((x, y))} rectangle {self._at((x + width, y + height))};"
            case Curve(start, control, end, paint):
                controls = f"{self._at(_cubic(start, control))} and {self._at(_cubic(end, control))}"
                return rf"\path[{self._paint(paint)}] {self._at(start)} .. controls {controls} .. {self._at(end)};"
            case Words(place, text, size, anchor, is_bold, aside):
                points = round(size * _POINTS_PER_UNIT)
                font = rf"\sffamily\fontsize{{{points}}}{{{points}}}\selectfont"
                words = rf"\textbf{{{_text(text)}}}" if is_bold else _text(text)
                if aside:
                    words += f" {_text(aside)}"
                style = f"anchor={_ANCHORS[anchor]},text={_colour(INK)},font={font}"
                return rf"\node[{style}] at {self._at(place)} {{{words}}};"

    def length(self, units: float) -> str:
        return f"{units * self.scale:.1f}pt"

    def _at(self, place: Place) -> str:
        x, y = ((place[axis] - self.corner[axis]) * self.scale for axis in (0, 1))
        return f"({x:.1f},{y:.1f})"

    def _paint(self, paint: Paint) -> str:
        options = [f"fill={_colour(paint.colour)}"]
        if paint.width:
            options = [f"draw={_colour(paint.colour)}", f"line width={self.length(paint.width)}"]
        if paint.dashes:
            on, off = (f"{length * _POINTS_PER_UNIT:.1f}pt" for length in paint.dashes)
            options.append(f"dash pattern=on {on} off {off}")
        if paint.opacity < 1:
            options.append(f"opacity={paint.opacity}")
        return ",".join(options)


def _cubic(end: Place, control: Place) -> Place:
    """The control point near one end of the cubic curve that equals a quadratic one."""
    return (end[0] + 2 * control[0]) / 3, (end[1] + 2 * control[1]) / 3


def _colour(colour: str) -> str:
    return f"df{colour[1:]}"


def _nearest_letter(char: str) -> str:
    bare = unicodedata.normalize("NFKD", char)[0]
    return bare if bare.isascii() and bare.isalnum() else "?"


def _text(text: str) -> str:
    composed = unicodedata.normalize("NFC", text)
    return "".join(_ESCAPES.get(char, char if char.isprintable() else " ") for char in composed)
