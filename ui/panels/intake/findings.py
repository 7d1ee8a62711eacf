"""What the files make, read back in plain words, and the button that accepts it."""

from datetime import date

import streamlit as st

from core.intake import read_back
from core.intake.report import Intake
from core.model.scenario import Scenario
from core.rules.order import first_draw
from core.words import counted
from core.workspace.drafts import Draft
from core.workspace.work import Work
from ui.components import tables
from ui.panels.intake import offers, questions, updating
from ui.shell import cache, draft, navigation, state
from ui.text import md

_MOST_ERRORS = 6


def summary(intake: Intake) -> None:
    if errors := [problem for problem in intake.problems if problem.level == "error"]:
        lines = "\n".join(f"- {md(error)}" for error in errors[:_MOST_ERRORS])
        st.error(f"Nothing can be imported yet.\n\n{lines}")
    if intake.open_questions:
        questions.show_open(intake.open_questions)
    if (scenario := intake.scenario) is None:
        return
    left = len(offers.undecided(intake))
    is_an_update = draft.is_an_update(draft.current())
    if is_an_update:
        updating.summary(scenario, is_ready=not left)
    else:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(read_back.counts(scenario), anchor=False, width="stretch")
            st.button("Import as a new scenario", type="primary", on_click=_accept, args=(scenario,), disabled=left > 0)
    if left:
        st.info(f"Say yes or no to {counted(left, 'more rule') if left < len(intake.offers) else 'each rule'} first.")
    _too_few_beds(scenario)
    if is_an_update and state.scenario().students:
        return
    if stories := cache.memo("stories", (scenario,), lambda: read_back.telling_stories(intake)):
        st.markdown("**Is this what they said?**\n" + "".join(f"\n- {md(story)}" for story in stories))


def _too_few_beds(scenario: Scenario) -> None:
    if (short := len(scenario.students) - scenario.beds) <= 0 or not scenario.rooms:
        return
    if scenario.has_waiting_list:
        st.info(
            f"**{counted(short, 'bed')} too few.** Those last in the queue will wait, by a draw that anyone can check."
        )
        if draft.current().recipe.waitlist is not None:
            st.text_input("The text of the draw, to announce beforehand", width=420, **draft.bound("waitlist"))
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(
            f"**{counted(short, 'bed')} too few** for "
            f"{counted(len(scenario.students), 'student')}. Add rooms, or let some wait."
        )
        st.button(
            "Keep a waiting list",
            on_click=draft.answer,
            kwargs={"waitlist": first_draw(scenario, date.today())},
        )


def every_student(intake: Intake) -> None:
    if scenario := intake.scenario:
        rows = cache.memo(
            "all stories", (scenario,), lambda: [(intake.story(one.id), one.id) for one in scenario.students]
        )
        tables.searchable(("what was read", "id"), rows, "stories")


def every_room(intake: Intake) -> None:
    if scenario := intake.scenario:
        rows = [
            (room.id, room.capacity, "; ".join(f"{tag}: {value}" for tag, value in room.tags.items()))
            for room in scenario.rooms
        ]
        tables.searchable(("room", "beds", "tags"), rows, "rooms read")


def _accept(scenario: Scenario) -> None:
    state.workspace().open_new(Work(scenario))
    draft.keep(Draft())
    navigation.go("assign")
