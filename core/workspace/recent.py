"""A mapping that forgets its oldest entries, to bound the memory held for visitors who may never return."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
ENTRY_SIZE = 100  # added to each entry's size, so that small ones cannot pile up without end


class Recent(Generic[K, V]):
    """Sizes are counted in students or rows, each about a kilobyte. The newest entry stays whatever its size."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._values: dict[K, V] = {}
        self._sizes: dict[K, int] = {}

    def get(self, key: K) -> V | None:
        return self._values.get(key)

    def put(self, key: K, value: V, size: int) -> None:
        self.discard(key)
        self._values[key] = value
        self._sizes[key] = size + ENTRY_SIZE
        while len(self._values) > 1 and sum(self._sizes.values()) > self._capacity:
            oldest = next(iter(self._values))
            self.discard(oldest)

    def discard(self, key: K) -> None:
        self._values.pop(key, None)
        self._sizes.pop(key, None)

    def discard_where(self, matches: Callable[[K, V], bool]) -> int:
        """Return how many entries matched."""
        keys = [key for key, value in self._values.items() if matches(key, value)]
        for key in keys:
            self.discard(key)
        return len(keys)
