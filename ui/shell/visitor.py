"""Who the visitor is, and the share links and private links that she arrives by."""

import json

import streamlit as st

from core.workspace.services import Switch
from core.workspace.store import is_secret, new_secret
from core.workspace.workspace import Workspace
from ui.shell import navigation, server, state
from ui.shell.cookie import COOKIE, SWITCH

_OPEN_WORK = "s"
_PRIVATE_LINK = "w"
_SHARE_LINK = "share"
# A browser's tabs tell each other of a switch, or one left open would go on saving as the visitor that she was.
_FOLLOW_SWITCHES = """<script>
window.dormfairTabs ??= new BroadcastChannel("dormfair");
dormfairTabs.onmessage = () => location.replace(location.pathname);
</script>"""
_SWITCH = """<script>
fetch(location.pathname + {query}, {{ headers: {{ accept: "text/html" }} }}).finally(() => {{
  dormfairTabs.postMessage("switched");
  location.replace(location.pathname + {query});
}});
</script>"""


def identify() -> None:
    """Give a new tab its Workspace."""
    st.container(key="tabs").html(_FOLLOW_SWITCHES, unsafe_allow_javascript=True)
    if state.WORKSPACE in st.session_state:
        return
    owner = _cookie()
    st.session_state[state.WORKSPACE] = Workspace(
        server.services(), owner or new_secret(), st.query_params.get(_OPEN_WORK)
    )
    is_in_a_browser = "Host" in st.context.headers
    if owner is None and is_in_a_browser and not st.context.is_embedded:  # a course page's frame gets no cookie
        state.say(
            "This browser sent no cookie, so it will not find this work again. Allow cookies and reload the page, "
            "or keep “My private link” from the Scenarios page.",
            "warning",
        )


def follow_links() -> None:
    workspace = state.workspace()
    if token := st.query_params.pop(_SHARE_LINK, None):
        workspace.open_shared(token)
    ticket = st.query_params.pop(SWITCH, None)
    if ticket and server.services().switches.read(ticket):  # the cookie middleware uses up a ticket that it accepts
        state.say("This browser was not switched to other work. Open your link again.", "warning")
    owner = st.query_params.pop(_PRIVATE_LINK, None)
    if is_secret(owner) and owner != workspace.owner:
        _confirm_private_link(owner)
    elif owner and not is_secret(owner):
        state.say("That private link is mistyped, or was cut short.", "error")


def name_open_work_in_address() -> None:
    """So that a reload opens the same scenario."""
    work_id = state.workspace().id
    if work_id is None:
        st.query_params.pop(_OPEN_WORK, None)
    elif st.query_params.get(_OPEN_WORK) != work_id:
        st.query_params[_OPEN_WORK] = work_id


def private_link() -> str:
    return f"{navigation.address()}?{_PRIVATE_LINK}={state.workspace().owner}"


def share_link(token: str) -> str:
    return f"{navigation.address()}?{_SHARE_LINK}={token}"


def offer_way_back() -> None:
    """Before a switch."""
    if state.workspace().entries():
        st.write("To come back to the work you have here now, keep its link:")
        st.code(private_link(), language=None, wrap_lines=True)


def switch_to(owner: str) -> None:
    """Only a page's response can change the cookie, so the browser loads one, with a ticket that asks for it."""
    cookie = _cookie()
    if cookie is None:
        state.start_afresh(Workspace(server.services(), owner))
        st.rerun()
    else:
        ticket = server.services().switches.issue(Switch(cookie, owner))
        query = json.dumps(f"?{SWITCH}={ticket}")
        st.html(_SWITCH.format(query=query), unsafe_allow_javascript=True)


def _cookie() -> str | None:
    cookie = st.context.cookies.get(COOKIE)
    return cookie if is_secret(cookie) else None


@st.dialog("Open a private link?")
def _confirm_private_link(owner: str) -> None:
    st.write(
        "This browser will switch to the work behind that link, and whoever else has the link will see what you "
        "add. Go on only if the link is your own."
    )
    offer_way_back()
    if st.button("Open it", type="primary"):
        switch_to(owner)
