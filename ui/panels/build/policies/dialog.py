"""The dialog that adds, changes or extends a rule. Nothing is applied until its effects have been shown."""

from dataclasses import dataclass

import streamlit as st

from core.errors import InputError
from core.model.scenario import Scenario
from core.office.preview import Preview, preview
from core.policies.order import WaitingList
from core.policies.policy import Extension, Policy, StudentPolicy
from ui.panels.build.policies import catalogue, effects, order_forms
from ui.panels.build.policies.catalogue import Entry
from ui.shell import cache, state
from ui.text import md

_DRAFT = "rule draft"


@dataclass
class _Draft:
    scenario: Scenario  # as it was when the dialog opened
    base: Scenario  # the same, without the rule that is being changed
    old: Policy | None = None
    entry: Entry | None = None  # until a kind of rule is chosen
    extension: Extension | None = None


def start(old: Policy | None = None) -> None:
    scenario = state.scenario()
    if old:
        st.session_state[_DRAFT] = _Draft(scenario, old.lifted_from(scenario), old, catalogue.entry_for(old))
    else:
        st.session_state[_DRAFT] = _Draft(scenario, scenario)


def start_extending(policy: StudentPolicy) -> None:
    st.session_state[_DRAFT] = _Draft(state.scenario(), state.scenario(), extension=Extension(policy))


def show_if_open() -> None:
    draft: _Draft | None = st.session_state.get(_DRAFT)
    if draft is None or draft.scenario is not state.scenario():
        _close()
        return
    title = "Extend a rule" if draft.extension else "Change a rule" if draft.old else "Add a rule"
    st.dialog(title, width="large", on_dismiss=_close)(_body)(draft)


def _close() -> None:
    st.session_state.pop(_DRAFT, None)


def _body(draft: _Draft) -> None:
    def choose(entry: Entry | None) -> None:
        draft.entry = entry

    if draft.extension:
        _outcome(draft, draft.extension, "Extend the rule")
        return
    if draft.entry is None:
        catalogue.show(choose)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{draft.entry.title}**", width="stretch")
        if not draft.old:
            st.button("Other rules", icon=":material/arrow_back:", type="tertiary", on_click=choose, args=(None,))
    left, right = st.columns(2, gap="medium")
    with left:
        policy = draft.entry.form(draft.base, draft.old)
    with right, st.container(border=True):
        if policy:
            _outcome(draft, policy, "Save the change" if draft.old else "Add the rule")
        else:
            st.caption("Fill in the form to see what the rule would do, before you apply it.")
    if isinstance(policy, WaitingList):
        order_forms.queue(policy.added_to(draft.base))


def _outcome(draft: _Draft, policy: Policy, action: str) -> None:
    friends = effects.friends(draft.scenario)
    try:
        seen = cache.memo("rule preview", (draft.base, policy), lambda: preview(draft.base, policy, friends))
    except InputError as error:
        st.error(md(error))
        return
    _describe(policy, seen)
    if st.button(action, type="primary"):
        with state.refusals():
            state.workspace().edit(seen.after)
        _close()
        st.rerun()


def _describe(policy: Policy, seen: Preview) -> None:
    after = seen.after
    st.markdown(f"**{md(policy.sentence(after))}**")
    st.markdown(f"{effects.reach(after, policy)} {effects.pairs_in_words(after, 'Would part', seen.parted)}")
    if len(seen.parted) > effects.MOST_PAIRS_INLINE:
        with st.expander("Who would be parted"):
            effects.pairs_table(after, seen.parted)
    if seen.reunited:
        st.markdown(effects.pairs_in_words(after, "Would reunite", seen.reunited))
    if seen.warnings:
        st.warning("\n\n".join(map(md, seen.warnings)), icon=":material/warning:")
    if seen.notes:
        st.caption("\n\n".join(map(md, seen.notes)))
