"""Users' text stays text."""

import html
import re

from core.words import shortened

_JOINER = "\u2060"


def md(text: object) -> str:
    """For anything that Streamlit reads as Markdown: labels, captions, alerts and toasts."""
    # Streamlit finds emoji codes, links and arrows after it has undone the escapes, so an invisible joiner parts those.
    parted = re.sub(r"(:(?=[\w/+-]+:|//)|(?<=\w)@|\bwww(?=\.)|[-<>~](?=[-=>](?:\s|$|>)))", rf"\1{_JOINER}", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", parted).replace("\n", "  \n")


def chart_text(text: str, most: int = 24) -> str:
    """Plotly reads some HTML in labels and tooltips."""
    return html.escape(shortened(text, most), quote=False).replace("%{", f"%{_JOINER}{{")


def file_name(name: str, ending: str) -> str:
    return (re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "dormfair") + ending
