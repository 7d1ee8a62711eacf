"""The recognisers for columns about the student, or about the response."""

from collections.abc import Iterator

from ...text import vocabulary as v
from ...text.cells import is_email, money, yes_in
from ...text.genders import gender_of
from .. import topics
from ..evidence import doubt
from ..looks import form, is_prose
from ..shares import MOST, NEARLY_ALL, SOME
from ..stance import Stance
from ..table import BOTH, CELLS, CERTAIN, HEADING, NOTHING, Column, Reading
from .context import Context
from .rows import FINISHED, OTHER_ROLE, TRIAL, UNFINISHED

PERSONAL = Reading("ignore", NOTHING, "It is personal, and nothing uses it.")
LARGEST_RATING = 10  # a budget of no more is a point on a scale, and no sum of money
MOST_ANSWERS = 12  # a column with more different answers is free text, or a measure
MOST_HABIT_ANSWERS = 24  # such as every hour
_MIXED = r"gender (inclusive|neutral)|(mixed|all|any|other|different|opposite|same|single) (gender|sex)\w*|co ?ed"
_MIXED += "|mixed (rooms?|housing)"
_OF_OTHERS = rf"{v.MATE}|someone|prefer\w*|comfortable|mind|willing|okay|ok|open to|accept\w*|tolera\w+|want"
_NEEDS_GROUND = rf"(needs?|requires?) (\w+ )?{v.GROUND}|{v.GROUND} (\w+ )?(needed|required|only)"
_OF_ONE_KIND_OF_ROOM = "single|double|private|quiet|own room|ground|late|up|with|extra"
_STATUS = (
    r"((housing|contract|application|booking|enrol\w+|registration|attendance|residen\w+|boarding|student) )?status"
)
_OF_WHAT_MATTERS = r"someone|mind|importan\w+|tolera\w+|weight|social media"
_HIGHER_FIRST = "points|credits|seniority|merit|(priority|housing) (score|weight)"
_LOWER_FIRST = "lottery|ballot|queue|(draw|pick|selection) (order|number)|(priority|merit) (rank|order|position)"


def progress(column: Column, context: Context) -> Iterator[Reading]:
    has_marks = column.cells_that_are(f"{TRIAL}|{UNFINISHED}") > 0
    is_a_status = column.says("status|state|response type|channel|source")
    is_a_status |= column.cells_that_are(f"{FINISHED}|ip address|anonymous") > 0
    is_headed = v.is_only(column.words, f"(is )?({FINISHED}|progress)") and not column.mostly(_is_a_date)
    if column.cells_that_are(v.PERSON) > MOST and column.cells_that_are(OTHER_ROLE):
        yield Reading("progress", CERTAIN, "It says that some rows are not students.")
    elif (has_marks and is_a_status) or is_headed:
        yield Reading("progress", BOTH, "It says whether each response is real and finished.")
    elif not column.counts:
        yield Reading("ignore", CELLS, "It is empty.")
    elif column.says(topics.FORM_NOISE, "response type|distribution channel") or column.cells_that_are("ip address"):
        yield Reading("ignore", BOTH, "It is the form's own record.")
    else:
        yield from _time(column, context)


def _time(column: Column, context: Context) -> Iterator[Reading]:
    is_headed = column.says(v.TIME) and not column.says(topics.PERSONAL, topics.HABIT, "by")
    if is_headed and context.naming_people(column) <= MOST:
        yield Reading("time", BOTH, "It says when each answer was given.")
    elif column.nearly_all(lambda cell: _is_a_date(cell) and ":" in cell[3:]) and not column.says(topics.DATES):
        yield Reading("time", HEADING, "Its cells are dates with times.")


def _is_a_date(cell: str) -> bool:
    return form(cell) == "date"


def other_name(column: Column, context: Context) -> Iterator[Reading]:
    is_an_id = column.says(v.ID) and column.stance is Stance.NEUTRAL and not column.says(v.PLACE, v.BED, "group")
    is_an_id |= column.says("external (data )?reference")  # where Qualtrics keeps a school's own id
    if column.says(v.NICKNAME) and not column.says(v.MATE):
        yield Reading("alias", BOTH, "It gives the name that a student goes by, which a request may use.")
    elif is_an_id and column.variety == 1 and context.naming_people(column) < MOST:
        yield Reading("alias", HEADING, "It is another id, which a request may use.")


def gender(column: Column, context: Context) -> Iterator[Reading]:
    is_of_company = column.says(v.GENDER) and column.says(_OF_OTHERS)
    if column.says(_MIXED) or (is_of_company and column.cells_saying("same|mixed|any|either|co ?ed")):
        yield Reading("mixed", BOTH, "It asks about sharing with another gender.")
    elif column.says(v.GENDER) and column.says(v.MATE, r"prefer\w*|wing|floor|housing"):
        yield Reading("tag", BOTH, "It is about a roommate's gender, and not their own.")
    elif column.says(v.GENDER) and len(column.counts) <= MOST_ANSWERS:
        yield Reading("gender", BOTH, "It gives their own gender.")
    elif column.mostly(gender_of) and not column.says(_OF_OTHERS, "shirt|size|title"):
        others = [other for other in context.table.columns if other is not column]
        if any(other.mostly(gender_of) and not other.says(v.GENDER) for other in others):
            yield from doubt(CELLS, "Its cells are genders, and so are another column's.", "gender", "tag")
        elif not any(other.says(v.GENDER) for other in others):
            yield Reading("gender", CELLS, "Its cells are genders.")


def needs(column: Column, context: Context) -> Iterator[Reading]:
    speaks_of_access = column.cells_saying(v.NEEDS_ACCESS) and not column.says(v.CHOICE)
    if column.says(v.LOWER_BUNK) or (column.says("bunk|berth") and column.cells_saying("lower|bottom")):
        yield Reading("bunk", BOTH, "It asks about a lower bunk.")
    elif column.says(v.ACCESS, "stairs", _NEEDS_GROUND):
        yield Reading("need", BOTH, "It asks about accessibility.")
    elif speaks_of_access and context.naming_people(column) < MOST:
        yield Reading("need", CELLS, "Some of its cells speak of accessibility.")


def belonging(column: Column, context: Context) -> Iterator[Reading]:
    names_staff = column.cells_that_are(v.STAFF) and len(column.counts) <= MOST_ANSWERS
    if names_staff or (column.says(v.STAFF) and column.is_yes_or_no):
        yield Reading("staff", BOTH, "It says who is staff.")
    elif column.says(v.COMMUNITY) and not column.is_yes_or_no and not column.share(is_prose):
        yield Reading("community", BOTH, "The heading names a community.")


def ceiling(column: Column, context: Context) -> Iterator[Reading]:
    holds_amounts = column.share(lambda cell: (money(cell) or 0) > LARGEST_RATING) > SOME or not column.sample
    if column.says(v.CEILING) and holds_amounts and column.counts and not column.says(_OF_WHAT_MATTERS):
        yield Reading("ceiling", BOTH, "It gives the most that each can pay.")


def staying(column: Column, context: Context) -> Iterator[Reading]:
    is_of_more = column.says(v.ACCESS, v.LOWER_BUNK, v.MATE, v.CHOICE, _MIXED, _OF_ONE_KIND_OF_ROOM, topics.HABIT)
    asks_if_staying = column.says(r"sleep\w* (over|on site|here)") or (column.says(topics.STAYING) and not is_of_more)
    is_answered = column.is_yes_or_no or column.mostly(lambda cell: yes_in(cell) is not None)
    some_leave = column.share(lambda cell: v.has(v.plain(cell), topics.LEAVING) and not is_prose(cell))
    if is_answered and (asks_if_staying or column.says(topics.LEAVING)):
        yield Reading("staying", BOTH, "It says who needs a bed.")
    elif some_leave and not column.says(topics.HABIT, topics.PERSONAL, r"hand\w*"):
        yield Reading("staying", CELLS, "Some of its cells say that a student is not staying.")
    elif v.is_only(column.words, _STATUS) and 1 < len(column.counts) <= MOST_ANSWERS:
        yield Reading("staying", HEADING, "It gives each student's status.")


def priority(column: Column, context: Context) -> Iterator[Reading]:
    if not column.is_numeric or context.has_rows_for_items or context.place_in_heading(column):
        return
    if column.says(_LOWER_FIRST):
        yield Reading("turn", BOTH, "It gives each student a turn, and the lowest goes first.")
    elif column.says(_HIGHER_FIRST) or (column.says("priority") and not v.ordinals(column.words)):
        yield Reading("points", BOTH, "It gives each student a priority.")


def habit(column: Column, context: Context) -> Iterator[Reading]:
    is_of_other_things = column.says(v.MATE, topics.REMARK, topics.PARTY, _OF_WHAT_MATTERS)
    has_set_answers = 0 < len(column.counts) <= MOST_HABIT_ANSWERS and not _is_free_text(column)
    if column.says(topics.HABIT) and has_set_answers and not is_of_other_things:
        yield Reading("habit", HEADING, "It asks about a habit.")


def personal(column: Column, context: Context) -> Iterator[Reading]:
    names_others = column.says("leader") or (column.says(topics.RELATION) and not column.says("groups?|class"))
    has_a_code_each = len(column.sample) > 1 and column.variety > NEARLY_ALL and not column.has_known_topic
    has_a_code_each &= column.nearly_all(lambda cell: form(cell) == "code")
    is_headed = column.says(topics.PERSONAL, topics.REMARK)
    if is_headed or names_others or has_a_code_each or column.mostly(is_email) or _is_free_text(column):
        yield PERSONAL
    elif column.has_known_topic or column.says(topics.PARTY, topics.DATES):
        yield Reading("tag", NOTHING, "It describes the student.")


def _is_free_text(column: Column) -> bool:
    return column.mostly(is_prose) and column.variety > NEARLY_ALL


RECOGNISERS = (progress, other_name, gender, needs, belonging, ceiling, staying, priority, habit, personal)
