"""The recognisers for a table of rooms."""

from collections.abc import Iterator

from ... import limits
from ...text import vocabulary as v
from ...text.cells import key, money, number, says_nothing
from ...text.genders import is_gendered
from .. import topics
from ..evidence import doubt
from ..looks import is_full_name, whole_number
from ..shares import MOST
from ..stance import NEGATION
from ..table import BOTH, CELLS, HEADING, NOTHING, Column, Reading, Table
from .status import CLOSED, GIVEN_OUT, OPEN, STATUS, by_its_words

SMALL_COUNT = 100  # counts of beds or of like rooms stay below this, and most room numbers do not

FURNISHING = v.any_of(r"""
    profile rates? price cost rent fees? tariff area sq\w* m_2 ft bath\w* showers? toilets? wc en_?suite washroom
    sink electric\w* water lights? insulat\w+ screen\w* porch deck fire\w* stove microwave oven dishwasher washer
    dryer gym pool lounge study table chairs? sofa bedding towels? breakfast meals? board safe ethernet network
    cable sea lake corner ground attic loft new modern premium deluxe luxury kitchen\w* garden patio balc\w* terrace
    view windows? desks? wardrobes? closets? furnish\w+ carpet\w* air a_?c aircon heat\w+ fans? wi_?fi internet tv
    fridge laundry lift elevator stairs parking pets? smoking quiet facing orientation rating stars quality distance
    year form grade class age amenit\w+ features? facilities catered mixed co_?ed private shared phone address key
    keys preis prix precio bad ac non_ac attached linen lock\w* power sockets? outlets?""")
SIZES = Reading("type", CELLS, "Its cells are sizes of room, such as Double.")
_NOT_A_STATUS = (FURNISHING, v.ACCESS, v.STAFF, v.GENDER, "from|until|dates?")
_ABOUT_MORE = rf"({v.SUITE}|{v.BUILDING}|{v.FLOOR}|bed) (size|capacity)"
_TAKEN = rf"{GIVEN_OUT}|current\w*|already|existing|in use"
_LEFT = rf"{OPEN}|remaining|left|spare"
_LEAST = r"min|mins|minimum|least|lower (bound|limit|quota)|mindest\w*|minimo"
_BED_WORD = r"beds?|bunks?|berths?|cots?|mattress(es)?|betten"
_FOR_ONE = r"lower|upper|top|bottom|single|twin|extra|camp|floor|rollaway|bunks|cots?|mattress(es)?"
_FOR_TWO = r"double|queen|king|full|sofa"
_HOW_MANY = rf"(number|no|num|count|total|available) (of )?({v.ROOM}|units)|^(rooms|cabins|tents|units)( \w+)?$"
_HOW_MANY += "|room count|quantity|qty|how many|^count$|anzahl$"
_BUNKS = r"(top|upper|bottom|lower)( (bunk|bed|berth))?"
_NAMES_OF_PLACES = {"bed": v.BED, "floor": v.FLOOR, "room": v.ROOM, "suite": v.SUITE, "building": v.BUILDING}
_UNDERSTOOD = (FURNISHING, topics.REMARK, v.TYPE, v.PLACE, v.STAFF, v.COMMUNITY, v.NAME, v.BED)


def beds_in(cell: str) -> int | None:
    amount = whole_number(cell)
    if amount is None:
        return v.size_in(cell)
    return amount if 0 <= amount <= limits.BEDS else None


def holds_counts(column: Column) -> bool:
    return column.nearly_all(lambda cell: whole_number(cell) in range(SMALL_COUNT))


def where(column: Column, table: Table) -> Iterator[Reading]:
    is_a_flag = column.is_yes_or_no and not column.is_numeric
    if is_a_flag or column.says(FURNISHING, topics.REMARK, v.TYPE, STATUS, v.GENDER, v.ACCESS, "size"):
        return
    if meaning := next((meaning for meaning, words in _NAMES_OF_PLACES.items() if column.says(words)), None):
        yield Reading(meaning, HEADING, f"The heading names a {meaning}.")
    elif column.says(v.ID) or v.is_only(column.words, f"{v.NAME}|{v.NUMBER}"):
        yield Reading("room", HEADING, "The heading names an id, and each row is a room.")


def room_type(column: Column, table: Table) -> Iterator[Reading]:
    holds_sizes = not column.is_numeric and column.nearly_all(v.size_in) and column.variety < 1
    if column.says(v.TYPE) and not column.says(v.BED, v.BUILDING, v.FLOOR, r"bath\w*", v.GENDER):
        yield Reading("type", HEADING, "The heading names a type.")
    elif holds_sizes and not column.says(v.BED):
        yield SIZES


def capacity(column: Column, table: Table) -> Iterator[Reading]:
    if column.says(_ABOUT_MORE, FURNISHING, _LEAST, _TAKEN, _LEFT, v.TYPE) or not column.mostly(_may_count_beds):
        return
    may_sleep_two = column.says(_FOR_TWO, "bunk beds?") and not column.says(v.LOWER_BUNK, "top|upper")
    if may_sleep_two and any(other.says("sleeps|capacity") for other in table.columns if other is not column):
        yield Reading("tag", BOTH, "It counts furniture, and another column says how many a room sleeps.")
    elif column.says(_BED_WORD) and may_sleep_two:
        yield from doubt(BOTH, "It counts beds that may each sleep one or two.", "double-beds", "beds")
    elif column.says(_BED_WORD) and column.says(_FOR_ONE) and holds_counts(column):
        yield Reading("beds", BOTH, "It counts one kind of bed.")
    elif column.says(v.CAPACITY, "(no|number|num|total) (of )?bed") and not column.says(_HOW_MANY):
        yield Reading("capacity", BOTH, "The heading speaks of beds or places, and the cells count them.")


def _may_count_beds(cell: str) -> bool:
    """Also `1 double + 2 singles` and `2-4`, which are questions."""
    is_described = number(cell) is None and cell[0].isdigit() and not v.has(v.plain(cell), FURNISHING)
    return is_described or beds_in(cell) is not None


def how_many(column: Column, table: Table) -> Iterator[Reading]:
    is_of_counts = column.mostly(lambda cell: whole_number(cell) in range(SMALL_COUNT))
    if column.says(_HOW_MANY) and is_of_counts and not column.says(v.CAPACITY, FURNISHING, _LEAST):
        yield Reading("count", BOTH, "It counts rooms.")


def minimum(column: Column, table: Table) -> Iterator[Reading]:
    if column.says(_LEAST) and holds_counts(column) and not column.says(FURNISHING, "nights?|stay"):
        yield Reading("minimum", BOTH, "The heading speaks of a least number.")


def counted_beds(column: Column, table: Table) -> Iterator[Reading]:
    """Beds that are taken, or still free."""
    is_of_other_things = column.says(FURNISHING, v.ACCESS, v.STAFF, "by|to|from|for")
    counts_rooms = column.says(_HOW_MANY) and not column.says("occupied|taken|used|filled")
    if not column.is_numeric or not column.says(_TAKEN, _LEFT) or is_of_other_things or counts_rooms:
        return
    is_a_count = column.is_graded or column.says(v.CAPACITY, "count|number|no|num")
    if column.says(NEGATION, _HOW_MANY) or (column.says(_TAKEN) and column.says(_LEFT)):
        reason = "It may count beds that are taken, beds that are free, or rooms."
        yield from doubt(BOTH, reason, "taken", "free", "count")
    elif is_a_count and column.says(_LEFT):
        yield Reading("free", BOTH, "It counts beds that are free.")
    elif is_a_count:
        yield Reading("taken", BOTH, "It counts beds that are taken.")
    elif column.says(_TAKEN) and not column.says("^is|^has"):
        yield from doubt(BOTH, "A 1 may mean that one bed is taken, or the whole room.", "taken", "closed")


def status_in_words(column: Column, table: Table) -> Iterator[Reading]:
    known = column.share(by_its_words)
    is_headed = column.says(STATUS, OPEN) and not column.says(*_NOT_A_STATUS)
    if known > MOST or (known and (column.says(STATUS) or not column.says(topics.REMARK, v.TYPE, v.ROOM))):
        yield Reading("available", BOTH if is_headed else CELLS, "Its cells say free or taken.")
    elif is_headed and not column.is_yes_or_no and not column.is_numeric:
        yield Reading("available", CELLS, "The heading speaks of a status.")


def status_by_yes_or_no(column: Column, table: Table) -> Iterator[Reading]:
    if not column.is_yes_or_no or column.says(*_NOT_A_STATUS):
        return
    if column.says(CLOSED, GIVEN_OUT) and not v.has(v.without(column.words, CLOSED), NEGATION):
        yield Reading("closed", CELLS, "A yes here says that the room cannot be given out.")
    elif column.says(OPEN) and not column.says(NEGATION):
        yield Reading("available", CELLS, "A yes here says that the room can be given out.")
    elif column.says(STATUS, OPEN, CLOSED, GIVEN_OUT, "in use"):
        yield from doubt(CELLS, "A yes here may mean free, or taken.", "available", "closed", "tag")


def occupant(column: Column, table: Table) -> Iterator[Reading]:
    is_headed = column.says(v.PERSON, "occupants?|tenants?", rf"({GIVEN_OUT}) (by|to|for)")
    is_headed &= not column.says(v.TYPE, v.GENDER, v.STAFF, topics.ORDINARY, FURNISHING)
    is_headed &= column.cells_that_are(v.STAFF) <= MOST
    holds_people = column.variety > MOST and not column.is_yes_or_no and not holds_counts(column)
    some_have_names = not all(column.cells) and column.nearly_all(is_full_name) and column.variety == 1
    if is_headed and holds_people:
        yield from doubt(BOTH, "It names people, who may already have these beds.", "occupant", "tag")
    elif some_have_names and not column.says(*_UNDERSTOOD):
        yield from doubt(HEADING, "It may name people who already have these beds.", "occupant", "tag")


def bunk(column: Column, table: Table) -> Iterator[Reading]:
    if column.cells_that_are(_BUNKS) > MOST and not column.says(v.FLOOR):
        is_only_label = [other for other in table.columns if other.says(v.BED)] == [column]
        yield Reading("bed" if is_only_label else "bunk", CELLS, "Its cells say upper or lower.")


def designation(column: Column, table: Table) -> Iterator[Reading]:
    is_a_name = column.says(v.BED, v.SUITE) or (column.says(v.ROOM, v.BUILDING) and column.variety > MOST)
    if column.says(v.GENDER) or (column.mostly(is_gendered) and not is_a_name):
        yield Reading("gender", CELLS, "It says which gender a room is for.")
    elif column.says(v.ACCESS) or (column.cells_saying(v.ACCESS) and not column.says(v.TYPE, v.ROOM, v.NAME)):
        yield Reading("accessible", CELLS, "It speaks of accessibility.")
    elif (column.says(v.STAFF) and column.is_yes_or_no) or (
        column.cells_that_are(v.STAFF) > MOST and not column.says(v.TYPE, STATUS)
    ):
        yield Reading("staff", BOTH, "It marks rooms for staff.")
    elif column.says(v.COMMUNITY):
        yield Reading("community", CELLS, "The heading names a community.")


def price(column: Column, table: Table) -> Iterator[Reading]:
    holds_amounts = not column.is_yes_or_no and column.mostly(lambda cell: money(cell) is not None)
    if column.says(v.PRICE) and holds_amounts and not column.says(v.TYPE, v.ID, "code|band|centre|center"):
        yield Reading("price", BOTH, "It gives each room’s price.")


def furnishing(column: Column, table: Table) -> Iterator[Reading]:
    is_blank = all(says_nothing(cell) or key(cell) == "0" for cell in column.counts)
    if is_blank or column.says(FURNISHING, topics.REMARK, _ABOUT_MORE, rf"({v.BED}) ({v.TYPE})"):
        yield Reading("tag", NOTHING, "It describes the room, and has no bearing on its beds.")


RECOGNISERS = (
    *(where, room_type, capacity, how_many, minimum, counted_beds, status_in_words, status_by_yes_or_no),
    *(occupant, bunk, designation, price, furnishing),
)
