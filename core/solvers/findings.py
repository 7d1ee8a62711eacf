"""The best roster so far, and what has been proved of it. Every roster and every claim passes through here."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from threading import Lock
from typing import NamedTuple

from ..fairness.envy import Envy
from ..fairness.priority import passed_over
from ..progress import Progress
from ..rosters.instance import instance_of
from ..rosters.roster import Roster
from .request import Goal, Request
from .result import NO_REASON_FOUND, Reason, Result

Scores = Mapping[Goal, int]
FAIR: Scores = {"envy": 0}
CONTRADICTED = (
    "A roster in hand contradicted one of the solver’s proofs, so they were all set aside. "
    "What is said here of this roster is checked; that none is better is not proved."
)


class Claim(NamedTuple):
    """No lawful roster that reaches all of `floors` scores more than `most` on `goal`.

    A bound on the score is `Claim("score", bound, FAIR)`, and "no fair roster exists" is `Claim("envy", -1, {})`.
    """

    goal: Goal
    most: int
    floors: Scores

    def covers(self, scores: Scores) -> bool:
        """Whether the claim speaks of every roster that has these scores."""
        return all(goal in scores and scores[goal] >= floor for goal, floor in self.floors.items())

    def is_refuted_by(self, scores: Scores) -> bool:
        return self.covers(scores) and scores[self.goal] > self.most


class _Audited(dict[Goal, int]):
    """A roster's scores. The two that are slow to work out, and seldom decide, wait until they are asked for."""

    def __init__(self, request: Request, roster: Roster, envious: int) -> None:
        self._scenario, self.room_of = roster.scenario, roster.room_of
        self["envy"] = -envious
        self["moves"] = -request.moves(roster)
        self["worst-off"] = min(roster.utilities, default=0)
        self["score"] = sum(roster.utilities) - sum(roster.room_frictions)

    def __contains__(self, goal: object) -> bool:
        return True

    def __missing__(self, goal: Goal) -> int:
        envy = Envy(Roster(self._scenario, self.room_of))
        self[goal] = -len(envy.envious("spef") if goal == "spef" else passed_over(envy))
        return self[goal]


class _Best(NamedTuple):
    roster: Roster
    scores: _Audited
    envious: frozenset[int]


class Findings:
    """Solvers never say "optimal" or "impossible". They offer rosters and claims, and both words follow from those.

    A claim is checked against every roster offered, before or after it. Claims build on each other, so if one is
    refuted, all are set aside.
    """

    def __init__(self, request: Request, first: Roster, progress: Progress | None = None) -> None:
        self._request = request
        self._progress = progress or Progress()
        self._lock = Lock()
        self._claims: list[Claim] = []
        self._is_contradicted = False
        self._notes: list[str] = []
        self._best = self._judged(first)
        self._in_hand = [self._best.scores]
        self._envious_sets = {self._best.envious}
        self._has_every_roster = False
        self._reason: Reason | None = None
        self._show_best()

    # Commands.

    def offer(self, roster: Roster) -> None:
        """Audit a roster, and keep it if it beats the best so far."""
        offered = self._judged(roster)
        with self._lock:
            self._in_hand.append(offered.scores)
            self._envious_sets.add(offered.envious)
            if any(claim.is_refuted_by(offered.scores) for claim in self._claims):
                self._is_contradicted = True
            if self._beats_the_best(offered.scores):
                self._best = offered
                self._show_best()

    def claim(self, claim: Claim) -> None:
        """The gate."""
        with self._lock:
            self._claims.append(claim)
            if any(map(claim.is_refuted_by, self._in_hand)):
                self._is_contradicted = True

    def claim_all_offered(self) -> None:
        """For a solver that has offered every lawful roster."""
        self._has_every_roster = True
        for goal in self._request.goals_and_tie_break:
            self.claim(Claim(goal, self.score(goal), self._scores_before(goal)))
        if fair := [scores["score"] for scores in self._in_hand if scores["envy"] == 0]:
            self.claim(Claim("score", max(fair), FAIR))

    def give_reason(self, reason: Reason) -> None:
        self._reason = reason

    def note(self, sentence: str) -> None:
        self._notes.append(sentence)

    # Queries.

    @property
    def best(self) -> Roster:
        return self._best.roster

    @property
    def envious_sets(self) -> frozenset[frozenset[int]]:
        """Who is envious, in each roster that was offered."""
        return frozenset(self._envious_sets)

    @property
    def has_every_roster(self) -> bool:
        return self._has_every_roster

    @property
    def has_reason(self) -> bool:
        return self._reason is not None

    def score(self, goal: Goal) -> int:
        return self._best.scores[goal]

    @property
    def is_fair(self) -> bool:
        return self.score("envy") == 0

    def ceiling(self, goal: Goal, scores: Scores) -> int:
        """The most that a roster with these scores is proved to reach on another goal."""
        trusted = [] if self._is_contradicted else self._claims
        proved = (claim.most for claim in trusted if claim.goal == goal and claim.covers(scores))
        return min([self._by_counting.get(goal, 0), *proved])

    @property
    def is_impossible(self) -> bool:
        return self.ceiling("envy", {}) < 0

    def is_proved(self, goal: Goal) -> bool:
        """Whether no roster that ties with the best on the earlier goals beats it on this one."""
        return self.score(goal) == self.ceiling(goal, self._scores_before(goal))

    @property
    def is_settled(self) -> bool:
        """Whether nothing that was asked for is left to find."""
        if self._request.verdict_only and self.is_impossible:
            return True
        return all(map(self.is_proved, self._request.goals_and_tie_break))

    @property
    def is_optimal(self) -> bool:
        """In a repair, or with no fair roster, the score only breaks ties. What only breaks ties need not be proved."""
        if self._request.is_repair:
            return self.is_proved("envy") and self.is_proved("moves")
        if not self.is_fair:
            return self.is_proved("envy")
        return all(map(self.is_proved, self._request.goals))

    def result(self, method: str) -> Result:
        request = self._request
        notes = [*self._notes, CONTRADICTED] if self._is_contradicted else self._notes
        envious = sorted(self._best.envious) if request.counts_envy else None
        audited = Result.of(self.best, method, request.notion, envious)
        result = replace(audited, aim=request.aim, optimal=self.is_optimal, notes=tuple(notes))
        if self.is_impossible:
            return replace(result, status="impossible", reason=self._checked_reason())
        return replace(result, bound=instance_of(request.scenario).real(self.ceiling("score", FAIR)))

    def _checked_reason(self) -> Reason | None:
        """A reason is a claim too: a roster in hand that contents all of its students refutes it."""
        if self._reason is None:
            return None
        index = self._request.scenario.student_index
        students = {index[student] for student in self._reason.students}
        return NO_REASON_FOUND if any(map(students.isdisjoint, self._envious_sets)) else self._reason

    def _scores_before(self, goal: Goal) -> Scores:
        goals = self._request.goals_and_tie_break
        return {earlier: self.score(earlier) for earlier in goals[: goals.index(goal)]}

    def _judged(self, roster: Roster) -> _Best:
        request = self._request
        if not roster.is_lawful:
            raise AssertionError("A solver offered a roster that breaks a rule or overfills a room.")
        envious = Envy(roster).envious(request.notion) if request.counts_envy else []
        return _Best(roster, _Audited(request, roster, len(envious)), frozenset(envious))

    def _beats_the_best(self, scores: _Audited) -> bool:
        best = self._best.scores
        if scores.room_of == best.room_of:
            return False
        for goal in self._request.goals_and_tie_break:
            if scores[goal] != best[goal]:
                return scores[goal] > best[goal]
        return hash(scores.room_of) > hash(best.room_of)  # so that a tie does not go to whichever thread came first

    @cached_property
    def _by_counting(self) -> Scores:
        """Ceilings that need no solver. That of a goal which counts students is 0."""
        instance = instance_of(self._request.scenario)
        score = sum(instance.best_utilities) - instance.habits.unavoidable(instance.capacity)
        return {"worst-off": min(instance.best_utilities, default=0), "score": score}

    def _show_best(self) -> None:
        self._progress.welfare = float(self.best.welfare)
        self._progress.envious = -self.score("envy")
