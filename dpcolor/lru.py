"""A thread-safe cache that forgets the least recently used entries past a total weight, or after a lifetime."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class _Entry(NamedTuple):
    value: Any
    weight: int
    used: float


class BoundedCache:
    def __init__(
        self, capacity: int, weigh: Callable[[Any], int] = lambda value: 1, lifetime: float | None = None
    ) -> None:
        """`lifetime` is in seconds since an entry was last used."""
        self.capacity, self.weight = capacity, 0
        self._weigh, self._lifetime = weigh, lifetime
        self._entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._lock = threading.Lock()
        self._making: dict[Hashable, threading.Lock] = {}
        self._timer: threading.Timer | None = None

    def get(self, key: Hashable) -> Any:
        """The value, or None."""
        with self._lock:
            if (entry := self._entries.pop(key, None)) is None:
                return None
            self._entries[key] = _Entry(entry.value, entry.weight, time.monotonic())
            return entry.value

    def put(self, key: Hashable, value: Any) -> None:
        weight = self._weigh(value)
        with self._lock:
            self._drop(key)
            self._entries[key] = _Entry(value, weight, time.monotonic())
            self.weight += weight
            while self.weight > self.capacity and len(self._entries) > 1:
                self._drop(next(iter(self._entries)))
        if self._timer is None:
            self._expire()

    def discard(self, key: Hashable) -> None:
        with self._lock:
            self._drop(key)

    def fetch(self, key: Hashable, make: Callable[[], T]) -> T:
        """The value, made once even if a whole class asks for it at the same moment."""
        with self._lock:
            making = self._making.setdefault(key, threading.Lock())
        try:
            with making:
                if (value := self.get(key)) is None:
                    value = make()
                    self.put(key, value)
                return value
        finally:
            with self._lock:
                self._making.pop(key, None)

    def _drop(self, key: Hashable) -> None:
        if entry := self._entries.pop(key, None):
            self.weight -= entry.weight

    def _expire(self) -> None:
        """Runs on a timer, so that entries go even when nobody comes."""
        if self._lifetime is None:
            return
        with self._lock:
            if self._timer:
                self._timer.cancel()
            self._timer = None
            while self._entries:
                key, oldest = next(iter(self._entries.items()))
                if (left := oldest.used + self._lifetime - time.monotonic()) > 0:
                    self._timer = threading.Timer(left, self._expire)
                    self._timer.daemon = True
                    self._timer.start()
                    return
                self._drop(key)
