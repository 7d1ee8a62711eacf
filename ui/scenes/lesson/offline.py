"""A lesson as one HTML file that plays with no server, drawn by the same code as the page."""

from html import escape

from ui.scenes import web_code
from ui.scenes.lesson.model import Lesson
from ui.scenes.serialise import to_json


def lesson_file(title: str, lesson: Lesson) -> bytes:
    data = to_json(lesson).replace("<", "\\u003c")
    script = web_code.script().replace("</script", "<\\/script").replace("<!--", "<\\!--")
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; \
style-src 'unsafe-inline'; img-src data:">
<title>{escape(title)}</title><style>{web_code.style()}</style></head>
<body class="df-alone"><h1>{escape(title)}</h1><div id="lesson"></div>
<script>{script}</script>
<script>dormfair.play(document.getElementById("lesson"), {data});</script></body></html>""".encode()
