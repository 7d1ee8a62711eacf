"""The cookie that says whose work a browser sees.

It is set by an HTTP header with every page, because Safari drops a cookie that a script has set after a week. The
secret stays out of the address bar, so that a projector or a forwarded address gives nothing away.
"""

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from core.workspace.store import is_secret, new_secret
from ui.shell import server

COOKIE = "dormfair"
SWITCH = "switch"  # the query parameter that carries a ticket to change the cookie
_LIFE_SECONDS = 400 * 24 * 60 * 60  # the longest that browsers allow


class IdentityCookie:
    """ASGI middleware."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                _add_cookie(Request(scope), MutableHeaders(scope=message))
            await send(message)

        await self._app(scope, receive, send_with_cookie)


def _add_cookie(request: Request, response: MutableHeaders) -> None:
    # A browser that has the page already gets a 304, which names no type. So the request's wish counts too.
    is_page = "text/html" in response.get("content-type", request.headers.get("accept", ""))
    if not is_page or _may_have_withheld_cookie(request):
        return
    attributes = [f"{COOKIE}={_owner(request)}", "Path=/", f"Max-Age={_LIFE_SECONDS}", "HttpOnly", "SameSite=Lax"]
    if _is_https(request):
        attributes.append("Secure")
    response.append("Set-Cookie", "; ".join(attributes))
    response["Cache-Control"] = "private, no-cache"  # or a shared cache could hand one secret to everyone


def _may_have_withheld_cookie(request: Request) -> bool:
    """Browsers send no cookie with another site's forms, frames and fetches. A new one would replace the real one."""
    from_another_site = request.headers.get("sec-fetch-site") == "cross-site"
    is_embedded = request.headers.get("sec-fetch-dest") != "document"
    return request.method not in ("GET", "HEAD") or (from_another_site and is_embedded)


def _owner(request: Request) -> str:
    """A ticket works only for the browser that it was issued to, so no other site can use one to switch it."""
    owner = request.cookies.get(COOKIE)
    if not is_secret(owner):
        return new_secret()
    switches = server.services().switches
    ticket = request.query_params.get(SWITCH, "")
    switch = switches.read(ticket)
    if switch and switch.old_owner == owner:
        switches.redeem(ticket)
        return switch.new_owner
    return owner


def _is_https(request: Request) -> bool:
    by_proxy = request.headers.get("x-forwarded-proto", "").lower().startswith("https")
    by_standard_proxy = "proto=https" in request.headers.get("forwarded", "").lower()
    return request.scope["scheme"] == "https" or by_proxy or by_standard_proxy
