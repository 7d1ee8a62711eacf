"""Getting files into the draft: by upload, by pasting, or from the sample."""

import streamlit as st

from core.examples.samples import FOLDER
from core.files.roster_file import csv_bytes
from core.intake.report import Upload
from core.intake.templates import TEMPLATES
from core.reports.exports import workbook
from ui.panels.intake.draft import Draft, replace_draft
from ui.shell import state
from ui.shell.downloads import download_button
from ui.text import md


def sample_and_templates() -> None:
    about = "300 invented students, in the files an office would have."
    st.button("Try a sample intake", on_click=_take_sample, help=about)
    with st.popover("Templates", icon=":material/download:"):
        download_button("Workbook with both sheets", lambda: workbook(TEMPLATES), "dormfair-template.xlsx")
        for title, header, rows in TEMPLATES:
            download_button(f"{title} as CSV", csv_bytes([header, *rows]), f"{title.lower()}.csv", "text/csv")


def show(draft: Draft) -> None:
    st.subheader("Your files, as they are", anchor=False)
    _drop_zone(draft)
    with st.container(horizontal=True):
        with st.popover("Paste cells"):
            st.text_area("Copy a table from your spreadsheet, with its headings", key="pasted", width=480)
            st.button("Add this table", on_click=_take_paste, args=(draft,))
        for name in draft.uploads:
            st.button(
                md(name),
                key=f"drop {name}",
                help="Remove this file",
                on_click=draft.remove,
                args=(name,),
                icon=":material/close:",
            )


def what_you_need() -> None:
    st.subheader("What you need", anchor=False)
    st.markdown(
        "- **Students**, one to a row: a name, id or email; their choices of hall or room; and whom they ask to "
        "share with. A form’s export is fine.\n"
        "- **Rooms**, one to a room or one to a bed, with the number of beds.\n"
        "- Requests may also come as a file of their own.\n\n"
        "CSV, Excel and OpenDocument files all work, or one workbook with several sheets. You will see how "
        "everything was read, and can correct it, before anything is imported."
    )


def _drop_zone(draft: Draft) -> None:
    drops = st.session_state.get("drops", 0)
    key = f"files {drops}"

    def take_files() -> None:
        for file in st.session_state[key]:
            listed_as = draft.add_file(file.name, file.getvalue())
            if listed_as != file.name:
                kept = f"Two files are called “{file.name}”, so the new one is listed as “{listed_as}”."
                state.say(f"{kept} If it replaces the other, remove that one.", "warning")
        st.session_state["drops"] = drops + 1  # a new, empty drop zone

    st.file_uploader(
        "Students, rooms and requests",
        accept_multiple_files=True,
        key=key,
        on_change=take_files,
        label_visibility="collapsed",
    )


def _take_paste(draft: Draft) -> None:
    draft.add_pasted(st.session_state["pasted"])
    st.session_state["pasted"] = ""


def _take_sample() -> None:
    paths = sorted((FOLDER / "office").iterdir(), reverse=True)
    replace_draft(Draft({path.name: Upload(path.name, path.read_bytes()) for path in paths}))
