"""Letting strangers in over HTTP without keeping a desk waiting.

In each process they may hold a few of the threads. One of them works at a time, since a
process has one core, and it first gives way to any desk's request that is in hand.
"""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from threading import Condition, Lock
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.csrf import csrf_exempt

from catalog.publishing import limits
from catalog.publishing.allowances import Places, Rate, caller
from catalog.publishing.time_limit import TooSlow, time_limit

View = Callable[..., HttpResponseBase]
Refuse = Callable[[HttpRequest, HTTPStatus], HttpResponseBase]

GIVE_WAY_SECONDS = 0.1
RETRY_SECONDS = 2


class Gate:
    def __init__(self) -> None:
        self.rate = Rate()
        self.places = Places(
            max(settings.SERVER_THREADS // 4, limits.THREADS_EACH), limits.THREADS_EACH
        )
        self.working = Lock()
        self._in_hand, self._changed = 0, Condition()

    def count(self, requests: int) -> None:
        with self._changed:
            self._in_hand += requests
            self._changed.notify_all()

    def give_way(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._in_hand <= self.places.taken, GIVE_WAY_SECONDS)


gate = Gate()


class CountingMiddleware:
    """Tells the gate how many requests are in hand. Those that it did not let in are desks'."""

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        gate.count(1)
        try:
            return self.get_response(request)
        finally:
            gate.count(-1)


def door(refuse: Refuse) -> Callable[[View], View]:
    """Makes a view public. `refuse` words a refusal in the door's own protocol."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
            answer = _admit(request, lambda: view(request, **arguments))
            if isinstance(answer, HTTPStatus):
                status, answer = answer, refuse(request, answer)
                if status != HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
                    answer["Retry-After"] = RETRY_SECONDS
            answer._has_been_logged = True  # type: ignore[attr-defined]  # A flood fills no log.
            return answer

        return login_not_required(csrf_exempt(guarded))

    return guard


def _admit(request: HttpRequest, work: View) -> HttpResponseBase | HTTPStatus:
    who = caller(request.META.get("REMOTE_ADDR", ""))
    if _size(request) > limits.REQUEST_BYTES:
        return HTTPStatus.REQUEST_ENTITY_TOO_LARGE
    if not gate.places.take(who):
        return HTTPStatus.SERVICE_UNAVAILABLE
    try:
        if not gate.rate.paces(who):
            return HTTPStatus.TOO_MANY_REQUESTS
        if not gate.working.acquire(timeout=limits.WAIT_SECONDS):
            return HTTPStatus.SERVICE_UNAVAILABLE
        try:
            gate.give_way()
            with time_limit():
                return work()
        except TooSlow:
            return HTTPStatus.SERVICE_UNAVAILABLE
        finally:
            gate.working.release()
    finally:
        gate.places.leave(who)


def _size(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH") or 0)
    body = int(length[:12]) if length.isascii() and length.isdecimal() else 0
    return body + len(request.META.get("QUERY_STRING", ""))
