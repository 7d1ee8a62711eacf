"""A few series against one number, with confidence intervals."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import plotly.graph_objects as go

from core.pictures.palette import COLOURS
from ui.components.plotting import Figure

Series = Mapping[float, Sequence[float]]  # at each x: the mean, and the low and high ends of its interval

# Series differ by symbol and dash, since the other colours have their meanings.
_STYLES = (
    ("circle", "solid", COLOURS["value"]),
    ("square", "dash", COLOURS["student"]),
    ("diamond", "dot", COLOURS["value"]),
    ("x", "dashdot", COLOURS["student"]),
)
_NUDGE = 0.035  # of the least step in x, so that intervals do not hide each other


def line_chart(series: Mapping[str, Series], x_title: str, y_title: str, *, percent: bool = False) -> Figure:
    """A series' position decides its style. One with no points is not drawn, but keeps its style from the others."""
    figure = go.Figure()
    xs = sorted({x for points in series.values() for x in points})
    least_step = min((b - a for a, b in pairwise(xs)), default=1)
    middle = (len(series) - 1) / 2
    for position, (name, points) in enumerate(series.items()):
        if not points:
            continue
        symbol, dash, colour = _STYLES[position]
        above = [abs(high - mean) for mean, _, high in points.values()]
        below = [abs(mean - low) for mean, low, _ in points.values()]
        has_intervals = any(above + below)
        shift = (position - middle) * least_step * _NUDGE if has_intervals else 0
        figure.add_scatter(
            x=[x + shift for x in points],
            y=[mean for mean, _, _ in points.values()],
            customdata=list(points),
            name=name,
            mode="lines+markers",
            marker={"symbol": symbol, "size": 9},
            line={"dash": dash, "color": colour},
            error_y={"array": above, "arrayminus": below, "thickness": 1, "visible": has_intervals},
            hovertemplate="%{customdata}: %{y}",
        )
    y_axis = {"title": y_title, "tickformat": ".1~%" if percent else None}
    return figure.update_layout(xaxis={"title": x_title, "tickvals": xs}, yaxis=y_axis, showlegend=True)
