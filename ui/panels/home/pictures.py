"""The problem in one picture: an unfair roster beside a fair one."""

import streamlit as st

from core.examples.samples import sample
from core.fairness.envy import Envy
from core.pictures import roster_picture
from core.rosters.roster import Roster
from core.solvers.tracing import trace
from ui.components import canvas

_UNFAIR_ROOMS = (1, 0, 0, 1)
_HEIGHT = "max(240px, 34vh)"


def show() -> None:
    canvas.prepare()
    example = sample("pareto-envy")
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown("**Unfair.** In Cleo’s bed, Ana would have the room she prefers *and* her friend Ben.")
        _picture("unfair", Roster(example, _UNFAIR_ROOMS))
    with right:
        st.markdown("**Fair.** Cleo would like the garden, but it would not bring her better company.")
        _picture("fair", trace(example).roster)


def _picture(key: str, roster: Roster) -> None:
    canvas.rooms(f"home-{key}", roster_picture.scene(Envy(roster), "pef", every_tie=True), _HEIGHT)
