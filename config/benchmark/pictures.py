"""Reading pictures: against the bare engine, in memory, and beside a desk at work."""

import time
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from random import Random
from statistics import mean

from django.conf import settings
from PIL import Image

from config.benchmark import memory, picture_pages, subjects
from config.benchmark.desk import Desk, Failure
from config.benchmark.installation import Installation
from config.benchmark.latency import p95
from config.benchmark.table import Figure
from config.benchmark.visits import Visits
from dossiers.models import Item, Staff
from dossiers.models.picture import Picture
from dossiers.pictures import installed
from dossiers.services.pictures import adding, reading
from dossiers.storage import originals

MOST_RATIO, MOST_MEGABYTES, MOST_SLOWING = 1.3, 1000, 2
PAGES_A_FILE = 20
PAUSE_SECONDS, SETTLE_SECONDS, GIVE_UP_SECONDS = 0.1, 2, 3600


def _enter(actor: Staff, name: str, content: bytes) -> Item:
    file = originals.keep(name, len(content), [content])
    if not (item := adding.enter_pictures(actor=actor, files=[file])[0].item):
        raise Failure(f"{name} was not kept.")
    return item


def against_bare_engine(username: str, count: int) -> dict[str, list[float]]:
    """Ours is all that a page costs: checking and storing the file, reading it, and proposing."""
    actor, reader = Staff.objects.get(username=username), reading.Reader()
    _warm = reader.engine  # First, since it switches telemetry off.
    from rapidocr import RapidOCR

    from dossiers.pictures.engine import settings_for

    models = installed.find_models(settings.READING_MODELS)
    turning = next(installed.find_models().detection.parent.glob("*cls*.onnx"))
    bare = RapidOCR(params=settings_for(models) | {"Cls.model_path": str(turning)})
    bare(picture_pages.page("poster", "warming").jpeg)
    seen: dict[str, list[float]] = {"ours": [], "bare": [], "right": []}
    for page in picture_pages.pages(count, "timed"):  # In turns, so a slow moment falls on both.
        started = time.perf_counter()
        item = _enter(actor, f"{page.kind}.jpg", page.jpeg)
        reader.read(item.pictures.get())
        between = time.perf_counter()
        bare(page.jpeg)
        seen["ours"].append(between - started)
        seen["bare"].append(time.perf_counter() - between)
        seen["right"].append(Item.objects.get(pk=item.pk).title == page.title)
    return seen


def lay_in(username: str, count: int) -> None:
    """As a scanner's files of many pages, to wait for a reader."""
    actor, pages = Staff.objects.get(username=username), picture_pages.pages(count, "batch")
    for start in range(0, count, PAGES_A_FILE):
        drawn = (next(pages) for _ in range(min(PAGES_A_FILE, count - start)))
        first, *others = (Image.open(BytesIO(page.jpeg)) for page in drawn)
        first.save(
            file := BytesIO(), "TIFF", save_all=True, append_images=others, compression="jpeg"
        )
        _enter(actor, f"{start}.tif", file.getvalue())


def count_unread() -> int:
    return Picture.objects.exclude(state=Picture.State.READ).count()


def _reader_of(server: int) -> int | None:
    with suppress(OSError):  # A process may end as it is looked at.
        for pid in memory.family(server):
            if b"run_job" in Path(f"/proc/{pid}/cmdline").read_bytes():
                return pid
    return None


def measure(
    installation: Installation, *, pages: int, timed: int, samples: int
) -> Iterator[Figure]:
    """`pages` are read by a server's worker, and `timed` others against the bare engine."""
    if not installed.is_installed():
        yield Figure("Reading pictures", "not measured: reading is not installed")
        return
    known = installation.call(subjects.prepare)
    seen = installation.call(against_bare_engine, username=known["supervisor"], count=timed)
    ours, bare = mean(seen["ours"]), mean(seen["bare"])
    yield Figure(
        f"A page kept and read, mean of {timed}",
        f"{ours:.2f} s against the bare engine's {bare:.2f} s; {ours / bare:.2f}×",
        f"≤ {MOST_RATIO}×",
        ours <= bare * MOST_RATIO,
    )
    yield Figure("Titles right on those drawn pages", f"{sum(seen['right'])} of {timed}")

    installation.call(lay_in, username=known["supervisor"], count=pages)
    with installation.serving() as server:
        desk = Desk(server.port, known["supervisor"], known["password"])
        visits, chance = list(Visits(desk, known, "pictures").all().values()), Random(0)

        def visit() -> float:
            time.sleep(PAUSE_SECONDS)
            return chance.choice(visits)().seconds

        for warming in visits:
            warming()
        quiet = [visit() for _ in range(samples)]
        peak, busy, (during, share) = 0.0, [], (0.0, 0.0)
        desk.submit("/pictures/read/", {})
        started = time.monotonic()
        while (reader := _reader_of(server.pid)) or "<progress" in desk.get(
            "/pictures/reading/"
        ).text:
            if time.monotonic() - started > GIVE_UP_SECONDS:
                raise Failure("The pictures were not read in time.")
            with suppress(OSError, StopIteration):
                if reader:
                    peak = max(peak, memory.peak(reader))
                    held = memory.proportional(server.pid), memory.proportional(reader)
                    during, share = max((during, share), held)
            busy.append(visit())
        time.sleep(SETTLE_SECONDS)
        after = memory.proportional(server.pid)
    if installation.call(count_unread):
        raise Failure("Not every picture was read.")
    yield Figure(
        f"Peak memory of the worker over {pages} pages",
        f"{peak:.0f} MB",
        f"< {MOST_MEGABYTES} MB",
        0 < peak < MOST_MEGABYTES,
    )
    yield Figure(
        "The whole server's memory, at its most while reading, and once idle",
        f"{during:.0f} MB, of which the reader had {share:.0f} MB; then {after:.0f} MB",
        "three quarters of the reader's given back",
        during - after >= share * 0.75 > 0,
    )
    yield Figure(
        "A desk's wait while pages are read, p95",
        f"{p95(busy):.0f} ms, against {p95(quiet):.0f} ms",
        f"≤ {MOST_SLOWING}×",
        p95(busy) <= p95(quiet) * MOST_SLOWING,
    )
