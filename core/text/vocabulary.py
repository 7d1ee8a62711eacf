"""The words that offices put in headings and cells. Patterns are matched against `plain` text."""

import re
from functools import lru_cache
from unicodedata import normalize

from .cells import key, unaccented


def any_of(words: str) -> str:
    """A pattern from words with spaces or line breaks between them. `_` stands for a space inside a phrase."""
    return "|".join(word.replace("_", " ") for word in words.split())


ID = any_of(r"""
    ids? identifier uid netid net_id sid matric\w* matrikel\w* user_?name login uin emplid urn pid reference ref
    uuid studentid userid rollno regno usn nim nrp nis prn dni rut cwid 学号 學號 학번""")
NUMBER = any_of("number no nr num code nummer numero key")
PERSON = any_of(r"""
    students? pupils? residents? applicants? participants? guests? attendees? delegates? campers? persons? members?
    candidates? users? freshers? boarders? child kids? players? athletes? travell?ers? passengers? employees?
    learners? scouts? requester requestor asker requested_by respondent ego nominator chooser rater agent individual
    etudiante? eleve estudiante alumn[oa] alun[oa] schuler\w* teilnehm\w+ leerling deelnemer studente mahasiswa""")
NAME = any_of(r"""
    names? fullname nom nombre naam nome nama namn navn nimi imie_i_nazwisko фио имя 姓名 名前 氏名 이름 성명""")
GIVEN = (
    r"(first|given|fore|christian) ?names?|names? (first|given)$|student first$|^first$|^given$"
    r"|f ?name|vorname|prenom|voornaam|fornamn|imie"
)
FAMILY = (
    r"(last|family|sur|second) ?names?|(?<!first )names? (last|family)$|student last$|^last$|^family$|l ?name"
    r"|nachname|familienname|nom de famille|apellidos?"
)
FAMILY += r"|achternaam|cognome|sobrenome|efternamn|nazwisko|фамилия"
NICKNAME = r"nick ?name|preferred (first )?name|known as|goes by|go by|alias|chosen name|display name|called|spitzname"
EMAIL = r"e ?mail|mail|courriel|correo"
TIME = r"timestamp|time stamp|submitted|submission|(completion|end|recorded) (time|date)|last modified|zeitstempel"
TIME += r"|horodateur|marca temporal|carimbo|tijdstempel|(created|updated)( at| on)?|^date$|^time$|^date time$"

MATE = any_of(r"""
    room_?mates? roomies? friends? friendships? \w*mates? buddy buddies partners? companions? pals? besties? bff
    peers? nominations? nominees? nominated alters? requestee
    (room|share|sharing|live|be|stay|bunk|rooming|pair|paired)_with together mitbewohner\w* zimmerpartner\w*
    wunschpartner\w* \w*freund\w* colocataires? colocs? amie?s? copains? companer[oa]s? amig[oa]s? kamergeno\w+
    vriend\w* compagn[oi] amic[oi] colegas? 室友""")
ASKING = any_of("requests? requested requestee wants? wanted asks? asked")
CHOICE = any_of(r"""
    choices? choose chosen prefs? preferences? preferred prefers? wish wishes options? picks? priority priorities
    rank\w* order favou?rites? desired selected selections? wishlist \w*wunsch\w* wunsche \w*wahl choix voeux?
    souhaite?s? opcion preferencias? preferid[oa] eleccion \w*keuze \w*voorkeur scelta preferenza opcao escolha
    pilihan 志愿 志願 希望 지망""")
BARE_CHOICE = rf"((\d+(st|nd|rd|th)?|first|second|third|fourth|fifth|{CHOICE})( |$))+"
RANKS = r"rank\w*|order|priority|position|rang\w*|classement"
SCORES = r"scores?|rat(e|ing|ings)|points?|values?|out of|utility|stars|how much|bids?|punkte"
RANK_IN_WORDS = r"(\d+ ?(st|nd|rd|th)|first|second|third|fourth|fifth) choice"
PIN = r"pin|pinned|fixed room|pre ?assigned|pre ?allocat\w*|locked|reserved room|promised"
PIN += r"|(assigned|allocated|allotted) room|room (assigned|allocated|allotted|assignment)"

BUILDING = any_of(r"""
    buildings? bldg halls? dorm\w* houses? residences? blocks? hostels? hotels? gebaude haus wohnheim batiment
    edificio gebouw residencia bloco predio 楼栋""")
FLOOR = r"floors?|level|storey|story|etage|stock\w*|planta|piso|verdieping|andar|piano|flr"
SUITE = r"suite|flat|apartment|apt|unit|corridor|staircase"
ROOM = any_of(r"""
    rooms? rm zimmer\w* raum chambres? habitacion\w* kamer\w* cabins? tents? projects? space chalets? huts?
    cottages? quarto stanza camera kamar bedroom 房间 房間 部屋""")
PLACE = f"{BUILDING}|{FLOOR}|{SUITE}|{ROOM}"
CAPACITY = any_of(r"""
    capacity cap beds places spaces spots slots seats sleeps occupancy occupants persons people size max\w* pax
    bed_count bedspaces berths quota limit seater sharing betten\w* bettenzahl platze schlafplatze kapazitat lits
    capacite camas plazas capacidad bedden capaciteit posti letti capacidade vagas kapasitas 容量 定員""")
BED = r"bed|bedspace|bett|lit|cama|berth"
TYPE = r"type|kind|category|style|typ|tipo"

GENDER = r"gender|sex|geschlecht|genre|sexe|sexo|genero|geslacht|sesso|m f|性别|性別"
ACCESS = any_of(r"""
    access\w* inaccessible wheelchair mobility step_free ada barrier_free barrierefrei\w* disabled disability
    handicap\w* pmr pwd rollstuhl\w* adapted""")
GROUND = "ground floor"
NEEDS_ACCESS = (
    rf"wheelchair|step free|accessible|mobility|crutches|(no|cannot \w+|cant \w+) stairs|{GROUND} (only|needed)"
)
STAFF = r"ras?|resident (assistant|advis[eo]r)s?|staff|counsell?ors?|chaperones?|wardens?|prefects?"
COMMUNITY = r"communit(y|ies)|llc|living learning|theme"
PRICE = r"rates?|prices?|costs?|rents?|fees?|tariffs?|charges?|preis|prix|precio|miete|loyer"
CEILING = (
    rf"budget|afford\w*|(max\w*|most|highest|upper)( \w+)* ({PRICE}|pay|spend)|({PRICE}) (limit|cap|ceiling|max\w*)"
)
LOWER_BUNK = r"(lower|bottom|low) (bunk|bed|berth)s?"
INSTRUCTION = r"name|id|enter|your|you|please|e g|eg|example|select|choose|pick|required|optional|text|list|one|the|of"
INSTRUCTION += r"|which|who|what|number|choice|preference|roommate|importid|email|unique|rank|score"

PROSE = 40  # characters: a cell as long as this is a remark, even if it says `first`

_ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
_FOREIGN_ORDINALS = [
    r"erst\w*|premiere?|primer[oa]?|eerste|prim[oa]|primeir[oa]",
    r"zweit\w*|deuxieme|segund[oa]|tweede|second[oa]",
    r"dritt\w*|troisieme|tercer[oa]?|derde|terz[oa]|terceir[oa]",
]
_SIZES = {"single": 1, "double": 2, "twin": 2, "triple": 3, "quad": 4, "quadruple": 4, "quint": 5, "quintuple": 5}
_SIZES |= {"sextuple": 6, "einzelzimmer": 1, "doppelzimmer": 2, "dreibettzimmer": 3, "vierbettzimmer": 4}
_SIZES |= {"dbl": 2, "sgl": 1, "tpl": 3, "doble": 2, "individual": 1, "doppia": 2, "singola": 1, "tripla": 3}
_COUNTS = {word: k for k, word in enumerate(["one", "two", "three", "four", "five", "six", "seven", "eight"], 1)}
_COUNT = rf"([0-9]{{1,4}}|{'|'.join(_COUNTS)})"
_HEADS = (
    r"persons?|people|man|share|sharing|pax|places?|students?|seater|guests?|adults?|personen|berth|in (?:1|one|a room)"
)


@lru_cache(maxsize=1 << 16)
def plain(heading: str) -> str:
    """`StudentID_2` as `student id 2`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d_])(?=\d)", " ", heading.replace("#", " number "))
    return normalize("NFC", unaccented(key(spaced)))


@lru_cache(maxsize=1 << 16)
def has(text: str, *patterns: str) -> bool:
    """Whether any pattern occurs in the plain text, as whole words."""
    return any(_whole_words(pattern).search(text) for pattern in patterns)


def without(text: str, *patterns: str) -> str:
    """The words that none of the patterns accounts for."""
    for pattern in patterns:
        text = _whole_words(pattern).sub(" ", text)
    return " ".join(text.split())


@lru_cache(maxsize=1 << 10)
def _whole_words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b")


def is_only(text: str, pattern: str) -> bool:
    return bool(re.fullmatch(pattern, text))


def ordinals(text: str) -> list[int]:
    """The small numbers in plain text, in words or figures, apart from those in `up to 3` and `of 3`."""
    text = re.sub(r"\b(up to|of|max|maximum|q|question) \d+( \d+)?\b", "", text)
    found = [int(figure) for figure in re.findall(r"\b([0-9]{1,3})(?:st|nd|rd|th|e|er|a|o|ere|eme)?\b", text)]
    found += [_ORDINALS.index(word) + 1 for word in text.split() if word in _ORDINALS]
    found += [rank for rank, pattern in enumerate(_FOREIGN_ORDINALS, 1) if has(text, pattern)]
    if not found and has(text, "top|favou?rite|best"):
        return [1]
    return found


def rank_in(cell: str) -> int | None:
    """2 for `2nd choice`, `Second` or `Choice 2`."""
    words = plain(cell)
    is_worded = has(words, CHOICE, r"\d+ ?(st|nd|rd|th|er|e|eme)", *_ORDINALS, *_FOREIGN_ORDINALS)
    found = ordinals(words) if is_worded and len(cell) < PROSE else []
    return found[0] if len(found) == 1 else None


def size_in(cell: str) -> int | None:
    """How many a room sleeps: 2 for `Double (suite)`, `2-person` or `Double, 1 bed`. None for `2 doubles`."""
    text = plain(cell)
    if heads := re.search(rf"\b{_COUNT} ?(?:{_HEADS})\b|\b(?:sleeps|for) {_COUNT}\b", text):
        return _counted(heads[1] or heads[2])
    sizes = {size for word in text.split() if (size := _SIZES.get(word.removesuffix("s")))}
    counts_furniture = rf"\b{_COUNT} ?x? ({'|'.join(_SIZES)}|queen|king|bunk)s?\b|\bx \d"
    if re.search(counts_furniture, text) or len(sizes) > 1:
        return None
    if sizes:
        return sizes.pop()
    beds = re.search(rf"\b{_COUNT} ?(?:beds?|bedded|betten|bett|lits|camas)\b|^({'|'.join(_COUNTS)})$", text)
    return _counted(beds[1] or beds[2]) if beds else None


def _counted(count: str) -> int:
    return _COUNTS.get(count) or int(count)
