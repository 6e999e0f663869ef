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


def measure(
    sets: Mapping[int, Installation], samples: int, in_postgresql: Installation | None = None
) -> Iterator[Figure]:
    """`in_postgresql` is the larger set again."""
    smaller, larger = min(sets), max(sets)
    with ExitStack() as servers:
        measured, visits = [*filter(None, (sets[smaller], sets[larger], in_postgresql))], []
        prepared = {each: each.call(subjects.prepare) for each in {*measured}}
        for installation in measured:
            known, server = prepared[installation], servers.enter_context(installation.serving())
            desk = Desk(server.port, known["supervisor"], known["password"])
            visits.append(Visits(desk, known, "one desk").all())
        waits = {name: [list[float]() for _each in visits] for name in visits[0]}
        # Kinds and sets take turns, so that a busy moment falls on all of them alike.
        for _ in range(samples + math.ceil(samples * WARM_UP_SHARE)):
            for name, by_set in waits.items():
                for asks, seconds in zip(visits, by_set, strict=True):
                    seconds.append(asks[name]().seconds)
    for name, by_set in waits.items():
        small, large, *others = (p95(seconds[-samples:]) for seconds in by_set)
        yield Figure(
            f"{name}, p95",
            f"{small:.0f} ms at {smaller:,}; {large:.0f} ms at {larger:,}; {large / small:.2f}×"
            + "".join(f"; {other:.0f} ms on PostgreSQL" for other in others),
            f"< {MOST_MILLISECONDS} ms; ≤ {MOST_RATIO}×",
            max([large, *others]) < MOST_MILLISECONDS and large <= small * MOST_RATIO,
        )
