"""Assign: the best fair roster, beside today's lottery; answers for students; exports; late changes."""

from dataclasses import replace

import streamlit as st

from core.errors import InputError
from core.fairness.audit import described
from core.fairness.envy import Envy
from core.fairness.figures import changes, figures
from core.files.roster_file import COLUMNS, roster_csv, roster_rows
from core.model.roster import Roster
from core.reports import exports
from core.reports.letters import Letters
from core.reports.standing import details, headline
from core.rules.objections import broken_rules
from core.solvers.solve import TIME_LIMIT, solve
from core.words import counted
from ui import charts, shell, solving, state, widgets
from ui.text import file_name, md

shell.ensure()
AIMS = {"welfare": "Greatest total welfare", "worst-off": "The worst-off student first"}
METHODS = {
    "auto": "Automatic",
    "exact": "Exact solver only",
    "search": "Fast search only",
    "paper": "Algorithm 1 of the paper",
    "lottery": "Lottery",
}
shell.bar("Assign")
widgets.require_beds()
work = state.desk().work
scenario = work.scenario

with st.container(horizontal=True, vertical_alignment="bottom"):
    go = st.container(width="content")
    widgets.friend_weight()
    aim = st.selectbox("Aim", AIMS, format_func=AIMS.__getitem__, key="aim", width=240, persist_state="session")
    with st.popover("More options"):
        notion = widgets.notion_picker("assign notion")
        method = st.selectbox("Method", METHODS, format_func=METHODS.__getitem__)
        seconds = st.number_input(
            "Time limit in seconds", 1.0, 600.0, TIME_LIMIT, 5.0, "%g", "seconds", persist_state="session"
        )
        seed = st.number_input("Seed", 0, help="The same scenario, seed and time limit give the same roster.")
    options = {"notion": notion, "time_limit": seconds, "seed": seed}
    go.button(
        "Find the best fair roster",
        type="primary",
        on_click=solving.start,
        args=(scenario,),
        kwargs=options | {"aim": aim, "method": method},
        disabled=solving.busy(),
    )
    st.space("stretch")
    downloads = st.container(horizontal=True, width="content")

if not work.result or not work.result.roster.room_of:
    st.info(
        "Press the button to give every student a bed. The roster will keep your rules, and will be **fair**: no "
        "student could get both a better room and better company by swapping with someone. Among fair "
        "rosters it looks for the one with the greatest **welfare**, the total of what all students get."
    )
    st.stop()

result = work.result
roster, made_for = result.roster, result.roster.scenario
with downloads:
    name, icon = scenario.name, ":material/download:"
    st.download_button("Workbook", lambda: exports.workbook(exports.pages(result)), file_name(name, ".xlsx"), icon=icon)
    st.download_button("CSV", lambda: roster_csv(result.roster), file_name(name, ".csv"), "text/csv", icon=icon)
    st.download_button("Report to print", lambda: exports.report(result), file_name(name, "-report.html"), icon=icon)
if work.is_stale:
    st.warning("This roster is stale: the scenario has changed since it was made. Solve again, or see Late changes.")
broken = state.memo("broken", (roster,), lambda: broken_rules(roster))
if broken:
    st.error(md(f"This roster breaks {counted(len(broken), 'rule')}. {' '.join(broken[:3])}"))
(st.success if result.status == "found" else st.warning)(f"**{md(headline(result))}** {md(' '.join(details(result)))}")

names = ["Overview", "By room", "By student", "Answer a student", "Late changes"]
overview, by_room, by_student, answer, late = st.tabs(names, key="assign tab", on_change="rerun")


def draw_lottery() -> dict[str, Roster]:
    try:
        return {"A lottery": solve(made_for, method="lottery").roster}
    except InputError:  # a roster made by hand may stand where the rules conflict
        return {}


with overview:
    if overview.open:
        rosters = {"This roster": roster} | state.memo("lottery", (made_for,), draw_lottery)
        left, middle, right = st.columns([7, 4, 5], gap="medium")
        with left:
            widgets.figures_table(
                state.memo("figures", (result,), lambda: {k: figures(r, result.notion) for k, r in rosters.items()})
            )
            st.caption("In the lottery, students pick in random order and each brings a friend.")
        with middle:
            charts.show(charts.choices_plot(rosters), "choices")
        with right:
            charts.show(charts.utilities_plot(rosters), "utilities")
        if result.envious:
            st.subheader("Who is left envious", anchor=False)
            envy = Envy(roster)
            swaps = (envy.witness(made_for.student_index[student], result.notion) for student in result.envious)
            widgets.table(["one swap for each"], ([described(made_for, swap)] for swap in swaps if swap))

with by_room:
    if by_room.open:
        widgets.searchable(
            exports.ROOM_COLUMNS, state.memo("by room", (result,), lambda: exports.room_rows(result)), "rooms"
        )

with by_student:
    if by_student.open:
        widgets.searchable(COLUMNS, state.memo("by student", (roster,), lambda: roster_rows(roster)), "students")

with answer:
    if answer.open:
        student = widgets.student_picker(made_for, "asking")
        st.code(state.memo("letters", (roster,), lambda: Letters(roster)).to(student), language=None, wrap_lines=True)
        st.caption(
            "Ready to copy and send. It reveals nobody else’s preferences. The workbook holds one for every student."
        )

with late:
    if late.open:
        st.write("Publish a roster once students are told. After a late change, a repair moves as few as it can.")
        with st.container(horizontal=True, vertical_alignment="center"):
            published = work.published
            st.button(
                "Mark this roster as published",
                on_click=state.commit,
                args=(replace(work, published=roster),),
                disabled=roster == published,
            )
            mend = st.container(width="content")
            loose = st.checkbox("Move only those who must move, even if that leaves envy")
            mend.button(
                "Repair the published roster" if published else "Repair this roster",
                type="primary",
                on_click=solving.start_repair,
                kwargs=options | {"allow_envy": loose},
                disabled=solving.busy(),
            )
        if published and (moves := [c for c in changes(published, roster) if c.before != c.after]):
            st.subheader(
                f"Since it was published: {counted(sum(move.moved for move in moves), 'student')} moved", anchor=False
            )
            widgets.changes_table(moves)
        elif published:
            st.caption("Everyone is where the published roster put her.")
        st.page_link(
            shell.page("scenarios"), label="Close a floor, or add or withdraw students", icon=":material/arrow_forward:"
        )
