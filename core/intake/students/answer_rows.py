"""A table with a row for each answer, made into one with a row for each student."""

from itertools import combinations

from ...text import vocabulary as v
from ..codes import Code
from ..report import Intake
from ..shares import CLEARLY_MOST
from ..table import Column, Table

MOST_QUESTIONS = 200
MOST_COLUMNS = 12
_QUESTION = r"questions?|fields?|attributes?|propert(y|ies)|key|items?|variable|prompt|frage"
_ANSWER = r"answers?|responses?|values?|reply|antwort"
_SUBJECTS = (v.MATE, f"{v.BUILDING}|{v.FLOOR}", v.GENDER, v.NAME)


def spread_answers(table: Table, intake: Intake) -> None:
    """`Ana, Roommate, Ben` becomes a column “Roommate”."""
    pairs = combinations(table.columns, 2) if len(table.columns) <= MOST_COLUMNS else ()
    if not (found := next((pair for pair in pairs if _are_question_and_answer(table, *pair)), None)):
        return
    question, answer = found
    others = [column for column in table.columns if column not in found]
    who = next(filter(_repeats, others))
    first_rows: dict[str, int] = {}
    said: dict[tuple[str, str], list[str]] = {}
    for row, student in enumerate(who.cells):
        if first_rows.setdefault(student, row) != row:
            table.merged[table.row_numbers[row]] = "a further answer of the same student"
        said.setdefault((student, question.cells[row]), []).append(answer.cells[row])
    own = [column for column in others if len(set(zip(who.cells, column.cells, strict=True))) == len(first_rows)]
    columns = [(column.heading, [column.cells[row] for row in first_rows.values()]) for column in own]
    columns += [(asked, ["; ".join(said.get((one, asked), ())) for one in first_rows]) for asked in question.counts]
    table.reshape(columns, first_rows.values())
    intake.note(Code.RESHAPED, table.name, f"Read as a row for each answer, with the questions in “{question.title}”.")


def _repeats(column: Column) -> bool:
    return column.variety < 1 < len(column.counts)


def _are_question_and_answer(table: Table, question: Column, answer: Column) -> bool:
    others = [column for column in table.columns if column not in (question, answer)]
    could_be_questions = 1 < len(question.counts) <= MOST_QUESTIONS and question.variety <= CLEARLY_MOST
    if not could_be_questions or not all(question.cells) or not any(map(_repeats, others)):
        return False
    if question.says(_QUESTION) and answer.says(_ANSWER) and not question.is_numeric:
        return not any(column.index > question.index and column.says(_QUESTION) for column in others)  # its wording
    asked = [words for words in map(v.plain, question.counts) if v.has(words, v.CHOICE, v.MATE, v.GENDER, v.NAME)]
    subjects = [subject for subject in _SUBJECTS if any(v.has(words, subject) for words in asked)]
    return len(subjects) > 1 and answer is table.columns[-1]
