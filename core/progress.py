"""How far a long piece of work is, and the way to stop it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event


@dataclass
class Progress:
    """Shared with a solver on another thread: it writes how far it is, and anyone may ask it to stop."""

    stage: str = "Starting"
    done: float = 0.0  # from 0 to 1
    welfare: float | None = None  # of the best roster so far
    envious: int | None = None
    stop: Event = field(default_factory=Event)
    listener: Callable[[str], object] | None = None  # hears each stage as it starts

    def say(self, stage: str) -> None:
        self.stage = stage
        if self.listener:
            self.listener(stage)
