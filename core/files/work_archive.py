"""The outside of a work file: a ZIP archive of JSON parts, with a manifest that holds the digest of each.

`workspace.work_file` says what the parts mean. Nothing is ever unpacked to the disk.
"""

import io
import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import sha256
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from msgspec import Struct
from msgspec.json import decode

from .. import limits
from ..errors import InputError
from ..words import shortened

FORMAT, VERSION, ENDING = "dormfair-work", 1, ".dormfair"
MANIFEST, SCENARIO = "dormfair-work.json", "scenario.json"
MOST_PARTS = 5_000
MOST_UNPACKED_BYTES = 1_000_000_000  # in all parts, which are read one at a time
MOST_MANIFEST_BYTES = 1_000_000
_ZIP_START, _ZIP_ENTRY = b"PK\x03\x04", b"PK\x01\x02"
_OF_A_BAD_ZIP = (BadZipFile, zlib.error, EOFError, RuntimeError)
_OF_BAD_JSON = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)


class _Heading(Struct):
    """What the manifest of every version has."""

    format: str
    version: int


class _Manifest(_Heading):
    parts: dict[str, str]  # a part's name -> its SHA-256, in hex


def is_work_file(data: bytes) -> bool:
    """The manifest is written first, so a file that is cut short is still known by its name."""
    return data.startswith(_ZIP_START) and MANIFEST.encode() in data


def write_archive(parts: Mapping[str, Callable[[], str]]) -> bytes:
    """Pack each part's text, which is made only when it is needed. Raises InputError if the file would not open."""
    digests = {name: sha256(text().encode()).hexdigest() for name, text in parts.items()}
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        archive.writestr(MANIFEST, json.dumps({"format": FORMAT, "version": VERSION, "parts": digests}, indent=2))
        for name, text in parts.items():
            archive.writestr(name, text())
    Archive(file.getvalue())
    return file.getvalue()


class _Refusal(InputError):
    """It already says where in the file the fault is."""


@contextmanager
def refusing_damage(part: str = "") -> Iterator[None]:
    """Turn whatever bad data may raise into a plain refusal, which names the part."""
    where = f"This work file’s part “{shortened(part)}”" if part else "This work file"
    try:
        yield
    except _Refusal:
        raise
    except InputError as error:
        raise _Refusal(*(f"{where} is refused. {problem}" for problem in error.problems)) from None
    except _OF_A_BAD_ZIP + _OF_BAD_JSON:
        raise _Refusal(f"{where} is damaged or incomplete. Download the whole work again.") from None


class Archive:
    """Every size is checked before anything is unpacked, and every part against its digest as it is read."""

    def __init__(self, data: bytes) -> None:
        with refusing_damage():
            limits.check(len(data), limits.FILE_BYTES, "bytes in one file")
            limits.check(data.count(_ZIP_ENTRY), MOST_PARTS, "parts")
            self._zip = ZipFile(io.BytesIO(data))
            sizes = [entry.file_size for entry in self._zip.infolist()]
            limits.check(sum(sizes), MOST_UNPACKED_BYTES, "bytes when unpacked")
            limits.check(max(sizes), limits.FILE_BYTES, "bytes in one part")
            limits.check(self._zip.getinfo(MANIFEST).file_size, MOST_MANIFEST_BYTES, "bytes in the manifest")
            manifest = self._unpack(MANIFEST)
            heading = decode(manifest, type=_Heading)
            if heading.format == FORMAT and heading.version > VERSION:
                raise InputError(f"It has format version {heading.version}, and needs a newer dormfair than this one.")
            if heading != _Heading(FORMAT, VERSION):
                raise InputError(f'Its format must be "{FORMAT}", and its version {VERSION}.')
            self.digests = decode(manifest, type=_Manifest).parts
            if self.digests.keys() != {name for name in self._zip.namelist() if name.endswith(".json")} - {MANIFEST}:
                raise InputError("Parts were added or taken out after dormfair wrote it.")

    def read(self, part: str) -> bytes:
        with refusing_damage(part):
            data = self._unpack(part)
            if sha256(data).hexdigest() != self.digests[part]:
                raise InputError("It was changed after dormfair wrote it. To edit by hand, download the scenario only.")
        return data

    def _unpack(self, name: str) -> bytes:
        entry = self._zip.getinfo(name)
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # zipfile cannot bound what the others unpack to
            raise InputError("It was packed again in a way that dormfair does not read.")
        with self._zip.open(entry) as part:
            return part.read(entry.file_size)
