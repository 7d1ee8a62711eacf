"""The charts of a sweep, and the way from a point on them to its scenarios."""

from collections.abc import Sequence

import streamlit as st

from core.fairness.envy import NOTIONS, SYMBOL
from core.lab.sweep import METHODS, VARIABLES, Row, Setting, rows_csv, summary
from core.paper.trace import CASES
from ui import charts, state, widgets

STATUS = {"found": "can be met", "impossible": "impossible", "unknown": "undecided"}


def show(rows: Sequence[Row], variable: str) -> None:
    found = state.memo("summary", (rows,), lambda: summary(rows, variable))
    plots: dict[str, tuple[dict[str, str], str, bool]] = {
        "How often each notion can be met": ({f"{n}_found": SYMBOL[n] for n in NOTIONS}, "Share of scenarios", True),
        "Undecided in the time given": ({f"{n}_unknown": SYMBOL[n] for n in NOTIONS}, "Share of scenarios", True),
        "The price of fairness": ({f"{n}_price": SYMBOL[n] for n in NOTIONS}, "Welfare given up", True),
        "Welfare by method": ({f"{m}_welfare": name for m, name in METHODS.items()}, "Welfare", False),
        "Pareto envy by method": ({f"{m}_envious": name for m, name in METHODS.items()}, "Envious students", False),
        "How often each case fires": ({case: f"Case {case[-1]}" for case in CASES}, "Rounds in a run", False),
    }
    st.caption(
        f"{len(rows):,} scenarios. Bars are 95% confidence intervals. An undecided run is not counted as met. The "
        "price is averaged where both optima are proved. Click a point to list its scenarios below."
    )
    values = sorted({row[variable] for row in rows})
    columns = [*st.columns(3), *st.columns(3)]
    for column, (title, (names, unit, percent)) in zip(columns, plots.items(), strict=True):
        with column:
            st.markdown(f"**{title}**")
            series = {name: found[measure] for measure, name in names.items() if measure in found}

            def clicked(key: str = title) -> None:
                for point in st.session_state[key]["selection"]["points"]:
                    st.session_state["at value"] = min(values, key=lambda value: abs(value - point["x"]))

            if series:
                figure = charts.lines(series, VARIABLES[variable], unit, percent)
                charts.show(figure, title, 250, on_select=clicked, selection_mode="points")
            else:
                st.caption("Nothing to plot: no run was of the kind that this needs.")

    with st.container(horizontal=True, vertical_alignment="bottom"):
        value = st.selectbox(f"Scenarios at this {VARIABLES[variable].lower()}", values, key="at value", width=280)
        group = {row["seed"]: row for row in rows if row[variable] == value}
        seed = st.selectbox("Seed", group, width=130)
        widgets.open_buttons(Setting.of(group[seed]).scenario(), "instance")
        st.download_button(
            "Download all rows", lambda: rows_csv(rows), "sweep.csv", "text/csv", icon=":material/download:"
        )
    header = ["seed", *(SYMBOL[notion] for notion in NOTIONS), *(f"{name}: welfare" for name in METHODS.values())]
    table = ([s, *(STATUS[r[n]] for n in NOTIONS), *(r[f"{m}_welfare"] for m in METHODS)] for s, r in group.items())
    widgets.table(header, table)
