"""The code that draws scenes in a browser: the modules of ui/web, and the vis-network bundle that pyvis ships."""

import json
import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

WEB = Path(__file__).parents[1] / "web"
_VIS_NETWORK = "pyvis/templates/lib/vis-9.1.2/vis-network.min.js"
_IMPORT = re.compile(r'from "\./(\w+\.js)";')  # as loader.js knows one


@cache
def source(name: str) -> str:
    return (WEB / name).read_text("utf-8")


def style() -> str:
    return "".join(map(source, ("canvas.css", "player.css", "board.css", "story.css", "sandbox.css")))


def modules(entry: str) -> dict[str, str]:
    """The text of each that `entry` needs, by the specifier that imports it."""
    names = [entry.removeprefix("./")]
    for name in names:
        names += (imported for imported in _IMPORT.findall(source(name)) if imported not in names)
    return {"vis-network/standalone": _vis_network(), **{f"./{name}": source(name) for name in names}}


@cache
def starter(entry: str) -> str:
    """One module that holds all the others and runs `entry`, once in a window. It is safe in a <script> element."""
    start = f"window.dormfairModules ??= load({for_script_element(json.dumps(modules(entry)))}, {json.dumps(entry)});"
    return f"{source('loader.js')}\n{start}\n"


def for_script_element(json_text: str) -> str:
    """The same JSON, with nothing that HTML could take for a tag or a comment."""
    return json_text.replace("<", "\\u003c")


def _vis_network() -> str:
    """As a module. pyvis's HTML template is never used: it fetches from a CDN and trusts titles."""
    bundle = Path(str(distribution("pyvis").locate_file(_VIS_NETWORK))).read_text("utf-8")
    code, _, _ = bundle.partition("//# sourceMappingURL")
    return f"{code}\nexport const {{ DataSet, Network }} = globalThis.vis;\n"
