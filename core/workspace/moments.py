"""A work as it stood at one time, packed small enough to keep many."""

import zlib
from collections.abc import Iterable
from hashlib import blake2b
from secrets import token_hex
from typing import NamedTuple

from ..files.scenario_file import compact
from ..model.scenario import Scenario

QUICKEST = 1  # zlib's level
KEY_BYTES = 16
ID_BYTES = 8


class Snapshot(NamedTuple):
    """Of a scenario. Moments that have the same one share it."""

    key: str
    data: bytes


class Moment(NamedTuple):
    id: str
    when: float
    text: str  # what had just changed
    is_publication: bool
    scenario: Snapshot
    made_for: Snapshot  # the roster's scenario, which is an earlier one while the roster is out of date
    result: bytes  # without that scenario


def new_moment_id() -> str:
    return token_hex(ID_BYTES)


def compress(text: str) -> bytes:
    return zlib.compress(text.encode(), QUICKEST)


def decompress(data: bytes) -> str:
    return zlib.decompress(data).decode()


def snapshots(moments: Iterable[Moment]) -> dict[str, Snapshot]:
    return {one.key: one for moment in moments for one in (moment.scenario, moment.made_for)}


def snapshot(scenario: Scenario, earlier: Iterable[Moment]) -> Snapshot:
    key = blake2b(compact(scenario).encode(), digest_size=KEY_BYTES).hexdigest()
    return snapshots(earlier).get(key) or Snapshot(key, compress(compact(scenario)))
