"""A lesson as one HTML file that plays with no server, drawn by the same code as the page."""

from html import escape

from core.files.offline_page import offline_page, only_this
from core.pictures.lesson.model import Lesson
from ui.browser import web_code
from ui.browser.serialise import to_json


def lesson_file(title: str, lesson: Lesson) -> bytes:
    script = web_code.starter("./offline.js")
    body = f"""<main><h1>{escape(title)}</h1></main>
<script type="application/json" id="lesson">{web_code.for_script_element(to_json(lesson))}</script>
<script type="module">{script}</script>"""
    return offline_page(title, "df-alone", body, style=web_code.style(), policy=_policy(script)).encode()


def _policy(script: str) -> str:
    """Nothing is fetched, and no script runs but this one and the modules that it makes."""
    return f"default-src 'none'; script-src {only_this(script)} blob:; style-src 'unsafe-inline'; img-src data:"
