"""The server's side of a page that saves itself: the guided form and the field editor.

A page sends all its boxes, and two drafts that it was given. `drawn` is what the boxes were drawn
from: the boxes are read as changes to that. `seen` is what they came to at the page's last save:
whatever differs from that is this save's own, and is merged with what colleagues have done.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django.core import signing
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django_htmx.http import trigger_client_event

from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import Marc
from catalog.models import Record
from catalog.services import drafting
from catalog.services.assembled_record import AssembledRecord
from catalog.views.common import conflict, may_amend
from dossiers.base.refusals import Stale
from dossiers.views.common import Request


def _signer(record: Record) -> signing.Signer:
    """Signed, because what comes back is stored without passing through a form."""
    return signing.Signer(salt=f"draft of {record.pk}")


def _signed(record: Record, draft: Draft) -> str:
    return _signer(record).sign_object(draft)


def _unsigned(record: Record, text: str) -> Draft | None:
    try:
        marc, *rest = _signer(record).unsign_object(text)
    except signing.BadSignature:
        return None
    return Draft(Marc.from_json(marc), *rest)


def opening(record: Record) -> dict[str, Any]:
    """What an editor's page starts with."""
    is_locked = record.state == Record.State.APPROVED
    return {"seen": _signed(record, record.draft), "is_editor": True, "is_locked": is_locked}


class Save:
    def __init__(self, request: Request, record: Record) -> None:
        self.request, self.record, self.work = request, record, AssembledRecord(record)
        self.base = _unsigned(record, request.POST.get("seen", ""))
        self.drawn = _unsigned(record, request.POST.get("drawn", "")) or self.base or record.draft
        self.state_shown = request.POST.get("state", record.state)
        self.before = self.base or record.draft
        self.mine: Draft | None = None
        self.notices: dict[str, Any] = {}

    def make(self, change: Callable[[Draft], Draft]) -> None:
        """A program may send no `seen`, or the draft's lines; then nothing is merged."""
        request, record, post = self.request, self.record, self.request.POST
        mine, seen = None, post.get("seen")
        if self.base:
            mine, seen = change(self.drawn), None
            ruling = drafting.Ruling(post.get("clash", ""), post.get("keep") == "mine")
            change = drafting.merged_with(self.base, mine, ruling)
        colleague = record.edited_by_id
        try:
            self.work = drafting.edit_held(
                actor=request.user,
                record=record,
                change=change,
                seen=seen,
                may_amend=may_amend(request, record),
            )
        except drafting.Approved:
            self.notices = {"is_locked": True, "was_refused": True}
        except drafting.Clashing as clashing:
            self.notices = {"clashing": clashing, "rival": record.edited_by}
        except Stale:
            self.notices = conflict(request, record)
        else:
            self.mine = mine or record.draft
            self.notices = {"has_merged": self.has_merged and colleague != request.user.pk}

    @property
    def has_merged(self) -> bool:
        """Whether the draft now holds something that the page's boxes do not show."""
        now = self.record.draft
        return self.mine is not None and self.mine._replace(readings=now.readings) != now

    def answer(
        self, template: str, context: dict[str, Any], *, redraws: bool, is_whole: bool = True
    ) -> HttpResponse:
        """With `redraws`, the answer has fresh boxes, which the page takes if nobody is typing."""
        record, saved = self.record, self.mine is not None and is_whole
        context |= self.notices | {
            "is_editor": True,
            "saved": saved,
            "seen": _signed(record, self.mine) if self.mine else "",
            "redrawn": _signed(record, record.draft) if redraws else "",
            "state_changed": record.state != self.state_shown,
        }
        response = render(self.request, template, context)
        return trigger_client_event(response, "draft-saved") if saved else response


@contextmanager
def saving(request: Request, pk: int) -> Iterator[Save]:
    """The record is locked inside this block: leave it before drawing the answer."""
    with ExitStack() as stack:
        try:
            record = stack.enter_context(drafting.held(pk, request.user))
        except Record.DoesNotExist:
            raise Http404 from None
        yield Save(request, record)
