"""The headline figures of a roster, and the differences between two."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..model.classes import numbered, one_of_each
from ..model.numbers import shown
from ..model.roster import Roster
from ..words import shortened
from .envy import SYMBOL, Envy, Notion


def choice_ranks(roster: Roster) -> list[int | None]:
    """1 for a room she likes best among those the rules open to her, 2 for her next level of liking, and so on.

    None for a room that she gave no value while valuing others.
    """
    instance, rules = roster.scenario.instance, roster.scenario.instance.rules
    examples = one_of_each(numbered(zip(rules.room_access, instance.value_class, strict=True)))
    open_to = [
        {instance.value_class[room] for room in examples if rules.admits(student, room)}
        for student in one_of_each(rules.student_access)
    ]
    ranks: list[int | None] = []
    for row, value, access in zip(instance.values, roster.room_values, rules.student_access, strict=True):
        better = len({row[value_class] for value_class in open_to[access] if row[value_class] > value})
        ranks.append(None if better and not value else better + 1)
    return ranks


@dataclass(frozen=True)
class Figures:
    notion: Notion
    students: int
    envious: int
    first_choice: int
    top_three: int
    with_friend: int
    sociable: int  # students with a tie that counts
    welfare: Fraction
    worst_utility: Fraction
    worst_off: str

    def rows(self) -> dict[str, str]:
        """As they are shown everywhere: on pages, in reports and on the command line."""

        def share(part: int, whole: int) -> str:
            return f"{part / whole:.0%} ({part:,} of {whole:,})" if whole else "–"

        return {
            f"Envious students ({SYMBOL[self.notion]})": f"{self.envious:,}",
            "In their first choice of room": share(self.first_choice, self.students),
            "In one of their top three": share(self.top_three, self.students),
            "With a friend, if they have any": share(self.with_friend, self.sociable),
            "Welfare: all that students get": shown(self.welfare),
            "Worst-off student": f"{shown(self.worst_utility)} ({shortened(self.worst_off)})" if self.students else "–",
        }


def figures(roster: Roster, notion: Notion = "pef") -> Figures:
    instance, ranks = roster.scenario.instance, choice_ranks(roster)
    least = min(roster.utilities, default=0)
    return Figures(
        notion=notion,
        students=instance.n,
        envious=len(Envy(roster).envious(notion)),
        first_choice=ranks.count(1),
        top_three=sum(rank is not None and rank <= 3 for rank in ranks),
        with_friend=sum(map(bool, roster.company_values)),
        sociable=sum(map(bool, instance.likes)),
        welfare=roster.welfare,
        worst_utility=instance.real(least),
        worst_off=roster.scenario.labels[roster.utilities.index(least)] if instance.n else "",
    )


class Change(NamedTuple):
    student: str
    name: str
    before: str | None  # her room; None if she is not in that roster
    after: str | None
    gain: Fraction | None  # in utility, each side by its own scenario's values

    @property
    def moved(self) -> bool:
        return self.before is not None and self.after is not None and self.before != self.after


def changes(before: Roster, after: Roster) -> list[Change]:
    """Everyone who arrived, left, moved, gained or lost."""

    def lives(roster: Roster) -> dict[str, tuple[str, str, Fraction]]:
        scenario = roster.scenario
        return {
            student.id: (scenario.names[i], scenario.rooms[roster.room_of[i]].id, scenario.instance.real(utility))
            for i, (student, utility) in enumerate(zip(scenario.students, roster.utilities, strict=True))
        }

    old, new = lives(before), lives(after)
    found = []
    for student, (name, _, _) in (old | new).items():
        was, now = old.get(student), new.get(student)
        if not was or not now or was[1:] != now[1:]:
            gain = now[2] - was[2] if was and now else None
            found.append(Change(student, name, was[1] if was else None, now[1] if now else None, gain))
    return found
