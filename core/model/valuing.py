"""From the places that students chose to a value for each room. The answers to different questions add up."""

from collections import Counter
from collections.abc import Iterable

from .forms import Form, Ranking
from .numbers import Number, exact
from .scenario import Scenario
from .whereabouts import Facts, facts_of, known_tags, number_of

TYPE_JOINER = " · "


def room_facts(scenario: Scenario) -> dict[str, Facts]:
    """Return, by id, all by which a student could choose each room."""
    rooms = zip(scenario.rooms, known_tags(scenario.rooms), strict=True)
    return {room.id: facts_of(room.id, room.capacity, tags, number_of(room)) for room, tags in rooms}


def present_places(scenario: Scenario) -> dict[str, dict[str, str]]:
    """Return what a room must be to count as each place, now that a hall or the like may have another name.

    If no room is in a chosen hall any more, and all that were now have one other name, that is the hall.
    """
    now = scenario.derived(room_facts)
    then = scenario.answers.said.derived(room_facts) if scenario.answers else {}
    in_use = {fact for facts in now.values() for fact in facts.items()}

    def present(facet: str, value: str) -> str:
        if (facet, value) in in_use or facet in ("room", "size"):
            return value
        by_files = (room for room, facts in then.items() if facts.get(facet) == value and room in now)
        by_type = (room.id for room in scenario.rooms if value in (room.type or "").split(TYPE_JOINER))
        names = {now[room].get(facet) for room in (*by_files, *by_type)}
        return (names.pop() if len(names) == 1 else None) or value

    places = scenario.forms.places.items()
    return {place: {facet: present(facet, value) for facet, value in facts.items()} for place, facts in places}


def facets_asked(scenario: Scenario) -> list[str]:
    """Return what must be told apart by the types of room, such as the building and the size."""
    return sorted({facet for facts in scenario.forms.places.values() for facet in facts} - {"room"})


def usual_looks(scenario: Scenario, facets: list[str]) -> dict[str, tuple[tuple[str, str], ...]]:
    """Return, for each type, what most rooms of it are in these facets."""
    facts = scenario.derived(room_facts)
    looks = Counter((room.type, look(facts[room.id], facets)) for room in scenario.rooms if room.type)
    return {name: usual for (name, usual), _ in reversed(looks.most_common())}


def look(facts: Facts, facets: Iterable[str]) -> tuple[tuple[str, str], ...]:
    return tuple((facet, facts[facet]) for facet in facets if facet in facts)


class Valuer:
    """With no rooms to go by, each place is a type of room."""

    def __init__(self, scenario: Scenario) -> None:
        self._type_of = {room.id: room.type for room in scenario.rooms}
        looks = usual_looks(scenario, facets_asked(scenario))
        self._keys: dict[str, list[str]] = {}
        self._values: dict[tuple[Ranking, ...], dict[str, Number]] = {}  # many students rank alike
        for place, facts in scenario.derived(present_places).items():
            if not scenario.rooms:
                self._keys[place] = [place]
            elif "room" in facts:
                self._keys[place] = [facts["room"]] if facts["room"] in self._type_of else []
            else:
                self._keys[place] = sorted(name for name, usual in looks.items() if set(usual) >= facts.items())

    def keys(self, places: Iterable[str]) -> tuple[str, ...]:
        """Return the room ids and types that make up these places."""
        return tuple(dict.fromkeys(key for place in places for key in self._keys.get(place, ())))

    def values(self, form: Form) -> dict[str, Number]:
        """A ranking that is silent on a room gives the value of its type."""
        if form.rankings not in self._values:
            self._values[form.rankings] = self._sum_of(form.rankings)
        return dict(self._values[form.rankings])

    def _sum_of(self, rankings: Iterable[Ranking]) -> dict[str, Number]:
        parts = []
        for ranking in rankings:
            part: dict[str, Number] = {}
            for choice in ranking.choices:
                part |= {key: max(exact(choice.worth), part.get(key, 0)) for key in self.keys([choice.place])}
            parts.append(part)
        totals = {}
        for key in sorted({key for part in parts for key in part}):
            room_type = self._type_of.get(key) or ""
            totals[key] = sum(part.get(key, part.get(room_type, 0)) for part in parts)
        return totals
