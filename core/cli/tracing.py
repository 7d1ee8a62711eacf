"""`trace`."""

from argparse import Namespace
from itertools import count

from ..fairness.envy import Envy
from ..paper.narration import beginning
from ..paper.narration.situations import situations
from ..paper.narration.steps import Narrator
from ..solvers import tracing
from .console import DONE, NOT_FAIR, read_scenario, show, show_json


def trace(args: Namespace) -> int:
    traced = tracing.trace(read_scenario(args.scenario))
    if args.json:
        show_json(traced.to_document())
    else:
        numbers = count(1)  # as `figure --step` knows them
        for run in traced.runs:
            told = [beginning.opening(run), beginning.matching(run), beginning.pieces(run), beginning.count(run)]
            for step in map(Narrator(run.pool).step, run.steps, situations(run)):
                told.append(step._replace(title=f"[{next(numbers)}] {step.title}"))
            for title, happens, why_now, no_envy, _ in told:
                show(title, f"  {' '.join(filter(None, (happens, why_now, no_envy)))}")
    return NOT_FAIR if Envy(traced.roster).envious("pef") else DONE
