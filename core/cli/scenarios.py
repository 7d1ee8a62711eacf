"""`import`, `expand` and `generate`."""

from argparse import Namespace
from dataclasses import replace

from ..editing.edits import with_policies_written_out
from ..editing.generate import furnished, network
from ..files.disk import read_bytes
from ..files.scenario_file import validated
from ..intake.codes import EXPECTED_OF_A_GRAPH
from ..intake.read import read_intake
from ..intake.recipe import Recipe
from ..intake.report import Upload
from ..model.scenario import Scenario
from .console import DONE, read_scenario, write_scenario
from .importing import from_files, reported, with_replies


def import_files(args: Namespace) -> int:
    write_scenario(from_files(args, read_scenario(args.update) if args.update else None), args.out)
    return DONE


def expand(args: Namespace) -> int:
    write_scenario(validated(with_policies_written_out(read_scenario(args.scenario))), args.out)
    return DONE


def generate(args: Namespace) -> int:
    if not args.network:
        people = network(args.students, args.shape, args.degree, args.seed)
    elif _is_a_scenario(data := read_bytes(args.network)):
        people = read_scenario(args.network)
    else:
        intake = read_intake(
            [Upload(args.network, data, "friends")], with_replies(Recipe(one_way=args.one_way or "ignore"), args)
        )
        intake.problems = [problem for problem in intake.problems if problem.code not in EXPECTED_OF_A_GRAPH]
        people = reported(intake, args)
    scenario = furnished(people, args.capacity, args.room_types, args.agreement, args.spare_beds, args.seed)
    write_scenario(overridden(scenario, args), args.out)
    return DONE


def _is_a_scenario(data: bytes) -> bool:
    is_node_link = b'"nodes"' in data and b'"dormfair"' not in data
    return data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{") and not is_node_link


def overridden(scenario: Scenario, args: Namespace) -> Scenario:
    changes = {name: getattr(args, name) for name in ("one_way", "friend_weight") if getattr(args, name) is not None}
    return replace(scenario, **changes)
