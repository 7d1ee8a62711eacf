"""An import in progress. It outlives page switches, and touches no scenario until it is accepted."""

from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import PurePath
from secrets import token_hex
from typing import Any

import streamlit as st

from core.intake.read import read_intake
from core.intake.report import Answers, Intake, Upload
from ui.shell import cache

_KEY = "draft"


@dataclass
class Draft:
    uploads: dict[str, Upload] = field(default_factory=dict)
    answers: Answers = field(default_factory=Answers)
    key: str = field(default_factory=lambda: token_hex(4))
    pastes: int = 0

    def add_file(self, name: str, data: bytes) -> str:
        """Gives the name that it is listed under. A different file of the same name is kept too."""
        path = PurePath(name)
        numbered = (f"{path.stem} ({number}){path.suffix}" for number in count(2))
        names = chain([name], numbered)
        free = next(one for one in names if one not in self.uploads or self.uploads[one].data == data)
        self.uploads[free] = Upload(free, data)
        return free

    def add_pasted(self, text: str) -> None:
        """Corrections are kept by name, so a removed table's name is never given again."""
        self.pastes += 1
        self.add_file(f"Pasted table {self.pastes}", text.encode())

    def read(self) -> Intake:
        uploads = tuple(self.uploads.values())
        return cache.memo("intake", (uploads, self.answers), lambda: read_intake(uploads, self.answers))

    def remove(self, upload: str) -> None:
        del self.uploads[upload]

    def answer(self, **changes: Any) -> None:
        self.answers = replace(self.answers, **changes)

    def bind(self, name: str) -> dict[str, Any]:
        """Arguments that tie a widget to one of the answers."""
        key = f"{name} {self.key}"
        st.session_state[key] = getattr(self.answers, name)
        return {"key": key, "on_change": lambda: self.answer(**{name: st.session_state[key]})}


def current_draft() -> Draft:
    draft: Draft = st.session_state.setdefault(_KEY, Draft())
    return draft


def replace_draft(draft: Draft) -> None:
    st.session_state[_KEY] = draft
