"""One HTML file that needs no server and no network."""

from base64 import b64encode
from hashlib import sha256
from html import escape


def offline_page(title: str, role: str, body: str, *, style: str, policy: str) -> str:
    """`role` is the body's class, and `policy` its Content-Security-Policy."""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body class="{role}">
{body}
</body>
</html>
"""


def only_this(script: str) -> str:
    """How a policy names the one script that may run."""
    return f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
