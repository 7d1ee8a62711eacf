"""What is known of the roster, and its downloads."""

import streamlit as st

from core.files.roster_file import roster_csv
from core.model.scenario import Scenario
from core.policies.gaps import gaps
from core.reports import exports
from core.reports.standing import details, headline
from core.solvers.result import Result
from ui.components import impossibility, queue
from ui.components.broken_rules import broken_rules_sentence
from ui.shell import cache
from ui.shell.downloads import download_button
from ui.text import file_name, md

_MOST_BROKEN_RULES = 3


def nothing_yet() -> None:
    st.info(
        "dormfair gives out the beds and keeps your rules. It looks for a **fair** roster, in which no "
        "student could get both a better room and better company by swapping, and says so if it finds none. Among "
        "fair rosters it looks for the greatest **welfare**, the total of what all students get."
    )


def warn_of_gaps(scenario: Scenario) -> None:
    if found := cache.memo("gaps", (scenario,), lambda: gaps(scenario)):
        advice = "Extend it on Build, under Rules."
        st.warning(f"**A rule may not cover everyone whom it is meant for.** {md(' '.join(found))} {advice}")


def downloads(result: Result, name: str) -> None:
    icon = ":material/download:"
    download_button("Workbook", lambda: exports.workbook(exports.pages(result)), file_name(name, ".xlsx"), icon=icon)
    download_button("CSV", lambda: roster_csv(result.roster), file_name(name, ".csv"), "text/csv", icon=icon)
    download_button("Report to print", lambda: exports.report(result), file_name(name, "-report.html"), icon=icon)


def standing(result: Result, is_stale: bool) -> None:
    if broken := broken_rules_sentence(result.roster, _MOST_BROKEN_RULES):
        st.error(md(broken))
    queue.warn_of_faults(result)
    if is_stale:
        st.warning(
            "**This roster is stale:** the scenario has changed since it was made. Solve again, or see Late changes. "
            f"Before the change: {md(headline(result))}"
        )
        return
    alert = st.success if result.status == "found" else st.warning
    alert(f"**{md(headline(result))}** {md(' '.join(details(result)))}")
    impossibility.show(result)
