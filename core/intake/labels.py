"""Short labels for tags whose heading is a form's question."""

import re
from collections.abc import Iterable

from ..model.forms import KnownColumn
from ..model.scenario import LONGEST_LABEL
from ..text import vocabulary as v

# The first that fits is taken, so a narrow topic comes before a wide one.
_TOPICS = {
    "mixed-gender housing": r"gender (inclusive|neutral)|mixed gender|all gender|co ?ed",
    "resident assistant": r"resident (assistant|advis[eo]r)|ra",
    "accessibility need": r"accessible|accessibility|wheelchair|mobility|step free|disability",
    "bedtime": r"bed ?time|go to (bed|sleep)",
    "waking time": r"wake|get up",
    "tidiness": r"tidy|messy|neat|cleanliness",
    "smoking": r"smok\w+|vap(e|ing)",
    "snoring": r"snor\w+",
    "guests": r"guests?|visitors?",
    "study habits": r"study in|where do you study",
    "room temperature": r"temperature",
    "noise": r"noise|noisy",
    "community": r"living learning|llc",
    "class year": r"class year|year of study|(what|which) year",
    "gender": r"your gender|gender identity|gender do you",
    "other remarks": r"anything else|(other|additional|further) comments",
}
_HABITS = {"bedtime", "tidiness", "smoking", "snoring", "noise", "gender", "class year"}
_ABOUT_ANOTHER = r"room ?mates?|someone|partner|mind"  # “Would you mind a roommate who smokes?” is not “smoking”
_ASIDE = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_FILLER = re.compile(
    r"\b(please|select|enter|tell us|what|which|how|often|is|are|do|does|did|would|will|have|has|you|your|usually"
    r"|a|an|the|any|like to|want to|be)\b(?![-'’])"
)
_LOOSE_END = re.compile(r"^((of|to|in|for|about) )+|( (of|to|in|for|with|and|or|who|that|at|on))+$")
_INITIALS = (2, 3)  # letters


def short_labels(tags: Iterable[str]) -> dict[str, str]:
    """No label repeats another or a tag. A tag that is short already gets none."""
    every_tag = list(dict.fromkeys(tags))
    taken, labels = set(every_tag), {}
    for tag in every_tag:
        if len(tag) > LONGEST_LABEL or "?" in tag:
            candidates = (_topic(tag), _gist(tag))
            if label := next((one for one in candidates if one and one not in taken), None):
                labels[tag] = label
                taken.add(label)
    return labels


def _topic(tag: str) -> str:
    text = v.plain(tag)
    topic = next((label for label, pattern in _TOPICS.items() if v.has(text, pattern)), "")
    return f"{topic} in a roommate" if topic in _HABITS and v.has(text, _ABOUT_ANOTHER) else topic


def _gist(tag: str) -> str:
    """The question's first words, without those that every question has."""
    question = _ASIDE.sub(" ", tag).partition("?")[0]
    words: list[str] = []
    for word in _FILLER.sub(" ", question).split():
        if len(" ".join([*words, word])) > LONGEST_LABEL:
            break
        words.append(word)
    return _LOOSE_END.sub("", " ".join(words)).strip(" ,.:;")


def with_capitals(columns: Iterable[KnownColumn]) -> dict[str, str]:
    """Return a label for each tag whose heading has initials, such as ADA, which lower case would hide."""
    labels = {}
    for column in (one for one in columns if one.tag == one.heading.lower()):
        words = column.heading.split()
        label = " ".join(word if word.isupper() and len(word) in _INITIALS else word.lower() for word in words)
        if label != column.tag and not (words[1:] and column.heading.isupper()):
            labels[column.tag] = label
    return labels
