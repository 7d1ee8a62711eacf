"""A folder served on a loopback port, as a plain static host would. The browser tests use this too."""

from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

SUBFOLDER = "courses/fair-rooms"  # where the site is put, since it must work in any


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass

    def handle(self) -> None:
        with suppress(ConnectionError):  # the page was closed
            super().handle()


class StaticHost:
    def __init__(self, root: Path, handler: type[SimpleHTTPRequestHandler] = QuietHandler) -> None:
        self.folder = root / SUBFOLDER
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=str(root)))
        self.url = f"http://127.0.0.1:{self._server.server_port}/{SUBFOLDER}"
        Thread(target=self._server.serve_forever, daemon=True).start()

    def stop(self) -> None:
        self._server.shutdown()
        self._server.server_close()
