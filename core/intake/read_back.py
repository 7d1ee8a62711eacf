"""What was read, in plain words: the counts, what became of each row, and a few students."""

from collections import Counter
from collections.abc import Collection, Mapping
from functools import cached_property

from ..model.classes import grouped
from ..model.scenario import Scenario
from ..rosters.wishes import in_order
from ..words import counted, listed
from .report import Intake
from .students.directory import Pair
from .table import Table
from .ties.collecting import Ties
from .understanding import Understanding

MOST_STORIES = 3
MOST_WISHES = 4  # in one sentence
STUDENTS_CONSIDERED = 500


def counts(scenario: Scenario) -> str:
    sizes = {"student": len(scenario.students), "room": len(scenario.rooms), "bed": scenario.beds}
    sizes["request"] = len(scenario.requests)
    if scenario.friends:
        sizes["friendship"] = len(scenario.friends)
    return f"Found {listed(counted(size, noun) for noun, size in sizes.items())}."


def account(table: Table) -> str:
    """Every row is read, merged into another, or skipped."""
    merged = {row: why for row, why in table.merged.items() if row not in table.skipped}
    read = set(table.row_numbers) - merged.keys() - table.skipped.keys()
    parts = [f"{counted(len(read), 'tie' if table.kind == 'ties' else 'row')} read"]
    for what, reasons in (("merged", merged), ("skipped", table.skipped)):
        parts += [f"{count:,} {what} as {why}" for why, count in Counter(reasons.values()).most_common()]
    return f"{'; '.join(parts)}."


def telling_stories(intake: Intake) -> list[str]:
    """A few students who between them show the most kinds of answer."""
    students = intake.scenario.students[:STUDENTS_CONSIDERED] if intake.scenario else ()
    stories = [intake.story(student.id) for student in students]
    kinds = ("wants", "refuses", "asks for", "avoids", "is friends with")
    chosen: list[str] = []
    while stories and len(chosen) < MOST_STORIES:
        fresh = [kind for kind in kinds if not any(f" {kind} " in story for story in chosen)]
        chosen.append(max(stories, key=lambda story: (sum(f" {kind} " in story for kind in fresh), story.count(";"))))
        stories.remove(chosen[-1])
    return chosen


class Stories:
    def __init__(self, found: Understanding, ties: Ties, ids_in_files: Mapping[str, str]) -> None:
        self._found, self._ties, self._ids_in_files = found, ties, ids_in_files

    def of(self, student: str) -> str:
        """Such as “Ana wants Ash, then Elm; refuses Oak; asks for Ben.”"""
        if student not in self._ids_in_files:
            return "Not in these files, and kept as before."
        student = self._ids_in_files[student]
        person, form = self._found.directory.people[student], self._found.forms.of(student)
        parts = [f"wants {in_order(question)}" for question in form.rankings]
        if form.refused:
            parts.append(f"refuses {listed(form.refused, MOST_WISHES)}")
        for verb, others in self._others.items():
            parts += [f"{verb} {listed(others[student], MOST_WISHES)}"] if student in others else []
        return f"{person.label} {'; '.join(parts) or 'states no wish'}."

    @cached_property
    def _others(self) -> dict[str, dict[str, list[str]]]:
        people, ties = self._found.directory.people, self._ties

        def by_asker(pairs: Collection[Pair]) -> dict[str, list[str]]:
            return grouped((people[other].label for _, other in pairs), (asker for asker, _ in pairs))

        friends = by_asker([*ties.friends, *((b, a) for a, b in ties.friends)])
        return {"asks for": by_asker(ties.requests), "is friends with": friends, "avoids": by_asker(ties.avoided)}
