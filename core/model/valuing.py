"""From the places that students chose to a value for each room. The answers to different questions add up."""

from collections.abc import Iterable, Mapping, Sequence

from .forms import Form
from .numbers import Number, exact
from .whereabouts import Facts

TYPE_JOINER = " · "


class Valuer:
    """With no rooms to go by, each place is a type of room."""

    def __init__(self, places: Mapping[str, Facts], rooms: Sequence[Facts]) -> None:
        facets = sorted({facet for facts in places.values() for facet in facts} - {"room"}) or ["building"]
        # For each room, just fine enough for what was asked.
        self.types = [TYPE_JOINER.join(room[facet] for facet in facets if facet in room) or None for room in rooms]
        self._type_of = {room["room"]: name for room, name in zip(rooms, self.types, strict=True)}
        examples = {name: room for name, room in zip(self.types, rooms, strict=True) if name}
        self._keys: dict[str, list[str]] = {}
        for place, facts in places.items():
            if "room" in facts and rooms:
                self._keys[place] = [facts["room"]] if facts["room"] in self._type_of else []
            else:
                within = [name for name, room in examples.items() if room.items() >= facts.items()]
                self._keys[place] = within if rooms else [place]

    def keys(self, places: Iterable[str]) -> tuple[str, ...]:
        """The room ids and types that make up these places."""
        return tuple(dict.fromkeys(key for place in places for key in self._keys.get(place, ())))

    def values(self, form: Form) -> dict[str, Number]:
        """A question that is silent on a room gives the value of its type."""
        parts = []
        for ranking in form.rankings:
            part: dict[str, Number] = {}
            for choice in ranking.choices:
                part |= {key: max(exact(choice.worth), part.get(key, 0)) for key in self.keys([choice.place])}
            parts.append(part)
        totals = {}
        for key in sorted({key for part in parts for key in part}):
            room_type = self._type_of.get(key) or ""
            totals[key] = sum(part.get(key, part.get(room_type, 0)) for part in parts)
        return totals
