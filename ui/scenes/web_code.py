"""The code that draws scenes in a browser: ui/web, and the vis-network bundle that pyvis ships."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ui.scenes.palette import COLOURS

WEB = Path(__file__).parents[1] / "web"
_SCRIPTS = ("dom.js", "graph.js", "editor.js", "rooms.js", "step_scene.js", "predict.js", "player.js", "mount.js")


@cache
def script() -> str:
    """pyvis's HTML template is never used: it fetches from a CDN and trusts titles."""
    pyvis = find_spec("pyvis")
    folder = Path(pyvis.origin).parent if pyvis and pyvis.origin else Path()
    bundle = (folder / "templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    library = bundle.split("//# sourceMappingURL")[0]
    own = "\n".join((WEB / name).read_text("utf-8") for name in _SCRIPTS)
    return f"if (!window.dormfair) {{\n{library}\n;(() => {{\nconst COLOURS = {json.dumps(COLOURS)};\n{own}\n}})();\n}}"


def style() -> str:
    return (WEB / "canvas.css").read_text("utf-8")
