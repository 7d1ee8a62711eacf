"""Import: from an office's own files to a scenario, with everything shown before anything is replaced."""

import streamlit as st

from core.examples.samples import FOLDER
from core.files.roster_file import csv_bytes
from core.intake.read import read_intake
from core.intake.report import Upload
from core.intake.templates import TEMPLATES
from core.model.scenario import Scenario
from core.reports.exports import workbook
from core.words import counted, listed
from core.workspace.work import Work
from ui import intake_panels, shell, state, widgets
from ui.intake_panels import Draft
from ui.text import md

shell.ensure()
draft: Draft = st.session_state.setdefault("draft", Draft())


def take_files() -> None:
    for file in st.session_state[files_key]:
        draft.uploads[file.name] = Upload(file.name, file.getvalue())
    st.session_state["drops"] = st.session_state.get("drops", 0) + 1  # a new, empty drop zone


def take_paste() -> None:
    name = f"Pasted table {len(draft.uploads) + 1}"
    draft.uploads[name] = Upload(name, st.session_state["pasted"].encode())
    st.session_state["pasted"] = ""


def take_sample() -> None:
    paths = sorted((FOLDER / "office").iterdir(), reverse=True)
    st.session_state["draft"] = Draft({path.name: Upload(path.name, path.read_bytes()) for path in paths})


def accept(scenario: Scenario) -> None:
    state.open_new(Work(scenario))
    del st.session_state["draft"]
    shell.go("assign")


with shell.bar("Import"):
    st.button(
        "Try a sample intake", on_click=take_sample, help="300 invented students, in the files an office would have."
    )
    with st.popover("Templates", icon=":material/download:"):
        st.download_button("Workbook with both sheets", lambda: workbook(TEMPLATES), "dormfair-template.xlsx")
        for title, header, rows in TEMPLATES:
            st.download_button(f"{title} as CSV", csv_bytes([header, *rows]), f"{title.lower()}.csv", "text/csv")

left, right = st.columns([2, 3], gap="large")
with left:
    st.subheader("Your files, as they are", anchor=False)
    files_key = f"files {st.session_state.get('drops', 0)}"
    st.file_uploader(
        "Students, rooms and requests",
        accept_multiple_files=True,
        key=files_key,
        on_change=take_files,
        label_visibility="collapsed",
    )
    with st.container(horizontal=True):
        with st.popover("Paste cells"):
            st.text_area("Copy a table from your spreadsheet, with its headings", key="pasted", width=480)
            st.button("Add this table", on_click=take_paste)
        for name in draft.uploads:
            st.button(
                md(name),
                f"drop {name}",
                "Remove this file",
                draft.uploads.__delitem__,
                (name,),
                icon=":material/close:",
            )

if not draft.uploads:
    right.subheader("What you need", anchor=False)
    right.markdown(
        "- **Students**, one to a row: a name, id or email; their choices of hall or room; and whom they ask to "
        "share with. A form’s export is fine.\n"
        "- **Rooms**, one to a room or one to a bed, with the number of beds.\n"
        "- Requests may also come as a file of their own.\n\n"
        "CSV, Excel and OpenDocument files all work, or one workbook with several sheets. You will see how "
        "everything was read, and can correct it, before anything is imported."
    )
    st.stop()

uploads = tuple(draft.uploads.values())
intake = state.memo("intake", (uploads, draft.answers), lambda: read_intake(uploads, draft.answers))
with left:
    if intake.asks or intake.offers or intake.rank_values:
        st.subheader("Your decisions", anchor=False)
        intake_panels.questions(draft, intake)

with right:
    st.subheader("Check and import", anchor=False)
    if scenario := intake.scenario:
        with st.container(horizontal=True, vertical_alignment="center"):
            sizes = {"student": len(scenario.students), "room": len(scenario.rooms), "bed": scenario.beds}
            sizes |= {"request": len(scenario.requests)} | (
                {"friendship": len(scenario.friends)} if scenario.friends else {}
            )
            st.success(f"Found {listed(counted(amount, noun) for noun, amount in sizes.items())}.")
            st.button("Import as a new scenario", type="primary", on_click=accept, args=(scenario,))
    else:
        st.error("Nothing can be imported yet.\n\n" + "\n".join(f"- {md(error)}" for error in intake.errors[:6]))

    misses = [problem for problem in intake.problems if problem.candidates]
    others = sorted(
        (p for p in intake.problems if not p.candidates), key=lambda p: ("error", "warning", "note").index(p.level)
    )
    check, meanings, preview = st.tabs(
        ["To check", "What each column means", "Preview"], key="import tab", on_change="rerun"
    )
    with check:
        intake_panels.near_misses(draft, misses)
        icons = {"error": ":material/error:", "warning": ":material/warning:", "note": ":material/info:"}
        for problem in (others[k] for k in widgets.pager(len(others), 12, "problems", "Messages")):
            st.markdown(f"{icons[problem.level]} {md(problem)}")
    with meanings:
        for table in intake.tables if meanings.open else ():
            intake_panels.columns(draft, table)
    with preview:
        if preview.open and scenario:
            asked: dict[str, list[str]] = {}
            for a, b, _ in scenario.requests:
                asked.setdefault(a, []).append(scenario.labels[scenario.student_index[b]])
            people = [
                (
                    s.id,
                    s.name,
                    "; ".join(f"{k}: {v}" for k, v in sorted(s.values.items(), key=lambda kv: -kv[1])[:6]),
                    "; ".join(asked.get(s.id, ())),
                )
                for s in scenario.students
            ]
            widgets.table(("id", "name", "best room values", "asks for"), people, 250)
            widgets.table(
                ("room", "beds", "type"), ((room.id, room.capacity, room.type) for room in scenario.rooms), 200
            )
