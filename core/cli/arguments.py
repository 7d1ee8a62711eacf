"""Every command and flag. `run` names the function, which is imported only when it is called."""

from argparse import ArgumentParser, ArgumentTypeError, _ActionsContainer
from collections.abc import Callable
from decimal import Decimal
from math import isfinite
from typing import TypeVar, get_args

from ..editing.generate import SHAPES
from ..fairness.envy import NOTIONS
from ..model.numbers import Number, exact
from ..model.scenario import OneWay
from ..solvers.result import Aim, Method
from ..solvers.solve import TIME_LIMIT

T = TypeVar("T")
RULES = (
    *("same-gender", "gender-inclusive", "suites", "designation", "accessibility", "staff", "communities", "avoid"),
    *("groups", "refusals", "pins", "minimums", "bunks", "withdrawn", "priority", "habits"),
    *("inclusive-rooms", "budget", "all"),
)


def parser() -> ArgumentParser:
    top = ArgumentParser(prog="dormfair", description="Fair dorm assignment. With no command, opens the dashboard.")
    commands = top.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(name: str, run: str, about: str, *groups: Callable[[ArgumentParser], None]) -> ArgumentParser:
        one = commands.add_parser(name, help=about, description=about)
        one.set_defaults(run=run)
        for group in groups:
            group(one)
        return one

    app = command("app", "server.app", "open the dashboard")
    app.add_argument("--port", type=int, help="default 8501")
    app.add_argument("--host", help="address to listen on (default 127.0.0.1, this computer only)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    solve = command("solve", "rosters.solve", "find the best fair roster", _notion, _solving, _json, _files)
    solve.add_argument("scenario", nargs="?", help="a scenario file; or give --students, --rooms and --friends")
    solve.add_argument("--method", choices=get_args(Method), default="auto")
    solve.add_argument("--aim", choices=get_args(Aim), default="welfare", help="what to seek once nobody is envious")
    solve.add_argument("--effort", type=_amount, metavar="SECONDS", help="counted work (default: the time limit)")

    audit = command("audit", "auditing.audit", "say who envies whom in a roster", _notion, _json)
    audit.add_argument("scenario")
    audit.add_argument("roster", help="a table with the columns student and room")
    audit.add_argument("--all-swaps", action="store_true", help="list every envied bed, not one for each student")

    command("trace", "tracing.trace", "follow Algorithm 1 step by step", _json).add_argument("scenario")

    figure = command("figure", "figures.figure", "draw a picture as SVG or TikZ", _notion)
    figure.add_argument("scenario")
    figure.add_argument("--view", choices=("friends", "decomposition", "envy"), required=True)
    figure.add_argument("--roster", help="for the view envy (default: the best fair roster)")
    figure.add_argument("--step", type=int, metavar="N", help="for the view decomposition, as trace numbers them")
    figure.add_argument("--out", required=True, metavar="FILE", help="an .svg or a .tex")

    exercises = command("exercises", "exercises.exercises", "make a sheet of exercises that marks itself")
    exercises.add_argument("--seed", type=int, required=True, metavar="N", help="the same seed gives the same sheet")
    exercises.add_argument("--out", required=True, metavar="SHEET.html")
    exercises.add_argument("--key", metavar="KEY.html", help="also write the answers, to print")

    repair = command("repair", "rosters.repair", "mend a published roster with few moves", _notion, _solving, _json)
    repair.add_argument("before", help="the scenario that the roster was made for")
    repair.add_argument("roster")
    repair.add_argument("scenario", help="the scenario after the change")
    repair.add_argument("--allow-envy", action="store_true", help="move only those who must move")

    imports = command("import", "scenarios.import_files", "make a scenario from spreadsheets or a graph", _files)
    imports.add_argument("--update", metavar="SCENARIO", help="bring the files into this scenario, and keep the rest")
    imports.add_argument("--out", required=True, metavar="SCENARIO")

    expand = command("expand", "scenarios.expand", "write a scenario's policies out as rules on each student and room")
    expand.add_argument("scenario")
    expand.add_argument("--out", required=True, metavar="SCENARIO")

    generate = command("generate", "scenarios.generate", "invent a scenario, or rooms for a given network", _invented)
    generate.add_argument(
        "--network", "--friends", metavar="FILE", help="a graph or scenario file to keep the people of"
    )
    generate.add_argument("--one-way", choices=get_args(OneWay))
    _answers(generate)
    generate.add_argument(
        "--capacity", type=_list(int), default=[2], metavar="2,3", help="room sizes, repeated in turn"
    )
    generate.add_argument("--room-types", type=int, default=12, metavar="N")
    generate.add_argument("--spare-beds", type=int, default=0, metavar="N")
    generate.add_argument("--out", metavar="SCENARIO", help="default: standard output")

    sweep = command("sweep", "lab.sweep", "measure fairness over random scenarios", _invented, _json)
    sweep.add_argument("--vary", choices=("students", "capacity", "degree", "agreement"), required=True)
    sweep.add_argument("--values", type=_list(_amount), required=True, metavar="A,B,C")
    sweep.add_argument("--capacity", type=int, default=2)
    sweep.add_argument("--trials", type=int, default=20, help="scenarios for each value")
    sweep.add_argument("--time-limit", type=_amount, default=2.0, metavar="SECONDS", help="for each solve")
    sweep.add_argument("--jobs", type=int, default=0, help="processes (default: one for each core)")
    sweep.add_argument("--out", metavar="ROWS.csv")
    sweep.set_defaults(students=12, shape="random", friend_weight=3)

    hunt = command("counterexample", "lab.hunt", "search for a scenario with no fair roster", _notion, _hunting)
    hunt.add_argument("--capacities", type=_list(int), required=True, metavar="3,3", help="the size of each room")
    hunt.add_argument("--tries", type=int, default=5_000)
    hunt.add_argument("--seed", type=int, default=0)

    command("shrink", "lab.shrink", "shrink a scenario that has no fair roster", _notion, _hunting).add_argument(
        "scenario"
    )
    command("recover", "server.recover", "list the private links to all work saved on this computer")
    return top


def _notion(command: ArgumentParser) -> None:
    command.add_argument("--notion", choices=NOTIONS, default="pef", help="what counts as envy (default pef)")


def _json(command: ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print only JSON")


def _solving(command: ArgumentParser) -> None:
    command.add_argument(
        "--time-limit", type=_amount, default=TIME_LIMIT, metavar="SECONDS", help="default %(default)g"
    )
    command.add_argument("--seed", type=int, default=0)
    command.add_argument("--out", metavar="ROSTER", help="a .csv, an .xlsx, or an .html summary")
    command.add_argument("--doors", metavar="FILE.html", help="also write door lists, to print")


def _hunting(command: ArgumentParser) -> None:
    command.add_argument("--time-limit", type=_amount, default=60.0, metavar="SECONDS")
    command.add_argument("--out", metavar="SCENARIO", help="default: standard output")


def _invented(command: ArgumentParser) -> None:
    command.add_argument("--students", type=int, default=20, metavar="N")
    command.add_argument("--shape", choices=SHAPES, default="circles")
    command.add_argument("--degree", type=_amount, default=2.0, help="friends per student, on average")
    command.add_argument("--agreement", type=_amount, default=0.5, help="about rooms, from 0 to 1")
    command.add_argument("--friend-weight", type=_value, metavar="W")
    command.add_argument("--seed", type=int, default=0)


def _files(command: ArgumentParser) -> None:
    group = command.add_argument_group("reading an office's files")
    group.add_argument("--students", action="append", default=[], metavar="FILE")
    group.add_argument("--rooms", action="append", default=[], metavar="FILE")
    group.add_argument("--friends", action="append", default=[], metavar="FILE", help="requests, or a graph file")
    group.add_argument("--numbers", choices=("ranks", "scores"), help="what bare numbers mean")
    group.add_argument(
        "--rank-values", type=_list(_value), default=[], metavar="10,6,3", help="what each rank is worth"
    )
    group.add_argument("--one-way", choices=get_args(OneWay), help="how a request that is not returned counts")
    group.add_argument("--friend-weight", type=_value, metavar="W", help="what a friend is worth against a room")
    about_rules = f"apply a rule that the columns suggest: {', '.join(RULES)}; or same:HEADING"
    group.add_argument("--rule", action="append", default=[], type=_rule, metavar="NAME", help=about_rules)
    group.add_argument("--no-rule", action="append", default=[], type=_rule, metavar="NAME", help="say no to one")
    group.add_argument("--scale", action="append", default=[], metavar="HEADING=A<B<C", help="order a habit's answers")
    group.add_argument("--waitlist", metavar="DRAW", help="keep a waiting list, drawn with this text")
    group.add_argument("--recipe", metavar="FILE", help="take the readings and policies of a recipe or a scenario")
    group.add_argument("--save-recipe", metavar="FILE", help="write the readings and policies, for the next import")
    _answers(group)
    group.add_argument("--accept", action="append", default=[], metavar="TYPED=MEANT", help="mend a misspelling")
    group.add_argument("--strengths", action="store_true", help="the numbers on a graph's edges are strengths")
    group.add_argument("--one-person-per-name", action="store_true", help="a repeated name is a repeated answer")
    group.add_argument("--encoding", help="for text that is not Unicode, such as cp1250")


def _answers(group: _ActionsContainer) -> None:
    group.add_argument(
        "--column", action="append", default=[], metavar="HEADING=MEANING", help="say what a column means"
    )
    group.add_argument(
        "--sheet", action="append", default=[], metavar="NAME=ROLE", help="say what a sheet or file holds"
    )
    group.add_argument(
        "--answer", action="append", default=[], metavar="SUBJECT=ANSWER", help="answer any other question"
    )


def _rule(text: str) -> str:
    if text not in RULES and not text.startswith("same:"):
        raise ArgumentTypeError(f"“{text}” is not a rule. Choose from {', '.join(RULES)}, or same:HEADING")
    return text


def _amount(text: str) -> float:
    try:
        if isfinite(amount := float(text)) and amount >= 0:
            return amount
    except ValueError:
        pass
    raise ArgumentTypeError(f"“{text}” is not a number of 0 or more")


def _value(text: str) -> Number:
    _amount(text)
    try:
        return exact(Decimal(text))
    except ValueError as complaint:
        raise ArgumentTypeError(f"“{text}” {complaint}") from None


def _list(item: Callable[[str], T]) -> Callable[[str], list[T]]:
    def numbers(text: str) -> list[T]:
        return [item(part) for part in text.split(",")]

    return numbers
