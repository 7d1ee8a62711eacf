"""What follows from the whole cohort's choices: the worth of a rank, the types of room, values and refusals."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import chain, count

from msgspec import structs

from ..model.forms import Choice, Forms, Ranking
from ..model.numbers import Number
from ..model.scenario import Room, Scenario, Student
from ..model.valuing import TYPE_JOINER, Valuer, facets_asked, look, room_facts, usual_looks

ByKey = Mapping[str, Number]  # by a room's id or type


def rank_worths(forms: Forms, chosen: Sequence[Number]) -> dict[str, tuple[Number, ...]]:
    """Return, for each subject, what each rank is worth: as chosen, or falling evenly to 1 on the longest list."""
    longest: dict[str, int] = {}
    for ranking in (ranking for form in forms.students.values() for ranking in form.rankings):
        ranks = (choice.rank for choice in ranking.choices)
        longest[ranking.subject] = max([longest.get(ranking.subject, 0), *ranks])
    ranked = {ranking.subject for form in forms.students.values() for ranking in form.rankings if ranking.is_by_rank}

    def worths(ranks: int) -> tuple[Number, ...]:
        return (*chosen, *[0] * ranks)[:ranks] if chosen else tuple(range(ranks, 0, -1))

    return {subject: worths(ranks) for subject, ranks in longest.items() if subject in ranked}


def with_worths(forms: Forms, worths: Mapping[str, Sequence[Number]]) -> Forms:
    @cache  # many students rank alike
    def priced(ranking: Ranking) -> Ranking:
        by_rank = worths[ranking.subject]
        choices = (Choice(one.place, one.rank, Decimal(by_rank[one.rank - 1])) for one in ranking.choices)
        return structs.replace(ranking, choices=tuple(choices))

    students = {
        student: structs.replace(form, rankings=tuple(priced(one) if one.is_by_rank else one for one in form.rankings))
        for student, form in forms.students.items()
    }
    return structs.replace(forms, students=students)


def valued_by_hand(scenario: Scenario, student: Student) -> bool:
    return scenario.derived(Valuer).values(scenario.forms.of(student.id)) != student.values


def with_values_derived(scenario: Scenario, before: Scenario, overruled: Container[str] = ()) -> Scenario:
    """Return it with each room's type, and each student's values and refusals, as the forms now give them.

    Where `before` departs from its own forms, that was done by hand, and it stays for all but the `overruled`.
    """
    scenario = replace(scenario, rooms=_typed_rooms(scenario, before))
    valuer, old_valuer = Valuer(scenario), before.derived(Valuer)
    old_types = {room.id: room.type for room in before.rooms}
    was = {room.type: old_types[room.id] for room in scenario.rooms if room.type and room.id in old_types}
    keys = scenario.room_keys

    def carried(said: ByKey) -> dict[str, Number]:
        by_type = {new: said[earlier] for new, earlier in was.items() if earlier and earlier in said}
        return {key: value for key, value in said.items() if key in keys and key not in was} | by_type

    def departing(derived: ByKey, old_derived: ByKey, old: ByKey) -> ByKey:
        if old == old_derived:
            return derived
        cleared = carried({key: value for key, value in old_derived.items() if key not in old})
        changed = carried({key: value for key, value in old.items() if old_derived.get(key) != value})
        stray = {key: value for key, value in old.items() if key not in before.room_keys and key not in old_derived}
        return {key: value for key, value in derived.items() if key not in cleared} | stray | changed

    def revalued(student: Student) -> Student:
        form, old_form = scenario.forms.of(student.id), before.forms.of(student.id)
        values: ByKey = valuer.values(form)
        if student.id not in before.student_index:
            return replace(student, values=values, refuses=valuer.keys(form.refused))
        old = before.students[before.student_index[student.id]]
        if student.id not in overruled:
            values = departing(values, old_valuer.values(old_form), old.values)
        refusals = (valuer.keys(form.refused), old_valuer.keys(old_form.refused), old.refuses)
        refuses = departing(*(dict.fromkeys(some, 1) for some in refusals))
        return replace(
            student, values=values, refuses=old.refuses if refuses.keys() == set(old.refuses) else tuple(refuses)
        )

    return replace(scenario, students=tuple(map(revalued, scenario.students)))


def _typed_rooms(scenario: Scenario, before: Scenario) -> tuple[Room, ...]:
    """A room keeps its type while it looks as it did. Another takes the type of those that look like it."""
    facets, now, then = _facets(scenario), scenario.derived(room_facts), before.derived(room_facts)
    looks = {room: look(facts, facets) for room, facts in now.items()}
    comparable = before.rooms if facets == _facets(before) else ()
    same = (room for room in comparable if looks.get(room.id) == look(then[room.id], facets))
    kept = {room.id: room.type for room in same if room.type or not scenario.forms.places}
    taken = set(kept.values())
    type_of_look = {usual_look: name for name, usual_look in usual_looks(before, facets).items() if name in taken}

    def type_of(room: Room) -> str | None:
        own = looks[room.id]
        if room.id in kept or not own:
            return kept.get(room.id, None if scenario.forms.places else room.type)
        if own not in type_of_look:
            name = TYPE_JOINER.join(value for _, value in own)
            names = chain([name], (f"{name} ({number})" for number in count(2)))
            type_of_look[own] = next(one for one in names if one not in taken)
            taken.add(type_of_look[own])
        return type_of_look[own]

    return tuple(replace(room, type=type_of(room)) for room in scenario.rooms)


def _facets(scenario: Scenario) -> list[str]:
    """Values that were typed in, with no forms behind them, may rest on any of a room's main facets."""
    if scenario.valued_keys and not scenario.forms.places:
        return ["building", "room type", "size"]
    return facets_asked(scenario) or ["building"]
