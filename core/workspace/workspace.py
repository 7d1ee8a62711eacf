"""One browser tab's view of its owner's work. Every change goes through here, and is saved at once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any, Literal, TypeVar

from ..examples.samples import FIRST, sample
from ..files.scenario_file import validated
from ..model.scenario import Scenario
from ..office.news import rehoused
from ..progress import Progress
from ..rosters.roster import Roster
from ..solvers.result import Result
from .drafts import Draft
from .history import UNDO, work_at
from .jobs import Job, Kind
from .library import COPY_SUFFIX, saved_as_copy
from .moments import Moment
from .notices import Notice
from .open_work import OpenWork
from .reuse import reuse_unchanged
from .services import Services
from .store import Conflict, Entry, StoreError
from .work import Work, is_same_file, with_true_verdict

T = TypeVar("T")
Status = Literal["sample", "saved", "not saved"]
SOLVE: Kind[None] = Kind("solve", needs_watching=False)

_UNKNOWN_WORK = Notice(
    "unknown-work",
    "warning",
    "The scenario that you asked for is not among this browser’s work. It may be someone else’s, saved from another "
    "browser, or deleted. To pass a scenario on, its owner makes a share link on the Scenarios page.",
)
_CHANGED = Notice("changed-elsewhere", "info", "This scenario was changed in another tab. You now see that version.")
_DELETED = Notice("deleted-elsewhere", "warning", "This scenario was deleted elsewhere. A change here saves it again.")
_SHARE_OPENED = Notice(
    "share-opened", "toast", "This is your own copy of the shared scenario. Your changes reach nobody else."
)
_SHARE_UNKNOWN = Notice("share-unknown", "error", "That share link has been withdrawn, or is mistyped.")
_SHARE_WITHDRAWN = Notice("share-withdrawn", "toast", "This scenario’s share links no longer work.")


class Workspace:
    """`work` is what the tab shows. It moves on only with the tab's own changes, and in `catch_up`."""

    work: Work
    share_token: str | None  # of the link just made for the open work

    def __init__(self, services: Services, owner: str, wanted: str | None = None) -> None:
        """Open the owner's wanted work, else her latest, else the first sample."""
        self.owner = owner
        self.openings = 0  # how many works it has opened. Unlike `id`, this stays put when the sample is first saved.
        self.jobs: list[Job] = []  # those that the tab shows
        self._services = services
        self._library = services.library
        self._notices: list[Notice] = []
        self._unreadable: StoreError | None = None
        opened = self._find(wanted) if wanted else None
        if opened:
            self._show(opened)
        else:
            self._open_latest()

    # What is open

    @property
    def scenario(self) -> Scenario:
        return self.work.scenario

    @property
    def id(self) -> str | None:
        """None while the open work is not in her list."""
        return self._opened.id if self._opened.listed else None

    @property
    def status(self) -> Status:
        if self._opened.is_saved:
            return "saved"
        return "sample" if self._began_as_sample and not self._opened.listed else "not saved"

    @property
    def can_undo(self) -> bool:
        return bool(self._opened.undo_stack.undo_steps)

    @property
    def can_redo(self) -> bool:
        return bool(self._opened.undo_stack.redo_steps)

    @property
    def store_problem(self) -> StoreError | None:
        """Why some of her work is unsaved, or why the store could not be read."""
        problems = (opened.problem for opened in self._library.unsaved(self.owner))
        return next(problems, self._unreadable)

    def entries(self) -> list[Entry]:
        """Her scenarios, saved or not, the latest first."""
        found = [opened.unsaved_entry() for opened in self._library.unsaved(self.owner)]
        with self._reading():
            found += self._library.stored_entries(self.owner)
        return sorted(found, key=lambda entry: entry.saved, reverse=True)

    def load(self, work_id: str) -> Work | None:
        """One of her works, to look at without opening it."""
        opened = self._find(work_id)
        return opened.work if opened else None

    def catch_up(self) -> None:
        """Before drawing: retry failed saves, and take in what jobs and other tabs have done."""
        watched = self.jobs
        self.jobs = self._services.jobs.watch(self.owner)  # first, so that a job that has ended has left its result
        self._unreadable = None
        self._library.retry(self.owner)
        with self._opened.lock:
            with self._reading():
                self._library.refresh(self._opened)
            if self._is_behind() and self._opened.listed:
                self.notify(_CHANGED)
            elif self._is_behind():
                self.notify(_DELETED)
                self._show(OpenWork(self.owner, self.work))
            self._look()
        self._collect_notices(watched)

    # Notices

    def notify(self, notice: Notice) -> None:
        if notice not in self._notices:
            self._notices.append(notice)

    def take_notices(self) -> list[Notice]:
        taken, self._notices = self._notices, []
        return taken

    # Opening and deleting. What was open stays in her list, even if it is not saved yet.

    def open(self, work_id: str) -> None:
        if opened := self._find(work_id):
            self._show(opened)

    def open_new(self, work: Work) -> None:
        """As a scenario of its own, under a name that no other of hers has."""
        taken = {entry.name for entry in self.entries()}
        if work.scenario.name in taken:
            numbered = (work.with_suffix(str(number)) for number in count(2))
            work = next(copy for copy in numbered if copy.scenario.name not in taken)
        self._show(OpenWork(self.owner, work))
        self.keep()

    def open_example(self, work: Work) -> None:
        """It joins her list only once she changes it."""
        self._show(OpenWork(self.owner, work))
        self._began_as_sample = True

    def duplicate(self, work_id: str | None = None) -> None:
        """Open a copy of one of her works, by default the open one."""
        self.keep()
        work = self.load(work_id) if work_id else self.work
        if work:
            self.open_new(work.with_suffix("copy"))

    def start_next_year(self) -> None:
        """Open a new work with the open one's policies, rooms and letter, and no students."""
        self.keep()
        self.open_new(self.work.for_next_year())

    def keep(self) -> None:
        """Put the open work in her list, if it is not there yet."""
        with self._opened.lock:
            if self._opened.listed:
                return
            if self._is_behind():  # it was deleted, and must not come back under its old id
                self._show(OpenWork(self.owner, self.work))
            self._library.change(self._opened, self._opened.work)

    def delete(self, work_id: str | None = None) -> None:
        """One work, or all of hers, for good."""
        was_open = work_id in (None, self.id)
        with self._reporting("It could not be deleted."):
            self._library.delete(self.owner, work_id)
            self._services.jobs.forget(self.owner, work_id)
            if work_id is None:
                self._services.drafts.put(self.owner, Draft())
            if was_open:
                self._open_latest()

    # Changes, each of which can be undone

    def edit(self, changed: Scenario, cause: str = "") -> None:
        """Raises InputError, and changes nothing, unless it would load again after saving."""
        changed = reuse_unchanged(validated(changed), self.scenario)
        if is_same_file(changed, self.scenario):
            return
        with self._opened.lock:
            edited = (self.work if self._is_behind() else self._opened.work).with_scenario(changed)
            self._change(cause, scenario=changed, result=edited.result)

    def put_result(self, result: Result) -> None:
        """One that would move published students is only proposed."""
        self._opened.proposal = result if self.work.would_uproot(result) else None
        if self._opened.proposal is None:
            self._change(result=result)

    @property
    def proposal(self) -> Result | None:
        return self._opened.proposal

    def settle_proposal(self, *, is_taken: bool) -> None:
        proposal, self._opened.proposal = self._opened.proposal, None
        if proposal and is_taken:
            self._change(result=proposal)

    def put_roster(self, roster: Roster, method: str) -> None:
        before = self.work.result
        result = Result.of(roster, method, before.notion if before else "pef")
        if before and before.waiting_proved and before.roster.scenario == roster.scenario:  # the same students wait
            result = replace(result, waiting_proved=True)
        if before and method == "by hand":
            moved = rehoused(before.roster, roster)
            result = replace(result, by_hand=tuple(dict.fromkeys([*before.by_hand, *moved])))
        self.put_result(result)

    def release(self, student: str) -> None:
        """Let a repair move one who was placed by hand."""
        if result := self.work.result:
            self._change(result=replace(result, by_hand=tuple(one for one in result.by_hand if one != student)))

    def publish(self, roster: Roster) -> None:
        """It becomes the roster on screen too."""
        result = self.work.result
        if result is None or result.roster is not roster:
            result = Result.of(roster, "uploaded")
        self._change(result=result, published=roster)

    def restore(self, moment: Moment, cause: str) -> None:
        """The scenario and roster of that time. What is published stays so, and so do the name and the letter."""
        then, now = work_at(moment), self.scenario
        result = then.result and with_true_verdict(then.result)  # the history may have come in a file
        self._change(cause, scenario=replace(then.scenario, name=now.name, office=now.office), result=result)

    def undo(self) -> None:
        opened = self._opened
        with opened.lock:
            if not self._is_behind():  # or she would undo a change that she has not seen
                self._commit(opened.undo_stack.undo(opened.work, opened.results - self._results_seen), UNDO)

    def redo(self) -> None:
        opened = self._opened
        with opened.lock:
            if not self._is_behind():
                self._commit(opened.undo_stack.redo(opened.work), "Redo")

    # Share links

    def share(self) -> None:
        """Make a link to the open work as it is now, and leave its token in `share_token`."""
        self.keep()
        self._library.retry(self.owner)
        self.share_token = None
        opened = self._opened
        with opened.lock, self._reporting("No link was made."):
            if opened.problem:  # the link would hold an older version than she sees
                raise opened.problem
            try:
                self.share_token = self._services.store.share(self.owner, opened.id)
            except Conflict:
                self.notify(_DELETED)

    def unshare(self) -> None:
        with self._reporting("The links still work."):
            self._services.store.unshare(self.owner, self._opened.id)
            self.share_token = None
            self.notify(_SHARE_WITHDRAWN)

    def open_shared(self, token: str) -> None:
        with self._reporting("The share link could not be opened."):
            if work := self._services.store.load_share(token):
                self.open_new(work)
                self.notify(_SHARE_OPENED)
            else:
                self.notify(_SHARE_UNKNOWN)

    # Jobs

    def start(self, kind: Kind[T], run: Callable[[Progress], T | None], work_id: str | None = None) -> None:
        if job := self._services.jobs.start(self.owner, kind, run, work_id):
            self.jobs.append(job)
        else:
            self.notify(Notice("job-running", "warning", f"Your last {kind.name} is still running. Stop it, or wait."))

    def start_solver(self, solver: Callable[[Progress], Result], work_id: str | None = None) -> None:
        """Its result goes to that work, by default the open one, whatever is open by then."""
        if work_id is None:
            self.keep()
        target = self._find(work_id) if work_id else self._opened
        if target:
            library = self._library
            self.start(SOLVE, lambda progress: library.receive(target, solver(progress)), target.id)

    def is_running(self, *kinds: Kind[Any]) -> bool:
        return any(job.kind in kinds for job in self.jobs)

    def jobs_changed(self) -> bool:
        """Whether one has begun or ended since `catch_up`. Asking counts as watching them."""
        return self._services.jobs.watch(self.owner) != self.jobs

    def outcome(self, kind: Kind[T]) -> T | None:
        return self._services.jobs.outcome(self.owner, kind)

    def _find(self, work_id: str) -> OpenWork | None:
        """Says why, if it cannot be had."""
        opened = None
        with self._reporting("The scenario could not be opened."):
            opened = self._library.open(self.owner, work_id)
            if opened is None:
                self.notify(_UNKNOWN_WORK)
        return opened

    def _open_latest(self) -> None:
        for entry in self.entries():
            if opened := self._find(entry.id):
                self._show(opened)
                return
        self.open_example(Work(sample(FIRST)))

    def _show(self, opened: OpenWork) -> None:
        self._opened = opened
        self.openings += 1
        self._began_as_sample = False
        self.share_token = None
        self._look()

    def _look(self) -> None:
        with self._opened.lock:
            self.work = self._opened.work
            self._edits_seen = self._opened.edits
            self._results_seen = self._opened.results

    def _is_behind(self) -> bool:
        return self._opened.edits != self._edits_seen

    def _change(self, cause: str = "", **parts: Any) -> None:
        """The other parts stay as they now are, so a result that has just arrived is not overwritten by an edit."""
        with self._opened.lock:
            if self._is_behind():
                self._change_a_copy(parts)
                return
            changed = replace(self._opened.work, **parts)
            self._opened.undo_stack.record(self._opened.work, changed)
            self._commit(changed, cause)

    def _change_a_copy(self, parts: dict[str, Any]) -> None:
        changed = replace(self.work, **parts).with_suffix(COPY_SUFFIX)
        copy = OpenWork(self.owner, self.work.with_suffix(COPY_SUFFIX))
        copy.undo_stack.record(copy.work, changed)
        self._show(copy)
        self._commit(changed)
        self.notify(saved_as_copy(changed))

    def _commit(self, work: Work, cause: str = "") -> None:
        if work is not self._opened.work:
            self._opened.edits += 1
            self._library.change(self._opened, work, cause)
        self._look()

    def _collect_notices(self, watched: list[Job]) -> None:
        """Every tab that watched a job hears why it failed. One that watched its result come in needs no word."""
        watched_here = any(job.work_id == self._opened.id for job in watched)
        for notice in self._services.inbox.take(self.owner):
            seen_already = watched_here and notice.code == "result-ready" and notice.work_id == self._opened.id
            if not seen_already:
                self.notify(notice)
        for job in watched:
            if job.ended.is_set() and job.notice:
                self.notify(job.notice)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """A store that cannot be read never stops the work: `store_problem` says why."""
        try:
            yield
        except StoreError as error:
            self._unreadable = error

    @contextmanager
    def _reporting(self, consequence: str) -> Iterator[None]:
        try:
            yield
        except StoreError as error:
            self.notify(Notice("store-failed", "error", f"{consequence} {error}"))
