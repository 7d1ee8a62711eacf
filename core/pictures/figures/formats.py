"""The kinds of file that a figure can be, by their ending."""

from collections.abc import Callable

from ..model import Scene
from .svg import svg
from .tikz import tikz

WRITERS: dict[str, Callable[[Scene], str]] = {".svg": svg, ".tex": tikz}
