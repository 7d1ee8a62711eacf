"""Putting the answers to a question in order: by the clock, by their numbers, or by words such as “often”."""

import re
from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from functools import partial

from ...text import vocabulary as v
from ...text.cells import number
from .. import topics
from ..looks import leading_number

Measure = Callable[[str], float | Decimal | None]

DAY, NOON, MINUTES = 24, 12, 60
BEFORE_ANY_WAKING, BEFORE_ANY_BEDTIME = 3, 15  # o'clock
EARLIEST_BEDTIME = 7  # so “10:30” is in the evening, and “1:30” at night
NUDGE = 0.1  # of an hour, which puts “before 10” ahead of “10 to 11”
FEWEST_FOR_A_SCALE = 3  # two answers are the same or different, in any order
_LADDERS = [
    "never; rarely|seldom|hardly; occasionally; sometimes; often|frequently|regularly; usually; always|daily",
    "very cold; cold; cool; moderate|neutral|medium|mild; warm; hot",
    "very low; low; medium|moderate|average; high; very high",
    "very early; early|morning; average|normal|moderate|flexible|in between|neither; late|night; very late",
    "very messy; messy|untidy|relaxed; average|moderate|somewhat|fairly; tidy|neat|clean; very (tidy|neat|clean)",
    "silent|silence|very quiet; quiet; moderate|some|average; loud|noisy|lively; very loud",
    "strongly disagree; disagree; neutral|neither; agree; strongly agree",
]
_OF_TIMES = r"bed ?time|bed|sleep|wake\w*|get up|lights"
_CLOCK = re.compile(r"\b(?P<word>midnight|noon)\b|\b(?P<hour>\d\d?)([:.](?P<minutes>\d\d))?\s*(?P<half>[ap])?\.?m?\b")


def in_order(answers: Collection[str], heading: str) -> tuple[str, ...]:
    """Empty unless one measure gives each answer a place of its own."""
    if v.has(heading, _OF_TIMES) and _are_bare_hours(answers):
        as_times = in_order([f"{answer}:00" for answer in answers], heading)
        return tuple(time.removesuffix(":00") for time in as_times)
    for measure in _measures(heading):
        places = {answer: place for answer in answers if (place := measure(answer)) is not None}
        if len(set(places.values())) == len(answers) >= FEWEST_FOR_A_SCALE:
            return tuple(sorted(places, key=places.__getitem__))
    return ()


def _are_bare_hours(answers: Collection[str]) -> bool:
    """No scale of points goes up to 11 or 12."""
    return all(map(str.isdecimal, answers)) and not {"11", "12"}.isdisjoint(answers)


def _measures(heading: str) -> Iterator[Measure]:
    if v.has(heading, _OF_TIMES):
        yield partial(_lateness, is_bedtime=not v.has(heading, topics.HABITS["waking time"]))
    yield leading_number
    for ladder in _LADDERS:
        yield partial(_rung, ladder=ladder.split("; "))


def _rung(answer: str, ladder: list[str]) -> int | None:
    words = v.plain(answer)
    fitting = [rung for rung, pattern in enumerate(ladder) if v.has(words, pattern)]
    if not fitting or v.has(words, "not"):
        return None
    is_strong = v.has(words, "very|strongly")
    as_strong = (rung for rung in fitting if ladder[rung].startswith(("very", "strongly", "silent")) == is_strong)
    return next(as_strong, fitting[0])


def _lateness(answer: str, is_bedtime: bool) -> float | None:
    """A bare number up to 12 may be a point on a scale, and is no time."""
    text, bare = answer.lower(), number(answer)
    time = _CLOCK.search(text)
    if not time or (bare is not None and not NOON < bare <= DAY):
        return None
    since_start = (_hour(time, is_bedtime) - (BEFORE_ANY_BEDTIME if is_bedtime else BEFORE_ANY_WAKING)) % DAY
    if re.search(r"before|earlier|by|<", text):
        return since_start - NUDGE
    return since_start + NUDGE if re.search(r"after|later|>|\+", text) else since_start


def _hour(time: re.Match[str], is_bedtime: bool) -> float:
    if time["word"]:
        return NOON if time["word"] == "noon" else 0
    hour, fraction = int(time["hour"]), int(time["minutes"] or 0) / MINUTES
    if hour > NOON:
        return hour + fraction
    is_evening = time["half"] == "p" if time["half"] else is_bedtime and EARLIEST_BEDTIME <= hour < NOON
    return hour % NOON + (NOON if is_evening else 0) + fraction
