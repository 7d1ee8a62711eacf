"""`sweep`, `counterexample` and `shrink`."""

from argparse import Namespace

from ..fairness.envy import NOTIONS, SYMBOL
from ..files.disk import check_writable, write_bytes
from ..lab import counterexamples
from ..lab import sweep as sweeping
from ..lab.estimates import Estimate
from ..lab.sweep import Row, SweepBroken
from ..paper.trace import CASES
from ..progress import Progress
from ..words import counted
from .console import DONE, INTERRUPTED, read_scenario, show, show_json, stoppable, tell, write_scenario


def sweep(args: Namespace) -> int:
    if args.out:
        check_writable(args.out)
    rows = stoppable(lambda progress: _sweep_and_write(args, progress))
    summary = sweeping.summary(rows, args.vary)
    if args.json:
        estimates = {
            name: [{args.vary: value, **estimate._asdict()} for value, estimate in by_value.items()]
            for name, by_value in summary.items()
        }
        show_json({"rows": rows, "summary": estimates})
    else:
        for value in sorted({row[args.vary] for row in rows}):
            show(f"{args.vary} = {value:g}   (95% confidence intervals in brackets)")
            _show_estimates({name: by_value[value] for name, by_value in summary.items() if value in by_value})
    return DONE if rows else INTERRUPTED


def _sweep_and_write(args: Namespace, progress: Progress) -> list[Row]:
    """The writing is part of the stoppable job, so that a second Ctrl-C cannot lose the rows."""
    base = sweeping.Setting.of(vars(args))
    try:
        rows = sweeping.sweep(base, args.vary, args.values, args.trials, args.time_limit, args.jobs, progress)
    except SweepBroken as broken:
        _write_rows(broken.rows, args.out)
        raise
    planned = args.trials * len(args.values)
    if len(rows) < planned:
        tell(f"Stopped after {len(rows):,} of {counted(planned, 'scenario')}.")
    _write_rows(rows, args.out)
    return rows


def _write_rows(rows: list[Row], path: str | None) -> None:
    if not path:
        return
    if rows:
        write_bytes(path, sweeping.rows_csv(rows))
        tell(f"Wrote {path}: {counted(len(rows), 'row')}.")
    else:
        tell(f"There are no rows yet, so {path} was not written.")


def _show_estimates(estimates: dict[str, Estimate]) -> None:
    def shown(name: str, form: str = ".1f") -> str:
        mean, low, high = estimates[name]
        return f"{mean:{form}} [{low:{form}}, {high:{form}}]"

    for notion in NOTIONS:
        undecided = estimates[f"{notion}_unknown"].mean
        line = f"  {SYMBOL[notion]:5} can be met {shown(f'{notion}_found', '.0%')}, undecided {undecided:.0%}"
        if f"{notion}_price" in estimates:
            line += f"; price of fairness {shown(f'{notion}_price', '.1%')}"
        show(line)
    for method, name in sweeping.METHODS.items():
        if f"{method}_welfare" in estimates:
            show(f"  {name}: welfare {shown(f'{method}_welfare')}, envious {shown(f'{method}_envious')}")
    rounds = [f"Case {number} {shown(case)}" for number, case in enumerate(CASES, 1) if case in estimates]
    if rounds:
        show(f"  Rounds: {', '.join(rounds)}")


def hunt(args: Namespace) -> int:
    if args.out is not None:
        check_writable(args.out)
    options = (args.capacities, args.notion, args.tries, args.seed, args.time_limit)
    result = stoppable(lambda progress: counterexamples.hunt(*options, progress))
    tell(result.sentence())
    if result.found:
        write_scenario(result.found, args.out)
    return DONE


def shrink(args: Namespace) -> int:
    if args.out is not None:
        check_writable(args.out)
    scenario = read_scenario(args.scenario)
    result = stoppable(lambda progress: counterexamples.shrink(scenario, args.notion, args.time_limit, progress))
    tell(result.sentence())
    write_scenario(result.scenario, args.out)
    return DONE
