"""`exercises`."""

from argparse import Namespace
from pathlib import Path

from ..errors import InputError
from ..exercises.documents import key_file, sheet_file
from ..exercises.sheet import make
from ..files.disk import write_bytes
from .console import DONE, check_out, tell


def exercises(args: Namespace) -> int:
    files = [(args.out, sheet_file)]
    if args.key is not None:
        files.append((args.key, key_file))
    for path, _ in files:
        check_out(path, [".html"])
    if args.key and Path(args.key).resolve() == Path(args.out).resolve():
        raise InputError("--out and --key must be different files.")
    sheet = make(args.seed)
    for path, document in files:
        write_bytes(path, document(sheet).encode())
        tell(f"Wrote {path}.")
    return DONE
