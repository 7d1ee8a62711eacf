"""A disk that fills, a clock that is moved by hand, and a solver that ends when it is told to."""

import sqlite3
from dataclasses import replace
from threading import Event

from core import solve
from core.editing.edits import without_students
from core.examples.samples import FIRST, sample
from core.model.forms import Office
from core.workspace.store import Store
from core.workspace.work import Work

ANA, BO = "a" * 32, "b" * 32
PATIENCE = 120  # seconds before a wait counts as a hang
SOLVED = solve(sample(FIRST), method="paper")


class Disk:
    """While it is full, the store can be read but takes no new data."""

    def __init__(self, monkeypatch):
        self.is_full = False
        disk, connect = self, sqlite3.connect

        class Connection(sqlite3.Connection):
            def execute(self, statement, *values):
                if disk.is_full and statement.startswith(("INSERT", "UPDATE")):
                    error = sqlite3.OperationalError("database or disk is full")
                    error.sqlite_errorcode = sqlite3.SQLITE_FULL
                    raise error
                return super().execute(statement, *values)

        monkeypatch.setattr(sqlite3, "connect", lambda *args, **options: connect(*args, **options, factory=Connection))


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


class Held:
    """A job that gives `outcome`, or raises it, once it is stopped."""

    def __init__(self, outcome=SOLVED):
        self.outcome = outcome
        self.began = Event()

    def __call__(self, progress):
        self.began.set()
        assert progress.stop.wait(PATIENCE)
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return self.outcome

    def finish(self, job):
        assert self.began.wait(PATIENCE)
        job.stop()
        wait_for(job)


def wait_for(*jobs):
    for job in jobs:
        assert job.ended.wait(PATIENCE)


def weigh(tab, friend_weight):
    """An edit that is easy to recognise."""
    tab.edit(replace(tab.scenario, friend_weight=friend_weight))


def codes(tab):
    tab.catch_up()
    return [notice.code for notice in tab.take_notices()]


def stored(tab, work_id=None):
    from_disk, _ = Store().load(tab.owner, work_id or tab.id)
    return from_disk


def play_a_season(tab):
    """Publish a roster with beds, swap two students by hand, then withdraw Ana and write a letter."""
    lesson = sample(FIRST)
    rooms = tuple(replace(room, bed_ids=(f"{room.id}-A", f"{room.id}-B")) for room in lesson.rooms)
    tab.open_new(Work(replace(lesson, name="Halls 2026", rooms=rooms)))
    roster = solve(tab.scenario, method="paper").roster
    last_beds = {students[0]: f"{room}-B" for room, students in roster.rooms.items()}
    tab.publish(roster.keeping_beds(last_beds))
    other = roster.members[roster.room_of[0] - 1][0]
    tab.put_roster(roster.swapped(0, other).keeping_beds(last_beds), "by hand")
    tab.edit(replace(without_students(tab.scenario, {"s1"}), office=Office("Dear {name}, grüß dich")))
    return tab.work
