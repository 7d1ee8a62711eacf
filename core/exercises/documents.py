"""The sheet and its key, each as one HTML file that needs no server and no network."""

import re
from html import escape
from pathlib import Path

from ..files.offline_page import offline_page, only_this
from ..words import counted
from . import figure_html, question_html
from .model import Sheet

_WEB = Path(__file__).parent / "web"
_MODULES = ("words.js", "sets.js", "rosters.js", "marking.js", "controls.js", "sheet.js")  # each after its imports
_LINKAGE = re.compile(r"^import [^;]*;\n|^export ", re.MULTILINE)
_INVENTED = "All names, friendships and room values are invented."


def sheet_file(sheet: Sheet) -> str:
    questions = "\n".join(question_html.to_answer(*numbered) for numbered in enumerate(sheet.questions, 1))
    body = f"""<p>{counted(len(sheet.questions), "question")} on fair dorm assignment. {_INVENTED}
<span class="on-screen">Answers are marked on this page, and nothing is sent or saved.</span></p>
<p class="on-paper name">Name:</p>
<noscript><p class="on-screen">Marking needs JavaScript. The worked answers open without it.</p></noscript>
{questions}
<p id="score" class="on-screen" role="status"></p>"""
    return _document(f"Exercises, seed {sheet.seed}", "sheet", body, _script())


def key_file(sheet: Sheet) -> str:
    questions = "\n".join(question_html.answered(*numbered) for numbered in enumerate(sheet.questions, 1))
    answers = "\n".join(question_html.in_brief(question) for question in sheet.questions)
    body = f"""<p>The answers in brief, and then with their working. {_INVENTED}</p>
<ol>{answers}</ol>
{questions}"""
    return _document(f"Key to the exercises, seed {sheet.seed}", "key", body)


def _document(title: str, role: str, body: str, script: str = "") -> str:
    style = (_WEB / "sheet.css").read_text("utf-8") + figure_html.THEME
    footer = f'@page {{ @bottom-center {{ content: "{title} · page " counter(page); font: 9pt sans-serif; }} }}'
    script_element = f'<script type="module">{script}</script>' if script else ""
    main = f"<main>\n<h1>{escape(title)}</h1>\n{body}\n</main>\n{script_element}"
    return offline_page(title, role, main, style=style + footer, policy=_policy(script))


def _script() -> str:
    """The modules joined into one, so no two of them may declare the same name."""
    return "\n".join(_LINKAGE.sub("", (_WEB / name).read_text("utf-8")) for name in _MODULES)


def _policy(script: str) -> str:
    """Nothing is fetched, and no script runs but this one."""
    allowed = only_this(script) if script else "'none'"
    return f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"
