"""Requests from the browser, and their answers. The dashboard and the static site both come through here.

An answer depends only on its request, so neither host keeps any state for it.
"""

from collections.abc import Callable

from core.errors import InputError
from ui.browser import drawing, saving, sheets, stepping, story, swapping
from ui.browser.events import UNKNOWN, Message
from ui.browser.serialise import to_json

_LACKING = (
    "This scenario’s rules need the library {library}, which is not available here. "
    "Open it in an installed dormfair dashboard."
)
_ANSWERERS: dict[str, Callable[[Message], object]] = {
    "figure": saving.figure,
    "story": story.card,
    "house": drawing.opened,
    "edit": drawing.edited,
    "drawing": drawing.drawn,
    "scenario file": drawing.file,
    "run": stepping.stepped,
    "trace file": stepping.trace_file,
    "envy": swapping.judged,
    "exercise fields": sheets.fields,
    "exercises": sheets.files,
}


def answer(request: Message) -> str:
    """Return JSON that holds either an `answer`, or the `problem` with the request."""
    try:
        topic = request.get("ask")
        if not isinstance(topic, str) or topic not in _ANSWERERS:
            raise InputError(UNKNOWN)
        return to_json({"answer": _ANSWERERS[topic](request)})
    except InputError as error:
        return to_json({"problem": str(error)})
    except ModuleNotFoundError as error:
        return to_json({"problem": _LACKING.format(library=error.name)})
