"""What a fair roster promises each student (section 6 of the paper). Empty beds count among the n students."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..rosters.roster import Roster
from ..words import counted
from .envy import Envy

_RULES_GAP = "rules may forbid the swaps that its proof relies on"
PEF_PROMISE = (
    "A PEF roster gives everyone a good room or good company. With m rooms in all, a student’s room is good if at "
    "least m/2 of the other rooms are no better. Their company is good if they live with at least their average share "
    "of friends, rounded to the nearest whole number (halves up)."
)


class Share(NamedTuple):
    utility: Fraction
    delta: Fraction  # Δ: her expected utility in a random roster
    nearly_delta: Fraction  # (1 − 1/n)Δ
    delta_prime: Fraction  # Δ′
    good_room: bool  # condition 1: at least m/2 other rooms are no better than hers
    good_company: bool  # condition 2: she has her rounded average share of friends


@dataclass(frozen=True)
class Guarantees:
    shares: list[Share]  # none when rooms differ in size, since Δ is then undefined
    ef_gaps: list[str]  # why "EF gives everyone Δ′, which is at least (1 − 1/n)Δ" does not apply here
    pef_gaps: list[str]  # why "PEF gives everyone a good room or good company" does not apply here

    def sentences(self) -> list[str]:
        def verdict(claim: str, gaps: list[str], short: int) -> str:
            standing = (
                f"The guarantee does not apply here: {'; '.join(gaps)}." if gaps else "The guarantee applies here."
            )
            count = f"{counted(short, 'student falls', 'students fall')} short." if short else "Everyone meets it."
            return f"{claim} {standing} {count}" if self.shares else f"{claim} {standing}"

        return [
            verdict(
                "An EF roster gives everyone at least Δ′, and so at least (1 − 1/n)Δ.",
                self.ef_gaps,
                sum(share.utility < share.delta_prime for share in self.shares),
            ),
            verdict(
                PEF_PROMISE,
                self.pef_gaps,
                sum(not share.good_room and not share.good_company for share in self.shares),
            ),
        ]


def guarantees(roster: Roster) -> Guarantees:
    instance, envy = roster.instance, Envy(roster)
    if len(set(instance.capacity)) != 1 or instance.capacity[0] < 2:
        sizes = ["it needs rooms of one size, with two or more beds"]
        return Guarantees([], sizes, sizes)
    c, m = instance.capacity[0], len(instance.capacity)
    n, counts = c * m, [len(rooms) for rooms in instance.rooms_by_value_class]

    shares = []
    for i, (row, likes) in enumerate(zip(instance.values, instance.likes, strict=True)):
        levels = instance.value_classes.levels(row)
        rooms_worth = {value: sum(map(counts.__getitem__, classes)) for value, classes in levels}
        rooms = instance.real(sum(value * count for value, count in rooms_worth.items())) / m
        company = (c - 1) * instance.real(sum(likes.values()))
        delta = rooms + company / (n - 1)
        no_better = m - 1 - sum(count for value, count in rooms_worth.items() if value > roster.room_values[i])
        due = (2 * (c - 1) * len(likes) + n - 1) // (2 * (n - 1))  # to the nearest whole number, halves up
        friends = sum(roster.room_of[j] == roster.room_of[i] for j in likes)
        utility = instance.real(roster.utilities[i])
        shares.append(
            Share(utility, delta, delta * (n - 1) / n, rooms + company / n, 2 * no_better >= m, friends >= due)
        )

    # Neither proof uses that friendship is mutual, and the one for EF allows any strengths.
    ef_gaps, pef_gaps = [], []
    if instance.has_rules:
        ef_gaps.append(_RULES_GAP)
        pef_gaps.append(_RULES_GAP)
    if envy.envious("ef"):
        ef_gaps.append("this roster is not EF")
    if envy.envious("pef"):
        pef_gaps.append("this roster is not PEF")
    if c != 2 and m != 2:
        pef_gaps.append("it needs double rooms, or only two rooms")
    if any(len(set(likes.values())) > 1 for likes in instance.likes):
        pef_gaps.append("it needs friendships of equal strength")
    return Guarantees(shares, ef_gaps, pef_gaps)
