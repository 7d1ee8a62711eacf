"""Share links, the private link, and deleting everything."""

from contextlib import suppress

import streamlit as st

from core.workspace.store import Conflict
from ui.panels.scenarios import deleting
from ui.shell import cache, navigation, state


def show(has_saved_work: bool) -> None:
    here = state.desk()
    st.subheader("Sharing and privacy", anchor=False)
    links = cache.memo("share link", (here.id,), list[str])
    with st.container(horizontal=True):
        st.button("Make a share link", on_click=_share, args=(links,))
        st.button("Withdraw its links", on_click=_withdraw, args=(links,), disabled=not here.id)
        with st.popover("My private link"):
            st.write(
                "This opens **all** your work in another browser, or after you clear cookies. Keep it like a password."
            )
            st.code(f"{navigation.address()}?w={here.owner}", language=None, wrap_lines=True)
        if st.button("Delete all my work", disabled=not has_saved_work):
            deleting.confirm(None, "every scenario of yours")
    for link in links:
        st.code(link, language=None, wrap_lines=True)
    st.caption(
        "A share link gives its reader her own copy of the open scenario as it is now, with every student’s answers. "
        "Other visitors cannot see your work. It is kept on the computer that runs dormfair, and tied to this browser."
    )


def _share(links: list[str]) -> None:
    here = state.desk()
    state.save()
    links.clear()
    with state.storing() as store, suppress(Conflict):
        if here.id:
            links.append(f"{navigation.address()}?share={store.share(here.owner, here.id)}")


def _withdraw(links: list[str]) -> None:
    here = state.desk()
    state.save()
    links.clear()
    with state.storing() as store, suppress(Conflict):
        if here.id:
            store.unshare(here.owner, here.id)
            state.say("This scenario’s share links no longer work.")
