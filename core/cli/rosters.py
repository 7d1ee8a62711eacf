"""`solve` and `repair`. What only some of their options need is imported late, since starting up is slow."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..fairness import audit as auditing
from ..fairness.envy import Envy, Notion, Swap
from ..fairness.figures import changes, figures
from ..files.disk import read_bytes, write_bytes
from ..office.news import bed_changes
from ..reports import impossibility
from ..reports.standing import details, headline
from ..rosters.roster import Roster
from ..solvers import repair as repairing
from ..solvers import solve as solving
from ..solvers.result import Result
from .console import DONE, NOT_FAIR, abandon, check_out, read_scenario, show, show_json, stoppable, tell

ENDINGS = (".csv", ".xlsx", ".html")


def solve(args: Namespace) -> int:
    has_files = bool(args.students or args.rooms or args.friends)
    if (args.scenario and has_files) or not (args.scenario or has_files):
        raise InputError("Give either a scenario file, or --students, --rooms and --friends.")
    _check_files(args)
    scenario = read_scenario(args.scenario) if args.scenario else None
    if scenario is None or args.one_way or args.friend_weight is not None:
        from .importing import from_files
        from .scenarios import overridden

        scenario = overridden(scenario or from_files(args), args)
    options = {name: getattr(args, name) for name in ("method", "notion", "aim", "time_limit", "seed", "effort")}
    return _report(stoppable(lambda progress: solving.solve(scenario, progress=progress, **options)), args, {})


def repair(args: Namespace) -> int:
    from ..files.roster_file import read_roster

    _check_files(args)
    published = read_roster(read_scenario(args.before), args.roster, read_bytes(args.roster))
    scenario = read_scenario(args.scenario)
    options = {name: getattr(args, name) for name in ("notion", "allow_envy", "time_limit", "seed")}
    result = stoppable(lambda progress: repairing.repair(scenario, published, progress=progress, **options))
    moves = [change for change in changes(published, result.roster) if change.before != change.after]
    if not args.json:
        for move in moves:
            show(f"{move.name}: {move.came_from} → {_with_bed(move.went_to, result.roster, move.student)}")
        for change in bed_changes(published, result.roster):
            show(f"{change.name}: bed {change.before} → {change.after}, in the same room")
        show("")
    return _report(
        result, args, {"moves": [{"student": m.student, "from": m.before, "to": m.after} for m in moves]}, published
    )


def _with_bed(text: str, roster: Roster, student_id: str) -> str:
    return f"{text} (bed {roster.beds[student_id]})" if student_id in roster.beds else text


def _check_files(args: Namespace) -> None:
    for path, endings in ((args.out, ENDINGS), (args.doors, (".html",))):
        if path:
            check_out(path, endings)


def shown_swaps(roster: Roster, envious: list[str] | tuple[str, ...], notion: Notion, every: bool) -> Iterator[Swap]:
    """Pareto envy is bounded by the ties, so it is always listed in full."""
    envy = Envy(roster)
    for student in map(roster.scenario.student_index.__getitem__, envious):
        if every or notion == "pef":
            yield from envy.swaps(student, notion)
        elif witness := envy.witness(student, notion):
            yield witness


def _report(result: Result, args: Namespace, extra: dict[str, Any], published: Roster | None = None) -> int:
    roster, scenario = result.roster, result.roster.scenario
    abandon(result)
    if args.out:
        write_bytes(args.out, _file(result, Path(args.out).suffix.lower(), published))
        tell(f"Wrote {args.out}.")
    if args.doors:
        from ..reports.printed import door_lists

        write_bytes(args.doors, door_lists(roster))
        tell(f"Wrote {args.doors}.")
    if args.json:
        names = ("status", "bound", "standing", "notion", "method", "aim", "envious", "optimal", "cut_short", "notes")
        document = {name: getattr(result, name) for name in (*names, "waiting_proved")}
        document |= {name: getattr(roster, name) for name in ("welfare", "friction", "score", "rooms", "waiting")}
        document |= {"beds": roster.beds} if any(room.bed_ids for room in scenario.rooms) else {}
        show_json(document | {"reason": _reason_document(result)} | extra)
        if result.cut_short:
            tell("The time limit or a stop cut the search short, so another run may differ.")
    else:
        if not args.out and not extra:
            for room, members in zip(scenario.rooms, roster.members, strict=True):
                residents = (_with_bed(scenario.names[i], roster, scenario.students[i].id) for i in members)
                show(f"{room.id}: {'; '.join(residents) or '(empty)'}")
            if roster.waiting:
                whole = scenario.whole
                show(f"Waiting, in order: {'; '.join(whole.names[whole.student_index[s]] for s in roster.waiting)}")
            show("")
        show(headline(result), *details(result))
        show(*(f"  {label}: {figure}" for label, figure in figures(roster, result.notion).rows().items()))
        for swap in shown_swaps(roster, result.envious, result.notion, every=False):
            show(auditing.described(scenario, swap))
        if result.status == "impossible":
            _show_reason(result)
    return DONE if result.status == "found" else NOT_FAIR


def _file(result: Result, ending: str, published: Roster | None) -> bytes:
    from ..files.roster_file import roster_csv
    from ..reports import exports

    if ending == ".xlsx":
        return exports.workbook(exports.pages(result, published))
    return roster_csv(result.roster) if ending == ".csv" else exports.report(result, published)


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
