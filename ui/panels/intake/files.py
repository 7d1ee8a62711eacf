"""Getting files into the draft: by upload, by pasting, or from the sample."""

import re
from dataclasses import replace
from functools import partial

import streamlit as st

from core.examples.samples import FOLDER
from core.files.roster_file import csv_bytes
from core.intake.recipe_file import read_recipe
from core.intake.report import Upload
from core.intake.templates import FORM_GUIDE, TEMPLATES
from core.reports.exports import workbook
from core.workspace.drafts import DRAFT_DAYS, Draft
from ui.shell import draft, state
from ui.shell.downloads import download_button
from ui.text import md

_RECIPE = re.compile(rb'"format"\s*:\s*"dormfair(-recipe)?"')


def sample_and_templates() -> None:
    about = "300 invented students, in the files an office would have."
    st.button("Try a sample intake", on_click=_take_sample, help=about)
    with st.popover("Templates", icon=":material/download:"):
        download_button(
            "Form questions, with an example export",
            lambda: workbook([FORM_GUIDE, *TEMPLATES]),
            "dormfair-template.xlsx",
        )
        for title, header, rows in TEMPLATES:
            download_button(f"{title} as CSV", csv_bytes([header, *rows]), f"{title.lower()}.csv", "text/csv")


def show(current: Draft) -> None:
    _drop_zone()
    with st.container(horizontal=True, gap="xsmall"):
        with st.popover("Paste cells"):
            st.text_area("Copy a table from your spreadsheet, with its headings", key="pasted", width=480)
            st.button("Add this table", on_click=_take_paste)
        for name, _, _ in current.uploads:
            st.button(
                md(name),
                key=f"drop {name}",
                help="Remove this file",
                on_click=_remove,
                args=(name,),
                icon=":material/close:",
            )
        if current != Draft():
            st.button(
                "Start again", on_click=draft.keep, args=(Draft(),), help="Remove every file, and forget your answers"
            )
    if current.uploads:
        st.caption(f"Files that you do not import are deleted {DRAFT_DAYS} days after your last change here.")


def what_you_need() -> None:
    st.subheader("What you need", anchor=False)
    st.markdown(
        "- **Students**: a name, id or email; their choices of hall or room; and whom they ask to share with. "
        "A form’s export is fine, and Templates has questions to ask.\n"
        "- **Rooms**, one to a row or one row to a bed, with the number of beds.\n"
        "- Requests may also come as a file of their own.\n\n"
        "Drop them in as they are: CSV, Excel and OpenDocument files all work, or one workbook with several sheets. "
        "Where a reading is in doubt you are asked, and you see everything before it is imported."
    )


def _drop_zone() -> None:
    drops = st.session_state.get("drops", 0)
    key = f"files {drops}"

    def take_files() -> None:
        for file in st.session_state[key]:
            _take(file.name, file.getvalue())
        st.session_state["drops"] = drops + 1  # a new, empty drop zone

    st.file_uploader("Students, rooms and requests", accept_multiple_files=True, key=key, on_change=take_files)


def _take(name: str, data: bytes) -> None:
    if _RECIPE.search(data):
        with state.refusals():
            draft.keep(replace(draft.current(), recipe=read_recipe(data, partial(state.say, level="warning"))))
            state.say(f"The readings and policies of “{name}” are in use.")
        return
    draft.keep(draft.current().with_file(name, data))
    if (listed_as := draft.current().uploads[-1].name) != name:
        kept = f"Two files are called “{name}”, so the new one is listed as “{listed_as}”."
        state.say(f"{kept} If it replaces the other, remove that one.", "warning")


def _remove(name: str) -> None:
    draft.keep(draft.current().without_file(name))


def _take_paste() -> None:
    draft.keep(draft.current().with_file("Pasted table", st.session_state["pasted"].encode()))
    st.session_state["pasted"] = ""


def _take_sample() -> None:
    paths = sorted((FOLDER / "office").iterdir(), reverse=True)
    draft.keep(Draft(tuple(Upload(path.name, path.read_bytes()) for path in paths)))
