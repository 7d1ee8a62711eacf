"""The rules that the columns suggest. Each needs a yes or a no."""

from collections.abc import Iterable

import streamlit as st

from core.intake.offers.roommates import POOL
from core.intake.recipe import ALL_RULES
from core.intake.report import Intake, Offer
from core.model.scenario import Scenario
from core.model.tags import tag_counts
from core.words import in_natural_order
from ui.shell import draft
from ui.text import md, told_apart

_WORDS = {True: "Yes", False: "No"}
_MOST_VALUES_IN_A_POOL = 30


def undecided(intake: Intake) -> list[Offer]:
    return [offer for offer in intake.offers if offer.decision is None]


def show(intake: Intake) -> None:
    if intake.offers:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader("Apply these rules?", anchor=False, width="stretch")
            if len(left := undecided(intake)) > 1:
                st.button(
                    "Yes to the rest" if len(left) < len(intake.offers) else "Yes to all",
                    on_click=_decide,
                    args=(intake, left, True),
                )
    for offer in intake.offers:
        key = f"offer {offer.key}"
        st.session_state[key] = offer.decision
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
            words = md(offer.text[0].upper() + offer.text[1:])
            st.markdown(words, width="stretch")
            st.segmented_control(
                words,
                _WORDS,
                format_func=_WORDS.__getitem__,
                key=key,
                label_visibility="collapsed",
                on_change=_decide_from,
                args=(intake, offer, key),
            )
    if intake.scenario:
        _scales(intake, intake.scenario)
        _pools(intake, intake.scenario)


def _decide_from(intake: Intake, offer: Offer, key: str) -> None:
    _decide(intake, [offer], st.session_state[key])


def _decide(intake: Intake, offers: Iterable[Offer], decision: bool | None) -> None:
    answers, keys = draft.current().recipe, {offer.key for offer in offers}
    taken = (answers.rules | {offer.key for offer in intake.offers if offer.decision}) - {ALL_RULES}
    draft.answer(
        rules=taken | keys if decision else taken - keys,
        declined=answers.declined | keys if decision is False else answers.declined - keys,
    )


def _scales(intake: Intake, scenario: Scenario) -> None:
    if not intake.scales:
        return
    counts = tag_counts(scenario.students)
    with st.expander("The order of each habit’s answers"):
        st.caption("Pick the answers from one end to the other. With none picked, answers are only alike or different.")
        for tag, scale in intake.scales.items():
            key = f"scale {tag}"
            st.session_state[key] = list(scale)
            answers = in_natural_order({*counts.get(tag, ()), *scale})
            st.multiselect(
                md(scenario.tag_label(tag).capitalize()),
                answers,
                key=key,
                placeholder="No order",
                on_change=_order,
                args=(tag, key),
            )


def _order(tag: str, key: str) -> None:
    draft.answer(scales={**draft.current().recipe.scales, tag: tuple(st.session_state[key])})


def _pools(intake: Intake, scenario: Scenario) -> None:
    chosen = [rule.removeprefix(POOL) for rule in intake.recipe.rules if rule.startswith(POOL)]
    counts = tag_counts(scenario.students)
    tags = [tag for tag, values in counts.items() if 1 < len(values) <= _MOST_VALUES_IN_A_POOL or tag in chosen]
    if not tags:
        return

    def on_change() -> None:
        others = {rule for rule in draft.current().recipe.rules if not rule.startswith(POOL)}
        draft.answer(rules=frozenset(others | {POOL + tag for tag in st.session_state["pools"]}))

    labels = told_apart({tag: scenario.tag_label(tag) for tag in tags}, str)
    st.session_state["pools"] = [tag for tag in tags if tag in chosen]
    st.multiselect(
        "Roommates must also have the same",
        tags,
        format_func=labels.__getitem__,
        key="pools",
        placeholder="Any column, such as year",
        on_change=on_change,
    )
