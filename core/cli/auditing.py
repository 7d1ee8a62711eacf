"""`audit`."""

from argparse import Namespace

from ..errors import InputError
from ..fairness import audit as auditing
from ..fairness.envy import MEANING, NOTIONS, SYMBOL
from ..fairness.guarantees import guarantees
from ..files.disk import read_bytes
from ..files.roster_file import read_roster
from ..model.numbers import shown
from ..reports import waiting
from ..words import counted, listed
from .console import DONE, NOT_FAIR, read_scenario, show, show_json, tell
from .rosters import shown_swaps

MOST_NAMED = 20


def audit(args: Namespace) -> int:
    roster = read_roster(read_scenario(args.scenario), args.roster, read_bytes(args.roster))
    scenario = roster.scenario
    found, promised = auditing.audit(roster), guarantees(roster)
    swaps = {notion: list(shown_swaps(roster, found.envious[notion], notion, args.all_swaps)) for notion in NOTIONS}
    queue_faults = waiting.faults(roster)
    if args.json:
        ids = (student.id for student in scenario.students)
        show_json(
            {
                "envious": found.envious,
                "welfare": found.welfare,
                "friction": found.friction,
                "score": roster.score,
                "passed_over": found.passed_over,
                "waiting": roster.waiting,
                "queue_faults": queue_faults,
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
        if scenario.habits:
            show(f"Friction: {shown(found.friction)}", f"Score: {shown(roster.score)}")
        if scenario.has_priorities:
            names = (scenario.labels[scenario.student_index[student]] for student in found.passed_over)
            show(f"Passed over for someone of lower priority: {listed(names, most=MOST_NAMED) or 'nobody'}.")
        if roster.waiting:
            show(f"Waiting for a bed: {counted(len(roster.waiting), 'student')}.")
        for notion in NOTIONS:
            show(f"{SYMBOL[notion]}: {counted(len(found.envious[notion]), 'student')} could get {MEANING[notion]}.")
            if notion == args.notion and swaps[notion]:
                show(*(f"  {auditing.described(scenario, swap)}" for swap in swaps[notion]))
        show(*promised.sentences())
    for fault in queue_faults:
        tell(f"warning: {fault}")
    if found.broken_rules:
        raise InputError(*(f"{args.roster} breaks a rule: {sentence}" for sentence in found.broken_rules))
    return NOT_FAIR if found.envious[args.notion] else DONE
