"""A small scenario as text that fits in an address. What comes back from an address is trusted no more than a file."""

import json
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import replace

from .. import limits
from ..errors import InputError
from ..model.forms import Forms, Office
from ..model.numbers import plain
from ..model.scenario import Scenario, Tags
from ..rules.kinds import mentions
from .scenario_file import loads, to_document

_DAMAGED = "The example in this link is damaged. Was the link cut short?"


def packed(scenario: Scenario) -> str | None:
    """None if it is too large. An office's records are left out, and so are tags that no rule or habit needs."""
    if max(len(scenario.students), scenario.beds) > limits.LINK_BEDS:
        return None
    document = to_document(_without_unused_tags(scenario.expanded))
    data = json.dumps(document, default=plain, ensure_ascii=False, separators=(",", ":")).encode()
    text = urlsafe_b64encode(zlib.compress(data, zlib.Z_BEST_COMPRESSION)).decode().rstrip("=")
    return text if len(text) <= limits.LINK_TEXT and len(data) <= limits.LINK_BYTES else None


def unpacked(text: str) -> Scenario:
    limits.check(len(text), limits.LINK_TEXT, "characters in a link")
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(urlsafe_b64decode(f"{text}=="), limits.LINK_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(data) > limits.LINK_BYTES:
        raise InputError(f"The example in this link is too large: the limit is {limits.LINK_BYTES:,} bytes.")
    if not unpacker.eof:
        raise InputError(_DAMAGED)
    scenario = loads(data)
    limits.check(max(len(scenario.students), scenario.beds), limits.LINK_BEDS, "students or beds in a link")
    return scenario


def _without_unused_tags(scenario: Scenario) -> Scenario:
    needed = {tag for side, tag, _ in mentions(scenario) if side == "students"}

    def kept(tags: Tags) -> Tags:
        return {tag: value for tag, value in tags.items() if tag in needed}

    students = tuple(replace(one, tags=kept(one.tags)) for one in scenario.students)
    return replace(scenario, students=students, recipe={}, forms=Forms(), answers=None, office=Office())
