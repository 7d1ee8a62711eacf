"""Who the visitor is: her cookie, and the share links and private links that she arrives by."""

import streamlit as st

from ui.shell import navigation, state


def follow_links() -> None:
    if token := st.query_params.pop("share", None):
        with state.storing() as store:
            if work := store.shared(token):
                state.open_new(work)
                state.say("This is your own copy of the shared scenario. Your changes reach nobody else.")
            else:
                state.say("That share link has been withdrawn, or is mistyped.", "error")
    if (owner := st.query_params.pop("w", None)) and state.is_secret(owner) and owner != state.desk().owner:
        _confirm_private_link(owner)


@st.dialog("Open a private link?")
def _confirm_private_link(owner: str) -> None:
    st.write(
        "This browser will switch to the work behind that link, and whoever else has the link will see what you "
        "add. Go on only if the link is your own."
    )
    if state.entries():
        st.write("To come back to the work you have here now, keep its link:")
        st.code(f"{navigation.address()}?w={state.desk().owner}", language=None, wrap_lines=True)
    if st.button("Open it", type="primary"):
        state.sit_down(owner)
        st.rerun()


def remember() -> None:
    """The secret lives in a cookie, so that an address on a projector or in an email gives nothing away."""
    here = state.desk()
    if here.id and st.query_params.get("s") != here.id:
        st.query_params["s"] = here.id
    cookie = f"{state.COOKIE}={here.owner}; path=/; max-age=34000000; SameSite=Lax"
    secure = "(location.protocol === 'https:' ? '; Secure' : '')"
    with st.container(key="hidden"):
        st.html(f"<script>document.cookie = '{cookie}' + {secure}</script>", unsafe_allow_javascript=True)
