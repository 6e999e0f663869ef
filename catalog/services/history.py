"""The record's part in a dossier's history."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from catalog.models import Record
from dossiers.models import Event, Staff
from dossiers.models.prepared import prepared
from dossiers.services import history

SENTENCES = {
    "record_edited": _("Worked on the record"),
    "submitted": _("Submitted version %(version)s for review, as %(call_number)s"),
    "approved": _("Approved version %(version)s"),
    "self_approved": _("Approved version %(version)s, which was their own work"),
    "returned": _("Returned version %(version)s: %(comment)s"),
    "withdrawn": _("Withdrew version %(version)s"),
    "superseded": _("Changed the record, which took version %(version)s out of review"),
    "restored": _("Restored the description of version %(version)s as a draft"),
    "copied": _("Started the record from a copy of “%(title)s”"),
    "label_printed": _("Printed the label %(call_number)s"),
    "label_there": _("Noted that the label %(call_number)s is on it"),
    "item_from_table": _("Took “%(item)s” from the sorting table, slip %(slip)s"),
    "class_suggested": _("Began the record with the suggested class %(number)s"),
    "record_corrected": _("Brought the record into line with the rules and the names list"),
    "held_back": _("Held the dossier back from the public catalogue"),
    "let_out": _("Allowed the dossier in the public catalogue"),
    "pictures_shown": _("Made the dossier's pictures public"),
    "pictures_hidden": _("Stopped showing the dossier's pictures to the public"),
}


def note(record: Record, actor: Staff, action: str, /, **details: object) -> None:
    """A record with no dossier has its versions and decisions for a history."""
    if record.dossier:
        history.note(record.dossier, actor, action, **details)


def note_editing(record: Record, actor: Staff) -> None:
    """Drafts save themselves every moment, so a run of edits makes one line."""
    if record.dossier_id and _last_event(record.dossier_id) != [("record_edited", actor.pk)]:
        note(record, actor, "record_edited")


@prepared
def _last_event(dossier: int) -> QuerySet[Event, tuple[str, int]]:
    return Event.objects.filter(dossier=dossier).order_by("-pk").values_list("action", "actor")[:1]
