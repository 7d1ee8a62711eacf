"""Every kind of problem that the importer reports, the worst first. Logic tests a code, and never a sentence."""

from enum import Enum


class Code(Enum):
    """Each value heads the group of such problems."""

    # Nothing can be imported.
    UNREADABLE_FILE = "Files that cannot be read"
    EMPTY_TABLE = "Empty tables"
    NOTHING_FOUND = "Nothing was found"
    NO_ROOM_COLUMN = "No column names the rooms"
    BAD_CAPACITY = "Rooms with no clear number of beds"
    BAD_ROOM_COUNT = "Counts of rooms that are not whole numbers"
    ROOM_IN_SEVERAL_TABLES = "Rooms in several tables"
    BAD_NUMBER = "Numbers that cannot be used"
    BAD_STRENGTH = "Strengths that cannot be used"
    BAD_ANSWER = "Answers that do not fit these files"
    INVALID_SCENARIO = "The scenario cannot be made"

    # Who and what is there.
    UPDATE = "What the update does"
    TOO_FEW_BEDS = "Too few beds"
    NO_ROOMS = "No rooms"
    ENCODING_GUESSED = "The encoding is a guess"
    ROW_WITHOUT_STUDENT = "Rows that name no student"
    TRIAL_RESPONSE = "Trials, and other rows that are no students"
    UNFINISHED = "Unfinished responses"
    NAMESAKES_KEPT = "Students of one name"
    SHARED_EMAIL = "Students with one email address"
    STUDENT_ADDED = "Students who are in a later table only"
    ROOMS_UNAVAILABLE = "Rooms left out"
    BEDS_TAKEN = "Beds already taken"
    ROW_WITHOUT_ROOM = "Rows that name no room"
    CAPACITY_DIFFERS_FROM_BEDS = "Capacities that differ from the beds listed"
    BED_REPEATED = "Beds listed twice"
    ROOM_REPEATED = "Rooms listed twice"

    # What is not honoured.
    RULE_CANNOT_BE_MET = "Rules that cannot be met"
    RULE_NOT_APPLIED = "Rules that are not applied"
    NOT_HONOURED = "Columns that are not applied"
    UNKNOWN_STUDENT = "Names that match no student"
    AMBIGUOUS_STUDENT = "Names that fit several students"
    UNKNOWN_PLACE = "Places that match no room"
    BAD_CORRECTION = "Corrections that match nobody"
    PIN_NOT_A_ROOM = "Promises that are not of one room"
    NAMED_IN_REMARK = "Remarks that name another student"
    ASKED_AND_AVOIDED = "Requests for someone who is also avoided"
    NOT_A_NUMBER = "Cells that are not ranks or scores"
    NUMBERS_KEPT_AS_TAG = "Numbers that name no room"
    GENDER_MISSING = "Students with no gender given"
    NO_PREFERENCES = "Students with no wishes for a room"
    ONE_WAY_REQUESTS = "Requests that are not returned"

    # How something was read.
    ANSWERED_AGAIN = "Students who answered again"
    LOOSE_MATCH = "Names that were matched loosely"
    NOT_FRIENDSHIPS = "Ties that are not friendships"
    SELF_TIE = "Students who name themselves"
    UNANSWERED_CODE = "Codes for no answer"
    THOUSANDS_MARK = "Commas in numbers"
    SHEET_IGNORED = "Sheets that were not read"
    ROW_SKIPPED = "Rows that hold no data"
    RESHAPED = "The shape of a table"
    GRAPH_READING = "How a graph was read"
    NUMBERS_GUESSED = "Ranks or scores"
    RANK_VALUES = "What ranks are worth"
    EDGE_NUMBERS_IGNORED = "Numbers on edges"
    FILLED_DOWN = "Blank cells that repeat the one above"
    FLOORS_GUESSED = "Floors from room numbers"
    LEFT_OUT = "Columns that were left out"
    KEPT_AS_TAGS = "Columns that are only tags"


# Not worth telling someone who gave only a friendship graph, and gets rooms and values invented for it.
EXPECTED_OF_A_GRAPH = frozenset({Code.NO_ROOMS, Code.NO_PREFERENCES})
