"""A 25-item cover against stock WeasyPrint, and memory over many covers."""

import gc
import logging
import time
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from statistics import median
from typing import Any

from config.benchmark import building, memory
from config.benchmark.dossier_rows import HEIGHT
from config.benchmark.installation import Installation
from config.benchmark.table import Figure
from config.benchmark.words import TOPICS, Words
from dossiers.models import Dossier
from dossiers.printing import engine, pdf
from dossiers.printing.covers import cover_html, covers_pdf
from dossiers.printing.worker import worker
from dossiers.services.contents import contents_of
from dossiers.services.dossiers import open_dossier, seal_dossier
from dossiers.services.item_text import ItemText

ITEMS, DIFFERENT_COVERS = 25, 20
LEAST_RATIO = 20


def _dossiers(count: int) -> Iterator[Dossier]:
    building.migrate()
    words, actor = Words("covers"), building.make_teams()[0].supervisor
    for _ in range(count):
        items = [ItemText(*words.item()[:2], words.randint(1, 3)) for _ in range(ITEMS)]
        title = words.title(words.choice(TOPICS))
        dossier = open_dossier(actor=actor, title=title, height=HEIGHT, items=items)
        seal_dossier(actor=actor, dossier=dossier)
        yield dossier


def _html(dossier: Dossier) -> str:
    return cover_html(dossier, contents_of(dossier)[0])


def _in_this_process(dossier: Dossier) -> None:
    engine.render(engine.Order([_html(dossier)], pdf.stylesheet("cover"), pdf.installed_fonts()))


def _stock(dossier: Dossier) -> None:
    """The same page, stylesheet and font file, which WeasyPrint is left to subset."""
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    face = f"@font-face {{ font-family: song; src: url({pdf.installed_fonts()[0].as_uri()}) }}"
    source = f"{face} html {{ font-family: song }} @page {{ font-family: song }}"
    fonts = FontConfiguration()
    stylesheet = CSS(string=source + pdf.stylesheet("cover"), font_config=fonts)
    HTML(string=_html(dossier)).write_pdf(stylesheets=[stylesheet], font_config=fonts)


def _seconds(render: Callable[[Dossier], object], dossier: Dossier) -> float:
    started = time.perf_counter()
    render(dossier)
    return time.perf_counter() - started


def _as_printed(dossier: Dossier) -> None:
    covers_pdf([dossier])


def observe(count: int) -> dict[str, Any]:
    import weasyprint.pdf.fonts

    dossiers = list(_dossiers(min(count, DIFFERENT_COVERS)))
    megabytes = []
    for dossier in islice(cycle(dossiers), count):
        _as_printed(dossier)
        megabytes.append(memory.now() + memory.now(worker.pid or "self"))

    gc.freeze()  # Neither side is to pay for collecting the rest of this process.
    weasyprint.pdf.fonts.harfbuzz_subset = None  # As on a machine without that library.
    logging.getLogger("weasyprint").setLevel(logging.ERROR)
    ways = {"printed": _as_printed, "masked": _in_this_process, "stock": _stock}
    seconds = {name: list[float]() for name in ways}
    # The ways take turns, so that a slow moment falls on all alike. The first turn warms them.
    for dossier in [dossiers[-1], *dossiers]:
        for name, render in ways.items():
            seconds[name].append(_seconds(render, dossier))
    return {name: each[1:] for name, each in seconds.items()} | {"rss": megabytes}


def measure(installation: Installation, count: int) -> Iterator[Figure]:
    seen = installation.call(observe, count=count)
    for name, key in (("as printed", "printed"), ("HarfBuzz-Subset masked", "masked")):
        ours, stock = median(seen[key]), median(seen["stock"])
        yield Figure(
            f"Warm {ITEMS}-item cover, {name}",
            f"{ours:.3f} s against stock WeasyPrint's {stock:.2f} s; {stock / ours:.1f}× as fast",
            f"≥ {LEAST_RATIO}×",
            stock >= ours * LEAST_RATIO,
        )
    fifth = max(1, count // 5)
    first, last = max(seen["rss"][:fifth]), max(seen["rss"][-fifth:])
    yield Figure(
        f"Memory over {count} covers",
        f"{first:.0f} MB in the first fifth, {last:.0f} MB in the last",
        f"flat (≤ {memory.FLAT_GROWTH}×)",
        last <= first * memory.FLAT_GROWTH,
    )
