"""Every kind of problem that the importer reports. Logic tests a problem's code, and never its sentence."""

from enum import StrEnum, auto


class Code(StrEnum):
    # Files and tables
    UNREADABLE_FILE = auto()
    ENCODING_GUESSED = auto()
    SHEET_IGNORED = auto()
    ROW_SKIPPED = auto()
    EMPTY_TABLE = auto()
    NOTHING_FOUND = auto()

    # Rooms
    NO_ROOM_COLUMN = auto()
    NO_CAPACITY_COLUMN = auto()
    ROW_WITHOUT_ROOM = auto()
    ONE_ROW_PER_BED = auto()
    FILLED_DOWN = auto()
    BAD_CAPACITY = auto()
    BAD_ROOM_COUNT = auto()
    CAPACITY_DIFFERS_FROM_BEDS = auto()
    BED_REPEATED = auto()
    ROOM_REPEATED = auto()
    ROOM_IN_SEVERAL_TABLES = auto()
    ROOMS_UNAVAILABLE = auto()

    # Students
    NO_IDENTITY_COLUMN = auto()
    ROW_WITHOUT_STUDENT = auto()
    STUDENT_ADDED = auto()
    SHARED_ID = auto()
    ANSWERED_AGAIN = auto()
    NAMESAKES_KEPT = auto()
    UNKNOWN_STUDENT = auto()
    AMBIGUOUS_STUDENT = auto()
    LOOSE_MATCH = auto()
    BAD_CORRECTION = auto()

    # Preferences
    UNKNOWN_PLACE = auto()
    NUMBERS_KEPT_AS_TAG = auto()
    THOUSANDS_MARK = auto()
    RANKS_OR_SCORES = auto()
    NUMBERS_GUESSED = auto()
    NOT_A_NUMBER = auto()
    BAD_NUMBER = auto()
    RANK_VALUES = auto()
    FLOORS_GUESSED = auto()

    # Requests and friendships
    GRAPH_READING = auto()
    SELF_TIE = auto()
    BAD_STRENGTH = auto()
    EDGE_NUMBERS_IGNORED = auto()
    ONE_WAY_REQUESTS = auto()

    # Rules
    RULE_NOT_APPLIED = auto()
    RULE_LACKS_COLUMN = auto()
    GENDER_MISSING = auto()
    PIN_NOT_A_ROOM = auto()

    # The scenario as a whole
    INVALID_SCENARIO = auto()
    NO_ROOMS = auto()
    NO_PREFERENCES = auto()
    TOO_FEW_BEDS = auto()


# Not worth telling someone who gave only a friendship graph, and gets rooms and values invented for it.
EXPECTED_OF_A_GRAPH = frozenset({Code.NO_ROOMS, Code.NO_PREFERENCES})
