"""How much each address may hold at once, and how often it may ask."""

import ipaddress
import time
from collections import Counter, OrderedDict
from collections.abc import Callable
from threading import Lock

from catalog.publishing import limits

MOST_REMEMBERED = 10_000


def caller(address: str) -> str:
    """With IPv6, one caller has a whole network of addresses."""
    try:
        parsed = ipaddress.ip_address(address.strip())
    except ValueError:
        return ""
    if isinstance(parsed, ipaddress.IPv6Address):
        return str(parsed.ipv4_mapped or parsed.packed[:8].hex())
    return str(parsed)


class Places:
    def __init__(self, most: int, most_each: int) -> None:
        self._most, self._most_each = most, most_each
        self._held, self._lock = Counter[str](), Lock()
        self.taken = 0

    def take(self, who: str) -> bool:
        with self._lock:
            if self.taken >= self._most or self._held[who] >= self._most_each:
                return False
            self._held[who] += 1
            self.taken += 1
            return True

    def leave(self, who: str) -> None:
        with self._lock:
            self._held -= Counter([who])  # Which also forgets whoever holds none.
            self.taken -= 1


class Rate:
    """A token bucket for each address."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, Lock()
        self._buckets = OrderedDict[str, tuple[float, float]]()

    def paces(self, who: str) -> bool:
        """Waits for one token, so a client that asks one thing at a time is slowed, not refused."""
        if self.allows(who):
            return True
        time.sleep(1.1 / limits.REQUESTS_A_SECOND)
        return self.allows(who)

    def allows(self, who: str) -> bool:
        with self._lock:
            now = self._clock()
            left, then = self._buckets.pop(who, (limits.BURST_REQUESTS, now))
            left = min(limits.BURST_REQUESTS, left + (now - then) * limits.REQUESTS_A_SECOND)
            self._buckets[who] = (left - 1 if left >= 1 else left, now)
            if len(self._buckets) > MOST_REMEMBERED:
                self._buckets.popitem(last=False)
            return left >= 1
