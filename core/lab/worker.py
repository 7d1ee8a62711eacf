"""One process of a pool (pool.py): pickled calls come on standard input, and replies leave on standard output."""

import os
import pickle
import sys
import traceback
from collections.abc import Callable
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO

Call = Callable[[], Any]


def serve() -> None:
    requests, replies = _private_pipes()
    calls: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(requests, calls), daemon=True).start()
    while True:
        reply = _answer(calls.get())
        try:
            replies.write(reply)
            replies.flush()
        except OSError:  # the parent has gone
            os._exit(0)


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the two pipes out of reach, so that a library that prints cannot garble a reply."""
    requests = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, sys.stdin.fileno())
    os.dup2(nowhere, sys.stdout.fileno())
    return requests, replies


def _listen(requests: BinaryIO, calls: SimpleQueue[bytes]) -> None:
    """The pipe closes however the parent ends, and then this process ends too, even in the middle of a call."""
    try:
        while True:
            calls.put(pickle.load(requests))
    finally:
        os._exit(0)


def _answer(pickled_call: bytes) -> bytes:
    """The pair (value, None), or (None, the error that the call raised)."""
    try:
        call: Call = pickle.loads(pickled_call)
        return pickle.dumps((call(), None))
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))


if __name__ == "__main__":
    serve()
