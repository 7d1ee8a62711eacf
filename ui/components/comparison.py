"""Rosters side by side: their figures, what students get in each, and who moved."""

from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape

import plotly.graph_objects as go
import streamlit as st

from core.fairness.figures import Change, Figures, choices, ranks_of_choosers
from core.pictures.palette import COLOURS
from core.rosters.roster import Roster
from core.words import ordinal, shortened
from ui.components import plotting, tables
from ui.components.plotting import Figure
from ui.text import chart_text

_LOWEST_RANK = 6  # it shares a bar with those below it
_NOT_CHOSEN = _LOWEST_RANK + 1
_MOST_LEVELS = 16  # of utility; more are put into bins
_BINS = 12
_BIN_SLACK = 0.001  # so that the greatest utility falls inside the last bin
_LONGEST_NAME = 40
_SOLID = {"color": COLOURS["value"], "pattern": {"shape": "", "solidity": 0.6}}
_HATCHED = {"color": COLOURS["student"], "pattern": {"shape": "/", "solidity": 0.6}}


def show(figures: Mapping[str, Figures], rosters: Mapping[str, Roster], height: int) -> None:
    left, middle, right = st.columns([7, 4, 5], gap="medium")
    with left:
        figures_table({name: one.office_rows() for name, one in figures.items()})
        with st.expander("Envy and welfare"):
            figures_table({name: one.technical_rows() for name, one in figures.items()})
    with middle:
        choices_chart(rosters, height)
    with right:
        utilities_chart(rosters, height)


def choices_chart(rosters: Mapping[str, Roster], height: int) -> None:
    """A chart has the first roster in colour, and the one it is compared with in hatched grey."""
    plotting.show(_choices_chart(rosters), "choices", height)


def utilities_chart(rosters: Mapping[str, Roster], height: int) -> None:
    plotting.show(_utilities_chart(rosters), "utilities", height)


def changes_table(changes: Sequence[Change]) -> None:
    rows = []
    for change in changes:
        gain = None if change.gain is None else float(change.gain)
        rows.append(
            (change.name, change.before or f"({change.came_from})", change.after or f"({change.went_to})", gain)
        )
    tables.table(("student", "from", "to", "gain or loss"), rows)


def figures_table(figures: Mapping[str, Mapping[str, str]]) -> None:
    columns = list(figures.values())
    head = "".join(f"<th>{escape(shortened(name))}</th>" for name in ["", *figures])
    body = ""
    for label in dict.fromkeys(label for column in sorted(columns, key=len, reverse=True) for label in column):
        cells = "".join(f"<td>{escape(column.get(label, '–'))}</td>" for column in columns)
        body += f"<tr><th>{escape(label)}</th>{cells}</tr>"
    st.html(f"<table class='figures'><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")


def _choices_chart(rosters: Mapping[str, Roster]) -> Figure:
    asked = {name: choices(roster) for name, roster in rosters.items()}
    subject = next((one for one in next(iter(asked.values())) if all(one in own for own in asked.values())), None)
    tallies = {}
    for name, roster in rosters.items():
        each = asked[name][subject].elements() if subject else ranks_of_choosers(roster).values()
        tallies[name] = Counter(min(rank, _LOWEST_RANK) if rank else _NOT_CHOSEN for rank in each)
    title = f"Which choice of {chart_text(subject, _LONGEST_NAME)}" if subject else "The room’s rank in their values"
    ranks = sorted({rank for tally in tallies.values() for rank in tally})
    special = {_LOWEST_RANK: f"{ordinal(_LOWEST_RANK)} or lower", _NOT_CHOSEN: "not chosen"}
    heights = {name: [tally[rank] for rank in ranks] for name, tally in tallies.items()}
    return _bars([special.get(rank, ordinal(rank)) for rank in ranks], heights, title)


def _utilities_chart(rosters: Mapping[str, Roster]) -> Figure:
    utilities = {
        name: [utility / roster.instance.scale for utility in roster.utilities] for name, roster in rosters.items()
    }
    levels = sorted({utility for own in utilities.values() for utility in own})
    heights = {}
    if len(levels) <= _MOST_LEVELS:
        bars = [f"{level:g}" for level in levels]
        for name, own in utilities.items():
            tally = Counter(own)
            heights[name] = [tally[level] for level in levels]
    else:
        least = levels[0]
        width = (levels[-1] - least) / (_BINS - _BIN_SLACK)
        bars = [f"{least + number * width:.3g}+" for number in range(_BINS)]
        for name, own in utilities.items():
            tally = Counter((utility - least) // width for utility in own)
            heights[name] = [tally[number] for number in range(_BINS)]
    return _bars(bars, heights, "What a student gets: room plus company")


def _bars(bars: Sequence[str], heights: Mapping[str, Sequence[int]], title: str) -> Figure:
    figure = go.Figure()
    for position, (name, own) in enumerate(heights.items()):
        figure.add_bar(
            x=list(range(len(bars))),
            y=own,
            name=chart_text(name, _LONGEST_NAME),
            marker=_SOLID if position == 0 else _HATCHED,
            hoverinfo="y+name",
        )
    return figure.update_layout(xaxis=plotting.axis_of_names(bars, title=title), yaxis={"title": "Students"})
