"""A run of Algorithm 1 as data for the player. The browser steps through it alone, so no step waits for the server."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from math import ceil, sqrt
from statistics import fmean

from core.fairness.audit import described
from core.fairness.envy import Envy
from core.model.numbers import shown
from core.paper.bipartite import Bipartite
from core.paper.choices import Decision, Mistake
from core.paper.matching import SMALL, Event, maximum_matching
from core.paper.narration import Narrator, Round, Told, rounds
from core.paper.trace import Run, Step, Trace
from core.words import counted, shortened
from ui import layouts
from ui.canvas import Data

PSEUDOCODE = {
    "start": "0  All rooms are free",
    "parts": "1  Find a maximum matching and a Tutte set A",
    "even": "2  Even component: its pairs take any rooms",
    "odd": "3  Odd component: the one left over, i, joins L;\n    its pairs take the rooms i likes least",
    "loop": "4  While anyone is left in A or L:",
    "case1": "    Case 1  two of L have no friend in A: any room",
    "case2": "    Case 2  |N(S)| = |S|: pair off, any rooms",
    "case3": "    Case 3  |N(S)| = |S| + 1: spare i, pair off the\n                 rest in the rooms i likes least",
    "case4": "    Case 4  two of L share a favourite: they get it",
}
RANKED = 8  # entries shown of a ranking
_BROKEN = {
    "give-best": (("odd", "case3"), "likes least", "likes best"),
    "ignore-favourite": (("case4",), "do, and get", "do, but are given"),
}


def lesson(trace: Trace, run: Run, *, open_search: bool = False, mistake: Mistake | None = None) -> Data:
    pool, narrator = run.pool, Narrator(run.pool)
    names = ["(empty)" if pool.is_empty_bed(v) else pool.name(v) for v in range(len(pool.friends))]
    frames = [_frame(narrator.opening(), "friends", "start")]
    if open_search and len(names) <= SMALL:
        frames += _search_frames(run, narrator)
    frames.append(_frame(narrator.decomposition(run), "parts", "parts"))
    steps = list(_step_frames(run, narrator, mistake))
    frames += [frame for frame in steps if frame["view"] == "parts"]
    if run.lone:
        frames += [_frame(narrator.loop(run), "star", "loop"), *(frame for frame in steps if frame["view"] == "star")]
    frames.append(_last_frame(trace, run))
    return {
        "names": names,
        "labels": list(map(layouts.label, names)),
        "students": len(pool.students),
        "edges": [(v, w) for v, friends in enumerate(pool.friends) for w in friends if v < w],
        "mate": run.parts.mate,
        "tutte": run.parts.tutte_set,
        "lone": run.lone,
        "rooms": {room: pool.scenario.rooms[room].id for room in pool.rooms},
        "gap": (gap := layouts.spacing(names[:500])),
        "views": _views(run, gap) if len(names) <= layouts.MOST_DRAWN else None,
        "code": PSEUDOCODE,
        "frames": frames,
    }


def _frame(told: Told, view: str, line: str, **more: object) -> Data:
    return told._asdict() | {"view": view, "line": line, **more}


def _step_frames(run: Run, narrator: Narrator, mistake: Mistake | None) -> Iterator[Data]:
    instance = run.pool.scenario.instance
    free = Counter(instance.value_class[room] for room in run.pool.rooms)
    star = Bipartite(run.pool.friends, run.parts, run.lone) if len(run.pool.friends) <= layouts.MOST_DRAWN else None
    for step, state in zip(run.steps, rounds(run), strict=True):
        told = narrator.step(step, state)
        if mistake and step.kind in _BROKEN[mistake][0]:
            happens = told.happens.replace(*_BROKEN[mistake][1:])
            told = told._replace(happens=happens, no_envy="The rule is broken here on purpose, so envy may follow.")
        frame = _frame(told, "star" if state else "parts", step.kind, placed=step.placed, group=list(step.group))
        frame |= {"spared": step.spared, "rankings": _rankings(run, step, free, narrator)}
        frame["decisions"] = [_decision(run, decision, narrator) for decision in step.decisions]
        if state:
            frame |= {
                "around": state.neighbours,
                "hall": _hall(star, step, narrator),
                "wrong": _wrong(step, state, narrator),
            }
            if star:
                star.remove([v for placement in step.placed for v in placement[1:]])
        for placement in step.placed:
            free[kind := instance.value_class[placement.room]] -= 1
            if not free[kind]:
                del free[kind]
        yield frame


def _rankings(run: Run, step: Step, free: Counter[int], narrator: Narrator) -> list[Data]:
    """The free rooms, best first, as seen by whoever decides this step. Each entry: name, value, given now."""
    pool, instance = run.pool, run.pool.scenario.instance
    pair = [v for v in step.placed[0][1:] if not pool.is_empty_bed(v)]
    deciders = [[step.spared]] if step.spared is not None else [[v] for v in pair] if step.kind == "case4" else [pair]
    given = {instance.value_class[p.room] for p in (step.placed if step.spared is not None else step.placed[:1])}
    found = []
    for who in filter(None, deciders):
        worth = [sum(values) for values in zip(*(pool.values[v] for v in who), strict=True)]
        ranked = sorted(free, key=lambda kind: (-worth[kind], (kind in given) == (step.spared is not None)))
        entries: list[tuple[str, str, bool]] = []
        for kind in ranked if len(ranked) <= RANKED else [*ranked[: RANKED // 2], -1, *ranked[1 - RANKED // 2 :]]:
            if kind < 0:
                entries.append((f"{len(ranked) - RANKED + 1} more", "", False))
                continue
            rooms = instance.rooms_by_value_class[kind]
            first = pool.scenario.rooms[rooms[0]]
            name = first.id if len(rooms) == 1 else f"{shortened(first.type or 'Other', 18)} ×{free[kind]}"
            entries.append((shortened(name, 24), shown(worth[kind] / instance.scale), kind in given))
        found.append({"who": narrator.names(who) + " together" * (len(who) > 1), "rooms": entries})
    return found


def _decision(run: Run, decision: Decision, narrator: Narrator) -> Data:
    rooms = run.pool.scenario.rooms
    asked = {"room": f"Room for {narrator.names(decision.about)}", "pair": "Pair", "set": "S", "spared": "Spare"}
    options = [rooms[o[0]].id if decision.topic == "room" else narrator.names(o) for o in decision.options]
    return {"number": decision.number, "asked": asked[decision.topic], "options": options, "taken": decision.taken}


def _hall(star: Bipartite | None, step: Step, narrator: Narrator) -> str:
    if star and not star.tutte_set:
        return "holds trivially, as A is empty"
    for spare in (0, 1):
        group = star.set_with_surplus(spare) if star else step.group if step.kind == f"case{spare + 2}" else None
        if group:
            return f"holds; tightest is S = {narrator.set(group)}, with |N(S)| = |S|{' + 1' * spare}"
    return "holds, with |N(S)| ≥ |S| + 2 for every S" if star or step.kind == "case4" else "holds: a matching covers A"


def _wrong(step: Step, state: Round, narrator: Narrator) -> list[str | None]:
    """For predict mode: why each of the four answers is wrong, or None for the right one."""
    due = int(step.kind[-1])
    hint = {
        1: "Look for students of L with no edge left.",
        2: "Some set within A has no more friends than members.",
        3: "Some set within A has just one more friend than members.",
    }.get(due)
    later = f"An earlier case applies, and cases are tried in order. {hint}"
    return [narrator.why_not(case, state) if case < due else later if case > due else None for case in range(1, 5)]


def _search_frames(run: Run, narrator: Narrator) -> Iterator[Data]:
    """Searches that pair two friends at once come as one frame. So do students with no friends."""
    events: list[Event] = []
    maximum_matching(run.pool.friends, events.append)
    following = [*events[1:], *events[-1:]]

    def plain(pair: tuple[Event, Event]) -> bool:
        event = pair[1] if pair[0].kind == "start" else pair[0]
        return (event.kind == "augment" and len(event.vertices) == 2) or not run.pool.friends[event.vertices[0]]

    for is_plain, pairs in groupby(zip(events, following, strict=True), plain):
        batch = [event for event, _ in pairs]
        for event in batch[-1:] if is_plain else batch:
            told, marked = narrator.search(event), event.vertices
            if is_plain:
                told = narrator.easy_searches(batch)
                marked = tuple(v for one in batch if one.kind != "start" for v in one.vertices)
            search = {
                "kind": "easy" if is_plain else event.kind,
                "marked": marked,
                "label": event.label,
                "mate": event.mate,
            }
            yield _frame(told, "friends", "parts", search=search)
    if events:
        search = {"kind": "labels", "marked": (), "label": events[-1].label, "mate": events[-1].mate}
        yield _frame(narrator.final_labels(events[-1]), "friends", "parts", search=search)


def _last_frame(trace: Trace, run: Run) -> Data:
    envy, vertex = Envy(trace.roster), {student: v for v, student in enumerate(run.pool.students)}
    swaps = [swap for student in run.pool.students if (swap := envy.witness(student, "pef"))]
    if swaps:
        told = Told(
            f"Done, but {counted(len(swaps), 'student has', 'students have')} Pareto envy",
            " ".join(described(trace.scenario, swap) for swap in swaps[:3]),
            no_envy="This is what the broken rule was there to prevent.",
        )
    else:
        paired = sum(bool(trace.roster.company_values[student]) for student in run.pool.students)
        told = Told(
            "Done: nobody has Pareto envy",
            f"The audit tried every swap that could bring better company, and none also brings a better room. "
            f"Of {counted(len(vertex), 'student')}, {paired:,} room with a friend.",
            no_envy="Everyone else likes her own room at least as much as the room of any friend.",
        )
    arrows = [
        (vertex[swap.student], vertex[swap.other]) for swap in swaps if swap.other in vertex and swap.other is not None
    ]
    return _frame(told, "rooms", "done", arrows=arrows, envious=[vertex[swap.student] for swap in swaps])


def _views(run: Run, gap: float) -> Data:
    pool, parts, friends = run.pool, run.parts, run.pool.friends
    everyone = range(len(friends))
    drawn, real = pool.scenario.layout, [pool.scenario.students[student].id for student in pool.students]
    if all(student in drawn for student in real) and real:  # as on the Build page
        plain = layouts.Block(places={v: drawn[student] for v, student in enumerate(real)})
        left, bottom = min(x for x, _ in plain.places.values()), max(y for _, y in plain.places.values())
        plain.put(layouts.grid(everyone[len(real) :], gap, 10), left, bottom + layouts.ROW)
    else:
        plain = layouts.friendships(everyone, friends, gap)

    # Components go beneath A in the order of their friends there, so that few lines cross.
    order = {a: k for k, a in enumerate(parts.tutte_set)}

    def pull(component: list[int]) -> float:
        return fmean([order[a] for v in component for a in friends[v] if a in order] or [len(order)])

    def outlined(component: list[int]) -> layouts.Block:
        odd = len(component) % 2
        facing_a = sorted(component, key=lambda v: order.keys().isdisjoint(friends[v]))
        return layouts.cluster(facing_a, friends, gap).outlined("odd" if odd else "even", foot=True, dashed=bool(odd))

    components = [*parts.even, *sorted(parts.odd, key=pull)]
    below = layouts.shelved([outlined(c) for c in components], aspect=6 if len(friends) <= 24 and order else 2.6)
    columns = max(12, ceil(sqrt(2.2 * len(run.lone))))
    lone = layouts.grid(sorted(run.lone, key=lambda i: pull([i])), gap, columns).outlined("L", tone="lone")

    def over(other: layouts.Block, label: str) -> layouts.Block:
        across = max(1, min(len(order), int(other.width / gap)))
        spread = max(gap, min(2.4 * gap, other.width / across))
        tutte = layouts.grid(parts.tutte_set, spread, across, labels_above=True).outlined(label, tone="tutte")
        return layouts.stacked([tutte, other], 56)

    homes = sorted(placement for step in run.steps for placement in step.placed)
    rooms = [layouts.grid(pair, gap, 2).outlined(shortened(pool.scenario.rooms[room].id, 22)) for room, *pair in homes]
    blocks = {
        "friends": plain,
        "parts": over(below, "Tutte set A"),
        "star": over(lone, "A"),
        "rooms": layouts.shelved(rooms, margin=30),
    }
    return {name: {"places": {v: b.point(v) for v in b.places}, "boxes": b.boxes} for name, b in blocks.items()}
