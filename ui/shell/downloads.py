"""Download buttons."""

from functools import partial

import streamlit as st

from core.files.scenario_file import dumps
from core.files.work_archive import ENDING
from core.model.scenario import Scenario
from core.workspace.work import Work
from core.workspace.work_file import write_work
from ui.text import file_name

_ICON = ":material/download:"

# A click must not rerun the page: a rerun drops the function that makes the file, which the browser is about to call.
download_button = partial(st.download_button, on_click="ignore")


def download_work(work: Work, key: str, label: str = "Download the whole work") -> None:
    name, kind = file_name(work.scenario.name, ENDING), "application/octet-stream"
    download_button(label, lambda: write_work(work), name, kind, f"{key} work", icon=_ICON, type="primary")


def download_scenario(scenario: Scenario, key: str) -> None:
    name, kind = file_name(scenario.name, ".json"), "application/json"
    download_button("Download the scenario only", lambda: dumps(scenario), name, kind, f"{key} scenario", icon=_ICON)
