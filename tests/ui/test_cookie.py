"""The header that gives a browser its identity."""

import asyncio
from http.cookies import SimpleCookie

import pytest
from starlette.datastructures import Headers
from starlette.responses import Response

from core.workspace.services import Switch
from core.workspace.store import is_secret
from tests.core.workspace.helpers import ANA, BO
from ui.shell import server
from ui.shell.cookie import COOKIE, IdentityCookie

MALLORY = "m" * 32


def cookie_set(owner=None, query="", method="GET", scheme="http", media_type="text/html", **headers):
    """The cookie in the response to a request, if there is one."""
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    if owner:
        headers["cookie"] = f"{COOKIE}={owner}"
    scope = {"type": "http", "method": method, "scheme": scheme, "query_string": query.encode()}
    sent = []

    async def send(message):
        sent.append(message)

    app = IdentityCookie(Response(media_type=media_type))
    asyncio.run(app(scope | {"headers": Headers(headers).raw}, None, send))
    return SimpleCookie(Headers(raw=sent[0]["headers"]).get("set-cookie", "")).get(COOKIE)


def test_a_first_visit_gets_a_secret_that_scripts_cannot_read():
    cookie = cookie_set()
    assert is_secret(cookie.value) and cookie.value != cookie_set().value
    assert (cookie["httponly"], cookie["samesite"], cookie["path"], cookie["secure"]) == (True, "Lax", "/", "")


def test_each_visit_renews_an_existing_cookie_and_replaces_a_malformed_one():
    for cookie in (cookie_set(ANA), cookie_set(ANA, media_type=None, accept="text/html")):
        assert cookie.value == ANA and int(cookie["max-age"]) > 365 * 24 * 60 * 60
    assert is_secret(cookie_set("short").value)


@pytest.mark.parametrize("how", [{"scheme": "https"}, {"x_forwarded_proto": "https"}, {"forwarded": "proto=https"}])
def test_over_https_it_is_secure(how):
    assert cookie_set(**how)["secure"]


@pytest.mark.parametrize(
    "how",
    [
        {"media_type": "text/javascript"},
        {"method": "POST"},
        {"sec_fetch_site": "cross-site", "sec_fetch_dest": "iframe"},
    ],
)
def test_a_request_that_may_have_come_without_the_real_cookie_gets_no_new_one(how):
    assert cookie_set(**how) is None


def test_only_a_ticket_issued_to_this_browser_switches_it_and_only_once():
    switches = server.services().switches
    assert cookie_set(ANA, f"w={MALLORY}").value == ANA
    planted = switches.issue(Switch(BO, MALLORY))
    assert cookie_set(ANA, f"switch={planted}").value == ANA
    assert cookie_set(None, f"switch={planted}").value != MALLORY
    own = switches.issue(Switch(ANA, BO))
    assert [cookie_set(ANA, f"switch={own}").value for _ in range(2)] == [BO, ANA]
