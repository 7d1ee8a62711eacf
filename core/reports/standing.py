"""How a result stands, in sentences. Pages, reports and the command line all use these."""

from ..fairness.envy import SYMBOL
from ..model.numbers import shown
from ..solvers.result import Result
from ..words import counted

_SWAP = {
    "pef": "both a better room and better company",
    "ef": "more in total",
    "spef": "a better room or better company with no loss in the other",
    "wef": "more in total, whichever bed of the room it was",
}


def headline(result: Result) -> str:
    symbol, left = SYMBOL[result.notion], counted(len(result.envious), "student")
    if result.status == "found":
        return f"Fair ({symbol}), {result.standing}: no swap would give any student {_SWAP[result.notion]}."
    if result.status == "impossible":
        fewest = "which is the fewest possible" if result.optimal else "the fewest found"
        return f"No fair ({symbol}) roster exists: {result.standing}. This one leaves {left} envious, {fewest}."
    return f"A fair ({symbol}) roster was {result.standing}, though one may exist. This one leaves {left} envious."


def details(result: Result) -> list[str]:
    sentences = []
    welfare, bound = result.roster.welfare, result.bound
    if result.status == "found" and result.optimal and result.aim == "worst-off":
        sentences.append("It is proved that no fair roster does better by its worst-off student.")
    if result.status == "found" and bound == welfare:
        sentences.append(f"Its welfare of {shown(welfare)} is proved to be the best of any fair roster.")
    elif bound is not None and result.method != "repair":  # a repair seeks few moves, and has only the loosest bound
        gap = f", which is {float(bound / welfare - 1):.2%} more" if bound > welfare > 0 else ""
        sentences.append(
            f"Its welfare is {shown(welfare)}. It is proved that no fair roster passes {shown(bound)}{gap}."
        )
    if result.cut_short and result.optimal:
        sentences.append("The time limit or a stop cut one stage short, so another run may give another roster.")
    elif result.cut_short:
        sentences.append("The time limit or a stop cut the search short, so another run may differ.")
    return [*sentences, *result.notes]
