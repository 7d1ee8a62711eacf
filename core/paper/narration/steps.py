"""Steps 2 to 4: what happens, why no earlier case applied, and whether it can cause envy."""

from ...words import counted
from ..choices import Mistake
from ..pools import Pool
from ..trace import CASES, Kind, Step
from .names import Names, Told
from .situations import Risk, Situation

_MOST_MOVES = 3
_SETS = "S is a set of students from A, and N(S) their friends still in L."
_HINTS: dict[Kind, str] = {
    "case1": "Look for students of L with no edge left.",
    "case2": "Some set within A has no more friends than members.",
    "case3": "Some set within A has just one more friend than members.",
}


class Narrator:
    """`mistake` is the rule that the run breaks on purpose, if it breaks one."""

    def __init__(self, pool: Pool, mistake: Mistake | None = None) -> None:
        self.pool = pool
        self.mistake = mistake
        self.names = Names(pool)

    def step(self, step: Step, state: Situation) -> Told:
        tell = {
            "even": self._even,
            "odd": self._odd,
            "case1": self._case1,
            "case2": self._case2,
            "case3": self._case3,
            "case4": self._case4,
            "rest": self._rest,
        }
        return tell[step.kind](step, state)

    def _even(self, step: Step, state: Situation) -> Told:
        return Told(
            "Step 2: an even component pairs off",
            f"These {len(step.group):,} pair off among themselves, and may take any rooms: {self._moves(step)}.",
            no_envy="Each has a friend for a roommate, so no bed offers better company.",
        )

    def _odd(self, step: Step, state: Situation) -> Told:
        spared = self._spared(step)
        return Told(
            "Step 3: an odd component pairs off, but for one",
            f"{spared} is left over, and joins L. The others get {self._rooms_given_away(step)}: {self._moves(step)}.",
            no_envy=self._safety_of_spared(step, state),
            terms="L is the list of those left over, who wait for step 4.",
        )

    def _case1(self, step: Step, state: Situation) -> Told:
        room, *pair = step.placed[0]
        who, where = self.names.some(pair), self.names.room(room)
        if self.pool.real(pair):
            happens = f"No friend is left in A for {who}. They share any room, here {where}."
        else:
            happens = f"Two empty beds make a room that stays empty, here {where}."
        return Told(
            "Case 1: two with no friend left in A", happens, "Case 1 is always tried first.", self._safety(step, state)
        )

    def _case2(self, step: Step, state: Situation) -> Told:
        names = self.names
        return Told(
            "Case 2: just enough friends to go round",
            f"S = {names.set(step.group)} has exactly as many friends left as members: "
            f"N(S) = {names.set(state.neighbours)}. They pair off: {self._moves(step)}.",
            self._why_now(step, state),
            "Everyone placed has a friend for a roommate, and nobody left in L is a friend of S.",
            _SETS,
        )

    def _case3(self, step: Step, state: Situation) -> Told:
        names = self.names
        return Told(
            "Case 3: one friend too many",
            f"S = {names.set(step.group)} has one more friend than members: N(S) = {names.set(state.neighbours)}. "
            f"{self._spared(step)} is spared for later, and the others get {self._rooms_given_away(step)}: "
            f"{self._moves(step)}.",
            self._why_now(step, state),
            self._safety_of_spared(step, state),
        )

    def pigeonhole(self, step: Step, state: Situation) -> Told:
        """Case 4, before its room is given."""
        _, *pair = step.placed[0]
        return Told(
            "Case 4: two must share a favourite" if state.lone > state.free_rooms else "Case 4: two share a favourite",
            f"Each member of L points at a favourite free room. {self._crowding(state)} {self.names.some(pair)} do.",
            self._why_now(step, state),
            terms="The pigeonhole principle: with more pigeons than holes, some hole gets two.",
        )

    def _case4(self, step: Step, state: Situation) -> Told:
        room, *pair = step.placed[0]
        outcome = "but are given" if self.mistake == "ignore-favourite" else "and get"
        return Told(
            "Case 4: two with the same favourite",
            f"{self._crowding(state)} {self.names.some(pair)} do, {outcome} {self.names.room(room)}.",
            self._why_now(step, state),
            self._safety(step, state),
        )

    def stuck(self, step: Step, state: Situation) -> Told:
        names = self.names
        left = f"only N(S) = {names.set(state.neighbours)}" if state.neighbours else "nobody"
        return Told(
            "Stuck: too few friends are left",
            f"S = {names.set(step.group)} needs {counted(len(step.group), 'friend')} in L, and has {left}.",
            "Hall’s condition has failed, and no case can mend that.",
            "There may be: someone in S can no longer room with a friend from L, which the proof relies on.",
        )

    def _rest(self, step: Step, state: Situation) -> Told:
        return Told(
            "Stuck: place the rest anyway",
            f"As many friends as possible pair off, and the others share: {self._moves(step)}.",
            "This is no step of the algorithm.",
            "Nothing is promised now.",
        )

    def _crowding(self, state: Situation) -> str:
        sizes = f"L has {state.lone:,} members for {counted(state.free_rooms, 'free room')}"
        if state.lone > state.free_rooms:
            return f"{sizes}, so two must share a favourite."
        return f"{sizes}, so no two need share a favourite, but"

    def _safety_of_spared(self, step: Step, state: Situation) -> str:
        spared = self._spared(step)
        if risk := state.risk:
            better, worse = (self.names.worth(risk.student, room) for room in (risk.better, risk.worse))
            return (
                f"There may be: {spared} prefers {better}, where the friend {self.names.one(risk.friend)} now lives, "
                f"to {worse}, which {spared} may yet get."
            )
        return f"To {spared}, every room still free is at least as good as those that {spared}’s friends just got."

    def _safety(self, step: Step, state: Situation) -> str:
        """Of two who room without a friend."""
        if state.risk:
            return self._danger(state.risk)
        if not self.pool.real(step.students):
            return "An empty bed envies nobody."
        if not any(self.pool.friends[v] for v in step.students):
            where = "anywhere" if self.pool.is_everyone else "whom the rules let them join"
            return f"Without a friend {where}, no bed offers better company."
        if step.kind == "case1":
            return f"Their friends{self.names.here} all have rooms already, and they like none better than this one."
        return (
            f"No friend of theirs{self.names.here} has, or can still get, a room that they like better than this one."
        )

    def _danger(self, risk: Risk) -> str:
        student, friend = self.names.one(risk.student), self.names.one(risk.friend)
        better, worse = (self.names.worth(risk.student, room) for room in (risk.better, risk.worse))
        if risk.friend_is_placed:
            return f"There is: {student} prefers {better}, where the friend {friend} lives, to {worse}."
        return f"There may be: {student} prefers {better}, which the friend {friend} may yet get, to {worse}."

    def _spared(self, step: Step) -> str:
        return "" if step.spared is None else self.names.one(step.spared)

    def _moves(self, step: Step) -> str:
        moves = [f"{self.names.some(pair)} to {self.names.room(room)}" for room, *pair in step.placed[:_MOST_MOVES]]
        if len(step.placed) > _MOST_MOVES:
            moves.append(f"and {counted(len(step.placed) - _MOST_MOVES, 'more pair')}")
        return "; ".join(moves)

    def _rooms_given_away(self, step: Step) -> str:
        rooms = "free room" if len(step.placed) == 1 else f"{len(step.placed):,} free rooms"
        end = "best" if self.mistake == "give-best" else "least"
        return f"the {rooms} that {self._spared(step)} likes {end}"

    def _why_now(self, step: Step, state: Situation) -> str:
        if state.passed_over:
            return f"Case 2 was due, for S = {self.names.set(state.passed_over)}, and is passed over on purpose."
        earlier_cases = CASES[: CASES.index(step.kind)]
        return " ".join(self._why_not(case, state) for case in earlier_cases)

    def _why_not(self, case: Kind, state: Situation) -> str:
        """Why a case before the one that is due does not apply."""
        if case == "case1" and state.friendless:
            return f"Not Case 1: only {self.names.some(state.friendless)} has no friend in A."
        if case == "case1":
            return "Not Case 1: everyone in L has a friend in A."
        if case == "case2":
            return "Not Case 2: every S has more friends than members."
        return "Not Case 3: every S has at least two to spare."

    def why_wrong(self, predicted: Kind, step: Step, state: Situation) -> str | None:
        """For a learner who predicts this round's case. None if she is right."""
        if predicted == step.kind:
            return None
        if CASES.index(predicted) < CASES.index(step.kind):
            return self._why_not(predicted, state)
        return f"An earlier case applies, and cases are tried in order. {_HINTS[step.kind]}"
