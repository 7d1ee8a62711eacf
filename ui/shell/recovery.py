"""The way back to work that is saved on this computer, for a browser that does not know of it."""

import streamlit as st

from core.words import counted, listed, shortened
from core.workspace.recovery import LINK_MINUTES, PAUSE_SECONDS, is_plainly_local
from core.workspace.store import Entry, StoreError
from ui.shell import server, state, visitor
from ui.text import local_time, md

_LINK = "recover"
_HIDDEN = "recovery offer hidden"
_MOST_NAMED = 5
_WHERE_THE_LINK_IS = (
    f"It works once, for {LINK_MINUTES} minutes. It opens in the default browser of the account that runs dormfair, "
    "and is printed in dormfair’s terminal, so that you can paste it into any browser."
)


def _is_possible() -> bool:
    if st.context.is_embedded or not is_plainly_local(st.get_option("server.address"), st.context.headers.to_dict()):
        return False
    try:
        return server.services().recovery.has_work_besides(state.workspace().owner)
    except StoreError:  # the bar says why
        return False


def offer() -> None:
    """It names nothing, since whoever looks local may not be."""
    if _is_possible():
        with st.container(horizontal=True, vertical_alignment="center"):
            _sentence_and_button()


def offer_if_no_work() -> None:
    """ui/web/page.css sets it in the menu's row, where it takes no room from the page."""
    workspace = state.workspace()
    if workspace.id or st.session_state.get(_HIDDEN) or not _is_possible() or workspace.entries():
        return
    with st.container(horizontal=True, vertical_alignment="center", width="content", key="recovery"):
        _sentence_and_button()
        st.button("Hide", type="tertiary", on_click=st.session_state.update, args=({_HIDDEN: True},))


def _sentence_and_button() -> None:
    st.markdown(":material/history: This computer holds saved work that this browser does not know of.")
    st.button("Get my work back", on_click=_send_link)


def is_in_address() -> bool:
    return _LINK in st.query_params


def follow_link() -> None:
    ticket = st.query_params.pop(_LINK)
    try:
        listing = server.services().recovery.listing(ticket)
    except StoreError as error:
        state.say(str(error), "error")
        return
    if listing is None:
        state.say("That link has been used, or has expired. “Get my work back” makes a new one.", "error")
    else:
        _choose(ticket, listing)


def _send_link() -> None:
    try:
        is_new = server.services().recovery.send_link(server.home())
    except StoreError as error:
        state.say(str(error), "error")
        return
    if is_new:
        made = "A link to the saved work has been made."
    else:
        made = f"A link was made less than {PAUSE_SECONDS} seconds ago."
    state.say(f"{made} {_WHERE_THE_LINK_IS}", "info")


@st.dialog("Work saved on this computer", width="medium")
def _choose(ticket: str, listing: dict[str, list[Entry]]) -> None:
    st.write("Each box holds what one browser saved. Choose yours, and this browser will remember it.")
    for position, (owner, entries) in enumerate(listing.items()):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(_summary(entries), width="stretch")
            is_chosen = st.button("Open this work", f"recover {position}", type="primary")
        if is_chosen and server.services().recovery.take(ticket, owner):
            visitor.switch_to(owner)
        elif is_chosen:
            st.error("This link has been used, or has expired. Close this, and ask for a new one.")
    visitor.offer_way_back()
    st.caption("To have it in another browser instead, paste this link there before you choose:")
    st.code(f"{server.home()}?{_LINK}={ticket}", language=None, wrap_lines=True)


def _summary(entries: list[Entry]) -> str:
    names = listed((shortened(entry.name) for entry in entries), _MOST_NAMED)
    saved = local_time(entries[0].saved, st.context.timezone_offset)
    return f"**{md(names)}**  \n:small[{counted(len(entries), 'scenario')} · last saved {saved}]"
