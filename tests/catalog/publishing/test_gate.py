from concurrent.futures import ThreadPoolExecutor
from threading import Event, Semaphore

import pytest
from django.db import connection
from django.http import HttpResponse
from django.test import RequestFactory

from catalog.publishing import gate, limits
from catalog.publishing.allowances import Rate, caller
from catalog.publishing.time_limit import TooSlow, time_limit
from tests.catalog.publishing.doors import stranger


def test_a_burst_is_allowed_and_then_a_steady_rate():
    now = 0
    rate = Rate(lambda: now)
    assert sum(rate.allows("a") for _ in range(3000)) == limits.BURST_REQUESTS
    assert rate.allows("b")
    now = 2
    assert sum(rate.allows("a") for _ in range(3000)) == 2 * limits.REQUESTS_A_SECOND


def test_a_client_that_asks_one_thing_at_a_time_is_never_refused(monkeypatch):
    monkeypatch.setattr(limits, "BURST_REQUESTS", 1)
    rate = Rate()
    assert all(rate.paces("a") for _ in range(5))


def test_one_network_is_one_caller():
    assert caller("2001:db8::1") == caller("2001:db8::2") != caller("2001:db8:1::1")
    assert caller("::ffff:192.0.2.1") == caller("192.0.2.1") != caller("192.0.2.2")


def test_past_the_rate_each_door_refuses_in_its_own_way_and_desks_go_on(desk, monkeypatch):
    monkeypatch.setattr(limits, "BURST_REQUESTS", 0)
    for path, status, said in [
        ("/catalogue/", 429, "<h1>"),
        ("/sru/?query=a", 429, "info:srw/diagnostic/1/2<"),
        ("/oai/?verb=Identify", 503, ""),
    ]:
        answer = stranger().get(path)
        assert (answer.status_code, answer["Retry-After"], said in answer.text) == (
            status,
            "2",
            True,
        )
    assert desk.get("/search/").status_code == 200


def test_an_oversized_request_gets_the_protocols_error():
    body = ("a" * (limits.REQUEST_BYTES + 1), "application/x-www-form-urlencoded")
    assert "info:srw/diagnostic/1/12<" in stranger().post("/sru/", *body).text
    assert 'code="badArgument"' in stranger().post("/oai/", *body).text
    assert stranger().get("/catalogue/", {"q": body[0]}).status_code == 413


def test_strangers_hold_a_quarter_of_the_threads_and_work_one_at_a_time(
    transactional_db, settings, monkeypatch
):
    monkeypatch.setattr(limits, "WAIT_SECONDS", 60)
    settings.SERVER_THREADS = 32
    monkeypatch.setattr(gate, "gate", gate.Gate())
    most, finish, refusals, working = 8, Event(), Semaphore(0), []

    def refuse(request, status):
        refusals.release()
        return HttpResponse(status=status)

    @gate.door(refuse)
    def slow(request):
        working.append(finish.is_set())
        finish.wait(60)
        return HttpResponse()

    def ask(number):
        try:
            return slow(RequestFactory().get("/", REMOTE_ADDR=f"192.0.2.{number}")).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(most + 3) as threads:
        answers = threads.map(ask, range(most + 3))
        assert all(refusals.acquire(timeout=30) for _ in range(3))
        finish.set()
        assert sorted(answers) == [200] * most + [503] * 3
    assert working.count(False) <= 1
    assert gate.gate.places.taken == 0


def test_a_slow_query_is_stopped_and_the_connection_is_as_before(transactional_db, monkeypatch):
    def count_to(last):
        with connection.cursor() as cursor:
            cursor.execute(
                "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %s)"
                " SELECT COUNT(*) FROM n",
                [last],
            )
            return cursor.fetchone()[0]

    monkeypatch.setattr(limits, "QUERY_SECONDS", 0.02)
    with pytest.raises(TooSlow), time_limit():
        count_to(10**8)
    assert count_to(200_000) == 200_000
