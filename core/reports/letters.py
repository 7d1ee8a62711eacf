"""A paragraph that could be sent to one student.

It gives her own answers and her own roommates. It never says whether a request was returned, who else wanted a
room, or which rule or person stands in the way of a swap: each of those would reveal someone else's preferences.
"""

from ..fairness.envy import Envy
from ..fairness.figures import choice_ranks
from ..model.roster import Roster
from ..words import called, listed, ordinal

MOST_ROOMMATES_NAMED = 8


class Letters:
    def __init__(self, roster: Roster) -> None:
        self.roster, self.envy, self.ranks = roster, Envy(roster), choice_ranks(roster)
        self.turn = {student: turn for turn, student in enumerate(roster.waiting, 1)}
        scenario = roster.scenario
        self.asked = {(a, b) for a, b, _ in (*scenario.requests, *scenario.friends)}
        self.asked |= {(b, a) for a, b, _ in scenario.friends}

    def to_anyone(self, student_id: str) -> str:
        """Whether she has a bed or waits."""
        if student_id not in self.turn:
            return self.to(self.roster.scenario.student_index[student_id])
        whole = self.roster.scenario.whole
        name = called(whole.students[whole.student_index[student_id]].name or student_id)
        order = "priority and then by a published draw" if whole.has_priorities else "a published draw"
        return (
            f"{name}, we have no bed for you at present. You are {ordinal(self.turn[student_id])} on the waiting list "
            f"of {len(self.turn):,}, which is ordered by {order}. A bed that comes free goes to the first on the list "
            "whom the housing rules allow to take it."
        )

    def to(self, student: int) -> str:
        roster, students = self.roster, self.roster.scenario.students
        own, room = students[student], roster.scenario.rooms[roster.room_of[student]]
        mates = [students[i] for i in roster.mates(student)]
        names = listed((called(mate.name or mate.id) for mate in mates), most=MOST_ROOMMATES_NAMED)
        company = f"with {names}" if mates else "on your own"
        sentences = [f"{called(own.name or own.id)}, you are in {room.id}, {company}.", self._room(student)]
        if wanted := [called(mate.name or mate.id) for mate in mates if (own.id, mate.id) in self.asked]:
            sentences.append(f"You asked to share with {listed(wanted)}, and you do.")
        return " ".join([*sentences, self._fairness(student)])

    def _room(self, student: int) -> str:
        rank = self.ranks[student]
        instance = self.roster.scenario.instance
        best = instance.best_values[student]
        if not best or all(value == best for value in instance.values[student]):
            return "Your answers put no room above another."
        if rank is None:
            return "It is not among the rooms you chose."
        return f"Of the rooms open to you, it is your {ordinal(rank)} choice."

    def _fairness(self, student: int) -> str:
        scenario = self.roster.scenario
        policy = " Company here means the roommate requests that count under the housing office’s policy."
        if swap := self.envy.witness(student, "pef"):
            return (
                f"We checked every other bed, and one in {scenario.rooms[swap.room].id} would give you both a better "
                f"room and better company. This roster falls short of that test of fairness for you.{policy}"
            )
        if self.ranks[student] == 1:
            return "No swap could give you both a better room and better company, because none offers a better room."
        or_closed = ", or is closed to you by the housing rules" if scenario.instance.has_rules else ""
        return (
            "We checked every other bed, and no swap would give you both a better room and better company: each bed "
            f"in a room you prefer would leave you with no better company than you have{or_closed}.{policy}"
        )
