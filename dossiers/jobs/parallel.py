"""Sharing heavy work, which needs no database, among the machine's cores.

Not through `multiprocessing`, whose processes run the caller's main module again, and outlive a
parent that is killed. These end when their input does.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from queue import SimpleQueue
from typing import Any, TypeVar

from django.conf import settings
from django.utils import translation

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

Given = TypeVar("Given")
Made = TypeVar("Made")

MOST_PROCESSES = 4  # Each loads its own dictionaries, and one parent cannot feed more.


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_processes(work: Callable[[Given], Made], things: Iterable[Given]) -> Iterator[Made]:
    """Like `map`, and in order. It reads only a little ahead, so memory stays flat."""
    count, language = min(cores(), MOST_PROCESSES), translation.get_language()
    idle = SimpleQueue[Any]()

    def ask(thing: Given) -> Any:
        process = idle.get()
        try:
            pickle.dump((language, work, thing), process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            message = Phrase(
                "The work was interrupted, and left nothing half done. Start it again."
            )
            raise Refusal(message) from None
        finally:
            idle.put(process)

    with ExitStack() as running:
        for _ in range(count):
            idle.put(running.enter_context(_process()))
        threads = ThreadPoolExecutor(count)
        running.callback(threads.shutdown, cancel_futures=True)
        waiting = deque[Future[Made]]()
        for thing in things:
            waiting.append(threads.submit(ask, thing))
            if len(waiting) > 2 * count:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


@contextmanager
def _process() -> Iterator[Any]:
    process: Any = subprocess.Popen(
        [
            sys.executable,
            "-c",
            f"import django; django.setup(); import {__name__} as it; it._serve()",
        ],
        cwd=settings.PACKAGE.parent,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    )
    try:
        yield process
    finally:
        with suppress(OSError):
            process.stdin.close()
        process.stdout.close()
        process.wait()


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()
    gc.set_threshold(100_000)  # The work leaves few cycles, so frequent collections find nothing.
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            language, work, thing = pickle.load(sys.stdin.buffer)
            with translation.override(language):
                pickle.dump(work(thing), sys.stdout.buffer)
            sys.stdout.buffer.flush()
