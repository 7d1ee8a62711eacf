"""The dialog that adds or changes a rule. Nothing is applied until its effects have been shown."""

from dataclasses import dataclass, replace

import streamlit as st
from msgspec import structs

from core.editing.proposals import as_policy
from core.errors import InputError
from core.model.scenario import Scenario
from core.office.preview import Preview, preview
from core.rules.kinds import Ruling
from core.rules.order import WaitingList
from ui.panels.policies import catalogue, effects, order_forms
from ui.panels.policies.catalogue import Form
from ui.shell import cache, state
from ui.text import md

_DRAFT = "rule draft"


@dataclass
class _Draft:
    scenario: Scenario  # as it was when the dialog opened
    base: Scenario  # the same, without the rule that is being changed
    old: Ruling | None = None
    form: Form | None = None  # until a kind of rule is chosen


def start(old: Ruling | None = None) -> None:
    scenario = state.scenario()
    if old:
        said = as_policy(old, scenario)
        st.session_state[_DRAFT] = _Draft(scenario, old.lifted_from(scenario), said, catalogue.form_for(said))
    else:
        st.session_state[_DRAFT] = _Draft(scenario, scenario)


def show_if_open() -> None:
    draft: _Draft | None = st.session_state.get(_DRAFT)
    if draft is None or draft.scenario is not state.scenario():
        _close()
        return
    st.dialog("Change a rule" if draft.old else "Add a rule", width="large", on_dismiss=_close)(_body)(draft)


def _close() -> None:
    st.session_state.pop(_DRAFT, None)


def _body(draft: _Draft) -> None:
    def choose(form: Form | None) -> None:
        draft.form = form

    if draft.form is None:
        catalogue.show(choose)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{draft.form.title}**", width="stretch")
        if not draft.old:
            st.button("Other rules", icon=":material/arrow_back:", type="tertiary", on_click=choose, args=(None,))
    left, right = st.columns(2, gap="medium")
    with left:
        ruling = draft.form.ruling(draft.base, draft.old.clause if draft.old else None)
    with right, st.container(border=True):
        if ruling:
            _outcome(draft, ruling, "Save the change" if draft.old else "Add the rule")
        else:
            st.caption("Fill in the form to see what the rule would do, before you apply it.")
    if ruling and ruling.kind is WaitingList:
        order_forms.queue(ruling.added_to(draft.base))


def _outcome(draft: _Draft, ruling: Ruling, action: str) -> None:
    friends = effects.friends(draft.scenario)
    try:
        seen = cache.memo("rule preview", (draft.base, ruling), lambda: preview(draft.base, ruling, friends))
    except InputError as error:
        st.error(md(error))
        return
    _describe(ruling, seen)
    if st.button(action, type="primary"):
        with state.refusals():
            state.workspace().edit(_in_its_old_place(draft, ruling, seen.after))
        _close()
        st.rerun()


def _in_its_old_place(draft: _Draft, ruling: Ruling, after: Scenario) -> Scenario:
    """A changed policy keeps its turn among the others, and an update still knows which offer made it."""
    if not draft.old or draft.old.clause not in draft.scenario.policies:
        return after
    old = draft.old.clause
    changed = structs.replace(ruling.clause, offer=old.offer)
    return replace(after, policies=tuple(changed if one == old else one for one in draft.scenario.policies))


def _describe(ruling: Ruling, seen: Preview) -> None:
    after = seen.after
    st.markdown(f"**{md(ruling.statement(after))}**")
    st.markdown(effects.in_brief(after, ruling, "Would part", seen.parted))
    if len(seen.parted) > effects.MOST_PAIRS_INLINE:
        with st.expander("Who would be parted"):
            effects.pairs_table(after, seen.parted)
    if seen.reunited:
        st.markdown(effects.pairs_in_words(after, "Would reunite", seen.reunited))
    if seen.warnings:
        st.warning("\n\n".join(map(md, seen.warnings)), icon=":material/warning:")
    if seen.notes:
        st.caption("\n\n".join(map(md, seen.notes)))
