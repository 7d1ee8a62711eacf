"""What a heading says of its own numbers, as in “1 = best” or “give 5 to the one you want most”."""

import re

from ..text import vocabulary as v

_GOOD = r"best|first|top|highest|most|favou?rite|love|high|strong\w*|preferred|great|ideal|beste\w*|meilleur|mejor"
_BAD = r"worst|last|least|lowest|low|not|hate|dislike|never|avoid|no way|schlecht\w*|pire|peor"
_HIGHER_IS_BETTER = r"(higher|bigger|larger|more)( \w+){0,3} (better|more|stronger)"
_LOWER_IS_BETTER = r"(lower|smaller)( \w+){0,3} (better|more)|costs?|penalt\w+|distance|regret"
REACH = 8  # words, from a number to what it means


def has_legend(words: str) -> bool:
    return bool(_meanings(words)) or (v.has(words, _GOOD) and v.has(words, _BAD))


def is_lower_better(words: str) -> bool | None:
    """None if the words do not say, or say both."""
    verdicts = {(amount <= 1) == is_good for amount, is_good in _meanings(words)}
    verdicts |= {True} if v.has(words, _LOWER_IS_BETTER) else set()
    verdicts |= {False} if v.has(words, _HIGHER_IS_BETTER) else set()
    return verdicts.pop() if len(verdicts) == 1 else None


def _meanings(words: str) -> set[tuple[int, bool]]:
    """Each number, and whether it is good. The words for a number stand after it, unless a heading ends with one."""
    pieces = re.split(r"\b(\d{1,3})\b", re.sub(r"\b(top|up to|choice|option|q|question) \d+", "", words))
    texts, numbers = [piece.split() for piece in pieces[::2]], list(map(int, pieces[1::2]))
    after = [_side(text[:REACH]) for text in texts[1:]]
    before = [_side(text[-2:]) for text in texts[:-1]]
    sides = before if after and after[-1] is None and None not in before else after
    return {(amount, side) for amount, side in zip(numbers, sides, strict=True) if side is not None}


def _side(words: list[str]) -> bool | None:
    for start in range(len(words)):
        if v.has(" ".join(words[start : start + 2]), rf"^({_BAD})") or v.has(words[start], _GOOD):
            return not v.has(" ".join(words[start : start + 2]), rf"^({_BAD})")
    return None
