"""The bipartite graph G* between A and L, and the search for the sets S of Cases 2 and 3.

A matching that covers A is kept throughout, which is Hall's condition. By Hall's theorem again, a student of A
could be given k more partners exactly when every S that holds her has |N(S)| ≥ |S| + k. If she cannot, the
failed search has visited such an S. A set can only lose neighbours when a member does, so after each round only
the friends of those just placed are searched from again. No subsets are tried, and the cases keep the paper's order.
"""

from collections.abc import Iterable, Iterator

from .decomposition import Decomposition, Pair
from .matching import Graph

Group = tuple[int, ...]


class Bipartite:
    def __init__(self, graph: Graph, parts: Decomposition, lone: list[int]) -> None:
        self.unmatched_friends: dict[int, set[int]] = {a: set() for a in parts.tutte_set}
        self.matched_friends: dict[int, set[int]] = {a: set() for a in parts.tutte_set}
        self.tutte_set = self.matched_friends.keys()
        self.friends_in_a = {i: {a for a in graph[i] if a in self.matched_friends} for i in lone}
        self.lone = self.friends_in_a.keys()
        self.partner = {parts.mate[a]: a for a in parts.tutte_set}  # from L to A
        # Invariant: every S with |N(S)| = |S| + k has a member in suspects[k].
        self.suspects = [dict.fromkeys(reversed(parts.tutte_set)) for _ in range(2)]
        for i in lone:
            self._list(i)
        self._newly_friendless = [i for i in lone if not self.friends_in_a[i]]

    def newly_friendless(self) -> list[int]:
        """The students of L who have lost their last edge since the last call."""
        found, self._newly_friendless = self._newly_friendless, []
        return found

    def neighbourhood(self, group: Iterable[int]) -> set[int]:
        return {i for a in group for side in (self.matched_friends, self.unmatched_friends) for i in side[a]}

    def set_with_surplus(self, surplus: int) -> Group | None:
        """An S with |N(S)| = |S| + surplus. Ask for 1 only once there is none for 0."""
        suspects = self.suspects[surplus]
        while suspects:
            a, _ = suspects.popitem()
            if a in self.tutte_set and (group := self._set_around(a, surplus)):
                suspects[a] = None
                return group
        return None

    def sets_with_surplus(self, surplus: int) -> Iterator[Group]:
        """One such set around each student of A who is in any."""
        yield from filter(None, (self._set_around(a, surplus) for a in self.tutte_set))

    def matching(self, group: Group) -> list[Pair]:
        """A partner in N(S) for everyone in S."""
        return [(a, i) for a in group for i in self.matched_friends[a] if self.partner[i] == a]

    def left_over(self, group: Group) -> int:
        """In Case 3, the student of N(S) whom `matching` does not cover."""
        (student,) = self.neighbourhood(group) - {i for _, i in self.matching(group)}
        return student

    def release(self, student: int) -> None:
        """Rematch A without this student of L, who stays."""
        if student in self.partner:
            self._withdraw([student])
            self._list(student)

    def remove(self, students: list[int]) -> None:
        leaving = self.lone & students
        for a in students:
            if a in self.tutte_set:
                for i in self.matched_friends.pop(a) | self.unmatched_friends.pop(a):
                    self.friends_in_a[i].remove(a)
                    if self.partner.get(i) == a:
                        self._set_partner(i, None)
                    if not self.friends_in_a[i] and i not in leaving:
                        self._newly_friendless.append(i)
        self._withdraw(leaving)
        for i in leaving:
            for a in self.friends_in_a.pop(i):
                if len(self.unmatched_friends[a]) < 2:  # with two to spare, she is in no such set
                    self.suspects[0][a] = self.suspects[1][a] = None

    def _withdraw(self, students: Iterable[int]) -> None:
        jilted = []
        for i in students:
            side = self.matched_friends if i in self.partner else self.unmatched_friends
            for a in self.friends_in_a[i]:
                side[a].remove(i)
            if i in self.partner:
                jilted.append(self.partner.pop(i))
        for a in jilted:
            self._add_partner(a)

    def _set_around(self, a: int, surplus: int) -> Group | None:
        """Lend her surplus + 1 extra partners. If one cannot be found, those searched are an S."""
        if len(self.unmatched_friends[a]) > surplus:
            return None
        lent, group = 0, None
        while lent <= surplus and not (group := self._add_partner(a)):
            lent += 1
        for _, i in self.matching((a,))[:lent]:
            self._set_partner(i, None)
        return group

    def _add_partner(self, root: int) -> Group | None:
        """Flip an alternating path from `root` to an unmatched student of L. Without one, return the A searched."""
        came_by: dict[int, Pair | None] = {root: None}  # a -> who would take a's partner, and that partner
        queue = [root]
        for a in queue:
            if self.unmatched_friends[a]:
                link: Pair | None = (a, self.unmatched_friends[a].pop())
                while link:
                    self._set_partner(link[1], link[0])
                    link = came_by[link[0]]
                return None
            for i in self.matched_friends[a]:
                if (other := self.partner[i]) not in came_by:
                    came_by[other] = (a, i)
                    queue.append(other)
        return tuple(sorted(queue))

    def _set_partner(self, student: int, a: int | None) -> None:
        if (a is None) == (student in self.partner):
            old, new = self.unmatched_friends, self.matched_friends
            if a is None:
                old, new = new, old
            for friend in self.friends_in_a[student]:
                old[friend].discard(student)
                new[friend].add(student)
        if a is None:
            del self.partner[student]
        else:
            self.partner[student] = a

    def _list(self, student: int) -> None:
        side = self.matched_friends if student in self.partner else self.unmatched_friends
        for a in self.friends_in_a[student]:
            side[a].add(student)
