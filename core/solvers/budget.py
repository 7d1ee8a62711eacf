"""How much a solve may spend: time on the clock, and counted effort."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import isfinite
from time import monotonic

from ..errors import InputError
from ..progress import Progress


class Budget:
    """Effort is work, in seconds of a modest machine. Unlike the clock it is counted, so results repeat.

    A stage that lets the clock or a stop change what it does must call `note_cut_short`.
    """

    def __init__(self, time_limit: float, effort: float | None = None, progress: Progress | None = None) -> None:
        self.time_limit = time_limit
        self.effort = time_limit if effort is None else effort
        if not all(isfinite(seconds) and seconds >= 0 for seconds in (self.time_limit, self.effort)):
            raise InputError("The time limit and the effort must be numbers of seconds, 0 or more.")
        self.progress = progress or Progress()
        self._started = monotonic()
        self._was_cut_short = False

    @property
    def is_stopped(self) -> bool:
        return self.progress.stop.is_set()

    @property
    def seconds_left(self) -> float:
        """Zero once the limit has passed, or a stop was asked for."""
        if self.is_stopped:
            return 0.0
        return max(0.0, self.time_limit - (monotonic() - self._started))

    @property
    def is_spent(self) -> bool:
        return self.seconds_left == 0

    @property
    def was_cut_short(self) -> bool:
        return self._was_cut_short

    def note_cut_short(self) -> None:
        self._was_cut_short = True

    def show_progress(self) -> None:
        self.progress.done = 1 - self.seconds_left / self.time_limit if self.time_limit else 1.0

    @contextmanager
    def part(self, share: float) -> Iterator[None]:
        """Within it, only this share of the effort is spent. It is then gone."""
        whole = self.effort
        self.effort = share * whole
        yield
        self.effort = whole - self.effort

    @contextmanager
    def starting_up(self) -> Iterator[None]:
        """Importing and compiling are start-up, which the time limit does not count."""
        began = monotonic()
        yield
        self._started += monotonic() - began
