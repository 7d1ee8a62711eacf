"""One question as HTML: to answer on the sheet, or answered in the key."""

import json
from collections.abc import Iterable
from html import escape

from ..model.scenario import Scenario
from ..pictures.model import Id
from . import invented
from .figure_html import figure_html
from .model import Choice, Question
from .sheet import KINDS


def to_answer(number: int, question: Question) -> str:
    scenario = question.scenario
    marking = {"kind": question.kind, "names": scenario.names, "friends": invented.friends_of(scenario)}
    marking_json = json.dumps(marking | dict(question.marking))
    return f"""<section class="question" aria-labelledby="q{number}" data-marking="{escape(marking_json)}">
{_heading(number, question)}
<div class="terms">{_paragraphs(question.terms)}</div>
<div class="beside">{figure_html(question.figure, _spots(question))}<div>{_data(question)}</div></div>
{_roster_to_mend(question) if question.kind == "mend" else _options(number, question)}
<div class="actions">
<button type="button" class="check">Check</button>
<button type="button" class="reset">Start again</button>
</div>
<div class="verdict" role="status"></div>
<details><summary>See a worked answer</summary>
<div class="beside">{figure_html(question.solution.figure)}<div>{_solution(question)}</div></div>
</details>
</section>"""


def answered(number: int, question: Question) -> str:
    return f"""<section class="question" aria-labelledby="q{number}">
{_heading(number, question)}
<div class="beside">{figure_html(question.solution.figure)}<div>{_data(question)}</div></div>
{_solution(question)}
</section>"""


def in_brief(question: Question) -> str:
    answer, _, others, _ = question.solution
    return f'<li><b>{escape(answer)}.</b> <span class="others">{escape(others)}</span></li>'


def _heading(number: int, question: Question) -> str:
    title = escape(KINDS[question.kind].title)
    return f'<h2 id="q{number}">{number}. {title}</h2>\n<p class="task">{escape(question.task)}</p>'


def _paragraphs(sentences: Iterable[str]) -> str:
    return "".join(f"<p>{escape(sentence)}</p>" for sentence in sentences)


def _data(question: Question) -> str:
    table = _values(question.scenario) if question.scenario.rooms else ""
    return _paragraphs(question.facts) + table


def _values(scenario: Scenario) -> str:
    rooms = "".join(f'<th scope="col">{escape(room.id)}</th>' for room in scenario.rooms)
    rows = []
    for student in scenario.students:
        cells = "".join(f"<td>{student.values[room.id]}</td>" for room in scenario.rooms)
        rows.append(f'<tr><th scope="row">{escape(student.id)}</th>{cells}</tr>')
    return (
        "<table><caption>What each room is worth. More is better.</caption>"
        f'<thead><tr><th scope="col">Student</th>{rooms}</tr></thead><tbody>{"".join(rows)}</tbody></table>'
    )


def _spots(question: Question) -> dict[Id, int]:
    """Where the answer is a set of students, they can be picked in the picture too."""
    if question.kind not in ("tutte", "set"):
        return {}
    return {label: value for value, label in question.choices[0].options}


def _options(number: int, question: Question) -> str:
    control = "radio" if question.kind == "case" else "checkbox"
    groups = (_group(f"q{number}-{place}", control, choice) for place, choice in enumerate(question.choices))
    return f'<div class="choices {question.kind}">{"".join(groups)}</div>'


def _group(name: str, control: str, choice: Choice) -> str:
    options = "".join(
        f'<label><input type="{control}" name="{name}" value="{value}" autocomplete="off"> {escape(label)}</label>'
        for value, label in choice.options
    )
    return f"<fieldset><legend>{escape(choice.title)}</legend>{options}</fieldset>"


def _roster_to_mend(question: Question) -> str:
    rooms = []
    for title, students in question.choices:
        beds = "".join(
            f'<button type="button" class="bed" aria-pressed="false" value="{value}">{escape(name)}</button>'
            for value, name in students
        )
        rooms.append(f"<fieldset><legend>{escape(title)}</legend>{beds}</fieldset>")
    return (
        '<p class="on-screen">Press two students to swap them. <span class="swaps" role="status"></span></p>'
        '<p class="on-paper">Write who lives in each room.</p>'
        f'<div class="choices mend">{"".join(rooms)}</div>'
    )


def _solution(question: Question) -> str:
    answer, working, others, _ = question.solution
    steps = "".join(f"<li>{escape(step)}</li>" for step in working)
    return f'<p class="answer">Answer: {escape(answer)}.</p><ol>{steps}</ol><p class="others">{escape(others)}</p>'
