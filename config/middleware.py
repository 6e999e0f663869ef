import time
from collections.abc import Callable
from http import HTTPStatus
from threading import BoundedSemaphore
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.middleware.locale import LocaleMiddleware
from django.utils.deprecation import MiddlewareMixin

from config.views import not_saved, refused
from dossiers.base import faults
from dossiers.base.refusals import NotAllowed, Refusal
from dossiers.jobs.turns import going_first

POLICY = (
    "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'self'"
)


class ContentSecurityPolicyMiddleware(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        # A browser's own PDF viewer does not start under the policy.
        if response.get("Content-Type") != "application/pdf":
            response.headers.setdefault("Content-Security-Policy", POLICY)
        return response


class ChosenLanguageMiddleware(LocaleMiddleware):
    """Chinese until a person switches, whatever language their browser was installed in."""

    def process_request(self, request: HttpRequest) -> None:
        request.META.pop("HTTP_ACCEPT_LANGUAGE", None)
        super().process_request(request)


class SavesMiddleware:
    """Saves go before long work, and those that wait for a lock leave threads free for reading."""

    PATIENCE_SECONDS = 2
    ONLY_READ = ("/sru", "/oai")  # These protocols also ask by POST.

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self.places = BoundedSemaphore(settings.SERVER_THREADS * 2 // 3)
        self.moved_at = time.monotonic()

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method in ("GET", "HEAD") or request.path.startswith(self.ONLY_READ):
            return self.get_response(request)
        while not self.places.acquire(timeout=self.PATIENCE_SECONDS):
            # A queue that moves is only a busy server, and is worth waiting in.
            if time.monotonic() - self.moved_at > self.PATIENCE_SECONDS:
                return not_saved(request, faults.BUSY)
        try:
            with going_first():
                return self.get_response(request)
        finally:
            self.moved_at = time.monotonic()
            self.places.release()


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: Any, view_func: Callable[..., Any]) -> Any:
        # A redirect would swap the sign-in page over what the person has typed.
        if request.htmx:
            return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
        return super().handle_no_permission(request, view_func)


class RefusalMiddleware(MiddlewareMixin):
    """Shows a refusal that no form had a place for."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, Refusal):
            return None
        denied = isinstance(exception, NotAllowed)
        return refused(request, exception, HTTPStatus.FORBIDDEN if denied else HTTPStatus.CONFLICT)
