"""Whether one who is new in the files is a student whom the scenario already has, under another id."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..editing.edits import with_people
from ..model.classes import grouped
from ..model.scenario import Student
from ..words import listed
from .codes import Code
from .known import Known
from .lookup import loose
from .recipe import THIS_UPDATE
from .report import Intake
from .students.directory import Person

_EVERY_NAMESAKE = f"{THIS_UPDATE}namesakes"
_FEW_NAMESAKES = 5  # more are first asked about all at once


def with_students_matched(known: Known, people: Iterable[Person], intake: Intake) -> Known:
    """Return what is known, with an alias or a new id for each such student."""
    scenario = known.scenario
    if not known.is_update:
        return known
    in_files = {known.id_here("students", person.id): person for person in people if person.rows}
    new = [person for one, person in in_files.items() if one not in scenario.student_index]
    twins = dict(_twins(new, [one for one in scenario.students if one.id not in in_files], known))
    plain = {person.id: twin.id for person, twin in twins.items() if _is_plainly(person, twin)}
    if plain:
        text = f"Taken to be the same students: {listed(f'{there} for {here}' for there, here in plain.items())}."
        intake.note(Code.UPDATE, "", text)
    answers = dict(_asked({person: twin for person, twin in twins.items() if person.id not in plain}, intake))
    aliases = plain | {person.id: twins[person].id for person, answer in answers.items() if answer == "same"}
    new_ids = {twins[person].id: person.id for person, answer in answers.items() if answer == "new-id"}
    if not aliases and not new_ids:
        return known
    students = (replace(one, id=new_ids.get(one.id, one.id)) for one in scenario.students)
    settled = Known(with_people(scenario, students, new_ids))
    earlier = settled.answers.aliases
    in_use = {there: here for there, here in earlier.get("students", {}).items() if there not in new_ids.values()}
    settled.answers = replace(settled.answers, aliases={**earlier, "students": in_use | aliases})
    return settled


def _twins(new: Sequence[Person], absent: Sequence[Student], known: Known) -> Iterator[tuple[Person, Student]]:
    """A name alone is a lead only where one of the two has no id from a file."""
    by_id = grouped(absent, (_plain_id(one.id) for one in absent))
    by_email = grouped(absent, (one.tags.get("email", one.id).casefold() for one in absent))
    by_name = grouped(absent, (loose(one.name or one.id) for one in absent))
    taken: set[str] = set()
    for person in new:
        namesakes = by_name.get(loose(person.name), []) if person.name else []
        leads = (
            *by_id.get(_plain_id(person.id), ()),
            *by_email.get(person.email.casefold(), ()),
            *(one for one in namesakes if person.id == person.name or one.id not in known.answers.listed),
        )
        if twin := next((one for one in leads if one.id not in taken), None):
            taken.add(twin.id)
            yield person, twin


def _is_plainly(person: Person, twin: Student) -> bool:
    """Say whether the row has her id or her email for a key, and nothing in it speaks against that."""
    email = twin.tags.get("email", "").casefold()
    has_her_key = _plain_id(person.id) == _plain_id(twin.id) or person.id.casefold() == email
    is_named_otherwise = person.name and twin.name and loose(person.name) != loose(twin.name)
    has_another_email = person.email and email and person.email.casefold() != email
    return has_her_key and not is_named_otherwise and not has_another_email


def _plain_id(text: str) -> str:
    """A spreadsheet drops the zeros before a number."""
    return text.casefold().lstrip("0")


def _asked(twins: dict[Person, Student], intake: Intake) -> Iterator[tuple[Person, str | None]]:
    options = {
        "new-id": "One student, who takes the new id and must be placed again",
        "same": "One student, who keeps the old id and any bed",
        "other": "Two students",
    }
    for_all = None
    if len(twins) > _FEW_NAMESAKES:
        text = f"{len(twins):,} newcomers look like students who are here under other ids. Is each one student?"
        samples = (f"{person.label_with_id} and {twin.id}" for person, twin in twins.items())
        if not (for_all := intake.ask(_EVERY_NAMESAKE, "", text, options | {"each": "Ask about each"}, samples)):
            return
    for person, twin in twins.items():
        text = (
            f"{person.label_with_id} is new in the files, and looks like {twin.label} ({twin.id}). Is it one student?"
        )
        assumed = for_all if for_all in options else None
        yield person, intake.ask(f"{THIS_UPDATE}namesake {person.id}", "", text, options, assumed=assumed)
