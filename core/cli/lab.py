"""`sweep`, `counterexample` and `shrink`."""

from argparse import Namespace

from ..fairness.envy import NOTIONS, SYMBOL
from ..files.disk import write_bytes
from ..lab import counterexamples
from ..lab import sweep as sweeping
from .console import read_scenario, show, show_json, stoppable, tell, write_scenario


def sweep(args: Namespace) -> int:
    base = sweeping.Setting.of(vars(args))
    rows = stoppable(
        lambda p: sweeping.sweep(base, args.vary, args.values, args.trials, args.time_limit, args.jobs or -1, p)
    )
    if args.out:
        write_bytes(args.out, sweeping.rows_csv(rows))
    summary = sweeping.summary(rows, args.vary)
    if args.json:
        estimates = {name: [{args.vary: x} | e._asdict() for x, e in at.items()] for name, at in summary.items()}
        show_json({"rows": rows, "summary": estimates})
        return 0
    for value in sorted({row[args.vary] for row in rows}):
        show(f"{args.vary} = {value:g}   (95% confidence intervals in brackets)")
        at = {name: estimates[value] for name, estimates in summary.items() if value in estimates}
        for notion in NOTIONS:
            price = f"; price of fairness {_shown(at[f'{notion}_price'], '.1%')}" if f"{notion}_price" in at else ""
            met, undecided = _shown(at[f"{notion}_found"], ".0%"), at[f"{notion}_unknown"].mean
            show(f"  {SYMBOL[notion]:5} can be met {met}, undecided {undecided:.0%}{price}")
        for method, name in sweeping.METHODS.items():
            if f"{method}_welfare" in at:
                show(f"  {name}: welfare {_shown(at[f'{method}_welfare'])}, envious {_shown(at[f'{method}_envious'])}")
        if "case1" in at:
            show("  Rounds: " + ", ".join(f"Case {k} {_shown(at[f'case{k}'])}" for k in range(1, 5)))
    return 0


def hunt(args: Namespace) -> int:
    result = stoppable(
        lambda p: counterexamples.hunt(args.capacities, args.notion, args.tries, args.seed, args.time_limit, p)
    )
    tell(result.sentence())
    if result.found:
        write_scenario(result.found, args.out)
    return 0


def shrink(args: Namespace) -> int:
    scenario = read_scenario(args.scenario)
    result = stoppable(lambda progress: counterexamples.shrink(scenario, args.notion, args.time_limit, progress))
    tell(result.sentence())
    write_scenario(result.scenario, args.out)
    return 0


def _shown(estimate: sweeping.Estimate, form: str = ".1f") -> str:
    return f"{estimate.mean:{form}} [{estimate.low:{form}}, {estimate.high:{form}}]"
