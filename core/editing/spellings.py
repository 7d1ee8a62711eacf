"""One spelling for each answer, so that `F`, `female` and `Female` are the same to every rule."""

from collections.abc import Container, Iterable
from dataclasses import replace
from functools import cache

from ..model.forms import Side
from ..model.scenario import Room, Scenario, Student
from ..model.tags import tag_counts
from ..rules.kinds import mentions
from ..text.genders import gender_of

_IN_FULL = {"y": "yes", "true": "yes", "n": "no", "false": "no"}


def respelt(scenario: Scenario, side: Side, earlier: Iterable[Scenario], gender_tags: Container[str]) -> Scenario:
    """A spelling that an earlier scenario has stays. Otherwise the commonest is taken."""

    @cache
    def meaning(tag: str, answer: str) -> tuple[str, str]:
        return tag, (tag in gender_tags and gender_of(answer)) or _IN_FULL.get(answer.casefold(), answer.casefold())

    usual: dict[tuple[str, str], str] = {}
    for source in (*earlier, scenario):
        held = ((tag, [one for one, _ in n.most_common()]) for tag, n in tag_counts(source.members(side)).items())
        named = ((tag, list(values)) for own_side, tag, values in mentions(source) if own_side == side)
        for tag, answers in (*held, *named):
            for answer in answers:
                usual.setdefault(meaning(tag, answer), answer)

    def in_usual_spelling(member: Student | Room) -> Student | Room:
        tags = {tag: usual[meaning(tag, answer)] for tag, answer in member.tags.items()}
        return member if tags == member.tags else replace(member, tags=tags)

    return scenario.with_members(side, map(in_usual_spelling, scenario.members(side)))
