"""A lesson as one HTML file that plays with no server, drawn by the same code as the page."""

from base64 import b64encode
from hashlib import sha256
from html import escape

from core.pictures.lesson.model import Lesson
from ui.browser import web_code
from ui.browser.serialise import to_json


def lesson_file(title: str, lesson: Lesson) -> bytes:
    script = web_code.starter("./offline.js")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="{_policy(script)}">
<title>{escape(title)}</title>
<style>{web_code.style()}</style>
</head>
<body class="df-alone">
<main><h1>{escape(title)}</h1></main>
<script type="application/json" id="lesson">{web_code.for_script_element(to_json(lesson))}</script>
<script type="module">{script}</script>
</body>
</html>
""".encode()


def _policy(script: str) -> str:
    """Nothing is fetched, and no script runs but this one and the modules that it makes."""
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return f"default-src 'none'; script-src 'sha256-{digest}' blob:; style-src 'unsafe-inline'; img-src data:"
