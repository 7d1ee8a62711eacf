"""Each sweep has processes of its own, which stop when asked and never outlive it.

Nothing here is timed. Work that must be cut off would otherwise run for an hour, and PATIENCE only ends a hung test.
"""

import csv
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from threading import Event

import psutil
import pytest

from benchmarks.command import ROOT
from core import InputError, limits
from core.lab import pool
from core.lab.sweep import Setting, sweep
from core.progress import Progress

PATIENCE = 240
HOUR = 3600
QUICK, ENDLESS = 4, 200  # numbers of students, in rooms of four
posix = pytest.mark.skipif(os.name != "posix", reason="sends signals to a process group")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def workers(parent=None):
    found = []
    for child in psutil.Process(parent).children(recursive=True):
        if is_alive(child) and "lab.worker" in " ".join(child.cmdline()):
            found.append(child)
    return found


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def results(calls, processes=1):
    found = {}
    pool.run_all(calls, processes, Event(), found.__setitem__)
    return found


def test_a_stop_cuts_off_a_long_scenario_keeps_the_finished_rows_and_spares_other_sweeps():
    mine, theirs = Progress(), Progress()
    with ThreadPoolExecutor(2) as threads:
        try:
            stopped = threads.submit(sweep, Setting(capacity=4), "students", [ENDLESS, QUICK], 1, HOUR, 2, mine)
            wait_until(lambda: mine.done > 0)
            other = threads.submit(sweep, Setting(), "students", [4], 10, HOUR, 2, theirs)
            wait_until(lambda: theirs.done > 0)
            mine.stop.set()
            assert [row["students"] for row in stopped.result(PATIENCE)] == [QUICK]
            assert [row["seed"] for row in other.result(PATIENCE)] == list(range(10))
        finally:
            mine.stop.set()
    assert workers() == []


def test_a_sweep_that_is_stopped_at_once_has_no_rows():
    progress = Progress()
    progress.stop.set()
    assert sweep(Setting(), "students", [4], progress=progress) == []


def test_an_error_in_a_worker_is_raised_in_the_parent_and_ends_the_others():
    with pytest.raises(InputError, match="Too many things"):
        results([partial(time.sleep, HOUR), partial(limits.check, 2, 1, "things")], processes=2)
    assert workers() == []


def test_what_a_worker_prints_does_not_garble_its_reply():
    assert results([partial(os.write, 1, b"noise"), partial(abs, -3)]) == {0: 5, 1: 3}


@pytest.mark.parametrize(("quota", "one_core"), [("50000 100000\n", True), ("max 100000\n", False)])
def test_a_containers_quota_limits_the_processes(tmp_path, monkeypatch, quota, one_core):
    monkeypatch.setattr(pool, "CPU_QUOTA", tmp_path / "cpu.max")
    unlimited = pool.usable_cores()
    pool.CPU_QUOTA.write_text(quota)
    assert pool.usable_cores() == (1 if one_core else unlimited)


@pytest.mark.parametrize("package", ["core", "dormfair.core"])
@posix
def test_a_script_with_no_main_guard_sweeps_from_a_thread_under_either_name(tmp_path, package):
    """As Streamlit's pages do."""
    (tmp_path / "dormfair").symlink_to(ROOT)
    (tmp_path / "script.py").write_text(
        "import sys, threading\n"
        f"sys.path.insert(0, {str(ROOT if package == 'core' else tmp_path)!r})\n"
        f"from {package}.lab.sweep import Setting, sweep\n"
        "print('started')\n"
        "threading.Thread(target=lambda: print(len(sweep(Setting(), 'students', [4], 2, jobs=2)))).start()\n"
    )
    done = subprocess.run([sys.executable, "-P", tmp_path / "script.py"], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["started", "2"], "")


# The command line, but saying when its first row is in, which it otherwise shows only on a terminal.
TELLING = """
import signal, sys
from core.cli import main
from core.progress import Progress

def tell_of_rows(progress, name, value):
    if name == "done" and value > 0:
        print("a row is in", flush=True)
    vars(progress)[name] = value

Progress.__setattr__ = tell_of_rows
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main())
"""


@contextmanager
def sweeping(out, *students):
    """In a process group of its own, as in a terminal."""
    arguments = ["--vary", "students", "--values", ",".join(map(str, students)), "--capacity", "4", "--trials", "1"]
    arguments += ["--time-limit", str(HOUR), "--jobs", "1", "--out", out]
    with subprocess.Popen(
        [sys.executable, "-c", TELLING, "sweep", *arguments],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as command:
        try:
            (worker,) = wait_until(lambda: workers(command.pid))
            yield command, worker
        finally:
            command.kill()


def students_in(path):
    return [int(row["students"]) for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())]


@posix
def test_ctrl_c_writes_the_rows_so_far(tmp_path):
    with sweeping(tmp_path / "rows.csv", QUICK, ENDLESS) as (command, worker):
        assert command.stdout.readline() == "a row is in\n"
        os.killpg(command.pid, signal.SIGINT)
        _, err = command.communicate(timeout=PATIENCE)
    assert command.returncode == 0 and students_in(tmp_path / "rows.csv") == [QUICK]
    assert "Stopped after 1 of 2 scenarios" in err and "rows.csv: 1 row" in err and "Traceback" not in err
    assert not is_alive(worker)


@posix
def test_ctrl_c_before_any_row_says_so_and_spares_an_older_file(tmp_path):
    (tmp_path / "rows.csv").write_text("precious")
    with sweeping(tmp_path / "rows.csv", ENDLESS) as (command, worker):
        os.killpg(command.pid, signal.SIGINT)
        _, err = command.communicate(timeout=PATIENCE)
    assert command.returncode == 130 and (tmp_path / "rows.csv").read_text() == "precious"
    assert "no rows yet" in err and "Traceback" not in err
    assert not is_alive(worker)


@posix
def test_a_busy_worker_ends_when_its_parent_is_killed(tmp_path):
    with sweeping(tmp_path / "rows.csv", QUICK, ENDLESS) as (command, worker):
        assert command.stdout.readline() == "a row is in\n"
        command.kill()
        assert wait_until(lambda: not is_alive(worker))


@posix
def test_the_rows_so_far_are_written_when_a_worker_is_killed(tmp_path):
    with sweeping(tmp_path / "rows.csv", QUICK, ENDLESS) as (command, worker):
        assert command.stdout.readline() == "a row is in\n"
        worker.kill()
        _, err = command.communicate(timeout=PATIENCE)
    assert command.returncode == 2 and students_in(tmp_path / "rows.csv") == [QUICK]
    assert "ended from outside" in err and "Traceback" not in err
