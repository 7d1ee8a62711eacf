"""Whom a name that matches nobody may have meant. A near miss is only ever offered, and never applied."""

from collections.abc import Container
from functools import cached_property

from ...text.cells import key, unaccented
from ..codes import Code
from ..lookup import near, unmatched
from ..report import Intake, Problem
from .directory import Directory, Pair, Person, exact_key

MOST_CANDIDATES = 6  # as many buttons as fit beside a near miss
MOST_SEARCHES = 2_000  # each reads every name, and nobody mends more than this by hand
SHORTEST_SAFE_WORD = 5  # letters. In a shorter name, one slip too often gives another name.


def correction_of(text: str, asker: Person | None, intake: Intake) -> str | None:
    """Return what the user says that it meant: in this student's answer, or else wherever it is typed."""
    return intake.correction(_ticket(text, asker)) or intake.correction(text)


def _ticket(text: str, asker: Person | None) -> str:
    return f"{asker.id}: {text}" if asker else text


def _has_the_given_name(text: str, person: Person) -> bool:
    return any(word in exact_key(text).split() for word in exact_key(person.name).split()[:1])


class NearMisses:
    def __init__(self, directory: Directory) -> None:
        self.directory = directory
        self._found: dict[str, list[Person]] = {}

    def corrected(self, text: str, place: str, intake: Intake, asker: Person | None = None) -> Person | None:
        """The student whom the user says that it meant."""
        if not (chosen := correction_of(text, asker, intake)):
            return None
        found = [self.directory.people[chosen]] if chosen in self.directory.people else self.directory.matches(chosen)
        if len(found) == 1:
            return found[0]
        complaint = f"“{text}” was to be read as “{chosen}”, but that is not one student's id or name."
        intake.warn(Code.BAD_CORRECTION, place, complaint)
        return None

    def problem(self, text: str, place: str, asker: Person | None = None, requests: Container[Pair] = ()) -> Problem:
        """A candidate who asks for the asker in `requests` is the likelier."""
        if found := self.directory.matches(text):
            code, complaint = Code.AMBIGUOUS_STUDENT, f"is the name of {len(found)} students"
        else:
            code, complaint, found = Code.UNKNOWN_STUDENT, "matches no student", self.candidates(text)
        others = [person for person in found if person is not asker][:MOST_CANDIDATES]
        is_returned = any(asker and (one.id, asker.id) in requests and _has_the_given_name(text, one) for one in others)
        is_clear_cut = len(others) == 1 and (is_returned or self._is_a_slip(text, others[0]))
        ticket, candidates = _ticket(text, asker), tuple((one.id, one.label_with_id) for one in others)
        problem = unmatched(code, place, text, complaint)
        return problem._replace(ticket=ticket, candidates=candidates, is_clear_cut=is_clear_cut)

    def candidates(self, text: str) -> list[Person]:
        if text not in self._found and len(self._found) < MOST_SEARCHES:
            spelt = (person for spelling in near(text, self._spellings) for person in self.directory.loosely[spelling])
            self._found[text] = list(dict.fromkeys([*self.directory.short_matches(text), *spelt]))
        return self._found.get(text, [])

    def _is_a_slip(self, text: str, person: Person) -> bool:
        """One slip of the fingers, which gives nobody's name. Lucas is no slip for Lucia: he may have left."""
        from rapidfuzz.distance import OSA

        typed, meant = (unaccented(exact_key(name)).split() for name in (text, person.name))
        differing = [(k, a, b) for k, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b]
        if len(typed) != len(meant) or len(differing) != 1 or len(meant) < 2:
            return False
        position, wrong, right = differing[0]
        is_long_word = len(right) >= SHORTEST_SAFE_WORD and right.isalpha()
        if OSA.distance(wrong, right) != 1 or wrong in self._words or not is_long_word:
            return False
        is_another_letter = len(wrong) == len(right) and sorted(wrong) != sorted(right)
        return position > 0 or (not is_another_letter and wrong[-1] == right[-1] and wrong[0] == right[0])

    @cached_property
    def _spellings(self) -> list[str]:
        return list(self.directory.loosely)

    @cached_property
    def _words(self) -> set[str]:
        return {word for person in self.directory.people.values() for word in unaccented(key(person.name)).split()}
