"""`import` and `generate`."""

from argparse import Namespace
from dataclasses import replace

from ..errors import InputError
from ..files.cells import key
from ..files.disk import read_bytes
from ..intake import rooms, student_columns
from ..intake.codes import EXPECTED_OF_A_GRAPH, Code
from ..intake.read import read_intake
from ..intake.report import Answers, Intake, Problem, Upload
from ..intake.table import Role
from ..model.generate import furnished, network
from ..model.scenario import Scenario
from .console import DONE, read_scenario, tell, write_scenario

ROLES: tuple[Role, ...] = ("students", "rooms", "friends")
MOST_COLUMNS_TOLD = 20  # a grid can have thousands


def import_files(args: Namespace) -> int:
    write_scenario(from_files(args), args.out)
    return DONE


def from_files(args: Namespace) -> Scenario:
    uploads = [Upload(path, read_bytes(path), role) for role in ROLES for path in getattr(args, role)]
    if not uploads:
        raise InputError("Give at least one of --students, --rooms and --friends.")
    answers = Answers(
        numbers=args.numbers,
        rank_values=tuple(args.rank_values),
        one_way=args.one_way or "ignore",
        friend_weight=1 if args.friend_weight is None else args.friend_weight,
        strengths=args.strengths,
        one_person_per_name=args.one_person_per_name,
        encoding=args.encoding,
        rules=frozenset(args.rule),
        accepted=dict(_pair(text, "--accept") for text in args.accept),
    )
    intake = read_intake(uploads, answers)
    if args.column:
        intake = read_intake(uploads, replace(answers, meanings=_corrections(args.column, intake)))
    for table in intake.tables:
        if table.columns:
            readings = [f"{column.title} = {column.meaning}" for column in table.columns[:MOST_COLUMNS_TOLD]]
            if len(table.columns) > MOST_COLUMNS_TOLD:
                readings.append("…")
            tell(f"note: {table.name}: columns read as {'; '.join(readings)}")
    return _reported(intake)


def generate(args: Namespace) -> int:
    if not args.network:
        people = network(args.students, args.shape, args.degree, args.seed)
    elif (data := read_bytes(args.network)).lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{"):
        people = read_scenario(args.network)
    else:
        intake = read_intake([Upload(args.network, data, "friends")], Answers(one_way=args.one_way or "ignore"))
        intake.problems = [problem for problem in intake.problems if problem.code not in EXPECTED_OF_A_GRAPH]
        people = _reported(intake)
    scenario = furnished(people, args.capacity, args.room_types, args.agreement, args.spare_beds, args.seed)
    write_scenario(overridden(scenario, args), args.out)
    return DONE


def overridden(scenario: Scenario, args: Namespace) -> Scenario:
    changes = {name: getattr(args, name) for name in ("one_way", "friend_weight") if getattr(args, name) is not None}
    return replace(scenario, **changes)


def _reported(intake: Intake) -> Scenario:
    for problem in intake.problems:
        if problem.level != "error":
            tell(f"{problem.level}: {problem}")
    for offer in intake.offers:
        tell(f"note: --rule {offer.key} {'is applied' if offer.applied else 'would apply it'}: {offer.text}.")
    if intake.scenario is None:
        raise InputError(*(_with_hint(problem) for problem in intake.problems if problem.level == "error"))
    return intake.scenario


def _with_hint(problem: Problem) -> str:
    if problem.code is Code.RANKS_OR_SCORES:
        return f"{problem} Say which with --numbers ranks or --numbers scores."
    return str(problem)


def _pair(text: str, flag: str) -> tuple[str, str]:
    left, _, right = text.rpartition("=")
    if not left:
        raise InputError(f"{flag} “{text}” needs an equals sign between its two parts.")
    return left.strip(), right.strip()


def _corrections(given: list[str], intake: Intake) -> dict[tuple[str, int], str]:
    meanings: dict[tuple[str, int], str] = {}
    for heading, meaning in (_pair(text, "--column") for text in given):
        found = {
            (table.name, column.index): meaning
            for table in intake.tables
            for column in table.columns
            if key(heading) in (key(column.heading), key(column.title))
            and meaning in (rooms if table.role == "rooms" else student_columns).MEANINGS
        }
        if not found:
            raise InputError(
                f"No column “{heading}” can mean “{meaning}”. For students: {', '.join(student_columns.MEANINGS)}. "
                f"For rooms: {', '.join(rooms.MEANINGS)}."
            )
        meanings |= found
    return meanings
