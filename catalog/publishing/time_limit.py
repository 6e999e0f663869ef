"""Stopping a stranger's query that would keep the database busy."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.db import DatabaseError, OperationalError, connection

from catalog.publishing import limits

STEPS_BETWEEN_LOOKS = 100_000


class TooSlow(Exception):
    pass


@contextmanager
def time_limit() -> Iterator[None]:
    deadline = time.monotonic() + limits.QUERY_SECONDS
    connection.ensure_connection()
    database: Any = connection.connection
    if connection.vendor == "sqlite":
        database.set_progress_handler(lambda: time.monotonic() > deadline, STEPS_BETWEEN_LOOKS)
    else:
        _execute(f"SET statement_timeout = {max(1, int(limits.QUERY_SECONDS * 1000))}")
    try:
        yield
    except OperationalError:
        if time.monotonic() > deadline:
            raise TooSlow from None
        raise
    finally:
        if connection.vendor == "sqlite":
            database.set_progress_handler(None, 0)
        else:
            with suppress(DatabaseError):  # The connection is lost, and its setting with it.
                _execute("RESET statement_timeout")


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)
