"""Getting work back when a browser has lost its cookie.

A request that looks local proves nothing: so does one from a proxy, a tunnel or another account on the machine. So the
visitor who asks is told nothing. The link goes only to the account that runs dormfair, which can read the store anyway.
"""

import os
import sys
import webbrowser
from collections.abc import Callable, Mapping
from contextlib import suppress
from html import escape
from ipaddress import ip_address
from threading import Lock, Thread
from time import monotonic
from urllib.parse import urlsplit

from .store import Entry, Store
from .tickets import Tickets

LINK_MINUTES = 5
PAUSE_SECONDS = 20  # between links, so that nobody can flood the account's screen with tabs
_FORWARDING_HEADERS = ("forwarded", "x-forwarded-", "x-real-ip", "via", "cf-connecting-ip", "true-client-ip")


def is_plainly_local(server_address: str | None, headers: Mapping[str, str]) -> bool:
    """Whether the server listens on loopback only, and the request shows no sign of having come from elsewhere."""
    headers = {name.lower(): value for name, value in headers.items()}
    if any(name.startswith(_FORWARDING_HEADERS) for name in headers):
        return False
    try:
        host = urlsplit(f"//{headers.get('host', '')}").hostname
        origin = urlsplit(headers["origin"]).hostname if "origin" in headers else host
    except ValueError:
        return False
    return all(map(_is_loopback, (server_address, host, origin)))


def _is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


def open_in_browser(url: str) -> None:
    """In the default browser of the account that runs dormfair, if it has a screen. This does not wait."""
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
    if has_screen or sys.platform != "linux":  # without one, a text browser would take over the terminal
        Thread(target=webbrowser.open, args=(url,), daemon=True).start()


class Recovery:
    def __init__(self, store: Store, clock: Callable[[], float] = monotonic) -> None:
        self._store = store
        self._clock = clock
        self._tickets: Tickets[list[str]] = Tickets(LINK_MINUTES * 60, clock)  # each for the owners that it lists
        self._sent_at: float | None = None
        self._lock = Lock()

    def has_work_besides(self, owner: str) -> bool:
        """Raises StoreError."""
        return any(other != owner for other in self._store.owners())

    def send_link(self, home: str) -> bool:
        """Print a new link and open it, unless one was sent just now. Raises StoreError.

        `home` must be the server's own address and never one from a request, which could name someone else's port.
        """
        with self._lock:
            if self._sent_at is not None and self._clock() - self._sent_at < PAUSE_SECONDS:
                return False
            link = f"{home}?recover={self._tickets.issue(self._store.owners())}"
            self._sent_at = self._clock()
        print(f"\nTo get saved work back, open this link within {LINK_MINUTES} minutes:\n  {link}\n", flush=True)
        with suppress(OSError):  # on a full disk, the printed link is still there
            open_in_browser(self._private_page_leading_to(link))
        return True

    def listing(self, ticket: str) -> dict[str, list[Entry]] | None:
        """Each owner's work, the latest first. None unless the link still works. Raises StoreError."""
        owners = self._tickets.read(ticket)
        if owners is None:
            return None
        found = {owner: self._store.entries(owner) for owner in owners}
        return {owner: entries for owner, entries in found.items() if entries}

    def take(self, ticket: str, owner: str) -> bool:
        """Use the link up. True if it gave the right to that owner's work."""
        return owner in (self._tickets.redeem(ticket) or ())

    def _private_page_leading_to(self, link: str) -> str:
        """Every account can read a browser's command line. So the browser gets a file that only this one can read."""
        page = self._store.path.with_name("recover.html").resolve()
        page.unlink(missing_ok=True)
        page.touch(mode=0o600, exist_ok=False)
        page.write_text(f'<!doctype html><meta http-equiv="refresh" content="0; url={escape(link)}">', "utf-8")
        return page.as_uri()
