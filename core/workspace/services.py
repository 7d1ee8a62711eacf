"""What one server holds for all its visitors."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic
from typing import NamedTuple

from ..words import counted
from .drafts import Drafts
from .jobs import Jobs, default_slots
from .library import Library
from .notices import Inbox
from .recovery import Recovery
from .store import Store
from .tickets import Tickets

TEND_SECONDS = 5.0
SWITCH_SECONDS = 60  # a browser uses its ticket at once
_log = logging.getLogger(__name__)


class Switch(NamedTuple):
    """A visitor has agreed that her browser, whose cookie is `old_owner`, should become `new_owner`'s."""

    old_owner: str
    new_owner: str


class Services:
    def __init__(self, store: Store, slots: int | None = None, clock: Callable[[], float] = monotonic) -> None:
        self.store = store
        self.inbox = Inbox()
        self.library = Library(store, self.inbox)
        self.drafts = Drafts(store)
        self.jobs = Jobs(self.inbox, slots or default_slots(), clock)
        self.recovery = Recovery(store, clock)
        self.switches: Tickets[Switch] = Tickets(SWITCH_SECONDS, clock)

    def tend(self) -> None:
        """What must happen even when no tab is open."""
        self.jobs.stop_abandoned()
        self.library.retry()
        self.drafts.expire()

    @contextmanager
    def running(self) -> Iterator[None]:
        """For the life of the server. At its end, each solve saves its best roster so far."""
        closing = Event()
        Thread(target=self._tend_until, args=(closing,), daemon=True).start()
        try:
            yield
        finally:
            closing.set()
            self.jobs.close()
            self.library.retry()
            if lost := self.library.unsaved():
                _log.error("Changes to %s could not be saved. %s", counted(len(lost), "scenario"), lost[0].problem)

    def _tend_until(self, closing: Event) -> None:
        while not closing.wait(TEND_SECONDS):
            try:
                self.tend()
            except Exception:
                _log.exception("Retrying saves, or clearing away abandoned jobs and drafts, failed")
