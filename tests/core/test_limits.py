"""Past a limit comes a clear refusal, even with little memory to refuse it in."""

import io
import json
import subprocess
import sys
import zipfile

import pytest

from core import InputError, from_document, limits, save
from core.editing.generate import network

resource = pytest.importorskip("resource")
CAP = 1_000_000_000
BARE = {"format": "dormfair", "version": 1, "rooms": [], "students": []}


def zip_bomb():
    data = io.BytesIO()
    with (
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/big.xml", "w") as part,
    ):
        for _ in range(limits.UNPACKED_BYTES // 2**20 + 1):
            part.write(bytes(2**20))
    return data.getvalue()


def many_values():
    """Thousands of types, in each of which the rooms are also valued singly."""
    rooms = [{"id": str(k), "capacity": 1, "type": f"T{k // 5}"} for k in range(13_000)]
    students = [{"id": str(k), "values": {str(k): 1, f"T{k // 5}": 2}} for k in range(13_000)]
    return json.dumps(BARE | {"rooms": rooms, "students": students})


CASES = {
    "file size": (["solve"], lambda: b" " * (limits.FILE_BYTES + 1), "too large"),
    "nesting": (["solve"], lambda: "[" * 1_000_000, "levels of nesting"),
    "ties": (["solve"], lambda: json.dumps(BARE | {"friends": [["a", "b"]] * (limits.TIES + 1)}), "Too many ties"),
    "rooms": (["solve"], lambda: json.dumps(BARE | {"rooms": [{}] * (limits.ROOMS + 1)}), "Too many rooms"),
    "values": (["solve"], many_values, "Too many room values"),
    "unpacked workbook": (["import", "--out", "s.json", "--students"], zip_bomb, "unpacked workbook"),
    "cells": (["import", "--out", "s.json", "--students"], lambda: "a,b,c,d,e,f,g,h\n" * 1_600_000, "Too many cells"),
    "voters": (
        ["import", "--out", "s.json", "--students"],
        lambda: "# NUMBER ALTERNATIVES: 1\n999999999: 1\n",
        "students",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("case", CASES)
def test_refused_under_a_memory_cap(case, tmp_path):
    command, make, words = CASES[case]
    content = make()
    (path := tmp_path / "input").write_bytes(content.encode() if isinstance(content, str) else content)
    ran = subprocess.run(
        [sys.executable, "-m", "core.cli", *command, path],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)),
    )
    assert ran.returncode == 2 and words in ran.stderr and "limit is" in ran.stderr and "Traceback" not in ran.stderr


def test_too_many_room_values_are_refused_as_the_scenario_is_read():
    with pytest.raises(InputError, match="Too many room values"):
        from_document(json.loads(many_values()))


def test_a_file_too_large_to_load_again_is_not_written(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 500)
    with pytest.raises(InputError, match="Too many bytes"):
        save(network(50), tmp_path / "large.json")
    assert not (tmp_path / "large.json").exists()
