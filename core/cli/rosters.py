"""`solve`, `repair`, `audit` and `trace`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..fairness import audit as auditing
from ..fairness.envy import MEANING, NOTIONS, SYMBOL, Envy, Notion, Swap
from ..fairness.figures import changes, figures
from ..fairness.guarantees import guarantees
from ..files.disk import read_bytes, write_bytes
from ..files.roster_file import read_roster, roster_csv
from ..model.numbers import shown
from ..model.roster import Roster
from ..paper import algorithm
from ..paper.narration import beginning
from ..paper.narration.situations import situations
from ..paper.narration.steps import Narrator
from ..reports import exports, impossibility
from ..reports.standing import details, headline
from ..solvers import repair as repairing
from ..solvers import solve as solving
from ..solvers.result import Result
from ..words import counted
from .console import DONE, NOT_FAIR, check_out, read_scenario, show, show_json, stoppable, tell

WRITERS = {
    ".csv": lambda result: roster_csv(result.roster),
    ".xlsx": lambda result: exports.workbook(exports.pages(result)),
    ".html": exports.report,
}


def solve(args: Namespace) -> int:
    has_files = bool(args.students or args.rooms or args.friends)
    if (args.scenario and has_files) or not (args.scenario or has_files):
        raise InputError("Give either a scenario file, or --students, --rooms and --friends.")
    if args.out:
        check_out(args.out, WRITERS)
    scenario = read_scenario(args.scenario) if args.scenario else None
    if scenario is None or args.one_way or args.friend_weight is not None:
        from .scenarios import from_files, overridden

        scenario = overridden(scenario or from_files(args), args)
    options = {name: getattr(args, name) for name in ("method", "notion", "aim", "time_limit", "seed", "effort")}
    return _report(stoppable(lambda progress: solving.solve(scenario, progress=progress, **options)), args, {})


def repair(args: Namespace) -> int:
    if args.out:
        check_out(args.out, WRITERS)
    published = read_roster(read_scenario(args.before), args.roster, read_bytes(args.roster))
    scenario = read_scenario(args.scenario)
    options = {name: getattr(args, name) for name in ("notion", "allow_envy", "time_limit", "seed")}
    result = stoppable(lambda progress: repairing.repair(scenario, published, progress=progress, **options))
    moves = [change for change in changes(published, result.roster) if change.before != change.after]
    if not args.json:
        show(*(f"{move.name}: {move.before or 'new'} → {move.after or 'withdrawn'}" for move in moves), "")
    return _report(result, args, {"moves": [{"student": m.student, "from": m.before, "to": m.after} for m in moves]})


def audit(args: Namespace) -> int:
    scenario = read_scenario(args.scenario)
    roster = read_roster(scenario, args.roster, read_bytes(args.roster))
    found, promised = auditing.audit(roster), guarantees(roster)
    swaps = {notion: list(_swaps(roster, found.envious[notion], notion, args.all_swaps)) for notion in NOTIONS}
    if args.json:
        ids = (student.id for student in scenario.students)
        show_json(
            {
                "envious": found.envious,
                "welfare": found.welfare,
                "swaps": {n: [auditing.as_case(scenario, swap)._asdict() for swap in swaps[n]] for n in NOTIONS},
                "broken_rules": found.broken_rules,
                "guarantees": {
                    "ef_does_not_apply": promised.ef_gaps,
                    "pef_does_not_apply": promised.pef_gaps,
                    "students": {i: share._asdict() for i, share in zip(ids, promised.shares, strict=False)},
                },
            }
        )
    else:
        show(f"Welfare: {shown(found.welfare)}")
        for notion in NOTIONS:
            show(f"{SYMBOL[notion]}: {counted(len(found.envious[notion]), 'student')} could get {MEANING[notion]}.")
            if notion == args.notion and swaps[notion]:
                show(*(f"  {auditing.described(scenario, swap)}" for swap in swaps[notion]))
        show(*promised.sentences())
    if found.broken_rules:
        raise InputError(*(f"{args.roster} breaks a rule: {sentence}" for sentence in found.broken_rules))
    return NOT_FAIR if found.envious[args.notion] else DONE


def trace(args: Namespace) -> int:
    traced = algorithm.trace(read_scenario(args.scenario))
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


def _swaps(roster: Roster, envious: list[str] | tuple[str, ...], notion: Notion, every: bool) -> Iterator[Swap]:
    """Pareto envy is bounded by the ties, so it is always listed in full."""
    envy = Envy(roster)
    for student in map(roster.scenario.student_index.__getitem__, envious):
        if every or notion == "pef":
            yield from envy.swaps(student, notion)
        elif witness := envy.witness(student, notion):
            yield witness


def _report(result: Result, args: Namespace, extra: dict[str, Any]) -> int:
    roster, scenario = result.roster, result.roster.scenario
    if args.out:
        write_bytes(args.out, WRITERS[Path(args.out).suffix.lower()](result))
        tell(f"Wrote {args.out}.")
    if args.json:
        names = ("status", "bound", "standing", "notion", "method", "aim", "envious", "optimal", "cut_short", "notes")
        worked_out = {"welfare": roster.welfare, "rooms": roster.rooms, "reason": _reason_document(result)}
        show_json({name: getattr(result, name) for name in names} | worked_out | extra)
        if result.cut_short:
            tell("The time limit or a stop cut the search short, so another run may differ.")
    else:
        if not args.out and not extra:
            for room, members in zip(scenario.rooms, roster.members, strict=True):
                show(f"{room.id}: {'; '.join(scenario.names[i] for i in members) or '(empty)'}")
            show("")
        show(headline(result), *details(result))
        show(*(f"  {label}: {figure}" for label, figure in figures(roster, result.notion).rows().items()))
        for swap in _swaps(roster, result.envious, result.notion, every=False):
            show(auditing.described(scenario, swap))
        if result.status == "impossible":
            _show_reason(result)
    return DONE if result.status == "found" else NOT_FAIR


def _show_reason(result: Result) -> None:
    show("", f"Why? {impossibility.why(result)}", *(f"  {wish}" for wish in impossibility.wishes(result)))
    if attempts := impossibility.attempts(result):
        show("", "Every roster, with its envy:")
        for attempt in attempts:
            show(f"  {attempt.rooms()}", f"    {attempt.envy()}")


def _reason_document(result: Result) -> dict[str, Any] | None:
    if result.reason is None:
        return None
    students = result.roster.scenario.students
    rosters = [
        {"rooms": attempt.roster.rooms, "envious": [students[swap.student].id for swap in sorted(attempt.swaps)]}
        for attempt in impossibility.attempts(result)
    ]
    return {**result.reason._asdict(), "rosters": rosters or None}
