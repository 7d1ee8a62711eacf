"""Updating a scenario that holds no answers.

One release kept only a digest of each thing that the files said, and wrote policies out on each student. The first
kept nothing. Whatever is recovered here is matched exactly, and never guessed.
"""

from base64 import urlsafe_b64encode
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import blake2b
from itertools import product
from typing import Any, Literal

from msgspec import json

from ..editing.facts import LISTED, TIES, Fact, assembled, facts_in
from ..model.forms import KnownColumn
from ..model.numbers import Number
from ..model.scenario import Answers, Scenario, Student
from ..model.tags import tag_counts
from ..policies.order import PriorityByTag
from ..policies.policy import Policy
from ..rules.accepts import Accepts
from ..rules.kinds import Ruling, rulings, with_only
from ..rules.minimum import Minimum
from ..rules.order import OwnPriority
from ..rules.quotas import Quotas
from ..rules.requires import RoomRequires, StudentRequires
from ..text import vocabulary as v
from .lookup import loose
from .recipe import THIS_UPDATE
from .report import Intake
from .shares import MOST
from .stance import Stance
from .table import Column, Table

DIGEST_BYTES, DIGEST_CHARACTERS = 6, 8
LAST = -1  # a priority
_ENCODER = json.Encoder(order="deterministic", decimal_format="number")
_WRITTEN_OUT = (RoomRequires, StudentRequires, Accepts, Quotas, OwnPriority)  # what policies were stored as
_FIRST: dict[str, Literal["higher", "lower"]] = {"points": "higher", "turn": "lower"}
_ANSWERS = (LISTED, "name", "tags", "capacity", "suite", *TIES)


def with_said_recovered(scenario: Scenario) -> Answers:
    """With no digests, its students, rooms and ties are taken to come from files, and its rules to be made by hand."""
    if scenario.answers is None:
        return Answers(assembled((fact for fact in facts_in(scenario) if fact.part in _ANSWERS), Scenario()))
    answers = recovered_from(scenario.answers, scenario)
    if not answers.said.students or scenario.answers.said.students:
        return answers
    return replace(answers, columns=(*answers.columns, *_columns_not_on_record(scenario, answers.said)))


def _columns_not_on_record(scenario: Scenario, said: Scenario) -> Iterator[KnownColumn]:
    """Yield those of the imported habits, and the one that gives nearly every student the priority that she has."""
    yield from (KnownColumn("students", habit.tag, "habit", habit.tag) for habit in said.habits)
    for tag, (meaning, first) in product(tag_counts(scenario.students), _FIRST.items()):
        if _lead_over(PriorityByTag(tag, first), scenario) is not None:
            yield KnownColumn("students", tag, meaning, tag)


def meaning_of_blank(table: Table, column: Column, said: Scenario, intake: Intake) -> str | None:
    """That release did not record which column held pins or pairs, and an empty one has only its heading to go by."""
    cells = {loose(cell) for other in table.columns for cell in other.counts}
    if column.says(v.PIN) and any(loose(student) in cells for student in said.rules.pins):
        meaning, what = "pin", "pins"
    elif column.stance is Stance.AGAINST and any(loose(one) in cells for pair in said.rules.apart for one in pair):
        meaning, what = "avoid", "pairs kept apart"
    else:
        return None
    text = f"“{column.name}” is blank throughout. Did the earlier files give their {what} in it?"
    options = {"yes": f"Yes, so these students’ {what} are withdrawn", "no": "No, they stay"}
    return meaning if intake.ask(f"{THIS_UPDATE}blank {meaning}", "", text, options) == "yes" else None


def _lead_over(policy: PriorityByTag, scenario: Scenario) -> Number | None:
    """Return by how much most students' own priorities exceed the policy's, or None if they do not follow it.

    Turns were counted back from the last, who may since have left. Points have no such lead.
    """
    plain = replace(OwnPriority(scenario).keeping(()), policies=(policy,))
    pairs = zip(scenario.students, plain.expanded.students, strict=True)
    leads = Counter(
        own.priority - derived.priority if derived.priority else None for own, derived in pairs if own.priority
    )
    lead, agreeing = (leads.most_common(1) or [(None, 0)])[0]
    is_followed = agreeing > max(1, MOST * leads.total()) and (lead == 0 or policy.first == "lower")
    return lead if is_followed else None


def recovered_from(answers: Answers, source: Scenario) -> Answers:
    """Return the answers with each fact of `source` whose digest is on record. That digest is then spent."""
    if not answers.digests:
        return answers
    digests = {
        kind: {text[start : start + DIGEST_CHARACTERS] for start in range(0, len(text), DIGEST_CHARACTERS)}
        for kind, text in answers.digests.items()
    }
    facts = list(facts_in(answers.said))
    decided = {slot for fact in facts for slot in fact.slots()}
    for fact in facts_in(source):
        kind, digest = _digest(fact)
        if digest in digests.get(kind, ()):
            digests[kind].remove(digest)
            facts += [fact] if decided.isdisjoint(fact.slots()) else []
    listed = {fact.id for fact in facts if fact.part == LISTED and fact.side == "rooms"}
    unsized = listed - {fact.id for fact in facts if fact.part == "capacity"}
    facts += [Fact("capacity", 0, "rooms", room) for room in unsized]  # not known, and so unlike any
    left = {kind: "".join(sorted(own)) for kind, own in digests.items() if own}
    return replace(answers, said=assembled(facts, Scenario()), digests=left)


def with_policies_adopted(scenario: Scenario, offered: Iterable[Policy]) -> Scenario:
    """Put each policy in place of its rules, where writing it out gives just the rules that the scenario has."""
    so_far = with_only(scenario, [])
    for policy in offered:
        scenario = _in_step_with(policy, scenario) if isinstance(policy, PriorityByTag) else scenario
        trial = replace(so_far, policies=(*so_far.policies, policy))
        own = _written_out(trial) - _written_out(so_far)
        rest = assembled((fact for fact in facts_in(scenario) if fact.canonical() not in own), scenario)
        adopted = replace(rest, policies=(*scenario.policies, policy))
        before = _written_out(scenario)
        if len(own & before) > MOST * len(own) and _written_out(adopted) == before:
            scenario, so_far = adopted, trial
    return scenario


def _in_step_with(policy: PriorityByTag, scenario: Scenario) -> Scenario:
    """Return it with the same order of students, in the policy's own numbers.

    A priority of 0 would now mean that the policy decides, so one who was put last by hand gets less than that.
    """
    if (lead := _lead_over(policy, scenario)) is None:
        return scenario
    points = policy.points(scenario)

    def in_step(student: Student) -> Student:
        if student.priority:
            return replace(student, priority=student.priority - lead or LAST)
        return replace(student, priority=LAST) if points.get(student.id, 0) > 0 else student

    return replace(scenario, students=tuple(map(in_step, scenario.students)))


def rules_made_on_members(scenario: Scenario) -> list[Ruling]:
    """Return those that bind only the students or rooms that hold them, and so reach no newcomer."""
    return [one for one in rulings(scenario) if one.kind in _WRITTEN_OUT]


def _written_out(scenario: Scenario) -> set[Fact]:
    return {fact.canonical() for fact in facts_in(scenario.expanded) if fact.part in _WRITTEN_OUT}


def _digest(fact: Fact) -> tuple[str, str]:
    """Return the kind under which that release listed the fact, and its digest."""
    field = fact.part if isinstance(fact.part, str) else fact.part.key
    students: Any = (fact.id,) if fact.side == "students" else ()
    tag, value = "", fact.canonical().value
    if field == LISTED:
        field, value = "listed", True
    elif field == "tags":
        tag, value = value
    elif field in TIES:
        students, value = value[:2], value.strength
    elif field == "pins":
        students, value = value[:1], value[1]
    elif field in ("apart", "together"):
        students, value = value, True
    elif field in ("same", "same_in_suite"):
        tag, value = value[0], True
    elif field == "habits":
        tag, value = value.tag, value[:3]
    elif fact.part is Minimum:
        value = int(value[0])
    elif field not in _ANSWERS:
        return "", ""
    item = (field, tag, students, fact.id if fact.side == "rooms" else None)
    digest = urlsafe_b64encode(blake2b(_ENCODER.encode([item, value]), digest_size=DIGEST_BYTES).digest()).decode()
    return f"{'rooms' if fact.side == 'rooms' else 'students'} {field} {tag}".strip(), digest
