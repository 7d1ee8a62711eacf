"""Why no roster is fair."""

import streamlit as st

from core.reports.impossibility import MOST_NAMED, attempts, why, wishes
from core.solvers.result import Result
from core.words import counted
from ui.components import tables
from ui.shell import cache
from ui.text import md

_TABLE_HEIGHT = 300


def show(result: Result) -> None:
    if result.status != "impossible":
        return
    st.markdown(f"**Why?** {md(why(result))}")
    wanted = wishes(result)
    tried = cache.memo("attempts", (result,), lambda: attempts(result))
    if not wanted and not tried:
        return
    with st.expander("Follow the reason"):
        if len(wanted) > MOST_NAMED:
            tables.table(["what each of them wants"], ([wish] for wish in wanted), _TABLE_HEIGHT)
        elif wanted:
            st.markdown("\n".join(f"- {md(wish)}" for wish in wanted))
        if tried:
            st.markdown(f"**Every roster, with its envy** ({counted(len(tried), 'roster')})")
            tables.table(["rooms", "envy"], ((one.rooms(), one.envy()) for one in tried), _TABLE_HEIGHT)
