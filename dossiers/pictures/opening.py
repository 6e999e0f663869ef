"""Opening a picture file, which `decoder.py` does in a process of its own."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.pictures import limits

DECODER = Path(__file__).with_name("decoder.py")
SECONDS_A_FILE = 900


class Opened(NamedTuple):
    kind: str
    sizes: list[tuple[int, int]]


def refusal(fault: str) -> Refusal:
    reasons = {
        "empty": Phrase("This file is empty."),
        "bytes": Phrase(
            "This file is over %(limit)s MB. Split it, or scan it at a lower resolution.",
            limit=limits.MOST_BYTES // 1_000_000,
        ),
        "pixels": Phrase(
            "A page has over %(limit)s million pixels. Scan it at a lower resolution.",
            limit=limits.MOST_PIXELS // 1_000_000,
        ),
        "pages": Phrase("This file has over %(limit)s pages. Split it.", limit=limits.MOST_PAGES),
        "memory": Phrase("This file takes too much memory or time to open. Scan it again."),
        "locked": Phrase("This PDF is locked with a password. Save a copy that has none."),
        "foreign": Phrase("This is not a JPEG, PNG, TIFF, HEIC, WebP or PDF file."),
        "damaged": Phrase("This file is damaged or cut short. Copy or scan it again."),
    }
    return Refusal(reasons[fault])


def draw_copies(
    path: Path,
    folder: Path,
    pages: Sequence[int] = (),
    sizes: Sequence[str] = ("view", "thumb"),
    turn: int = 0,
) -> Opened:
    """Writes `PAGE-SIZE.jpg` into the folder, and a PDF's own text as `PAGE-text.json`.

    With no `pages` the whole file is examined, but of a PDF only the first page is drawn.
    """
    order = {
        "path": str(path),
        "folder": str(folder),
        "pages": list(pages),
        "sides": {size: limits.SIDES[size] for size in sizes},
        "turn": turn,
        "most_pages": limits.MOST_PAGES,
        "most_pixels": limits.MOST_PIXELS,
        "memory": limits.MEMORY_BYTES,
        "seconds": limits.SECONDS_A_PAGE,
    }
    try:
        ran = subprocess.run(
            [sys.executable, "-P", DECODER],
            input=json.dumps(order).encode(),
            capture_output=True,
            timeout=SECONDS_A_FILE,
            # Each thread's reserve would count against the cap on memory.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"},
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise refusal("memory") from None
    if b"No space left on device" in ran.stderr:
        raise Refusal(Phrase("The server's disk is full. Tell an administrator."))
    if ran.returncode:
        raise refusal("damaged" if ran.returncode > 0 else "memory")
    answer = json.loads(ran.stdout)
    if "fault" in answer:
        raise refusal(answer["fault"])
    return Opened(answer["kind"], [(width, height) for width, height in answer["sizes"]])
