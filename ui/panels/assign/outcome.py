"""What is known of the roster, and its downloads."""

from itertools import islice

import streamlit as st

from core.fairness import queue_faults
from core.files.roster_file import roster_csv
from core.reports import exports
from core.reports.standing import details, headline
from core.solvers.result import Result
from ui.components import impossibility
from ui.components.broken_rules import broken_rules_sentence
from ui.shell import cache
from ui.shell.downloads import download_button
from ui.text import file_name, md

_MOST_BROKEN_RULES = 3


def nothing_yet() -> None:
    st.info(
        "dormfair gives every student a bed and keeps your rules. It looks for a **fair** roster, in which no "
        "student could get both a better room and better company by swapping, and says so if it finds none. Among "
        "fair rosters it looks for the greatest **welfare**, the total of what all students get."
    )


def downloads(result: Result, name: str) -> None:
    icon = ":material/download:"
    download_button("Workbook", lambda: exports.workbook(exports.pages(result)), file_name(name, ".xlsx"), icon=icon)
    download_button("CSV", lambda: roster_csv(result.roster), file_name(name, ".csv"), "text/csv", icon=icon)
    download_button("Report to print", lambda: exports.report(result), file_name(name, "-report.html"), icon=icon)


def standing(result: Result, is_stale: bool) -> None:
    if broken := broken_rules_sentence(result.roster, _MOST_BROKEN_RULES):
        st.error(md(broken))
    if faults := cache.memo("queue faults", (result,), lambda: _queue_faults(result)):
        st.error(f"**This roster does not follow the queue.** {md(' '.join(faults))}")
    if is_stale:
        st.warning(
            "**This roster is stale:** the scenario has changed since it was made. Solve again, or see Late changes. "
            f"Before the change: {md(headline(result))}"
        )
        return
    alert = st.success if result.status == "found" else st.warning
    alert(f"**{md(headline(result))}** {md(' '.join(details(result)))}")
    impossibility.show(result)


def _queue_faults(result: Result) -> list[str]:
    """None is sought where who waits is proved. That covers a repair, which puts published beds first."""
    faults = () if result.waiting_proved else queue_faults.queue_faults(result.roster)
    return [queue_faults.described(result.roster, fault) for fault in islice(faults, _MOST_BROKEN_RULES)]
