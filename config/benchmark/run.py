"""One run of the benchmark: its parts, and the sets that they share."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass
from pathlib import Path

from config.benchmark import building, covers, exchange, latency, load
from config.benchmark.installation import Installation, on_postgresql
from config.benchmark.table import Figure

PARTS = ("requests", "load", "covers", "exchange")


@dataclass
class Run:
    scratch: Path
    say: Callable[[str], object]
    sets: Path
    sizes: Sequence[int]
    samples: int
    desks: int
    seconds: int
    batch: int
    covers: int
    records: int
    postgresql: str

    def part(self, name: str) -> Iterator[Figure]:
        self.say(f"Measuring {name}")
        own = Installation(self.scratch / name)
        match name:
            case "requests":
                return self._requests()
            case "load":
                return self._load(own.home)
            case "covers":
                return covers.measure(own, self.covers)
        return exchange.measure(own, self.records)

    def _copy_of_set(self, size: int) -> AbstractContextManager[Installation]:
        built = Installation(self.sets / f"dossiers-{size}")
        if built.home.exists():
            built.call(building.migrate)
        else:
            self.say(f"Building {size:,} dossiers")
            unfinished = Installation(built.home.with_suffix(".unfinished"))
            shutil.rmtree(unfinished.home, ignore_errors=True)
            unfinished.call(building.build, count=size)
            unfinished.home.rename(built.home)
        return built.copied(self.scratch / f"copy-{size}")

    def _requests(self) -> Iterator[Figure]:
        with ExitStack() as copies:
            sets = {size: copies.enter_context(self._copy_of_set(size)) for size in {*self.sizes}}
            yield from latency.measure(sets, self.samples)

    def _load(self, home: Path) -> Iterator[Figure]:
        shape = {"desks": self.desks, "seconds": self.seconds, "covers": self.batch}
        smaller, larger = min(self.sizes), max(self.sizes)
        with self._copy_of_set(larger) as installation:
            yield from load.measure(installation, f"SQLite at {larger:,}", **shape)
        if not self.postgresql:
            yield Figure("Desks at once, PostgreSQL", "not measured: no --postgresql")
            return
        with on_postgresql(home, self.postgresql) as installation:
            self.say(f"Building {smaller:,} dossiers in PostgreSQL")
            installation.call(building.build, count=smaller)
            yield from load.measure(installation, f"PostgreSQL at {smaller:,}", **shape)
