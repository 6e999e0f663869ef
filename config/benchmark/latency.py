"""How long one desk waits for each kind of request, on a smaller and a larger set."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack

from config.benchmark import subjects
from config.benchmark.desk import Desk
from config.benchmark.installation import Installation
from config.benchmark.table import Figure
from config.benchmark.visits import Visits

MOST_MILLISECONDS, MOST_RATIO = 100, 2
WARM_UP_SHARE = 0.1


def p95(seconds: Sequence[float]) -> float:
    """In milliseconds, by nearest rank."""
    return sorted(seconds)[math.ceil(len(seconds) * 0.95) - 1] * 1000


def measure(sets: Mapping[int, Installation], samples: int) -> Iterator[Figure]:
    with ExitStack() as servers:
        visits = {}
        for size, installation in sets.items():
            known = installation.call(subjects.prepare)
            server = servers.enter_context(installation.serving())
            desk = Desk(server.port, known["supervisor"], known["password"])
            visits[size] = Visits(desk, known, "one desk").all()
        smaller, larger = min(sets), max(sets)
        waits = {name: {size: list[float]() for size in sets} for name in visits[larger]}
        # Kinds and sizes take turns, so that a busy moment falls on all of them alike.
        for _ in range(samples + math.ceil(samples * WARM_UP_SHARE)):
            for name, by_size in waits.items():
                for size, seconds in by_size.items():
                    seconds.append(visits[size][name]().seconds)
    for name, by_size in waits.items():
        small, large = (p95(by_size[size][-samples:]) for size in (smaller, larger))
        yield Figure(
            f"{name}, p95",
            f"{small:.0f} ms at {smaller:,}; {large:.0f} ms at {larger:,}; {large / small:.2f}×",
            f"< {MOST_MILLISECONDS} ms; ≤ {MOST_RATIO}×",
            large < MOST_MILLISECONDS and large <= small * MOST_RATIO,
        )
