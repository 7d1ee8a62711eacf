"""`rules.same_in_suite`: those in a suite who have a tag all have the same value of it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property, partial

from ..model.scenario import Scenario
from ..words import counted, listed
from .rule import Clause, ModelRoom
from .same import AgreedTags


class SameInSuite(AgreedTags):
    key = "same_in_suite"
    version = 2

    def warnings(self) -> Iterator[str]:
        yield from super().warnings()
        if self.tags and not self.suites:
            yield "No room has a suite, so the “same_in_suite” rule does nothing."

    @cached_property
    def suites(self) -> dict[str, tuple[int, ...]]:
        """Each suite's rooms."""
        suites: dict[str, list[int]] = {}
        for position, room in enumerate(self.scenario.expanded.rooms):
            if room.suite is not None:
                suites.setdefault(room.suite, []).append(position)
        return {name: tuple(rooms) for name, rooms in suites.items()}

    def statement(self, clause: Clause) -> str:
        return f"Everyone in a suite must have the same {self.label(clause[0])}."

    def figures(self, clause: Clause) -> str:
        return f"{counted(len(self.suites), 'suite')}; {super().figures(clause)}"

    def objections(self, room: int, members: Collection[int]) -> Iterator[str]:
        """None for a room taken alone: see `objections_in_suite`."""
        return iter(())

    def objections_in_suite(self, suite: str, residents: Collection[int]) -> Iterator[str]:
        for tag, names in self.disagreements(residents):
            yield f"Everyone in a suite must have the same {tag}, unlike {listed(names)} in {suite}."

    def what_ifs(self) -> dict[str, Callable[[], Scenario]]:
        return {f"let suites mix {self.label(tag)}": partial(self.without, (tag,)) for tag in self.tags}

    def constrain(self, rooms: Iterable[ModelRoom]) -> None:
        groupings = [self.by_value(tag).values() for tag in self.tags]
        first_rooms = {suite[0] for suite in self.suites.values()}
        for room in rooms:
            if room.position in first_rooms:
                for groups in groupings:
                    room.with_its_suite().holds_at_most_one_group(groups)
