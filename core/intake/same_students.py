"""Whether one who is new in the files is a student whom the scenario already has, under another id."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ..editing.edits import with_people
from ..errors import InputError
from ..model.classes import grouped
from ..model.scenario import Student
from ..words import listed
from .codes import Code
from .known import Known
from .lookup import loose
from .recipe import THIS_UPDATE
from .report import Intake
from .students.directory import Person, shared_key

_EVERY_NAMESAKE = f"{THIS_UPDATE}namesakes"
_FEW_NAMESAKES = 5  # more are first asked about all at once


def with_students_matched(known: Known, people: Iterable[Person], intake: Intake) -> Known:
    """Return what is known, with an alias or a new id for each such student."""
    scenario = known.scenario
    if not known.is_update:
        return known
    in_files = {known.id_here("students", person.id): person for person in people if person.rows}
    _confirm_order_of_namesakes(in_files, known, intake)
    new = [person for one, person in in_files.items() if one not in scenario.student_index]
    twins = _twins(new, [one for one in scenario.students if one.id not in in_files], known)
    aliases = {person.id: own[0].id for person, own in twins.items() if not own[1:] and _is_plainly(person, own[0])}
    if aliases:
        text = f"Taken to be the same students: {listed(f'{there} for {here}' for there, here in aliases.items())}."
        intake.note(Code.UPDATE, "", text)
    aliases |= _chosen({person: own for person, own in twins.items() if own[1:]}, intake)
    unsure = {person: own[0] for person, own in twins.items() if not own[1:] and person.id not in aliases}
    answers = dict(_asked(unsure, intake))
    aliases |= {person.id: unsure[person].id for person, answer in answers.items() if answer == "same"}
    new_ids = {unsure[person].id: person.id for person, answer in answers.items() if answer == "new-id"}
    if twice := [one for one, uses in Counter([*aliases.values(), *new_ids]).items() if uses > 1]:
        raise InputError(f"Two rows of the files would both be {scenario.in_words(twice)}. Give each student one id.")
    if not aliases and not new_ids:
        return known
    students = (replace(one, id=new_ids.get(one.id, one.id)) for one in scenario.students)
    settled = Known(with_people(scenario, students, new_ids))
    earlier = settled.answers.aliases
    in_use = {there: here for there, here in earlier.get("students", {}).items() if there not in new_ids.values()}
    settled.answers = replace(settled.answers, aliases={**earlier, "students": in_use | aliases})
    return settled


def _confirm_order_of_namesakes(in_files: Collection[str], known: Known, intake: Intake) -> None:
    """With no id or email, only the order of their rows tells two of one name apart."""
    keys = {key for one in (*in_files, *known.scenario.student_index) if (key := shared_key(one)) and "@" not in key}
    here = {shared_key(one) or one for one in known.scenario.student_index}
    if names := sorted(keys.intersection(in_files, here)):
        text = (
            f"More than one student is called {listed(names, last='or')}, and the files give no id or email. Unless "
            "all of them are listed, in the same order as before, add a column of ids."
        )
        intake.ask(f"{THIS_UPDATE}namesakes in order", "", text, {"yes": "All are listed, in the same order"})


def _twins(new: Sequence[Person], absent: Sequence[Student], known: Known) -> dict[Person, list[Student]]:
    """Return whom each could be. A name alone is a lead only where one of the two has no id from a file."""
    by_id = grouped(absent, (_plain_id(one.id) for one in absent))
    by_email = grouped(absent, (one.tags.get("email", one.id).casefold() for one in absent))
    by_name = grouped(absent, (loose(one.name or one.id) for one in absent))

    def leads(person: Person) -> list[Student]:
        namesakes = by_name.get(loose(person.name), []) if person.name else []
        keyed = by_id.get(_plain_id(person.id)) or by_email.get(person.email.casefold(), [])
        unkeyed = [one for one in namesakes if person.id == person.name or one.id not in known.answers.listed]
        return [one for one in keyed if one in namesakes] or keyed or unkeyed

    return {person: own for person in new if (own := leads(person))}


def _is_plainly(person: Person, twin: Student) -> bool:
    """Say whether the row has her id and nothing against it, or her email and name and no id. Siblings share emails."""
    email = twin.tags.get("email", "").casefold()
    has_her_name = loose(person.name) == loose(twin.name or "")
    if _plain_id(person.id) != _plain_id(twin.id):
        return person.id.casefold() == email and bool(person.name) and has_her_name
    has_another_email = person.email and email and person.email.casefold() != email
    return (has_her_name or not person.name or not twin.name) and not has_another_email


def _plain_id(text: str) -> str:
    """A spreadsheet drops the zeros before a number."""
    return text.casefold().lstrip("0")


def _chosen(twins: dict[Person, list[Student]], intake: Intake) -> dict[str, str]:
    """Ask which of several each one is, and return the id of each who is one of them."""
    chosen = {}
    for person, own in twins.items():
        options = {one.id: " ".join(filter(None, [one.label, one.tags.get("email")])) for one in own}
        text = f"{person.label_with_id} is new in the files, and could be any of {len(own)} students. Which?"
        answer = intake.ask(f"{THIS_UPDATE}namesake {person.id}", "", text, options | {"other": "None of them"})
        if answer in options:
            chosen[person.id] = answer
    return chosen


def _asked(twins: dict[Person, Student], intake: Intake) -> Iterator[tuple[Person, str | None]]:
    options = {
        "new-id": "One student, who takes the new id and must be placed again",
        "same": "One student, who keeps the old id and any bed",
        "other": "Two students",
    }
    for_all = None
    if twins and (len(twins) > _FEW_NAMESAKES or intake.recipe.reply("answer", _EVERY_NAMESAKE)):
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
