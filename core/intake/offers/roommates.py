"""Offers on who shares with whom."""

from dataclasses import replace

from ...model.scenario import Scenario, Student
from ...policies.policy import with_rules
from ...policies.roommates import Alike, OptIn
from ...policies.sets import TagSet, names, tag_counts
from ...text import vocabulary as v
from ...text.genders import gender_of
from ...words import counted, listed
from ..codes import Code
from ..stance import NEGATION
from .offering import Offering, present, yes_or_no

POOL = "same:"  # begins the name of the rule for any column


def one_spelling_for_each_gender(scenario: Scenario, tag: str) -> Scenario:
    spelling: dict[str, str] = {}

    def respelt(student: Student) -> Student:
        own = student.tags[tag]
        return replace(student, tags={**student.tags, tag: spelling.setdefault(gender_of(own) or own, own)})

    return replace(scenario, students=tuple(respelt(one) if tag in one.tags else one for one in scenario.students))


def same_gender(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "gender")):
        return scenario
    tag, label = found[1].tag, scenario.tag_label(found[1].tag)
    if not offering.is_taken("same-gender", f"roommates have the same {label}", present(found)):
        return scenario
    if missing := [student.id for student in scenario.students if tag not in student.tags]:
        text = f"No {label} is given for {names(scenario, missing)}, so this rule lets them share with anyone."
        offering.intake.warn(Code.GENDER_MISSING, "", text)
    scenario = one_spelling_for_each_gender(scenario, tag)
    for answer, count in tag_counts(scenario.students).get(tag, {}).items():
        if count == 1 and not gender_of(answer):
            who = names(scenario, TagSet(tag, (answer,)).among(scenario.students))
            text = f"Only {who} answers “{answer}”, so this rule gives them a room alone. Its other beds stay empty."
            offering.intake.warn(Code.GENDER_MISSING, "", text)
    return Alike(tag).added_to(scenario)


def gender_inclusive(scenario: Scenario, offering: Offering) -> Scenario:
    found, gender = offering.column("students", "mixed"), offering.column("students", "gender")
    if found and not gender:
        offering.not_applied(found, "no column gives the students' own gender")
    if not found or not gender:
        return scenario
    asks_for_same = found[1].says(r"(same|single) (gender|sex)\w*")

    def judge(cell: str) -> str | None:
        words = v.plain(cell)
        if v.has(words, "same|only") or gender_of(cell):
            return "no"
        if v.is_only(words, r"mixed( \w+)?|any( gender)?|either|co ?ed|gender (inclusive|neutral)"):
            return "yes"
        return None if found[1].says(NEGATION) else yes_or_no(cell, reverse=asks_for_same)

    asking = "Has a student who answers {} opted in to a mixed-gender room?"
    opted_in = offering.saying_yes(found, scenario, judge, asking, "gender-inclusive")
    text = f"mixed-gender rooms only for the {counted(len(opted_in.among(scenario.students)), 'student')} who opted in"
    if not offering.is_taken("gender-inclusive", text, present(found)):
        return scenario
    scenario = one_spelling_for_each_gender(scenario, gender[1].tag)
    offering.intake.problems[:] = [one for one in offering.intake.problems if one.code is not Code.GENDER_MISSING]
    policy = OptIn.of(scenario, gender[1].tag, opted_in)
    for note in policy.notes(scenario):
        offering.intake.note(Code.GENDER_MISSING, "", note)
    return policy.added_to(scenario)


def suites(scenario: Scenario, offering: Offering) -> Scenario:
    found, gender = offering.column("rooms", "suite"), offering.column("students", "gender")
    if not found or not gender:
        return scenario
    named = {
        room.id: f"{room.tags.get('building', '')} {room.tags['suite']}".strip()
        for room in scenario.rooms
        if "suite" in room.tags
    }
    text = (
        f"everyone in a suite has the same {scenario.tag_label(gender[1].tag)} "
        f"({counted(len(set(named.values())), 'suite')})"
    )
    if not named or not offering.is_taken("suites", text, present(found)):
        return scenario
    scenario = replace(scenario, rooms=tuple(replace(room, suite=named.get(room.id)) for room in scenario.rooms))
    return Alike(gender[1].tag, in_suite=True).added_to(one_spelling_for_each_gender(scenario, gender[1].tag))


def pools(scenario: Scenario, offering: Offering) -> Scenario:
    """Never suggested, since any column could be one. The user names it."""
    tags = {tag for student in scenario.students for tag in student.tags}
    for rule in sorted(rule for rule in offering.intake.recipe.rules if rule.startswith(POOL)):
        if (tag := " ".join(rule.removeprefix(POOL).lower().split())) in tags:
            scenario = Alike(tag).added_to(scenario)
        else:
            text = (
                f"No column “{tag}” is kept for students, so roommates cannot be made to agree on it. "
                f"There are {listed(sorted(tags), 20) or 'none'}."
            )
            offering.intake.error(Code.BAD_ANSWER, "", text)
    return scenario


def avoid(scenario: Scenario, offering: Offering) -> Scenario:
    here = scenario.student_index
    pairs = tuple(dict.fromkeys((min(pair), max(pair)) for pair in offering.ties.avoided if set(pair) <= here.keys()))
    text = f"keep {counted(len(pairs), 'pair')} apart"
    if pairs and offering.is_taken("avoid", text, "Students name people to avoid"):
        return with_rules(scenario, apart=pairs)
    return scenario


def groups(scenario: Scenario, offering: Offering) -> Scenario:
    largest = max((room.capacity for room in scenario.rooms), default=len(scenario.students))
    listed_groups = [tuple(one for one in group if one in scenario.student_index) for group in offering.ties.groups]
    listed_groups = [group for group in listed_groups if len(group) > 1]
    text = f"keep {counted(len(listed_groups), 'group')} together, each in one room"
    if not listed_groups or not offering.is_taken("groups", text, "Students are in groups"):
        return scenario
    kept, seen = [], set[str]()
    for group in listed_groups:
        if len(group) <= largest and seen.isdisjoint(group):
            kept.append(group)
            seen.update(group)
        else:
            why = "No room holds" if len(group) > largest else "Another group has some of"
            text = (
                f"{why} {names(scenario, group)}, so keeping them together is not applied. "
                "They still ask for each other."
            )
            offering.intake.warn(Code.RULE_CANNOT_BE_MET, "", text)
    return with_rules(scenario, together=tuple(kept))
