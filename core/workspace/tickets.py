"""Secrets that work once, and only for a short time."""

from collections.abc import Callable
from threading import Lock
from time import monotonic
from typing import Generic, TypeVar

from .store import new_secret

T = TypeVar("T")


class Tickets(Generic[T]):
    def __init__(self, seconds: float, clock: Callable[[], float] = monotonic) -> None:
        self._seconds = seconds
        self._clock = clock
        self._issued: dict[str, tuple[float, T]] = {}  # ticket -> when it expires, and what it is for
        self._lock = Lock()

    def issue(self, value: T) -> str:
        ticket = new_secret()
        with self._lock:
            self._drop_expired()
            self._issued[ticket] = (self._clock() + self._seconds, value)
        return ticket

    def read(self, ticket: str) -> T | None:
        """What it is for, without using it up."""
        with self._lock:
            self._drop_expired()
            found = self._issued.get(ticket)
        return found[1] if found else None

    def redeem(self, ticket: str) -> T | None:
        with self._lock:
            self._drop_expired()
            found = self._issued.pop(ticket, None)
        return found[1] if found else None

    def _drop_expired(self) -> None:
        now = self._clock()
        self._issued = {ticket: issued for ticket, issued in self._issued.items() if issued[0] > now}
