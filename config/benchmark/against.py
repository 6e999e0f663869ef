"""This release against an earlier one, the two taking turns."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from statistics import median

from config.benchmark import memory, subjects
from config.benchmark.desk import Answer, Desk
from config.benchmark.installation import Installation
from config.benchmark.table import Figure
from config.benchmark.visits import Visits

MOST_SHARE, LEAST_THROUGHPUT, MOST_IDLE_MEGABYTES = 0.6, 2.5, 500
KINDS = ("List", "Search", "Adding an item", "Live preview")
BUSY_DESKS, ROUNDS = 8, 3
MOST_REQUESTS_EACH = 10_000


def _of_kind(visits: Visits, kind: str) -> list[Callable[[], Answer]]:
    return [ask for name, ask in visits.all().items() if name.split(",")[0] == kind]


def _one_of(visits: Visits, kind: str) -> float:
    return visits.words.choice(_of_kind(visits, kind))().seconds


def _command(installation: Installation) -> float:
    """One that finds the installation ready, and then has nothing to do."""
    started = time.perf_counter()
    installation.refused("export_records", "-o", str(installation.home / "no" / "where"))
    return time.perf_counter() - started


def _share(name: str, both: Sequence[Callable[[], float]], samples: int) -> Figure:
    turns = [[each() for each in both] for _ in range(samples + samples // 5 + 1)][-samples:]
    earlier, ours = (median(seconds) * 1000 for seconds in zip(*turns, strict=True))
    measured = f"{ours:,.1f} ms against {earlier:,.1f} ms; {ours / earlier:.2f} of its time"
    return Figure(f"{name}, median", measured, f"≤ {MOST_SHARE}", ours <= earlier * MOST_SHARE)


def _requests_in(seconds: float, desks: Sequence[Visits]) -> int:
    until = time.monotonic() + seconds

    def work(visits: Visits) -> int:
        for done in range(MOST_REQUESTS_EACH):
            _one_of(visits, KINDS[done % len(KINDS)])
            if time.monotonic() > until:
                break
        return done

    with ThreadPoolExecutor(len(desks)) as pool:
        return sum(pool.map(work, desks))


def measure(
    earlier: Installation, ours: Installation, *, samples: int, seconds: int
) -> Iterator[Figure]:
    with ExitStack() as servers:
        desks = []
        for installation in (earlier, ours):
            known = installation.call(subjects.prepare)
            server = servers.enter_context(installation.serving())
            desk = Desk(server.port, known["supervisor"], known["password"])
            desks.append([Visits(desk, known, f"desk {n}") for n in range(BUSY_DESKS)])
        fresh = memory.proportional(server.pid)
        for kind in KINDS:
            yield _share(kind, [partial(_one_of, each[0], kind) for each in desks], samples)
        commands = [partial(_command, each) for each in (earlier, ours)]
        yield _share("A command's start", commands, max(1, samples // 10))
        turns = [[_requests_in(seconds / ROUNDS, each) for each in desks] for _ in range(ROUNDS)]
        before, now = (max(sum(counts), 1) / seconds for counts in zip(*turns, strict=True))
        yield Figure(
            f"Requests a second, {BUSY_DESKS} desks with no pauses",
            f"{now:.0f} against {before:.0f}; {now / before:.2f}×",
            f"≥ {LEAST_THROUGHPUT}×",
            now >= before * LEAST_THROUGHPUT,
        )
        used = memory.proportional(server.pid)
    yield Figure(
        "All processes of an idle server (PSS)",
        f"{fresh:.0f} MB once started; {used:.0f} MB after that load",
        f"< {MOST_IDLE_MEGABYTES} MB",
        max(fresh, used) < MOST_IDLE_MEGABYTES,
    )
