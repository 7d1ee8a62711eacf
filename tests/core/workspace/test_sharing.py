"""A share holds nothing of anyone who has left."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from core import solve
from core.editing.edits import with_rooms, without_students
from core.examples.samples import FOLDER
from core.intake.read import read_intake
from core.intake.recipe import Recipe
from core.intake.report import Upload
from core.office.news import news
from core.solvers.repair import repair
from core.workspace.store import Store
from core.workspace.work import PARTS, Work
from core.workspace.workspace import Workspace
from tests.core.workspace.helpers import BO, play_a_season


def run_sql(statement):
    with closing(sqlite3.connect(Store().path)) as db, db:
        return db.execute(statement).fetchall()


def as_an_earlier_release_made_it(tab):
    run_sql("INSERT INTO shares SELECT 'token', id, scenario, result, published FROM works")
    return "".join(map(Store().load_share("token").encode, PARTS))


def as_it_is_stored(tab):
    tab.share()
    return "".join(*run_sql("SELECT scenario, result, published FROM shares"))


@pytest.mark.parametrize("share", [as_it_is_stored, as_an_earlier_release_made_it])
def test_no_name_id_or_email_of_a_withdrawn_student_is_in_a_share(tab, share):
    uploads = [Upload(path.name, path.read_bytes()) for path in sorted((FOLDER / "office").iterdir())]
    scenario = read_intake(uploads, Recipe(waitlist="draw")).scenario
    tab.open_new(Work(with_rooms(scenario, scenario.rooms[20:])))
    roster = solve(tab.scenario, method="lottery").roster
    gone = {roster.waiting[0], *(request.b for request in scenario.requests[:5])}
    records = [student for student in scenario.students if student.id in gone]
    tab.publish(roster)
    tab.put_result(replace(tab.work.result, by_hand=tuple(gone), notes=(f"It could not keep {records[0].name}.",)))
    tab.edit(replace(without_students(tab.scenario, gone), name=f"Halls: without {records[0].name}"))
    text = share(tab)
    traces = [trace for student in records for trace in (student.id, student.name, student.tags["email"])]
    assert [trace for trace in traces if json.dumps(trace).strip('"') in text] == []
    assert tab.scenario.students[-1].id in text


def test_its_reader_sees_the_same_beds_and_can_repair_it(tab, services):
    work, reader = play_a_season(tab), Workspace(services, BO)
    tab.share()
    reader.open_shared(tab.share_token)
    copy = reader.work
    assert (copy.scenario, copy.is_stale) == (work.scenario, True)
    assert copy.published.beds == {"former-1" if one == "s1" else one: bed for one, bed in work.published.beds.items()}
    mine, hers = (repair(one.scenario, one.published).roster for one in (work, copy))
    assert hers.rooms == mine.rooms
    assert news(copy.published, hers).keys() - {"former-1"} == news(work.published, mine).keys() - {"s1"}
