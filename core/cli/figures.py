"""`figure`."""

from argparse import Namespace

from ..errors import InputError
from ..files.disk import read_bytes, write_bytes
from ..files.roster_file import read_roster
from ..model.scenario import Scenario
from ..pictures.figures import views
from ..pictures.figures.formats import WRITERS
from ..pictures.figures.tikz import needs_another_font, tikz
from ..pictures.model import Scene
from ..rosters.roster import Roster
from ..solvers.solve import solve
from ..solvers.tracing import trace
from .console import DONE, check_out, read_scenario, stoppable, tell


def figure(args: Namespace) -> int:
    write = WRITERS[check_out(args.out, WRITERS)]
    if args.roster and args.view != "envy":
        raise InputError("--roster goes with --view envy.")
    if args.step is not None and args.view != "decomposition":
        raise InputError("--step goes with --view decomposition.")
    scenario = read_scenario(args.scenario)
    if args.view == "friends":
        scene = views.friends(scenario)
    elif args.view == "envy":
        scene = views.envy(_roster(scenario, args), args.notion)
    elif args.step is None:
        scene = _decomposition(scenario)
    else:
        scene = views.step(trace(scenario), args.step)
    write_bytes(args.out, write(scene).encode())
    tell(f"Wrote {args.out}.")
    if write is tikz and needs_another_font(scene):
        tell("warning: Some names have letters that TeX’s usual fonts lack. The file’s first lines say what to do.")
    return DONE


def _roster(scenario: Scenario, args: Namespace) -> Roster:
    if args.roster:
        return read_roster(scenario, args.roster, read_bytes(args.roster))
    tell("No --roster was given, so this draws the roster that `solve` finds.")
    return stoppable(lambda progress: solve(scenario, notion=args.notion, progress=progress)).roster


def _decomposition(scenario: Scenario) -> Scene:
    """Algorithm 1's own picture where it runs on everyone at once. Otherwise that of the friendships alone."""
    try:
        traced = trace(scenario)
    except InputError:
        return views.structure(scenario)
    return views.step(traced, 0) if len(traced.runs) == 1 else views.structure(scenario)
