"""The charts of a sweep, and the way from a point on them to its scenarios."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import streamlit as st

from core.fairness.envy import NOTIONS, SYMBOL
from core.lab.sweep import METHODS, VARIABLES, Row, Setting, rows_csv, summary
from core.paper.trace import CASES
from ui.components import opening, plotting, tables
from ui.components.line_chart import Series, line_chart
from ui.shell import cache
from ui.shell.downloads import download_button


class _Plot(NamedTuple):
    title: str
    measures: dict[str, str]  # each with the name of its series
    unit: str
    percent: bool = False


def _for_notions(measure: str) -> dict[str, str]:
    return {f"{notion}_{measure}": SYMBOL[notion] for notion in NOTIONS}


def _for_methods(measure: str) -> dict[str, str]:
    return {f"{method}_{measure}": name for method, name in METHODS.items()}


_CASE_NAMES: dict[str, str] = {case: f"Case {number}" for number, case in enumerate(CASES, 1)}
_PLOTS = (
    _Plot("How often each notion can be met", _for_notions("found"), "Share of scenarios", percent=True),
    _Plot("Undecided in the time given", _for_notions("unknown"), "Share of scenarios", percent=True),
    _Plot("The price of fairness", _for_notions("price"), "Welfare given up", percent=True),
    _Plot("Welfare by method", _for_methods("welfare"), "Welfare"),
    _Plot("Pareto envy by method", _for_methods("envious"), "Envious students"),
    _Plot("How often each case fires", _CASE_NAMES, "Rounds in a run"),
)
_STATUS = {"found": "can be met", "impossible": "impossible", "unknown": "undecided"}
_PICKED_VALUE = "at value"
_CHART_HEIGHT = 250
_CHARTS_IN_A_ROW = 3


def show(rows: Sequence[Row], variable: str) -> None:
    found = cache.memo("summary", (rows,), lambda: summary(rows, variable))
    st.caption(
        f"{len(rows):,} scenarios. Bars are 95% confidence intervals. An undecided run is not counted as met. The "
        "price is averaged where both optima are proved. Click a point to list its scenarios below."
    )
    values = sorted({row[variable] for row in rows})
    excuses = {plot.title: _why_not_drawn(plot, found) for plot in _PLOTS}
    drawn = [plot for plot in _PLOTS if not excuses[plot.title]]
    for start in range(0, len(drawn), _CHARTS_IN_A_ROW):
        for column, plot in zip(st.columns(_CHARTS_IN_A_ROW), drawn[start:], strict=False):
            with column:
                _chart(plot, found, variable, values)
    for title, excuse in excuses.items():
        if excuse:
            st.markdown(f"**{title}:** {excuse}")
    _scenarios(rows, variable, values)


def _why_not_drawn(plot: _Plot, found: Mapping[str, Series]) -> str | None:
    means = [mean for measure in plot.measures for mean, _, _ in found.get(measure, {}).values()]
    if not means:
        return "nothing to plot, since no run was of the kind that this needs."
    if not any(means):
        return "nothing to plot, since every figure is 0."
    return None


def _chart(plot: _Plot, found: Mapping[str, Series], variable: str, values: Sequence[float]) -> None:
    def on_click() -> None:
        for point in st.session_state[plot.title]["selection"]["points"]:
            st.session_state[_PICKED_VALUE] = min(values, key=lambda value: abs(value - point["x"]))

    st.markdown(f"**{plot.title}**")
    series = {name: found.get(measure, {}) for measure, name in plot.measures.items()}
    figure = line_chart(series, VARIABLES[variable], plot.unit, percent=plot.percent)
    plotting.show(figure, plot.title, _CHART_HEIGHT, on_select=on_click, selection_mode="points")


def _scenarios(rows: Sequence[Row], variable: str, values: Sequence[float]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        value = st.selectbox(f"Scenarios at this {VARIABLES[variable].lower()}", values, key=_PICKED_VALUE, width=280)
        by_seed = {row["seed"]: row for row in rows if row[variable] == value}
        seed = st.selectbox("Seed", by_seed, width=130)
        opening.buttons(Setting.of(by_seed[seed]).scenario(), "instance")
        download_button(
            "Download all rows", lambda: rows_csv(rows), "sweep.csv", "text/csv", icon=":material/download:"
        )
    header = ["seed", *(SYMBOL[notion] for notion in NOTIONS), *(f"{name}: welfare" for name in METHODS.values())]
    tables.table(header, map(_cells, by_seed.values()))


def _cells(row: Row) -> list[object]:
    statuses = [_STATUS[row[notion]] for notion in NOTIONS]
    welfares = [row[f"{method}_welfare"] for method in METHODS]
    return [row["seed"], *statuses, *welfares]
