"""What every Plotly chart shares."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from ui.text import chart_text

Figure = Any  # Plotly has no types
_LONGEST_TICK = 18
_LEGEND_ABOVE = {"orientation": "h", "yanchor": "bottom", "y": 1.01, "x": 0, "title": None}
_MARGIN = {"l": 8, "r": 8, "t": 28, "b": 8}


def show(figure: Figure, key: str, height: int, **options: Any) -> None:
    figure.update_layout(height=height, margin=_MARGIN, legend=_LEGEND_ABOVE, dragmode=False)
    st.plotly_chart(figure, key=key, config={"displayModeBar": False}, **options)


def axis_of_names(names: Sequence[str], **more: object) -> dict[str, object]:
    """It is numbered and then labelled, so that `007` stays text and namesakes stay apart."""
    return {
        "tickvals": list(range(len(names))),
        "ticktext": [chart_text(name, _LONGEST_TICK) for name in names],
        "showgrid": False,
        **more,
    }
