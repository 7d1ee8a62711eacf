"""Offers on who shares with whom."""

from dataclasses import replace

from msgspec import structs

from ...model.scenario import Scenario
from ...model.tags import tag_names
from ...policies.occupancy import suite_name
from ...policies.placement import Placement
from ...policies.policy import without_answer
from ...policies.roommates import OwnKind
from ...policies.selection import Selection, tagged
from ...rules.apart import Apart
from ...rules.same import Same
from ...rules.suites import SameInSuite
from ...rules.together import Together
from ...text import vocabulary as v
from ...text.genders import gender_of, is_inclusive
from ...words import counted, listed
from ..codes import Code
from ..report import Offer
from ..stance import NEGATION
from .offering import CohortColumn, Offering, present, values_of, yes_or_no

POOL = "same:"  # begins the name of the rule for any column
MOST_TAGS_LISTED = 20
BROUGHT_ALONG = {"gender-inclusive": "inclusive-rooms"}  # a new yes to an offer -> another that it is a yes to


def same_gender(scenario: Scenario, offering: Offering) -> Scenario:
    if not (found := offering.column("students", "gender")):
        return scenario
    tag, label = found.tag, scenario.tag_label(found.tag)
    text = f"roommates have the same {label}"
    recipe = offering.intake.recipe
    if offering.column("students", "mixed") and recipe.decision("gender-inclusive"):  # which includes this rule
        text, is_wanted = f"{text}, unless all have opted in", "same-gender" not in recipe.declined
        offering.intake.offers.append(Offer("same-gender", text, present(found), is_wanted))
        return scenario
    if not offering.is_taken("same-gender", text, present(found)):
        return scenario
    if missing := without_answer(scenario, tag):
        text = f"No {label} is given for {scenario.in_words(missing)}, so this rule lets them share with anyone."
        offering.intake.warn(Code.GENDER_MISSING, "", text)
    for answer, count in found.counts.items():
        if count == 1 and not gender_of(answer):
            who = scenario.in_words(tagged(tag, [answer]).among(scenario, "students"))
            text = f"Only {who} answers “{answer}”, so this rule gives them a room alone. Its other beds stay empty."
            offering.intake.warn(Code.GENDER_MISSING, "", text)
    return Same(scenario).adding((tag,))


def _opting_in(found: CohortColumn, scenario: Scenario, offering: Offering, offer: str) -> Selection:
    asks_for_same = found.says(r"(same|single) (gender|sex)\w*")

    def judge(cell: str) -> str | None:
        words = v.plain(cell)
        if v.has(words, "same|only") or gender_of(cell):
            return "no"
        if v.is_only(words, r"mixed( \w+)?|any( gender)?|either|co ?ed|gender (inclusive|neutral)"):
            return "yes"
        return None if found.says(NEGATION) else yes_or_no(cell, reverse=asks_for_same)

    asking = "Has a student who answers {} opted in to a mixed-gender room?"
    opted_in = offering.saying_yes(found, scenario, judge, asking, offer)
    return opted_in if values_of(opted_in) else tagged(found.tag, ["No" if asks_for_same else "Yes"])


def gender_inclusive(scenario: Scenario, offering: Offering) -> Scenario:
    found, gender = offering.column("students", "mixed"), offering.column("students", "gender")
    if found and not gender:
        offering.not_applied(found, "no column gives the students' own gender")
    if not found or not gender:
        return scenario
    opted_in = _opting_in(found, scenario, offering, "gender-inclusive")
    students = counted(len(opted_in.among(scenario, "students")), "student")
    text = f"mixed-gender rooms only for the {students} who opted in"
    if not offering.is_taken("gender-inclusive", text, present(found), includes=("same-gender",)):
        return scenario
    policy = OwnKind(structs.replace(opted_in, all_but=True), gender.tag)
    for note in policy.notes(scenario):
        offering.intake.note(Code.GENDER_MISSING, "", note)
    return offering.adding(scenario, "gender-inclusive", policy)


def inclusive_rooms(scenario: Scenario, offering: Offering) -> Scenario:
    offer, found = "inclusive-rooms", offering.column("students", "mixed")
    marks_in = {one: offering.answers(one, scenario) for one in offering.columns("rooms", "gender")}
    column = next((one for one in marks_in if any(map(is_inclusive, marks_in[one]))), None)
    marks = list(filter(is_inclusive, marks_in[column])) if column else []
    if column and not found:
        offering.not_applied(column, f"no column says who opted in, so anyone may get a room marked “{marks[0]}”")
    if not column or not found:
        return scenario
    rooms = tagged(column.tag, marks)
    text = f"only those who opted in get the {counted(len(rooms.among(scenario, 'rooms')), 'room')} marked “{marks[0]}”"
    if not offering.is_taken(offer, text, present(found, column)):
        return scenario
    opted_in = _opting_in(found, scenario, offering, offer)
    return offering.adding(scenario, offer, Placement(opted_in, rooms, must=False, only=True))


def suites(scenario: Scenario, offering: Offering) -> Scenario:
    found, gender = offering.column("rooms", "suite"), offering.column("students", "gender")
    named = {room.id: suite_name(room, found.tag) for room in scenario.rooms if found and found.tag in room.tags}
    if not found or not gender or not named:
        return scenario
    label, amount = scenario.tag_label(gender.tag), counted(len(set(named.values())), "suite")
    is_taken = offering.is_taken("suites", f"everyone in a suite has the same {label} ({amount})", present(found))
    rooms = (replace(room, suite=named.get(room.id) if is_taken else None) for room in scenario.rooms)
    scenario = scenario.with_members("rooms", rooms)
    return SameInSuite(scenario).adding((gender.tag,)) if is_taken else scenario


def pools(scenario: Scenario, offering: Offering) -> Scenario:
    """These are never suggested, since any column could be one. The user names it."""
    tags = {tag: tag for tag in tag_names(scenario.students)} | offering.student_tags()
    for rule in sorted(rule for rule in offering.intake.recipe.rules if rule.startswith(POOL)):
        if (name := " ".join(rule.removeprefix(POOL).lower().split())) not in tags:
            text = f"No column “{name}” is kept for students, so roommates cannot be made to agree on it."
            others = listed(sorted(tags), MOST_TAGS_LISTED) or "none"
            offering.intake.error(Code.BAD_ANSWER, "", f"{text} There are {others}.")
        elif tags[name]:
            scenario = Same(scenario).adding((tags[name],))
    return scenario


def avoid(scenario: Scenario, offering: Offering) -> Scenario:
    text = f"keep {counted(len(set(map(frozenset, scenario.rules.apart))), 'pair')} apart"
    return offering.kept_if_taken(Apart(scenario), "avoid", text, "Students name people to avoid")


def groups(scenario: Scenario, offering: Offering) -> Scenario:
    text = f"keep {counted(len(scenario.rules.together), 'group')} together, each in one room"
    scenario = offering.kept_if_taken(Together(scenario), "groups", text, "Students are in groups")
    largest = max((room.capacity for room in scenario.rooms), default=len(scenario.students))
    kept, seen = set(), set[str]()
    for group in scenario.rules.together:
        if len(group) <= largest and seen.isdisjoint(group):
            kept.add(group)
            seen.update(group)
        else:
            why = "No room holds" if len(group) > largest else "Another group has some of"
            text = f"{why} {scenario.in_words(group)}, so keeping them together is not applied."
            offering.intake.warn(Code.RULE_CANNOT_BE_MET, "", f"{text} They still ask for each other.")
    return Together(scenario).keeping(kept)
