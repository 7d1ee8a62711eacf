"""A run in sentences: what happens, why no earlier case applied, and why it causes no envy."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..words import counted, listed, shortened
from .matching import EVEN, NOBODY, ODD, UNLABELLED, Event
from .pools import Pool
from .trace import Run, Step


class Told(NamedTuple):
    title: str
    happens: str
    why_now: str = ""
    no_envy: str = ""


class Round(NamedTuple):
    """The while loop as a step finds it."""

    tutte_set: int  # how many are left
    lone: int
    friendless: list[int]  # up to two of L with no edge in G*
    neighbours: list[int]  # N(S), in Cases 2 and 3


def rounds(run: Run) -> Iterator[Round | None]:
    """One for each step; None for the steps before the loop."""
    friends, tutte, lone = run.pool.friends, set(run.parts.tutte_set), set(run.lone)
    edges = {i: sum(a in tutte for a in friends[i]) for i in run.lone}
    friendless = {i for i, count in edges.items() if not count}
    for step in run.steps:
        if not step.kind.startswith("case"):
            yield None
            continue
        people = [v for placement in step.placed for v in placement[1:]]
        neighbours = sorted({i for a in step.group for i in friends[a] if i in lone})
        yield Round(len(tutte), len(lone), people if step.kind == "case1" else list(friendless), neighbours)
        for a in tutte.intersection(people):
            for i in lone.intersection(friends[a]):
                edges[i] -= 1
                if not edges[i]:
                    friendless.add(i)
        for group in (tutte, lone, friendless):
            group.difference_update(people)


class Narrator:
    def __init__(self, pool: Pool) -> None:
        self.pool = pool

    def names(self, vertices: Iterable[int], most: int = 5) -> str:
        return listed((shortened(self.pool.name(v), 40) for v in vertices), most)

    def set(self, vertices: Sequence[int]) -> str:
        rest = [f"and {len(vertices) - 5:,} more"] * (len(vertices) > 5)
        return "{" + ", ".join([*(self.names([v]) for v in vertices[:5]), *rest]) + "}"

    def opening(self) -> Told:
        pool = self.pool
        empty = len(pool.friends) - len(pool.students)
        return Told(
            "Who is friends with whom",
            f"{counted(len(pool.students), 'student')} need beds in {counted(len(pool.rooms), 'double room')}."
            + f" {counted(empty, 'empty bed joins', 'empty beds join')} in, with no friends or wishes." * bool(empty),
            no_envy="A student who rooms with a friend cannot get better company. So we pair all the friends we "
            "can, and see that everyone else likes her room at least as much as her friends’ rooms.",
        )

    def decomposition(self, run: Run) -> Told:
        parts = run.parts
        pairs = (len(parts.mate) - parts.mate.count(NOBODY)) // 2
        pieces = f"{counted(len(parts.even), 'even group')} and {counted(len(parts.odd), 'odd group')} (components)"
        if parts.tutte_set:
            split = f"Set aside {self.names(parts.tutte_set)}, the Tutte set A, and the others fall into {pieces}."
        else:
            split = f"The Tutte set A is empty here, and the students fall into {pieces}."
        return Told(
            "Step 1: pair up friends, and find the bottleneck",
            f"At most {counted(pairs, 'pair')} of friends can room together (a maximum matching). {split}",
            no_envy="Even groups pair off completely. Each odd group has one student left over, and only A can offer "
            "her a friend.",
        )

    def loop(self, run: Run) -> Told:
        tutte = f"A holds {self.names(run.parts.tutte_set)}" if run.parts.tutte_set else "A is empty"
        return Told(
            "Step 4: only A and L are left",
            f"L holds the one left over from each odd group: {self.names(run.lone, 8)}. {tutte}. "
            "The graph G* keeps only the friendships between A and L.",
            no_envy="Every set S within A has at least as many friends N(S) in L as it has members (Hall’s condition). "
            "Each round keeps that true, so everyone in A will room with a friend.",
        )

    def step(self, step: Step, state: Round | None) -> Told:
        rooms = self.pool.scenario.rooms
        moves = [f"{self.names(pair)} to {shortened(rooms[room].id, 40)}" for room, *pair in step.placed[:3]]
        homes = "; ".join(moves + [f"and {counted(len(step.placed) - 3, 'more pair')}"] * (len(step.placed) > 3))
        spared = "" if step.spared is None else self.names([step.spared])
        least = f"the {counted(len(step.placed), 'free room').removeprefix('1 ')} that {spared} likes least"
        if step.kind == "even":
            return Told(
                "Step 2: an even group pairs off",
                f"These {len(step.group)} pair off among themselves, and may take any rooms: {homes}.",
                no_envy="Each has a friend for a roommate, so no bed offers better company.",
            )
        if state is None:
            return Told(
                "Step 3: an odd group pairs off, but for one",
                f"{spared} is left over, and joins L. The others get {least}: {homes}.",
                no_envy=f"Whatever room {spared} gets later will be at least as good to her as theirs.",
            )
        why_now = " ".join(self.why_not(case, state) for case in range(1, int(step.kind[-1])))
        pair, group, around = self.names(step.placed[0][1:]), self.set(step.group), self.set(state.neighbours)
        if step.kind == "case1":
            return Told(
                "Case 1: two with no friend left in A",
                f"There is no edge in G* for {pair}. They share "
                f"any room, here {shortened(rooms[step.placed[0].room].id, 40)}.",
                "Case 1 is always tried first.",
                "Any friend of theirs already has a room that they like no better than the ones still free.",
            )
        if step.kind == "case2":
            return Told(
                "Case 2: just enough friends to go round",
                f"S = {group} has exactly as many friends left, N(S) = {around}. They pair off: {homes}.",
                why_now,
                "Everyone placed has a friend for a roommate, and nobody left in L is a friend of S.",
            )
        if step.kind == "case3":
            return Told(
                "Case 3: one friend too many",
                f"S = {group} has one more friend than members, N(S) = {around}. {spared} is spared for later, "
                f"and the others get {least}: {homes}.",
                why_now,
                f"{spared} is the only friend of S left in L, and will not want the rooms they got.",
            )
        return Told(
            "Case 4: two with the same favourite",
            f"L has {state.lone} members for {counted((state.lone + state.tutte_set) // 2, 'free room')}, so two must "
            f"share a favourite. {pair} do, and get {shortened(rooms[step.placed[0].room].id, 40)}.",
            why_now,
            "Their friends in A can only get rooms that these two like no better.",
        )

    def why_not(self, case: int, state: Round) -> str:
        """Why a case before the one that is due does not apply."""
        if case == 1 and state.friendless:
            return f"Not Case 1: only {self.names(state.friendless)} has no friend in A."
        return {
            1: "Not Case 1: everyone in L has a friend in A.",
            2: "Not Case 2: every S has more friends than members.",
            3: "Not Case 3: every S has at least two to spare.",
        }[case]

    def search(self, event: Event) -> Told:
        names = [self.names([v]) for v in event.vertices]
        if event.kind == "start":
            return Told(
                "Step 1, opened up: start a search",
                f"{names[0]} has no partner. Look for a chain of friends from her that alternates between unpaired and "
                "paired, and ends at someone else with no partner. She is labelled even: zero steps away.",
            )
        if event.kind == "grow":
            return Told(
                "Step 1, opened up: grow the tree",
                f"{names[0]}’s friend {names[1]} is already paired, with {names[2]}. Label {names[1]} odd and "
                f"{names[2]} even, and search on from {names[2]}.",
            )
        if event.kind == "shrink":
            return Told(
                "Step 1, opened up: shrink a blossom",
                f"Two even students are friends, closing an odd cycle (a blossom): {self.names(event.vertices, 7)}. "
                f"Any one of them could be the one left over, so all become even and shrink into {names[0]}.",
            )
        if event.kind == "augment":
            return Told(
                "Step 1, opened up: an augmenting path",
                f"The chain {' – '.join(names)} joins two who had no partner. Flipping it makes one more pair.",
            )
        return Told(
            "Step 1, opened up: the search is stuck",
            f"No chain from {names[0]} ends at a student without a partner, so the matching leaves her out. "
            "The labels of this search stay for good.",
        )

    def easy_searches(self, events: list[Event]) -> Told:
        """Several searches that each ended at once."""
        pairs = listed(self.names(event.vertices) for event in events if event.kind == "augment")
        alone = self.names(event.vertices[0] for event in events if event.kind == "fail")
        return Told(
            "Step 1, opened up: the easy ones",
            f"Friends who both lack a partner pair up at once: {pairs}. " * bool(pairs)
            + f"With no friends to search among, these stay unpaired and even: {alone}." * bool(alone),
        )

    def final_labels(self, last: Event) -> Told:
        even, odd, rest = (
            self.names(v for v, label in enumerate(last.label) if label == wanted) or "nobody"
            for wanted in (EVEN, ODD, UNLABELLED)
        )
        return Told(
            "Step 1, opened up: the labels are the decomposition",
            f"No search can succeed now, so the matching is maximum. Those labelled odd ({odd}) are the Gallai-Edmonds "
            f"set A. Those labelled even ({even}) form the odd components, and the rest ({rest}) the even ones.",
        )
