"""`habits`: tags on which roommates had better be alike, or had better differ. They forbid nothing."""

from collections.abc import Iterable, Iterator

from ..model.fields import Fields
from ..model.forms import Side
from ..model.numbers import shown
from ..model.scenario import Habit
from ..model.tags import Mention, NewNames
from ..words import listed
from .rule import Rule

Setting = tuple[Habit, ...]
_VERSION_OF_MIX = 3


class Habits(Rule):
    """A clause is one `Habit`."""

    holder = "scenario"
    key = "habits"
    version = 2
    family = "Roommates"
    lifting = "ignore habits"
    tag_side = "students"

    @staticmethod
    def read(raw: object, where: str, fields: Fields) -> Setting:
        entries = ((f"{where}, entry {number}", given) for number, given in enumerate(fields.items(raw, where), 1))
        return tuple(filter(None, (_habit(given, place, fields) for place, given in entries)))

    @staticmethod
    def written(setting: Setting) -> object:
        def entry(habit: Habit) -> dict[str, object]:
            optional = {"scale": list(habit.scale), "mix": habit.mix}
            return {
                "tag": habit.tag,
                **{key: value for key, value in optional.items() if value},
                "weight": habit.weight,
            }

        return list(map(entry, setting))

    def least_version(self) -> int:
        return _VERSION_OF_MIX if any(habit.mix for habit in self.scenario.habits) else super().least_version()

    def warnings(self) -> Iterator[str]:
        for habit in self.scenario.habits:
            answers = self.by_value(habit.tag)
            if not answers:
                yield f"No student has the tag “{habit.tag}”, so that habit does nothing."
            elif habit.scale and not habit.mix and (stray := sorted(answers.keys() - habit.scale)):
                names = listed(map(Fields.quoted, stray))
                yield f"The scale of the habit “{habit.tag}” lacks {names}, so such an answer costs nothing."

    @staticmethod
    def split(setting: Setting) -> Iterable[Habit]:
        return setting

    @staticmethod
    def joined(clauses: Iterable[Habit]) -> Setting:
        return tuple(clauses)

    @classmethod
    def mentions(cls, clause: Habit) -> Iterable[Mention]:
        return [Mention("students", clause.tag, clause.scale)]

    @classmethod
    def retagged(cls, clause: Habit, side: Side, names: NewNames) -> Habit:
        return Habit(*super().retagged(clause, side, names))

    def statement(self, clause: Habit) -> str:
        label = self.label(clause.tag)
        points = f"{shown(clause.weight)} {'point' if clause.weight == 1 else 'points'}"
        if clause.mix:
            return f"Where possible, spread each {label} over the rooms: two roommates of the same cost {points}."
        cost = f"each step along {' → '.join(clause.scale)}" if clause.scale else "a difference"
        return f"Where possible, match roommates on {label}: {cost} costs {points}."

    def notes(self, clause: Habit) -> Iterator[str]:
        if clause.mix:
            yield "Friends are charged too, so a high cost parts friends who have the same answer."
        else:
            yield "Mutual friends, and groups kept together, are never charged for their habits."


def _habit(given: object, where: str, fields: Fields) -> Habit | None:
    if not isinstance(given, dict) or "tag" not in given:
        fields.wrong(where, "must be an object with a tag", given)
        return None
    fields.known_part(given, set(Habit._fields))
    answers = fields.items(given.get("scale"), f"{where}: scale")
    scale = tuple(fields.tag_value(answer, f"{where}: an answer of the scale") for answer in answers)
    if len(set(scale)) < len(scale):
        fields.wrong(f"{where}: scale", "must not repeat an answer", answers)
    mix = given.get("mix", False)
    if not isinstance(mix, bool):
        fields.wrong(f"{where}: mix", "must be true or false", mix)
    elif mix and fields.version < _VERSION_OF_MIX:
        fields.problems.append(f'{where}: the file must say "version": {_VERSION_OF_MIX} to use “mix”.')
    weight = fields.number(given.get("weight", 1), f"{where}: weight")
    return Habit(fields.text(given["tag"], f"{where}: tag"), scale, weight, mix is True)
