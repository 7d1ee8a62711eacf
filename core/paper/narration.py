"""A run in sentences: what happens, why no earlier case applied, and why it causes no envy."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..words import counted, listed, shortened
from .choices import Mistake
from .matching import EVEN, NOBODY, ODD, UNLABELLED, Event
from .pools import Pool
from .trace import CASES, Kind, Run, Step

_LONGEST_NAME = 40
_MOST_NAMES = 5
_MOST_LONE_NAMES = 8
_MOST_BLOSSOM_NAMES = 7
_MOST_MOVES = 3
_BROKEN_ON_PURPOSE = "The rule is broken here on purpose, so envy may follow."
_HINTS: dict[Kind, str] = {
    "case1": "Look for students of L with no edge left.",
    "case2": "Some set within A has no more friends than members.",
    "case3": "Some set within A has just one more friend than members.",
}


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
    friends = run.pool.friends
    tutte_set, lone = set(run.parts.tutte_set), set(run.lone)
    edges_left = {i: sum(a in tutte_set for a in friends[i]) for i in run.lone}
    friendless = {i for i, count in edges_left.items() if not count}
    for step in run.steps:
        if step.kind not in CASES:
            yield None
            continue
        placed = [v for _, *pair in step.placed for v in pair]
        neighbours = sorted({i for a in step.group for i in friends[a] if i in lone})
        yield Round(len(tutte_set), len(lone), placed if step.kind == "case1" else list(friendless), neighbours)
        for a in tutte_set.intersection(placed):
            for i in lone.intersection(friends[a]):
                edges_left[i] -= 1
                if not edges_left[i]:
                    friendless.add(i)
        for group in (tutte_set, lone, friendless):
            group.difference_update(placed)


class Narrator:
    """`mistake` is the rule that the run breaks on purpose, if it breaks one."""

    def __init__(self, pool: Pool, mistake: Mistake | None = None) -> None:
        self.pool = pool
        self.mistake = mistake

    def name(self, vertex: int) -> str:
        return shortened(self.pool.name(vertex), _LONGEST_NAME)

    def names(self, vertices: Iterable[int], most: int = _MOST_NAMES) -> str:
        return listed(map(self.name, vertices), most)

    def set(self, vertices: Sequence[int]) -> str:
        members = [self.name(v) for v in vertices[:_MOST_NAMES]]
        if len(vertices) > _MOST_NAMES:
            members.append(f"and {len(vertices) - _MOST_NAMES:,} more")
        return "{" + ", ".join(members) + "}"

    def opening(self) -> Told:
        pool = self.pool
        happens = f"{counted(len(pool.students), 'student')} need beds in {counted(len(pool.rooms), 'double room')}."
        if empty := len(pool.friends) - len(pool.students):
            happens += f" {counted(empty, 'empty bed joins', 'empty beds join')} in, with no friends or wishes."
        return Told(
            "Who is friends with whom",
            happens,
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
            f"L holds the one left over from each odd group: {self.names(run.lone, _MOST_LONE_NAMES)}. {tutte}. "
            "The graph G* keeps only the friendships between A and L.",
            no_envy="Every set S within A has at least as many friends N(S) in L as it has members (Hall’s condition). "
            "Each round keeps that true, so everyone in A will room with a friend.",
        )

    def step(self, step: Step, state: Round | None) -> Told:
        if state is None:
            return self._even(step) if step.kind == "even" else self._odd(step)
        if step.kind == "case1":
            return self._case1(step)
        if step.kind == "case2":
            return self._case2(step, state)
        if step.kind == "case3":
            return self._case3(step, state)
        return self._case4(step, state)

    def _even(self, step: Step) -> Told:
        return Told(
            "Step 2: an even group pairs off",
            f"These {len(step.group)} pair off among themselves, and may take any rooms: {self._moves(step)}.",
            no_envy="Each has a friend for a roommate, so no bed offers better company.",
        )

    def _odd(self, step: Step) -> Told:
        spared = self._spared(step)
        no_envy = f"Whatever room {spared} gets later will be at least as good to her as theirs."
        return Told(
            "Step 3: an odd group pairs off, but for one",
            f"{spared} is left over, and joins L. The others get {self._rooms_given_away(step)}: {self._moves(step)}.",
            no_envy=_BROKEN_ON_PURPOSE if self.mistake == "give-best" else no_envy,
        )

    def _case1(self, step: Step) -> Told:
        room, *pair = step.placed[0]
        return Told(
            "Case 1: two with no friend left in A",
            f"There is no edge in G* for {self.names(pair)}. They share any room, here {self._room(room)}.",
            "Case 1 is always tried first.",
            "Any friend of theirs already has a room that they like no better than the ones still free.",
        )

    def _case2(self, step: Step, state: Round) -> Told:
        return Told(
            "Case 2: just enough friends to go round",
            f"S = {self.set(step.group)} has exactly as many friends left, N(S) = {self.set(state.neighbours)}. "
            f"They pair off: {self._moves(step)}.",
            self._why_now(step, state),
            "Everyone placed has a friend for a roommate, and nobody left in L is a friend of S.",
        )

    def _case3(self, step: Step, state: Round) -> Told:
        spared = self._spared(step)
        no_envy = f"{spared} is the only friend of S left in L, and will not want the rooms they got."
        return Told(
            "Case 3: one friend too many",
            f"S = {self.set(step.group)} has one more friend than members, N(S) = {self.set(state.neighbours)}. "
            f"{spared} is spared for later, and the others get {self._rooms_given_away(step)}: {self._moves(step)}.",
            self._why_now(step, state),
            _BROKEN_ON_PURPOSE if self.mistake == "give-best" else no_envy,
        )

    def _case4(self, step: Step, state: Round) -> Told:
        room, *pair = step.placed[0]
        free_rooms = (state.lone + state.tutte_set) // 2
        if self.mistake == "ignore-favourite":
            outcome = f"but are given {self._room(room)}"
            no_envy = _BROKEN_ON_PURPOSE
        else:
            outcome = f"and get {self._room(room)}"
            no_envy = "Their friends in A can only get rooms that these two like no better."
        return Told(
            "Case 4: two with the same favourite",
            f"L has {state.lone} members for {counted(free_rooms, 'free room')}, so two must share a favourite. "
            f"{self.names(pair)} do, {outcome}.",
            self._why_now(step, state),
            no_envy,
        )

    def _room(self, room: int) -> str:
        return shortened(self.pool.scenario.rooms[room].id, _LONGEST_NAME)

    def _spared(self, step: Step) -> str:
        return "" if step.spared is None else self.name(step.spared)

    def _moves(self, step: Step) -> str:
        moves = [f"{self.names(pair)} to {self._room(room)}" for room, *pair in step.placed[:_MOST_MOVES]]
        if len(step.placed) > _MOST_MOVES:
            moves.append(f"and {counted(len(step.placed) - _MOST_MOVES, 'more pair')}")
        return "; ".join(moves)

    def _rooms_given_away(self, step: Step) -> str:
        rooms = "free room" if len(step.placed) == 1 else f"{len(step.placed):,} free rooms"
        end = "best" if self.mistake == "give-best" else "least"
        return f"the {rooms} that {self._spared(step)} likes {end}"

    def _why_now(self, step: Step, state: Round) -> str:
        earlier_cases = CASES[: CASES.index(step.kind)]
        return " ".join(self._why_not(case, state) for case in earlier_cases)

    def _why_not(self, case: Kind, state: Round) -> str:
        """Why a case before the one that is due does not apply."""
        if case == "case1" and state.friendless:
            return f"Not Case 1: only {self.names(state.friendless)} has no friend in A."
        if case == "case1":
            return "Not Case 1: everyone in L has a friend in A."
        if case == "case2":
            return "Not Case 2: every S has more friends than members."
        return "Not Case 3: every S has at least two to spare."

    def why_wrong(self, predicted: Kind, step: Step, state: Round) -> str | None:
        """For a learner who predicts this round's case. None if she is right."""
        if predicted == step.kind:
            return None
        if CASES.index(predicted) < CASES.index(step.kind):
            return self._why_not(predicted, state)
        return f"An earlier case applies, and cases are tried in order. {_HINTS[step.kind]}"

    def fair_ending(self, with_a_friend: int) -> Told:
        return Told(
            "Done: nobody has Pareto envy",
            "The audit tried every swap that could bring better company, and none also brings a better room. "
            f"Of {counted(len(self.pool.students), 'student')}, {with_a_friend:,} room with a friend.",
            no_envy="Everyone else likes her own room at least as much as the room of any friend.",
        )

    def unfair_ending(self, envious: int, examples: Iterable[str]) -> Told:
        return Told(
            f"Done, but {counted(envious, 'student has', 'students have')} Pareto envy",
            " ".join(examples),
            no_envy="This is what the broken rule was there to prevent.",
        )

    def search(self, event: Event) -> Told:
        names = [self.name(v) for v in event.vertices]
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
            blossom = self.names(event.vertices, _MOST_BLOSSOM_NAMES)
            return Told(
                "Step 1, opened up: shrink a blossom",
                f"Two even students are friends, closing an odd cycle (a blossom): {blossom}. "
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
        sentences = []
        if pairs := listed(self.names(event.vertices) for event in events if event.kind == "augment"):
            sentences.append(f"Friends who both lack a partner pair up at once: {pairs}.")
        if alone := self.names(event.vertices[0] for event in events if event.kind == "fail"):
            sentences.append(f"With no friends to search among, these stay unpaired and even: {alone}.")
        return Told("Step 1, opened up: the easy ones", " ".join(sentences))

    def final_labels(self, last: Event) -> Told:
        def labelled(wanted: int) -> str:
            return self.names(v for v, label in enumerate(last.label) if label == wanted) or "nobody"

        even, odd, rest = labelled(EVEN), labelled(ODD), labelled(UNLABELLED)
        return Told(
            "Step 1, opened up: the labels are the decomposition",
            f"No search can succeed now, so the matching is maximum. Those labelled odd ({odd}) are the Gallai-Edmonds "
            f"set A. Those labelled even ({even}) form the odd components, and the rest ({rest}) the even ones.",
        )
