"""The public doors beside the staff search, and a full harvest."""

import multiprocessing
import re
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from statistics import mean, median

from django.db import connection, transaction

from catalog.models.publishing import Opening, Publication
from catalog.publishing import decisions, publications
from catalog.publishing.listing import listings
from catalog.publishing.sru.explain import DEFAULT_RECORDS
from config.benchmark import memory, publishing_client, subjects
from config.benchmark.desk import Answer, Desk, Failure
from config.benchmark.installation import Installation
from config.benchmark.latency import p95
from config.benchmark.table import Figure
from config.benchmark.visits import Visits
from dossiers.base.batching import batched
from dossiers.models import Library

AT_A_TIME = 500
MOST_RATIO = 1.2
MOST_ROUNDS = 30
STAFF = "staff"

_TOKEN = re.compile(rb"<resumptionToken>([^<]+)")


def publish() -> int:
    """Opens every library of a set that nobody is working on, using all cores."""
    for library in Library.objects.all():
        Opening.objects.get_or_create(library=library, is_open=True)
    done = set(Publication.objects.values_list("pk", flat=True))
    approved = (pk for each in Library.objects.all() for pk in decisions.approved_in(each.pk))
    batches = list(batched(sorted(set(approved) - done), AT_A_TIME))
    connection.close()  # The forked processes must not share it.
    with multiprocessing.get_context("fork").Pool() as pool:
        for ids, allowed in zip(batches, pool.imap(listings, batches), strict=True):
            with transaction.atomic():
                publications.store(ids, allowed)
    return Publication.objects.count()


def measure(installation: Installation, samples: int) -> Iterator[Figure]:
    count, known = installation.call(publish), installation.call(subjects.prepare)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with installation.serving(0, "--processes=1", f"--z3950-port={port}") as server:
        desk = Desk(server.port, known["supervisor"], known["password"])
        with closing(publishing_client.Client(port)) as client:
            client.ask(publishing_client.init())
            yield from _searches(_AtEachDoor(desk, known, client), min(samples, MOST_ROUNDS), count)
        yield from _harvest(desk, server.pid, count)


class _AtEachDoor(Visits):
    """Puts each of the staff's searches to every door in turn."""

    def __init__(
        self, desk: Desk, known: subjects.Subjects, client: publishing_client.Client
    ) -> None:
        super().__init__(desk, known, "doors")
        self.client, self.waits = client, dict[str, list[float]]()

    def search(self, query: str) -> Answer:
        answer = self.desk.get("/search/", q=query)
        waits = {
            STAFF: answer.seconds,
            "Readers' catalogue": self.desk.get("/catalogue/", q=query).seconds,
            "SRU": self._sru(query),
            "Z39.50": self._z3950(query),
        }
        for door, seconds in waits.items():
            self.waits.setdefault(door, []).append(seconds)
        return answer

    def _sru(self, query: str) -> float:
        answer = self.desk.get("/sru/", query=f'"{query}"')
        if b"diagnostic" in answer.body:
            raise Failure(f"SRU refused {query}")
        return answer.seconds

    def _z3950(self, query: str) -> float:
        request = publishing_client.search(publishing_client.term(query.encode()), DEFAULT_RECORDS)
        started = time.perf_counter()
        if not self.client.ask(request)["succeeded"]:
            raise Failure(f"Z39.50 refused {query}")
        return time.perf_counter() - started


def _searches(visits: _AtEachDoor, rounds: int, count: int) -> Iterator[Figure]:
    kinds: list[Callable[[], Answer]]
    kinds = [visit for name, visit in visits.reads().items() if name.startswith("Search")]
    for times in (2, rounds):  # The first are to warm up.
        visits.waits.clear()
        for visit in kinds * times:
            visit()
    staff = visits.waits.pop(STAFF)
    for door, waits in visits.waits.items():
        usual, slow = mean(waits) / mean(staff), p95(waits) / p95(staff)
        yield Figure(
            f"{door}, a search among {count:,} public dossiers",
            f"mean {mean(waits) * 1000:.0f} ms, {usual:.2f}× a staff search;"
            f" p95 {p95(waits):.0f} ms, {slow:.2f}×",
            f"≤ {MOST_RATIO}× both",
            max(usual, slow) <= MOST_RATIO,
        )


def _harvest(desk: Desk, pid: int, count: int) -> Iterator[Figure]:
    asked, harvested = {"metadataPrefix": "marcxchange"}, 0
    waits, held = list[float](), list[float]()
    while asked:
        answer = desk.get("/oai/", verb="ListRecords", **asked)
        harvested += answer.body.count(b"<header>")
        waits.append(answer.seconds)
        held.append(_held(pid))
        token = _TOKEN.search(answer.body)
        asked = {"resumptionToken": token[1].decode()} if token else {}
    if harvested != count:
        raise Failure(f"The harvest gave {harvested} of {count} records")
    tenth = max(1, len(waits) // 10)
    first, last = median(waits[:tenth]) * 1000, median(waits[-tenth:]) * 1000
    yield Figure(
        f"Harvesting {count:,} records in {sum(waits):.0f} s, a page",
        f"{first:.0f} ms in the first tenth; {last:.0f} ms in the last",
        f"≤ {MOST_RATIO}×",
        last <= first * MOST_RATIO,
    )
    early, most = held[tenth - 1], max(held)
    yield Figure(
        "Harvesting, the server's memory",
        f"{early:.0f} MB after a tenth; {most:.0f} MB at most",
        f"≤ {memory.FLAT_GROWTH}×",
        most <= early * memory.FLAT_GROWTH,
    )


def _held(pid: int) -> float:
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return memory.now(pid) + sum(_held(int(child)) for child in children)
