"""Whether a heading is for what its cells name, or against it.

A heading is a wish only if it has a word of wishing and no word that is unknown, since any unknown word could be the
one that reverses it.
"""

import re
from enum import Enum, auto
from functools import lru_cache

from ..text import vocabulary as v


class Stance(Enum):
    WISH = auto()
    LEANING = auto()  # a word of wishing, beside words that are not known
    NEUTRAL = auto()  # known words, which take no side
    AGAINST = auto()
    PAST = auto()  # how things are or were, and no wish
    UNKNOWN = auto()


AGAINST = v.any_of(r"""
    avoid\w* anti\w* veto\w* dislik\w+ enem(y|ies) foes? rivals? black_?list\w* block_?list\w* blocked refus\w+
    reject\w* exclu\w+ unwanted undesir\w+ unacceptable incompatib\w+ conflicts? conflicting apart separat\w+ hates?
    hated worst bann?(ed|s)? forbid\w* no_gos? nogos? never least quarrel\w* fights? feuds? clash(es)?
    bull(y|ies|ied) hostil\w+ negative distrust\w* away_from deal_?breakers? rules?_out ruled_out unsuitable
    disesteem antagonis\w+ object_to feind\w* meiden abgelehnt ablehnung ausschl\w+ eviter ennemis? evitar
    enemig[oa]s? rechaz\w+ vijand\w* evitare""")
NEGATION = v.any_of(r"""
    not dont doesnt didnt cannot cant wont wouldnt shouldnt mustnt couldnt isnt arent non without except nicht
    kein\w* pas niet nao nunca jamais ^no(?=_[a-z]) no(?=_(quier\w+|dese\w+|share|room|pair|thanks|way))""")
_NOT_WANTING = r"(\w+ ){0,5}(with|want\w*|like|wish|accept\w*|share|live|stay|room\w*|pair\w*|get (on|along)|prefer\w*"
_NOT_WANTING += (
    r"|be (in|put|placed|given)|have|in (your|my|the same)|near|take|consider|together|match\w*"
    r"|friends?|ok|allowed|mit|avec|con|met|bei)"
)
_DOUBTFUL = v.any_of(r"""
    mind objections? last(?!_name) bottom resort nightmare dread\w* problems? issues? trouble difficult\w*
    uncomfortable unhappy bad worse less lowest reverse opposite counter far instead other_than rather_than
    by$ incoming received""")
_PAST = r"current\w*|previous\w*|last (years?|term|semester)|former|home|present|existing|old|ex|prior|lived|now"
_WISHING = v.any_of(r"""
    likes? liked liking love loves? hope happy glad ideal\w* best top trusts? close closest positive esteem willing
    interested acceptable desire dream backup alternat\w+ fallback reserve compatible keep_with attach attached
    get_(on|along)_with gern\w* mochte\w* aimer\w* gustaria quier\w+ graag""")
_WISH_PHRASE = re.compile(
    r"\b(like|love|wants?|wish|prefer|hope|hoping|happy|happiest|glad|keen|choose|request|willing|rather|enjoy)"
    r"( most| best)? "
    r"(to )?(room|share|sharing|live|living|be|stay|bunk|sleep|have|camp|get|as)\b"
    r"|\b(your|my|their|closest|best|good) (\w+ )?friends?\b|\border of preference\b"
    r"|\b(gustaria|quieres|mochte\w*|wurde\w* \w+ gerne?|aimer(ais|iez)|voudr(ais|iez)|souhait\w+"
    r"|wil( je| graag| op| met| bij)|gostaria|vorresti)\b"
)
# Instructions that hold a negation, and yet reverse nothing.
_ASIDES = v.any_of(r"""
    leave_(it_|this_)?(blank|empty)(_if_(\w+_){0,3}(not|dont|no|none)(_\w+){0,3})?
    if_(you_|they_)?(do_not|dont)_(have|know|mind|care) if_(none|not)$ if_(none|not_applicable|no_preference)
    (is|are|be|were)_?(not|nt)_(available|possible) (not|cannot|cant)_(be_)?(guarantee\w*|promise\w*)
    no_guarantee\w* (no|not)_more_than at_least not_(required|mandatory|binding) no_preference not_yourself
    already in_mind
    other_than_yourself if_(you|we)_(do_not|dont|cannot|cant)_(get|give|have)
    (do_not|dont)_(list|include|enter|name|choose|select|put|write|repeat|pick)_(yourself|your_own|the_same)
    \d+_(is_|being_|for_|as_)?(the_|your_)?(least|worst|last|lowest|unhappy)
    (to|and)_(the_|your_)?(least|worst|last|lowest)
    (separate\w*_(\w+_)?(by|with)|comma_separated|semicolon_separated) first_(and_)?last last_first""")
_HARMLESS = v.any_of(r"""
    a an the of in on at for to from by and or as if is are be am was will would should could can may must do does
    did have has had i me my we us our you your youd youre id d s they them their he she his her it its this that
    these there here who whom whose what which where when how many much any anyone anybody someone somebody one ones
    two three four five six seven eight nine ten first second third fourth fifth sixth seventh eighth ninth tenth
    next other others another each every all both also most more up max maximum about with within per than then so
    only please enter list lists write type give provide select indicate tell specify state tick check put fill
    include add apply applicable optional required known know available full possible specific particular potential
    future primary secondary main additional extra new same multiple comma commas semicolon line blank below above
    following format e g eg etc q question response answer text field column entry item value values details info
    information address people classmates? class school year term semester fall autumn spring summer week weekend
    trip camp retreat conference event tour course college university campus housing accommodation lodging living
    live lives stay sleep sleeping share shared placed place places assigned? bed beds area location site wing style
    size occupancy group team link linked pair pairs pairing match matches matched target dest destination receiver
    tie ties edge edges node nodes network graph matrix adjacency relation relations relationship connections?
    contacts? neighbou?rs? knows mutual mutually confirm\w* agree\w* too also st nd rd th number numbers roll reg
    registration scale out highest higher high being means points? get given need say says named spend time talk
    play hang lunch sit work often usually consider count regard feel during out go take de du des la le les el los
    en et un une mit mein\w* dein\w* ihr\w* der die das von im zu du con tu su mi avec votre ton met van je het een
    di del da com e y ich wem wer welche\w* quien que qui quel\w* wie \d+\w{0,3} [a-z]""")
_KNOWN = (
    *(v.MATE, v.CHOICE, v.ASKING, _WISHING, v.GIVEN, v.FAMILY, v.EMAIL, v.NAME, v.ID, v.PERSON, v.NUMBER),
    *(v.BUILDING, v.FLOOR, v.SUITE, v.ROOM, v.TYPE, v.SCORES, _HARMLESS),
)


@lru_cache(maxsize=1 << 14)
def stance(words: str) -> Stance:
    """Of plain text."""
    text = v.without(words, _ASIDES)
    is_negated, is_against = v.has(v.without(text, AGAINST), NEGATION), v.has(text, AGAINST)
    is_doubtful = v.has(v.without(text, _PAST), _DOUBTFUL)
    if is_against and not is_negated and not v.has(text, "mind"):
        return Stance.AGAINST
    if is_negated:
        is_plain = v.has(text, rf"({NEGATION}) {_NOT_WANTING}") or v.has(text, r"(rather|prefer\w*|do) not$")
        is_twice = v.has(text, r"mind|objections?|separat\w+|apart|avoid\w*|without")
        return Stance.AGAINST if is_plain and not is_twice else Stance.UNKNOWN
    if is_doubtful or is_against:
        return Stance.UNKNOWN
    wishes = v.has(text, v.CHOICE, v.ASKING, _WISHING)
    if v.has(text, _PAST):
        return Stance.UNKNOWN if wishes else Stance.PAST
    if _WISH_PHRASE.search(text):
        return Stance.WISH
    is_known = all(map(v.ordinals, v.without(text, *_KNOWN).split()))
    if wishes or v.has(text, v.MATE):
        return Stance.WISH if is_known else Stance.LEANING
    return Stance.NEUTRAL if is_known else Stance.UNKNOWN


def is_negative(cell: str) -> bool:
    """Whether a cell's own words may reverse what it names, as in `anyone but Ana`."""
    return v.has(v.plain(cell), AGAINST, NEGATION, r"but|no|rather than|other than|apart from")
