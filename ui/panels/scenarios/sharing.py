"""Share links, the private link, and deleting everything."""

import streamlit as st

from ui.panels.scenarios import deleting
from ui.shell import state, visitor


def show(has_saved_work: bool) -> None:
    workspace = state.workspace()
    st.subheader("Sharing and privacy", anchor=False)
    with st.container(horizontal=True):
        st.button("Make a share link", on_click=workspace.share)
        st.button("Withdraw its links", on_click=workspace.unshare, disabled=not workspace.id)
        with st.popover("My private link"):
            st.write(
                "This opens **all** your work in another browser, or after you clear cookies. Keep it like a password."
            )
            st.code(visitor.private_link(), language=None, wrap_lines=True)
        if st.button("Delete all my work", disabled=not has_saved_work):
            deleting.confirm(None, "every scenario of yours")
    if workspace.share_token:
        st.code(visitor.share_link(workspace.share_token), language=None, wrap_lines=True)
    st.caption(
        "A share link gives its reader their own copy of the open scenario as it is now, with its rosters and "
        "every student’s answers. It leaves out the history, and whoever has withdrawn by now. "
        "Other visitors cannot see your work. It is kept on the computer that runs dormfair, and tied to this browser."
    )
