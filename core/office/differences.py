"""How a scenario differs from an earlier version of itself."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..editing.derived import valued_by_hand
from ..editing.facts import TIES, Fact, facts_of, shared_facts
from ..model.classes import grouped
from ..model.forms import Side
from ..model.scenario import Room, Scenario, Student
from ..rules.refuses import Refuses
from ..words import counted, listed

MOST_NAMED = 3  # in one phrase
NOTHING_CHANGED = "Nothing has changed"
_DERIVED = ("values", "type", Refuses)  # these follow from choices, which are told instead
_SETTINGS = {"one_way": "How one-way requests count", "friend_weight": "What a friend is worth"}


class Difference(NamedTuple):
    noun: str  # student, room, bed, rule or setting
    what: str  # arrived, left, added, closed, removed or changed
    name: str
    detail: str = ""

    @property
    def subject(self) -> str:
        return f"{self.name} ({self.detail})" if self.detail else self.name


def differences(before: Scenario, after: Scenario) -> list[Difference]:
    old, new = _only_in(shared_facts(before), shared_facts(after))
    found = [*_of_students(before, after, old, new), *_of_rooms(before, after), *_of_rules(before, after, old, new)]
    for setting, name in _SETTINGS.items():
        if (was := getattr(before, setting)) != (now := getattr(after, setting)):
            found.append(Difference("setting", "changed", name, f"{was} → {now}"))
    return found


def named_or_counted(names: list[str], noun: str = "student") -> str:
    return listed(names) if len(names) <= MOST_NAMED else counted(len(names), noun)


def summed_up(found: list[Difference]) -> list[str]:
    """Return phrases such as `10 students arrived`, or for a few, `Ana and Ben left`."""
    names = grouped((one.name for one in found), ((one.noun, one.what) for one in found))

    def subject(noun: str, own: list[str]) -> str:
        if noun != "rule":
            return named_or_counted(own, noun)
        return counted(len(own), noun) if own[1:] else f"the rule “{own[0].removesuffix('.')}”"

    return [f"{subject(noun, own)} {what}" for (noun, what), own in names.items()]


def headline(found: list[Difference]) -> str:
    phrases = "; ".join(summed_up(found)) or NOTHING_CHANGED
    return f"{phrases.replace('the rule', 'The rule', 1) if phrases.startswith('the rule') else phrases}."


def _only_in(first: Iterable[Fact], second: Iterable[Fact]) -> tuple[list[Fact], list[Fact]]:
    """Return the facts that only the first has, and those that only the second has."""
    old, new = dict.fromkeys(first), dict.fromkeys(second)
    gone = {fact.canonical(): fact for fact in old if fact not in new}
    come = {fact.canonical(): fact for fact in new if fact not in old}
    return [gone[one] for one in gone if one not in come], [come[one] for one in come if one not in gone]


def _of_students(before: Scenario, after: Scenario, gone: list[Fact], come: list[Fact]) -> Iterator[Difference]:
    old, new = before.student_index, after.student_index
    yield from (Difference("student", "arrived", after.labels[place]) for one, place in new.items() if one not in old)
    yield from (Difference("student", "left", before.labels[place]) for one, place in old.items() if one not in new)
    ties = [fact for fact in (*gone, *come) if fact.part in TIES and fact.value.b in new and fact.value.a in new]
    retied = {student for fact in ties for student in fact.students()}
    for place, student in enumerate(after.students):
        if student.id in old:
            earlier = before.students[old[student.id]]
            parts = list(_of_member("students", earlier, student, before, after))
            parts += _of_form(earlier, student, before, after)
            parts += ["roommate requests"] if student.id in retied else []
            if parts:
                yield Difference("student", "changed", after.labels[place], "; ".join(parts))


def _of_form(old: Student, new: Student, before: Scenario, after: Scenario) -> Iterator[str]:
    old_form, new_form = before.forms.of(old.id), after.forms.of(new.id)
    if old_form.rankings and not old_form.has_choices_of(new_form):
        yield "room choices"
    elif old.values != new.values:
        keys = before.room_keys & after.room_keys & {*old.values, *new.values}
        is_by_hand = valued_by_hand(before, old) or valued_by_hand(after, new) or not old_form.rankings
        if is_by_hand and any(old.values.get(key) != new.values.get(key) for key in keys):
            yield "room values"
    refused_anew = after.room_keys & (set(old.refuses) ^ set(new.refuses))
    if old_form.refused != new_form.refused or (refused_anew and not new_form.refused):
        yield "refused rooms"


def _of_member(
    side: Side, old: Student | Room, new: Student | Room, before: Scenario, after: Scenario
) -> Iterator[str]:
    """Yield a phrase such as `gender: F → X` for each thing that changed."""
    gone, come = _only_in(facts_of(side, old), facts_of(side, new)) if old != new else ([], [])
    by_policy = _taken_over_by_policies(gone, come, side, after)
    if not before.policies:  # the new policies are told, and not what each gives every member
        slots = {slot for fact in by_policy for slot in fact.slots()}
        gone, by_policy = [fact for fact in gone if slots.isdisjoint(fact.slots())], []
    gone, come = _only_in(gone, [*come, *by_policy])
    words: dict[str, tuple[list[str], list[str]]] = {}
    for position, (facts, scenario) in enumerate([(gone, before), (come, after)]):
        for fact in facts:
            if fact.part not in _DERIVED:
                words.setdefault(fact.label(scenario), ([], []))[position].append(fact.words(scenario))
    for label, (was, now) in words.items():
        yield f"{label}: {listed(was) or 'none'} → {listed(now) or 'none'}"


def _taken_over_by_policies(gone: list[Fact], come: list[Fact], side: Side, after: Scenario) -> list[Fact]:
    """Return what policies give a student or a room in place of the rules that it held itself."""
    vacant = {slot for fact in gone if not isinstance(fact.part, str) for slot in fact.slots()}
    if not (vacant := vacant.difference(*(fact.slots() for fact in come))):
        return []
    place = (after.student_index if side == "students" else after.room_index)[gone[0].id]
    return [fact for fact in facts_of(side, after.expanded.members(side)[place]) if vacant.intersection(fact.slots())]


def _of_rooms(before: Scenario, after: Scenario) -> Iterator[Difference]:
    old = {room.id: room for room in before.rooms}
    for room in after.rooms:
        if room.id not in old:
            yield Difference("room", "added", room.id, counted(room.capacity, "bed"))
        elif parts := list(_of_member("rooms", old[room.id], room, before, after)):
            yield Difference("room", "changed", room.id, "; ".join(parts))
    for room in before.rooms:
        if room.id not in after.room_index:
            yield Difference("room", "closed", room.id, counted(room.capacity, "bed"))


def _of_rules(before: Scenario, after: Scenario, gone: list[Fact], come: list[Fact]) -> Iterator[Difference]:
    """Those of the whole scenario, and offline beds."""
    replaced = {slot: fact for fact in gone for slot in fact.slots()}
    told = set()
    for fact in (fact for fact in come if fact.part not in TIES):
        earlier = list(dict.fromkeys(replaced[slot] for slot in fact.slots() if slot in replaced))
        told.update(earlier)
        if fact.part == "offline":
            yield Difference("bed", "went offline", fact.value.id, fact.value.why)
        else:
            detail = " ".join(f"It was: {one.words(before)}" for one in earlier)
            yield Difference("rule", "changed" if earlier else "added", fact.words(after), detail)
    for fact in (fact for fact in gone if fact.part not in TIES and fact not in told):
        if fact.part == "offline":
            yield Difference("bed", "no longer offline", fact.value.id)
        elif any(student in after.student_index for student in fact.students()) or not fact.students():
            yield Difference("rule", "removed", fact.words(before))
