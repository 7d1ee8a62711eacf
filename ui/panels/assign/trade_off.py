"""The Trade-off tab: a few rosters between the greatest welfare and the least envy."""

import streamlit as st

from core.fairness.figures import Figures, figures
from core.model.numbers import shown
from core.solvers.result import Result
from core.solvers.trade_off import Option
from core.words import counted
from core.workspace import solves
from core.workspace.solves import TRADE_OFF
from core.workspace.work import Work, is_same_file
from ui.panels.assign.solve_form import Options
from ui.shell import cache, solving, state

_CARD_WIDTH = 215
_SEARCHES = 3  # each takes the time limit


def show(work: Work, options: Options) -> None:
    workspace = state.workspace()
    st.write(
        "A fair roster promises nothing to a student who named no friend. A stricter test counts everyone who "
        "**could gain at no loss**: a better room with company as good, or the reverse. Passing it can cost welfare."
    )
    st.button(
        f"Find rosters to pick from (up to {shown(_SEARCHES * options['time_limit'])} s)",
        on_click=solves.start_trade_off,
        args=(workspace,),
        kwargs=dict(options),
        disabled=solving.busy(),
    )
    found = workspace.outcome(TRADE_OFF)
    if not found or not is_same_file(found[0].result.roster.scenario.whole, work.scenario):
        return
    if len(found) == 1:
        st.info("No trade-off was found: the roster of greatest welfare also had the least envy.")
    results = tuple(option.result for option in found)
    each = cache.memo("trade-off", results, lambda: [figures(one.roster, one.notion) for one in results])
    with st.container(horizontal=True):
        for position, own in enumerate(each):
            with st.container(border=True, width=_CARD_WIDTH, gap="xsmall"):
                _card(found, position, own, work.result)


def _card(found: list[Option], position: int, own: Figures, on_screen: Result | None) -> None:
    result, could_gain = found[position]
    score, greatest = result.roster.score, found[0].result.roster.score
    name = "Welfare" if own.friction is None else "Score"
    titles = {len(found) - 1: "Least envy", 0: f"Greatest {name.lower()}"}
    cost = f" ({float(score / greatest - 1):.1%})".replace("-", "\N{MINUS SIGN}") if position and greatest > 0 else ""
    lines = [
        f"**{titles.get(position, 'In between')}**",
        f"**{could_gain:,}** could gain at no loss",
        f"{name} **{shown(score)}**{cost}",
        f"{own.first_choice:,} in the room they value most",
        f"{counted(own.requests_met, 'request')} met" if own.askers else f"{own.with_friend:,} with a friend",
    ]
    if result.envious:
        lines.append(f"Not fair: {counted(len(result.envious), 'student')} envious")
    st.markdown("  \n".join(lines))
    is_in_use = on_screen is not None and on_screen.roster.room_of == result.roster.room_of
    st.button(
        "In use" if is_in_use else "Use this roster",
        f"trade-off {position}",
        on_click=_use,
        args=(result,),
        disabled=is_in_use,
    )


def _use(result: Result) -> None:
    workspace = state.workspace()
    workspace.put_result(result.keeping_beds(*solves.beds_to_keep(workspace.work)))
