"""Users' text stays text."""

import html
import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from typing import TypeVar
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import streamlit as st

from core.words import shortened

Option = TypeVar("Option")
_JOINER = "\u2060"  # invisible
# Streamlit finds these after it has undone the escapes, so a joiner must part them.
_EMOJI_OR_SCHEME = r":(?=[\w/+-]+:|//)"
_EMAIL = r"(?<=\w)@"
_WEB_ADDRESS = r"\bwww(?=\.)"
_ARROW = r"[-<>~](?=[-=>](?:\s|$|>))"
_FOUND_LATE = re.compile(f"({_EMOJI_OR_SCHEME}|{_EMAIL}|{_WEB_ADDRESS}|{_ARROW})")
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_LONGEST_FILE_NAME = 60


def md(text: object) -> str:
    """For anything that Streamlit reads as Markdown: labels, captions, alerts and toasts."""
    parted = _FOUND_LATE.sub(rf"\1{_JOINER}", str(text))
    return _PUNCTUATION.sub(r"\\\1", parted).replace("\n", "  \n")


def chart_text(text: str, most: int) -> str:
    """Plotly reads some HTML in labels and tooltips."""
    return html.escape(shortened(text, most), quote=False).replace("%{", f"%{_JOINER}{{")


def file_name(name: str, ending: str) -> str:
    stem = re.sub(r"\W+", "-", name).strip("-").lower()[:_LONGEST_FILE_NAME]
    return (stem or "dormfair") + ending


def local_time(timestamp: float, minutes_behind_utc: int | None) -> str:
    """Return what the visitor's clock showed at that time. Today's offset serves only if her time zone is unknown."""
    zone: tzinfo = timezone(-timedelta(minutes=minutes_behind_utc or 0))
    with suppress(ZoneInfoNotFoundError, ValueError, OSError):
        zone = ZoneInfo(st.context.timezone or "")
    return f"{datetime.fromtimestamp(timestamp, zone):%d %b %Y, %H:%M}"


def told_apart(labels: Mapping[Option, str], mark: Callable[[Option], str]) -> dict[Option, str]:
    """Streamlit knows an option only by its label. So options that share one each get their own mark after it."""
    uses = Counter(labels.values())
    return {option: label if uses[label] == 1 else f"{label} [{mark(option)}]" for option, label in labels.items()}
