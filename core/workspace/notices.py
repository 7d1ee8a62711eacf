"""What the workspace has to tell a visitor. Logic reads a notice's code, and only people read its text."""

from collections import deque
from dataclasses import dataclass
from threading import Lock
from typing import Literal

Level = Literal["toast", "success", "info", "warning", "error"]
Code = Literal[
    "message",  # a page's own words
    "refused",  # bad input changed nothing
    "store-failed",
    "unknown-work",
    "changed-elsewhere",
    "deleted-elsewhere",
    "saved-as-copy",
    "share-opened",
    "share-unknown",
    "share-withdrawn",
    "result-ready",
    "job-running",
    "job-refused",
    "job-crashed",
    "job-abandoned",
]
MOST_UNREAD = 1_000  # on the whole server, since some visitors never come back


@dataclass(frozen=True)
class Notice:
    code: Code
    level: Level
    text: str
    work_id: str | None = None  # the work that it is about


class Inbox:
    """Notices that wait for an owner, in whichever tab she next uses."""

    def __init__(self) -> None:
        self._unread: deque[tuple[str, Notice]] = deque(maxlen=MOST_UNREAD)
        self._lock = Lock()

    def post(self, owner: str, notice: Notice) -> None:
        with self._lock:
            self._unread.append((owner, notice))

    def take(self, owner: str) -> list[Notice]:
        with self._lock:
            hers = [notice for reader, notice in self._unread if reader == owner]
            for notice in hers:
                self._unread.remove((owner, notice))
        return hers
