"""How a result stands, in sentences. Pages, reports and the command line all use these."""

from collections.abc import Iterator

from ..fairness.envy import SYMBOL, Envy
from ..fairness.priority import passed_over
from ..model.numbers import shown
from ..solvers.result import Result
from ..words import counted

SWAP = {
    "pef": "both a better room and better company",
    "ef": "more in total",
    "spef": "a better room or better company with no loss in the other",
    "wef": "more in total, whichever bed of the room it was",
}
_NOT_SOLVED = ("uploaded", "by hand", "random")


def headline(result: Result) -> str:
    symbol, left = SYMBOL[result.notion], counted(len(result.envious), "student")
    if result.status == "found":
        return f"Fair ({symbol}), {result.standing}: no swap would give any student {SWAP[result.notion]}."
    if result.status == "impossible":
        fewest = "which is the fewest possible" if result.optimal else "the fewest found"
        return f"No fair ({symbol}) roster exists: {result.standing}. This one leaves {left} envious, {fewest}."
    if result.method in _NOT_SOLVED:
        return f"This roster is not fair ({symbol}): it leaves {left} envious."
    return f"A fair ({symbol}) roster was {result.standing}, though one may exist. This one leaves {left} envious."


def fairness(result: Result) -> str:
    gain, left = SWAP[result.notion], counted(len(result.envious), "student")
    if result.status == "found":
        return f"No swap would give any student {gain}."
    if result.status == "impossible":
        return f"{left} could get {gain} by a swap. It is proved that every roster leaves someone so."
    return f"{left} could get {gain} by a swap."


def details(result: Result) -> list[str]:
    sentences = [*_of_waiting(result), *_of_the_aim(result), *_of_the_bound(result)]
    if result.cut_short and result.optimal:
        sentences.append("The time limit or a stop cut one stage short, so another run may give another roster.")
    elif result.cut_short:
        sentences.append("The time limit or a stop cut the search short, so another run may differ.")
    return [*sentences, *result.notes]


def _of_waiting(result: Result) -> Iterator[str]:
    if waiting := result.roster.waiting:
        who = f"{counted(len(waiting), 'student waits', 'students wait')} for a bed"
        if result.method == "repair":
            yield f"{who}. Those who had a published bed came first, and then the rest of the queue."
            if not result.waiting_proved:
                yield "Moving more students might house someone who waits, in place of someone behind them."
        elif not result.waiting_proved:
            yield f"{who}. It is not proved that they are the right ones to wait."
        else:
            yield f"{who}. It is proved that nobody who waits could have one unless someone ahead lost theirs."
        from .waiting import beside_empty_beds  # it is slow to load, and most rosters have nobody waiting

        yield from beside_empty_beds(result.roster)


def _of_the_aim(result: Result) -> Iterator[str]:
    roster = result.roster
    is_proved = result.status == "found" and result.optimal

    def how_few(count: int) -> str:
        if is_proved:
            return " It is proved that no fair roster has fewer."
        return " It is not proved that this is the fewest." if count else ""

    if result.aim == "fairest":
        left = len(Envy(roster).envious("spef"))
        yield f"{counted(left, 'student')} could gain by a swap at no loss (sPEF).{how_few(left)}"
    elif result.aim == "priority" and roster.scenario.has_priorities:
        left = len(passed_over(Envy(roster)))
        yield f"{counted(left, 'student is', 'students are')} passed over.{how_few(left)}"
    elif result.aim == "priority":
        yield "Everyone with a bed has the same priority, so nobody can be passed over."
    elif result.aim == "worst-off" and is_proved:
        yield "It is proved that no fair roster does better by its worst-off student."


def _of_the_bound(result: Result) -> Iterator[str]:
    score, bound = result.roster.score, result.bound
    name = "score (welfare less friction)" if result.roster.scenario.habits else "welfare"
    rivals = "fair roster of these students" if result.roster.waiting else "fair roster"
    if result.status == "found" and bound == score:
        yield f"Its {name} of {shown(score)} is proved to be the best of any {rivals}."
    elif bound is not None and result.method != "repair":  # a repair seeks few moves, and has only the loosest bound
        gap = f", which is {float(bound / score - 1):.2%} more" if bound > score > 0 else ""
        yield f"Its {name} is {shown(score)}. It is proved that no {rivals} passes {shown(bound)}{gap}."
