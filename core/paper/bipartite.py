"""The bipartite graph G* between A and L, and the search for the sets S of Cases 2 and 3.

A matching that covers A is kept throughout, which is Hall's condition. By Hall's theorem again, a student of A
could be given k more partners exactly when every S that holds her has |N(S)| ≥ |S| + k. If she cannot, the
failed search has visited such an S. A set can only lose neighbours when a member does, so after each round only
the friends of those just placed are searched from again. No subsets are tried, and the cases keep the paper's order.
"""

from collections.abc import Iterable, Iterator

from .choices import may_take_shortcuts
from .decomposition import Decomposition, Pair
from .matching import NOBODY, Graph

Group = tuple[int, ...]


class Bipartite:
    def __init__(self, graph: Graph, parts: Decomposition, lone: list[int]) -> None:
        self.unmatched_friends: dict[int, set[int]] = {a: set() for a in parts.tutte_set}
        self.matched_friends: dict[int, set[int]] = {a: set() for a in parts.tutte_set}
        self.tutte_set = self.matched_friends.keys()
        self.friends_in_a = {i: set(filter(self.matched_friends.__contains__, graph[i])) for i in lone}
        self.lone = self.friends_in_a.keys()
        self.partner = [NOBODY] * len(graph)  # from L to A
        for a in parts.tutte_set:
            self.partner[parts.mate[a]] = a
        for i in lone:
            self._list(i)
        # Invariant: every S with |N(S)| = |S| + k has a member in suspects[k].
        self.suspects = [dict.fromkeys(reversed(parts.tutte_set)) for _ in range(2)]
        self.takes_shortcuts = may_take_shortcuts(len(graph))
        if self.takes_shortcuts:
            for a in self._with_a_second_partner_in_reach(parts.mate):
                del self.suspects[0][a]
        self._newly_friendless = [i for i, friends in self.friends_in_a.items() if not friends]

    def newly_friendless(self) -> list[int]:
        """The students of L who have lost their last edge since the last call."""
        found, self._newly_friendless = self._newly_friendless, []
        return found

    def neighbourhood(self, group: Iterable[int]) -> set[int]:
        found: set[int] = set()
        for a in group:
            found.update(self.matched_friends[a], self.unmatched_friends[a])
        return found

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
        inside = set(group)
        (student,) = [i for i in self.neighbourhood(group) if self.partner[i] not in inside]
        return student

    def all_to_spare(self, group: Group) -> Iterator[tuple[int]]:
        """In Case 3, any one student of N(S) may be the one who is left over."""
        yield from zip(sorted(self.neighbourhood(group)))

    def release(self, student: int) -> None:
        """Rematch A without this student of L, who stays."""
        if self.partner[student] != NOBODY:
            self._withdraw([student])
            self._list(student)

    def remove(self, students: list[int]) -> None:
        leaving = self.lone & students
        for a in students:
            if a in self.tutte_set:
                for i in self.matched_friends.pop(a) | self.unmatched_friends.pop(a):
                    friends = self.friends_in_a[i]
                    friends.remove(a)
                    if self.partner[i] == a:
                        self._unmatch(i)
                    if not friends and i not in leaving:
                        self._newly_friendless.append(i)
        self._withdraw(leaving)
        for i in leaving:
            for a in self.friends_in_a.pop(i):
                if len(self.unmatched_friends[a]) < 2:  # with two to spare, she is in no such set
                    self.suspects[0][a] = self.suspects[1][a] = None

    def _with_a_second_partner_in_reach(self, mate: list[int]) -> list[int]:
        """One search for all of A. Whoever could take another partner could let someone else have her present one."""
        found = [a for a, friends in self.unmatched_friends.items() if friends]
        seen = set(found)
        for a in found:
            for other in self.friends_in_a[mate[a]]:
                if other not in seen:
                    seen.add(other)
                    found.append(other)
        return found

    def _withdraw(self, students: Iterable[int]) -> None:
        left_alone = []
        for i in students:
            partner, self.partner[i] = self.partner[i], NOBODY
            side = self.unmatched_friends if partner == NOBODY else self.matched_friends
            for a in self.friends_in_a[i]:
                side[a].remove(i)
            if partner != NOBODY:
                left_alone.append(partner)
        for a in left_alone:
            self._add_partner(a)

    def _set_around(self, a: int, surplus: int) -> Group | None:
        """Lend her surplus + 1 extra partners. If one cannot be found, those searched are an S."""
        spare = len(self.unmatched_friends[a])
        if spare > surplus:
            return None
        if self.takes_shortcuts and spare == surplus:
            return self._set_with_only_her_spares(a)
        lent, group = 0, None
        while lent <= surplus and not (group := self._add_partner(a)):
            lent += 1
        if lent:
            for _, i in self.matching((a,))[:lent]:
                self._unmatch(i)
        return group

    def _set_with_only_her_spares(self, root: int) -> Group | None:
        """Those whom alternating paths reach from `root`, if they have no unmatched friends but hers. It flips none."""
        partner, own = self.partner, self.unmatched_friends[root]
        queue, seen = [root], {root}
        for a in queue:
            for i in self.matched_friends[a]:
                if (other := partner[i]) not in seen:
                    if not self.unmatched_friends[other] <= own:
                        return None
                    seen.add(other)
                    queue.append(other)
        return tuple(sorted(queue))

    def _add_partner(self, root: int) -> Group | None:
        """Flip an alternating path from `root` to an unmatched student of L. Without one, return the A searched."""
        partner, matched_friends, unmatched_friends = self.partner, self.matched_friends, self.unmatched_friends
        came_by: dict[int, Pair | None] = {root: None}  # a -> who would take a's partner, and that partner
        queue = [root]
        for a in queue:
            if unmatched_friends[a]:
                self._match(unmatched_friends[a].pop(), a)
                while link := came_by[a]:
                    a, i = link
                    partner[i] = a
                return None
            for i in matched_friends[a]:
                if (other := partner[i]) not in came_by:
                    came_by[other] = (a, i)
                    queue.append(other)
        return tuple(sorted(queue))

    def _match(self, student: int, a: int) -> None:
        self.partner[student] = a
        for friend in self.friends_in_a[student]:
            self.unmatched_friends[friend].discard(student)
            self.matched_friends[friend].add(student)

    def _unmatch(self, student: int) -> None:
        self.partner[student] = NOBODY
        for friend in self.friends_in_a[student]:
            self.matched_friends[friend].discard(student)
            self.unmatched_friends[friend].add(student)

    def _list(self, student: int) -> None:
        side = self.unmatched_friends if self.partner[student] == NOBODY else self.matched_friends
        for a in self.friends_in_a[student]:
            side[a].add(student)
