"""The words that offices put in headings and cells. Patterns are matched against `plain` text."""

import re
from functools import lru_cache

from ..files.cells import key, number, unaccented

ID = r"id|ids|identifier|uid|netid|sid|matric\w*|matrikel\w*|username|login|uin|emplid|urn|pid|reference|ref"
NUMBER = r"number|no|nr|num|code|nummer|numero"
PERSON = r"student|pupil|resident|applicant|participant|guest|attendee|delegate|camper|person|member|candidate|user"
PERSON += r"|fresher|etudiant|eleve|estudiante|alumno|schuler|requester|requestor|asker|requested by|respondent"
NAME = r"names?|fullname|nom|nombre|naam|nome"
GIVEN = r"(first|given|fore|christian) ?names?|^first$|^given$|fname|vorname|prenom|voornaam"
FAMILY = r"(last|family|sur|second) ?names?|^last$|^family$|lname|nachname|familienname|nom de famille|apellidos?"
FAMILY += r"|achternaam"
EMAIL = r"e ?mail|mail|courriel|correo"
TIME = r"timestamp|time stamp|submitted|submission|(completion|end|recorded) (time|date)|last modified|zeitstempel"
TIME += r"|horodateur|marca temporal|^date$|^time$|^date time$"
FORM_NOISE = r"start (time|date)|ip address|response id|duration|user language|distribution channel|collector id"
SOMEONE_ELSE = r"parent|guardian|emergency|contact name|tutor|advis[eo]r|school|course|nickname|preferred name|middle"
REQUEST = r"room ?mates?|roomies?|friends?|mates?|buddy|buddies|partners?|(room|share|sharing|live|be|stay|bunk) with"
REQUEST += r"|who|whom|requested (student|person)|flatmates?|suite ?mates?|mitbewohner\w*|zimmerpartner\w*|freund\w*"
REQUEST += r"|colocataire|companer[oa]|kamergenoot"
ASKING = r"requests?|requested|requestee|wants|asks|nominee|nominated"
AVOID = r"avoid\w*|apart|separate\w*|not (\w+ ){0,5}with|(rather|prefer) not|dont|do not|conflicts?|incompatible"
AVOID += r"|exclude|never|block\w*|cannot|cant"
CHOICE = r"choices?|prefs?|preferences?|preferred|prefer|wish|option|pick|priority|rank\w*|order|favou?rite|wunsch|wahl"
CHOICE += r"|choix|voeu|opcion|keuze"
RANKS = r"rank\w*|order|priority|position|1 (is )?(best|first|top|highest|most|favou?rite)|rang\w*"
SCORES = r"scores?|rat(e|ing|ings)|points?|values?|out of|utility|stars|how much|bid|punkte"
ALREADY = r"current\w*|previous\w*|last years?|former|home|present"
PIN = r"pin|pinned|fixed room|assigned room|room assigned|pre ?assigned|pre ?allocat\w*"
PIN += r"|allocated room|locked|reserved room"

BUILDING = (
    r"building|bldg|hall|dorm\w*|house|residence|block|hostel|hotel|gebaude|haus|wohnheim|batiment|edificio|gebouw"
)
FLOOR = r"floors?|level|storey|story|etage|stock\w*|planta|piso|verdieping"
SUITE = r"suite|flat|apartment|apt|unit|corridor|staircase"
ROOM = r"rooms?|rm|zimmer\w*|raum|chambre|habitacion|kamer|cabin|tent|project|space"
CAPACITY = (
    r"capacity|cap|beds|places|spaces|spots|slots|seats|sleeps|occupancy|occupants|persons|people|size|max\w*|pax"
)
CAPACITY += r"|bed count|bedspaces|betten|platze|kapazitat|lits|capacite|camas|plazas|capacidad|bedden"
BED = r"bed|bedspace|bett|lit|cama|berth"
TYPE = r"type|kind|category|style|typ|tipo"
HOW_MANY = r"(number|no|count) of rooms|^rooms$|room count|quantity|qty|how many|^count$"
OPEN = r"availab\w*|in service|in use|usable|active|open|bookable|assignable|online"
CLOSED = r"unavailable|not available|closed|offline|off line|out of (service|order|use)|blocked|inactive|not in use"
CLOSED += r"|(under )?(maintenance|renovation|repair|refurbishment)|do not (use|assign)|gesperrt"

GENDER = r"gender|sex|geschlecht|genre|sexe|sexo|genero|geslacht|m f"
ACCESS = r"access\w*|wheelchair|mobility|step free|ada|barrier free|barrierefrei|disabled|disability"
WITHDRAWN = r"withdrawn|withdrew|cancel+ed|declined|deferred|inactive|no show|not attending"
INSTRUCTION = r"name|id|enter|your|you|please|e g|eg|example|select|choose|pick|required|optional|text|list|one|the|of"
INSTRUCTION += r"|which|who|what|number|choice|preference|roommate|importid|email|unique|rank|score"

PROSE = 40  # characters: a cell as long as this is a remark, even if it says `first`

_ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
_SIZES = {"single": 1, "double": 2, "twin": 2, "triple": 3, "quad": 4, "quadruple": 4, "quint": 5, "quintuple": 5}
_SIZES |= {"sextuple": 6, "einzelzimmer": 1, "doppelzimmer": 2, "dbl": 2, "sgl": 1, "tpl": 3}
_SIZES |= {word: k for k, word in enumerate(["one", "two", "three", "four", "five", "six", "seven", "eight"], 1)}


@lru_cache(maxsize=1 << 16)
def plain(heading: str) -> str:
    """`StudentID_2` as `student id 2`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", heading.replace("#", " number "))
    return unaccented(key(spaced))


@lru_cache(maxsize=1 << 16)
def has(text: str, *patterns: str) -> bool:
    """Whether any pattern occurs in the plain text, as whole words."""
    return any(re.search(rf"\b(?:{pattern})\b", text) for pattern in patterns)


def is_only(text: str, pattern: str) -> bool:
    return bool(re.fullmatch(pattern, text))


def ordinals(text: str) -> list[int]:
    """The small numbers in plain text, in words or figures, apart from those in `up to 3` and `of 3`."""
    text = re.sub(r"\b(up to|of|max|maximum|q|question) \d+( \d+)?\b", "", text)
    found = [int(figure) for figure in re.findall(r"\b([0-9]{1,3})(?:st|nd|rd|th|e|er|a)?\b", text)]
    found += [_ORDINALS.index(word) + 1 for word in text.split() if word in _ORDINALS]
    if not found and has(text, "top|favou?rite|best"):
        return [1]
    return found


def rank_in(cell: str) -> int | None:
    """2 for `2nd choice`, `Second` or `Choice 2`."""
    found = ordinals(plain(cell))
    return found[0] if len(found) == 1 and len(cell) < PROSE and number(cell) is None else None


def size_in(cell: str) -> int | None:
    """2 for `Double (suite)`, `2-person` or `2 beds`."""
    text = plain(cell)
    if figure := re.search(
        r"\b([0-9]{1,4}) ?(person|people|beds?|bedded|man|share|pax|places?|students?|betten)\b", text
    ):
        return int(figure[1])
    for word in text.split():
        if size := _SIZES.get(word.removesuffix("s")):
            return size
    return None
