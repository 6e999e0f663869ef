"""Writing much in short transactions, between which the desks' saves go first."""

import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import TypeVar

from django.conf import settings
from django.db import connection, transaction

if sys.platform != "win32":
    import fcntl

Given = TypeVar("Given")
Made = TypeVar("Made")

TURN_SECONDS = 0.15
MOST_PATIENCE_SECONDS = 0.5
SQLITE_RETRY_SECONDS = 0.11  # A waiting writer tries SQLite's lock again within 0.1 s.


def in_turns(things: Iterable[Given], do: Callable[[Given], Made]) -> list[Made]:
    """Each `do` is whole within one transaction, so it should be brief."""
    made: list[Made] = []
    remaining = iter(things)
    ahead = deque(islice(remaining, 1))
    while ahead:
        if made:
            _let_saves_in()
        with transaction.atomic():
            until = time.monotonic() + TURN_SECONDS
            while ahead:
                made.append(do(ahead.pop()))
                ahead.extend(islice(remaining, 1))
                if time.monotonic() > until:
                    break
    return made


@contextmanager
def going_first() -> Iterator[None]:
    """Held around a save. SQLite has no queue for its lock, so long work looks for this instead."""
    if sys.platform == "win32" or connection.vendor != "sqlite":
        yield
        return
    with _data_folder() as folder:
        with suppress(OSError):  # Some network disks have no locks.
            fcntl.flock(folder, fcntl.LOCK_SH)
        yield


@contextmanager
def _data_folder() -> Iterator[int]:
    """The folder itself is locked, which needs no room on a full disk."""
    descriptor = os.open(settings.DATA_FOLDER, os.O_RDONLY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def _let_saves_in() -> None:
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return
    if sys.platform == "win32":
        time.sleep(SQLITE_RETRY_SECONDS)
        return
    until = time.monotonic() + MOST_PATIENCE_SECONDS
    with _data_folder() as folder:
        while time.monotonic() < until:
            with suppress(OSError):
                fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
                return
            time.sleep(0.005)
