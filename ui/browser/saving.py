"""A picture on the screen, as the file that its Save button asks for."""

from core.errors import InputError
from core.pictures.figures.formats import WRITERS
from ui.browser.events import UNKNOWN, Message
from ui.browser.serialise import scene_from


def figure(message: Message) -> str:
    """Return the text of the file."""
    match message:
        case {"ending": str(ending), "scene": dict(sent)} if ending in WRITERS:
            try:
                return WRITERS[ending](scene_from(sent))
            except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError):
                pass
    raise InputError(UNKNOWN)
