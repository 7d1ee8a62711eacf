"""An import in progress. It outlives page switches, and touches no scenario until it is accepted."""

from dataclasses import dataclass, field, replace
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
