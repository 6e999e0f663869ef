"""One run of the benchmark: its parts, and the sets that they share."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from config.benchmark import (
    against,
    building,
    covers,
    exchange,
    importing,
    killing,
    latency,
    load,
    pictures,
    publishing,
    sorting,
)
from config.benchmark.installation import Installation, on_postgresql
from config.benchmark.table import Figure

PARTS = (
    "requests",
    "against",
    "load",
    "covers",
    "exchange",
    "importing",
    "killing",
    "sorting",
    "pictures",
    "publishing",
)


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
    against: Path | None = None
    crowd: int = 200
    pages: int = 200
    items: int = 300
    rows: int = 20_000
    databases: ExitStack = field(default_factory=ExitStack)  # The caller closes it.

    def __post_init__(self) -> None:
        self.smaller, self.larger = min(self.sizes), max(self.sizes)
        self._in_postgresql: dict[int, Installation] = {}

    def part(self, name: str) -> Iterator[Figure]:
        self.say(f"Measuring {name}")
        yield from getattr(self, f"_{name}")(Installation(self.scratch / name))

    def _set(self, size: int, source: Path | None = None) -> Installation:
        name = f"{'earlier' if source else 'dossiers'}-{size}"
        built = Installation(self.sets / name, source=source)
        if built.home.exists():
            built.call(building.migrate)
        else:
            self.say(f"Building {size:,} dossiers")
            unfinished = built._replace(home=built.home.with_suffix(".unfinished"))
            shutil.rmtree(unfinished.home, ignore_errors=True)
            unfinished.call(building.build, count=size)
            unfinished.home.rename(built.home)
        return built

    def _copy_of_set(
        self, size: int, source: Path | None = None
    ) -> AbstractContextManager[Installation]:
        built = self._set(size, source)
        return built.copied(self.scratch / f"copy-{built.home.name}")

    def _set_in_postgresql(self, size: int) -> Installation:
        """Copied once for all the parts, each of which leaves it a little larger."""
        if size not in self._in_postgresql:
            built = self._set(size)
            self.say(f"Copying {size:,} dossiers into PostgreSQL")
            made = on_postgresql(self.scratch / f"postgresql-{size}", self.postgresql)
            self._in_postgresql[size] = self.databases.enter_context(made)
            self._in_postgresql[size].call(building.copy_from, home=str(built.home))
        return self._in_postgresql[size]

    def _requests(self, own: Installation) -> Iterator[Figure]:
        with ExitStack() as copies:
            sets = {size: copies.enter_context(self._copy_of_set(size)) for size in {*self.sizes}}
            other = self._set_in_postgresql(self.larger) if self.postgresql else None
            yield from latency.measure(sets, self.samples, other)

    def _against(self, own: Installation) -> Iterator[Figure]:
        if not self.against:
            yield Figure("Against an earlier release", "not measured: no --against")
            return
        with (
            self._copy_of_set(self.smaller, self.against.resolve()) as earlier,
            self._copy_of_set(self.smaller) as ours,
        ):
            yield from against.measure(
                earlier, ours, samples=self.samples, seconds=max(1, self.seconds // 4)
            )

    def _load(self, own: Installation) -> Iterator[Figure]:
        shape: dict[str, Any] = {"seconds": self.seconds, "covers": self.batch}
        with self._copy_of_set(self.larger) as installation:
            label = f"SQLite at {self.larger:,}"
            yield from load.measure(installation, label, desks=self.desks, **shape)
        if not self.postgresql:
            yield Figure("Desks at once, PostgreSQL", "not measured: no --postgresql")
            return
        installation = self._set_in_postgresql(self.larger)
        label = f"PostgreSQL at {self.larger:,}, fsync {installation.call(load.fsync)}"
        yield from load.measure(installation, label, desks=self.crowd, pace=load.HUMAN, **shape)

    def _covers(self, own: Installation) -> Iterator[Figure]:
        return covers.measure(own, self.covers)

    def _exchange(self, own: Installation) -> Iterator[Figure]:
        return exchange.measure(own, self.records)

    def _importing(self, own: Installation) -> Iterator[Figure]:
        sizes = {"rows": self.rows, "records": self.records}
        with self._copy_of_set(self.smaller) as installation:
            yield from importing.measure(installation, "SQLite", **sizes)
        if self.postgresql:
            installation = self._set_in_postgresql(self.smaller)
            yield from importing.measure(installation, "PostgreSQL", **sizes)

    def _killing(self, own: Installation) -> Iterator[Figure]:
        if not self.postgresql:
            yield Figure("Servers and a worker killed", "not measured: no --postgresql")
            return
        with on_postgresql(own.home, self.postgresql) as installation:
            installation.call(building.build, count=min(self.smaller, 1000))
            yield from killing.measure(installation, seconds=max(1, self.seconds // 3))

    def _pictures(self, own: Installation) -> Iterator[Figure]:
        sizes = {"pages": self.pages, "timed": min(self.pages, 11), "samples": self.samples}
        with self._copy_of_set(self.smaller) as installation:
            yield from pictures.measure(installation, **sizes)

    def _sorting(self, own: Installation) -> Iterator[Figure]:
        with self._copy_of_set(self.larger) as installation:
            yield from sorting.measure(installation, self.items, self.samples)

    def _publishing(self, own: Installation) -> Iterator[Figure]:
        with self._copy_of_set(self.larger) as installation:
            yield from publishing.measure(installation, self.samples)
