"""The bridge to the drawing code in web/, which draws with the vis-network bundle that pyvis ships."""

import json
from collections.abc import Callable, Iterable
from functools import cache
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st

from ui import state
from ui.palette import COLOURS

Data = dict[str, Any]
WEB = Path(__file__).with_name("web")
_SCRIPTS = ("dom.js", "graph.js", "editor.js", "rooms.js", "step_scene.js", "predict.js", "player.js", "mount.js")
_MOUNT = """
export default function (component) {
  const start = () => window.dormfair.attach(component);
  if (window.dormfair) start(); else window.addEventListener("dormfair-ready", start, { once: true });
  return () => window.dormfair?.detach(component);
}
"""


@cache
def _script() -> str:
    """vis-network and our own code. pyvis's HTML template is never used: it fetches from a CDN and trusts titles."""
    pyvis = find_spec("pyvis")
    folder = Path(pyvis.origin).parent if pyvis and pyvis.origin else Path()
    library = (
        (folder / "templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8").split("//# sourceMappingURL")[0]
    )
    own = "\n".join((WEB / name).read_text("utf-8") for name in _SCRIPTS)
    return f"if (!window.dormfair) {{\n{library}\n;(() => {{\nconst COLOURS = {json.dumps(COLOURS)};\n{own}\n}})();\n}}"


def _style() -> str:
    return (WEB / "canvas.css").read_text("utf-8")


def prepare() -> None:
    """Once on a page that draws. The code is a constant component, so that the browser is sent it only once."""
    code = f"{_script()}\nexport default () => {{}};"
    st.components.v2.component("dormfair_code", js=code, css=_style(), isolate_styles=False)(key="bundle")


def show(kind: str, key: str, data: Data, height: str, on_event: Callable[[Data], object] | None = None) -> None:
    """Events come as a numbered queue and are acknowledged, because single triggers get lost when they come fast."""
    seen = f"{key} seen"

    def receive() -> None:
        for event in st.session_state[key].get("events") or ():
            if event["number"] > st.session_state.get(seen, 0):
                st.session_state[seen] = event["number"]
                with state.refusals():
                    if on_event:
                        on_event(event)

    payload = {"kind": kind, "height": height, "seen": st.session_state.get(seen, 0), "content": data}
    mount = st.components.v2.component("dormfair_canvas", js=_MOUNT, isolate_styles=False)
    mount(key=key, data=payload, on_events_change=receive)


def network(nodes: Iterable[Data], edges: Iterable[Data]) -> Data:
    """Nodes and edges in vis-network's form. pyvis checks that every edge has both its ends."""
    from pyvis.network import Network

    graph = Network(directed=True)  # its undirected mode takes quadratic time
    for node in nodes:
        graph.add_node(**node)
    for edge in edges:
        graph.add_edge(**edge)
    drawn_nodes, drawn_edges, *_ = graph.get_network_data()
    return {"nodes": drawn_nodes, "edges": drawn_edges}


def lesson_file(title: str, lesson: Data) -> bytes:
    """One HTML file that plays a run with no server, drawn by the same code as the page."""
    data = json.dumps(lesson).replace("<", "\\u003c")
    script = _script().replace("</script", "<\\/script").replace("<!--", "<\\!--")
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; \
style-src 'unsafe-inline'; img-src data:">
<title>{escape(title)}</title><style>{_style()}</style></head>
<body class="df-alone"><h1>{escape(title)}</h1><div id="lesson"></div>
<script>{script}</script>
<script>dormfair.play(document.getElementById("lesson"), {data});</script></body></html>""".encode()
