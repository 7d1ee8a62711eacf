"""The headline figures of a roster, and the differences between two."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..model.classes import numbered, one_of_each
from ..model.numbers import shown
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from ..rosters.wishes import Wishes
from ..words import share, shortened
from .envy import SYMBOL, Envy, Notion
from .priority import passed_over


def choice_ranks(roster: Roster) -> list[int | None]:
    """1 for a room she likes best among those the rules open to her, 2 for her next level of liking, and so on.

    None for a room that she gave no value, even if the rules shut her out of all others.
    """
    instance, rules = roster.instance, roster.instance.rules
    examples = one_of_each(numbered(zip(rules.room_access, instance.value_class, strict=True)))
    open_to = [
        {instance.value_class[room] for room in examples if rules.admits(student, room)}
        for student in one_of_each(rules.student_access)
    ]
    ranks: list[int | None] = []
    for row, value, access in zip(instance.values, roster.room_values, rules.student_access, strict=True):
        levels = instance.value_classes.levels(row)
        better = sum(level > value and not open_to[access].isdisjoint(classes) for level, classes in levels)
        ranks.append(better + 1 if value else None)
    return ranks


def ranks_of_choosers(roster: Roster) -> dict[int, int | None]:
    """By student. One who values no room has no choice to get or to miss, and is left out."""
    best_values = roster.instance.best_values
    return {student: rank for student, rank in enumerate(choice_ranks(roster)) if best_values[student]}


@dataclass(frozen=True)
class Figures:
    notion: Notion
    students: int
    envious: int
    choices: Mapping[str, Counter[int | None]]
    choosers: int  # students who value some room
    first_choice: int  # by values, which may be sums
    top_three: int
    with_friend: int
    sociable: int  # students with a tie that counts
    welfare: Fraction
    worst_utility: Fraction
    worst_off: str
    could_gain: int  # students with sPEF envy
    requests_met: int  # students who live with someone they asked for, whether or not the request counts
    askers: int
    with_neither: int  # no room that they ranked, and no friend
    # Each of these is None where the scenario has no such policy.
    friction: Fraction | None
    passed_over: int | None
    waiting: int | None

    def office_rows(self) -> dict[str, str]:
        """What an office is asked about."""
        rows: dict[str, str | None] = {"Waiting for a bed": _count(self.waiting)}
        for subject, ranks in self.choices.items():
            rows[f"Got their 1st choice of {subject}"] = share(ranks[1], ranks.total())
            if ranks.keys() - {1, None}:
                rows[f"Got a {subject} that they chose"] = share(ranks.total() - ranks[None], ranks.total())
        if not self.choices:
            rows["In the room they value most, of those open to them"] = share(self.first_choice, self.choosers)
            rows["In one of the three kinds they value most"] = share(self.top_three, self.choosers)
        with_friend = "With a friend, if one has a bed" if self.waiting else "With a friend, if they have any"
        rows |= {
            "Requests met: with someone they asked for": share(self.requests_met, self.askers),
            with_friend: share(self.with_friend, self.sociable),
            "With neither a ranked room nor a friend": _count(self.with_neither),
            "Passed over for a lower priority": _count(self.passed_over),
        }
        return _given(rows)

    def technical_rows(self, *, with_names: bool = True) -> dict[str, str]:
        worst_off = f" ({shortened(self.worst_off)})" if with_names else ""
        rows = {
            f"Envious students ({SYMBOL[self.notion]})": f"{self.envious:,}",
            "Could gain at no loss (sPEF)": None if self.notion == "spef" else _count(self.could_gain),
            "Welfare: all that students get": shown(self.welfare),
            "Friction between roommates": _count(self.friction),
            "Score: welfare less friction": None if self.friction is None else shown(self.welfare - self.friction),
            "Worst-off student": f"{shown(self.worst_utility)}{worst_off}" if self.students else "–",
        }
        return _given(rows)

    def rows(self) -> dict[str, str]:
        return self.office_rows() | self.technical_rows()


def _count(number: Fraction | int | None) -> str | None:
    return None if number is None else shown(number)


def _given(rows: Mapping[str, str | None]) -> dict[str, str]:
    return {label: figure for label, figure in rows.items() if figure is not None}


def choices(roster: Roster) -> dict[str, Counter[int | None]]:
    """For each subject on the forms, such as the hall: how many got which of their choices, or None of them."""
    wishes = Wishes(roster.scenario.whole)
    return {
        subject: Counter(outcome.rank for _, outcome in wishes.of_everyone(roster, subject))
        for subject in wishes.subjects
    }


def figures(roster: Roster, notion: Notion = "pef") -> Figures:
    instance, ranks = roster.instance, ranks_of_choosers(roster)
    least, envy, whole = min(roster.utilities, default=0), Envy(roster), roster.scenario.whole
    requests_met = _requests_met(roster)
    unchosen = (student for student, rank in ranks.items() if rank is None)
    return Figures(
        notion=notion,
        students=instance.n,
        envious=len(envy.envious(notion)),
        choices=choices(roster),
        choosers=len(ranks),
        first_choice=sum(rank == 1 for rank in ranks.values()),
        top_three=sum(rank is not None and rank <= 3 for rank in ranks.values()),
        with_friend=sum(map(bool, roster.company_values)),
        sociable=sum(map(bool, instance.likes)),
        welfare=roster.welfare,
        worst_utility=instance.real(least),
        worst_off=roster.scenario.labels[roster.utilities.index(least)] if instance.n else "",
        could_gain=len(envy.envious("spef")),
        requests_met=sum(requests_met.values()),
        askers=len(requests_met),
        with_neither=sum(not roster.company_values[one] and one not in instance.rules.group_of for one in unchosen),
        friction=roster.friction if whole.habits else None,
        passed_over=len(passed_over(envy)) if whole.has_priorities else None,
        waiting=len(whole.students) - instance.n if whole.has_waiting_list else None,
    )


def _requests_met(roster: Roster) -> dict[str, bool]:
    """For each student with a bed who asked for anyone: whether she lives with one of them."""
    room_of, asked_for = roster.room_ids, Wishes(roster.scenario.whole).asked_for
    housed = (asker for asker in asked_for if asker in room_of)
    return {asker: room_of[asker] in map(room_of.get, asked_for[asker]) for asker in housed}


class Change(NamedTuple):
    student: str
    name: str
    before: str | None  # her room; None if she has no bed in that roster
    after: str | None
    gain: Fraction | None  # in utility, each side by its own scenario's values
    is_in_both: bool  # so where she has no bed, she waits

    @property
    def moved(self) -> bool:
        return self.before is not None and self.after is not None and self.before != self.after

    @property
    def came_from(self) -> str:
        return self.before or ("waiting" if self.is_in_both else "new")

    @property
    def went_to(self) -> str:
        return self.after or ("waiting" if self.is_in_both else "withdrawn")


def changes(before: Roster, after: Roster) -> list[Change]:
    """Everyone who got a bed, gave one up, moved, gained or lost."""

    def lives(roster: Roster) -> dict[str, tuple[str, str, Fraction]]:
        scenario = roster.scenario
        return {
            student.id: (scenario.names[i], scenario.rooms[roster.room_of[i]].id, instance_of(scenario).real(utility))
            for i, (student, utility) in enumerate(zip(scenario.students, roster.utilities, strict=True))
        }

    old, new = lives(before), lives(after)
    found = []
    for student, (name, _, _) in (old | new).items():
        was, now = old.get(student), new.get(student)
        if not was or not now or was[1:] != now[1:]:
            gain = now[2] - was[2] if was and now else None
            is_in_both = all(student in roster.scenario.whole.student_index for roster in (before, after))
            found.append(Change(student, name, was[1] if was else None, now[1] if now else None, gain, is_in_both))
    return found
