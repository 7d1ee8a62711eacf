"""The Export tab: the usual files, and one with the office's own columns."""

from collections.abc import Iterable
from dataclasses import replace

import streamlit as st
from msgspec import structs

from core.files.roster_file import csv_bytes, roster_csv
from core.office.export_columns import ExportColumns
from core.office.layout import has_named_beds
from core.reports import exports
from core.reports.tables import chosen_columns
from core.solvers.result import Result
from core.workspace.work import Work
from ui.components import letters, publishing
from ui.shell import cache, state
from ui.shell.downloads import download_button
from ui.text import file_name, md

_ICON = ":material/download:"
_HEADING_WIDTH = 150


def show(work: Work) -> None:
    if work.is_stale:
        st.markdown(":red[**Repair the roster before you send any of this.**] It describes the roster as it was made.")
    result = cache.memo("for export", (work.result, work.scenario.office), work.for_export)
    name, before, roster = work.scenario.name, letters.told_before(work), result.roster
    if work.published and publishing.is_pending(work):
        st.caption("These describe the roster on screen, which has changes that are not yet published.")
    files = {
        "Workbook": (".xlsx", lambda: exports.workbook(exports.pages(result, before))),
        "CSV": (".csv", lambda: roster_csv(roster)),
        "Summary to print": ("-summary.html", lambda: exports.report(result, before)),
        "Door lists": ("-doors.html", lambda: exports.door_lists(roster)),
    }
    if has_named_beds(roster.scenario):
        files["Bed list"] = ("-beds.csv", lambda: _as_csv(exports.by_bed(roster)))
    with st.container(horizontal=True):
        for label, (ending, make) in files.items():
            download_button(label, make, file_name(name, ending), icon=_ICON)
    st.caption(
        "The workbook has the roster by student and by room, the waiting list, the changes, and a letter for each."
    )
    _own_columns(result, name)


def _own_columns(result: Result, name: str) -> None:
    st.subheader("For your housing system", anchor=False)
    roster = result.roster
    columns = chosen_columns(roster, state.scenario().office)
    fields = cache.memo("fields", (roster,), lambda: ExportColumns(roster).names)
    st.session_state["own columns"] = list(columns)

    def choose() -> None:
        _keep((field, columns.get(field, field.capitalize())) for field in st.session_state["own columns"])

    def rename(renamed: str, key: str) -> None:
        _keep((columns | {renamed: st.session_state[key].strip() or renamed}).items())

    st.multiselect("Columns, in order", list(dict.fromkeys([*fields, *columns])), key="own columns", on_change=choose)
    with st.container(horizontal=True):
        for field, heading in columns.items():
            key = f"heading of {field}"
            st.session_state[key] = heading
            st.text_input(
                f"Heading for {md(field)}", key=key, width=_HEADING_WIDTH, on_change=rename, args=(field, key)
            )

    def as_csv() -> bytes:
        return _as_csv(exports.own_columns(roster))

    with st.container(horizontal=True):
        as_workbook = file_name(name, "-columns.xlsx")
        download_button(
            "These columns for Excel", lambda: exports.workbook([exports.own_columns(roster)]), as_workbook, icon=_ICON
        )
        download_button("These columns as text", as_csv, file_name(name, "-columns.csv"), "text/csv", icon=_ICON)


def _as_csv(page: exports.Page) -> bytes:
    return csv_bytes([page.header, *page.rows])


def _keep(columns: Iterable[tuple[str, str]]) -> None:
    scenario = state.scenario()
    with state.refusals():
        state.workspace().edit(replace(scenario, office=structs.replace(scenario.office, columns=tuple(columns))))
