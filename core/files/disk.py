"""Whole files in and out, with failures in plain words."""

import os
from pathlib import Path

from .. import limits
from ..errors import InputError


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"{path} is too large: the limit is {limits.FILE_BYTES:,} bytes.")
    return data


def check_writable(path: str | os.PathLike[str]) -> None:
    """For use before long work, so that none is lost to a slip in the name. Changes nothing at `path`."""
    target = Path(path)
    try:
        if target.is_dir():
            raise InputError(f"Cannot write {path}: it is a folder.")
        if not target.parent.is_dir():
            raise InputError(f"Cannot write {path}: there is no folder {target.parent}.")
        if not _is_pipe_or_device(target):
            draft = _draft_of(target.resolve())
            draft.touch()
            draft.unlink()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    """Write all of `data`, or leave what was at `path` as it was."""
    target = Path(path)
    try:
        if _is_pipe_or_device(target):  # it cannot be replaced
            target.write_bytes(data)
        else:
            _replace(target.resolve(), data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def _is_pipe_or_device(target: Path) -> bool:
    return target.exists() and not target.is_file()


def _draft_of(target: Path) -> Path:
    return target.with_name(f".{target.name}.{os.getpid()}.tmp")


def _replace(target: Path, data: bytes) -> None:
    draft = _draft_of(target)
    try:
        draft.write_bytes(data)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
