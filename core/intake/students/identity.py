"""Which columns say who the student of a row is."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...text import vocabulary as v
from ...text.cells import is_email, key, says_nothing
from .. import topics
from ..evidence import GIVEN, ask_meaning
from ..looks import MOST_WORDS_IN_NAME, counts_up, form, is_full_name
from ..lookup import items
from ..places import Places
from ..report import Intake
from ..shares import ALL_BUT_STRAYS, MOST, NEARLY_ALL
from ..stance import AGAINST, NEGATION
from ..table import BOTH, CELLS, CERTAIN, HEADING, UNEXPLAINED, Column, Reading, Table
from .directory import Directory

IDENTITY = ("id", "name", "given", "family", "email")
BY_ROW = "rows"
LONGEST_CODE = 14  # characters; a longer one is more likely a token than an id
LEADING_COLUMNS = 3  # among which a student's own name nearly always is
FEW_ROWS = 5  # in a longer table, one student may have answered twice
_OWN = v.any_of(r"""
    your you my own the a of is what whats are who please enter type write full legal complete official and or as it
    appears on in card s campus college university school uni institute institutional recipient registration registered
    reg enrol\w* roll admission badge unique first last given family middle e g address work personal primary q \d+
    de del du completo complet votre tu su dein ihr voller volledige und vor nach et y lengkap""")
_OF_A_SET = rf"group|team|party|booking|family (id|number|code)|class|{v.ROOM}|{v.BUILDING}|{v.BED}|{v.SUITE}"
_OF_ANOTHER = (
    v.MATE,
    v.ASKING,
    v.CHOICE,
    AGAINST,
    NEGATION,
    topics.RELATION,
    "parents?|guardians?|emergency|with|other",
)


def find_identity(table: Table, places: Places, known: Directory, intake: Intake) -> None:
    """`known` are the students of earlier tables."""
    search = _Search(table, places, known)
    search.by_headings()
    _reconcile(table)
    _one_name(table)
    if not table.having("name", "given", "family"):
        search.name_by_cells()
    if not table.having("id"):
        search.id_by_cells()
    if not table.having(*IDENTITY):
        _ask_who(table, intake)
    elif not table.having("family") and not any(column.mostly(_is_whole_name) for column in table.having("name")):
        search.doubt_half_a_name(intake)
    _complete_the_name(table)


@dataclass
class _Search:
    table: Table
    places: Places
    known: Directory

    def by_headings(self) -> None:
        columns = (column for column in self.table.unexplained() if not self._holds_places(column))
        found = {column: reading for column in columns if (reading := _by_heading(_undescribed(column)))}
        for meaning in IDENTITY:
            rivals = [column for column, reading in found.items() if reading.meaning == meaning]
            best = max(rivals, key=lambda column: (found[column].confidence, self._fitness(column)), default=None)
            if best and not self.table.having(meaning) and (found[best].confidence is BOTH or meaning == "email"):
                best.reading = found[best]
        for column, reading in found.items():
            if column.is_unexplained and reading[:2] == ("id", BOTH) and _is_distinct(column):
                column.reading = Reading("alias", BOTH, "It is another id, which a request may use.")

    def name_by_cells(self) -> None:
        if column := next(filter(self._holds_own_names, self._candidates()), None):
            column.reading = Reading("name", CELLS, "Its cells are names, one for each student.")

    def id_by_cells(self) -> None:
        is_named = bool(self.table.having(*IDENTITY))
        for column in filter(_holds_codes, self._candidates()):
            is_first = column is self.table.unexplained()[0]
            joins = column.mostly(self.known.knows)
            is_used = joins or self._is_referred_to(column)
            is_serial = counts_up(column.cells)
            if is_named and (is_serial or not is_first) and not (joins and is_first):
                if _is_distinct(column) and ((is_serial and is_first) or column.says(v.ID)):
                    column.reading = Reading("alias", CELLS, "It numbers the students, so a request may use it.")
                continue
            is_a_measure = is_named and column.is_numeric and column.index > 0 and not is_used
            if is_first and not is_a_measure and (_is_distinct(column) or (is_used and not is_named)):
                column.reading = Reading("id", CELLS, "Its cells are codes, one for each student.")
                return

    def doubt_half_a_name(self, intake: Intake) -> None:
        """Single words with more single words beside them may be half a name."""
        names = self.table.having("name", "given")
        own = {key(cell) for name in names for cell in name.counts}
        for column in self._candidates() if names else ():
            holds_words = column.nearly_all(
                lambda cell: form(cell) == "word" and cell[0].isupper() and key(cell) not in own
            )
            is_beside_a_guess = column.index == names[0].index + 1 and names[0].reading.confidence is CELLS
            if holds_words and (column.says(v.NAME) or (is_beside_a_guess and column.variety > MOST)):
                ask_meaning(self.table, [column], "It may be the rest of the name.", ("family", "given", "tag"), intake)

    def _candidates(self) -> Iterator[Column]:
        for column in self.table.unexplained():
            is_spoken_for = column.has_known_topic or column.says(topics.SECRET, v.TIME, v.NICKNAME, _OF_A_SET)
            is_spoken_for |= column.index > 0 and _is_of_another(column)
            is_filled = sum(not says_nothing(cell) for cell in column.cells) > NEARLY_ALL * len(column.cells)
            if is_filled and not is_spoken_for and not self._holds_places(column):
                yield column

    def _holds_own_names(self, column: Column) -> bool:
        table, is_full, is_headed = self.table, column.nearly_all(is_full_name), column.says(v.NAME, "label")
        if not column.nearly_all(_could_be_a_name):
            return False
        if table.having(*IDENTITY) and not is_headed:  # a name must then be plainly one
            return is_full and _is_distinct(column) and (column.index < LEADING_COLUMNS or self._is_referred_to(column))
        earlier_keys = (one for one in table.unexplained() if one.index < column.index and _is_distinct(one))
        if not is_full and not is_headed and any(map(self._is_referred_to, earlier_keys)):
            return False
        may_repeat = is_full or self._is_referred_to(column) or column.mostly(self.known.knows)
        return _is_distinct(column) or (column is table.columns[0] and may_repeat)

    def _holds_places(self, column: Column) -> bool:
        return not column.is_numeric and column.mostly(self.places.find)

    def _is_referred_to(self, column: Column) -> bool:
        own = {key(cell) for cell in column.counts}

        def refers(cell: str) -> bool:
            return any(key(text) in own for text, _ in items(cell, lambda text: key(text) in own))

        others = (other for other in self.table.columns if other.cells != column.cells and not other.has_known_topic)
        return any(other.mostly(refers) for other in others)

    def _fitness(self, column: Column) -> tuple[int, ...]:
        is_filled = column.counts.total() > MOST * len(column.cells)
        is_plainly_own = 2 * column.says(v.PERSON) + column.says("full|your")  # “Your name” may be a parent's
        return (
            is_filled,
            not column.says("by"),
            column.mostly(self.known.knows),
            is_plainly_own,
            not counts_up(column.cells),
            len(column.counts),
        )


def _by_heading(column: Column) -> Reading | None:
    if column.says(topics.SECRET, topics.FORM_NOISE, v.NICKNAME) or _is_of_another(column):
        return None
    unknown = v.without(column.words, v.GIVEN, v.FAMILY, v.NAME, v.ID, v.EMAIL, v.PERSON, v.NUMBER, _OWN)
    confidence = HEADING if unknown or column.says(_OF_A_SET) else BOTH
    given, family, holds_codes = column.says(v.GIVEN), column.says(v.FAMILY), column.nearly_all(_is_a_code)
    if column.nearly_all(is_email):
        return Reading("email", confidence, "Its cells are email addresses.")
    if column.is_yes_or_no and len(column.counts) + 1 < len(column.cells):
        return None
    is_numbered = column.says(v.NUMBER) and column.says(v.PERSON, r"reg\w*|enrol\w*|roll|admission|badge")
    is_a_name = column.says(v.NAME) and not column.says("user ?name") and not holds_codes
    if is_numbered or column.words == "roll" or (column.says(v.ID) and not is_a_name):
        return Reading("id", confidence, "The heading names an id.")
    if given != family and not column.says("and|full|und|et|y"):
        return Reading("given" if given else "family", confidence, "The heading names a part of a name.")
    counts_people = holds_codes and column.index > 0 and not _is_distinct(column)  # as “Guests” may
    is_a_person = v.is_only(column.words, f"(the |your )?({v.PERSON})|who are you") and not counts_people
    if is_a_person or given or column.says(v.NAME):
        return Reading("id" if holds_codes else "name", confidence, "The heading names the student.")
    return None


def _undescribed(column: Column) -> Column:
    """A line of help under a plain heading only adds words that are not known. So does half of a matrix's corner."""
    if column.index == 0 and "\\" in column.heading:
        return Column(column.index, column.heading.partition("\\")[0], column.cells)
    bare = Column(column.index, column.heading, column.cells)
    is_plain = bare.says(v.GIVEN, v.FAMILY, v.NAME, v.ID) and not column.says(v.MATE)
    return bare if column.description and is_plain else column


def _is_of_another(column: Column) -> bool:
    return v.has(v.without(column.words, "requested by|preferred (e ?mail|contact)", v.NUMBER), *_OF_ANOTHER)


def _is_a_code(cell: str) -> bool:
    return form(cell) in ("number", "code")


def _holds_codes(column: Column) -> bool:
    return column.nearly_all(lambda cell: _is_a_code(cell) and len(cell) <= LONGEST_CODE)


def _could_be_a_name(cell: str) -> bool:
    return form(cell) in ("name", "word", "text") and len(cell.split()) <= MOST_WORDS_IN_NAME


def _is_whole_name(cell: str) -> bool:
    return " " in cell or not cell.isascii()


def _is_distinct(column: Column) -> bool:
    answered_twice = len(column.cells) > FEW_ROWS
    return len(column.counts) + answered_twice >= ALL_BUT_STRAYS * len(column.cells)


def _reconcile(table: Table) -> None:
    """A form numbers its responses, and one student may give two."""
    has_times = any(column.says(v.TIME) and not column.says("(created|updated) at") for column in table.columns)
    is_a_form = has_times and table.having("email", "name", "given")
    for column in table.having("id") if is_a_form else ():
        if counts_up(column.cells) and not column.says(v.PERSON) and column not in table.asked:
            column.reading = Reading("ignore", BOTH, "It only numbers the form's responses.")


def _one_name(table: Table) -> None:
    """A full name that is not made of the given and family names is someone else's, or they are."""
    names, parts = table.having("name"), table.having("given", "family")
    if not names or len(parts) < 2 or any(column in table.asked for column in (*names, *parts)):
        return
    agreeing = sum(key(table.cell("given", row)) in key(table.cell("name", row)) for row in table.rows)
    if agreeing <= MOST * len(table.rows):
        for column in parts if names[0].says(v.PERSON) and not parts[0].says(v.PERSON) else names:
            column.reading = UNEXPLAINED


def _complete_the_name(table: Table) -> None:
    """“Name” beside “First name” is the family name."""
    missing = {"given", "family"} - {column.meaning for column in table.columns}
    for column in table.having("name") if len(missing) == 1 else ():
        if not column.mostly(lambda cell: " " in cell) and column not in table.asked:
            column.reading = Reading(min(missing), CELLS, "It is the rest of the name.")


def _ask_who(table: Table, intake: Intake) -> None:
    columns = {column.name: column for column in table.unexplained() if not column.says(topics.SECRET)}
    options = {name: f"“{column.title}”" for name, column in columns.items()}
    options[BY_ROW] = "None: each row is a student with no name"
    text = "No column clearly holds each student's name, id or email. Which says who a row is about?"
    first_row = (column.cells[0] for column in columns.values())
    answer = intake.ask(f"{table.label}: who", table.name, text, options, first_row)
    if answer == BY_ROW:
        columns[BY_ROW] = table.add_column("Row", [str(row + 1) for row in table.rows])
    if answer:
        columns[answer].reading = Reading("id" if columns[answer].is_numeric else "name", CERTAIN, GIVEN)
