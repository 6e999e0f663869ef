"""Where a dossier stands, and the one thing to do next."""

from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.exchange.incoming import is_loose_material
from catalog.models import Record
from catalog.services import review
from catalog.services.labelling import label_is_due
from dossiers.models import Dossier, Staff, Volume
from dossiers.services.contents import VolumeContents

State = Record.State


class Stage(NamedTuple):
    label: str
    is_done: bool


class NextStep(NamedTuple):
    """With `posts`, the link is an act to carry out rather than a page to open."""

    advice: str
    label: str = ""
    url: str = ""
    posts: bool = False


def stages(record: Record, dossier: Dossier, contents: list[VolumeContents]) -> list[Stage]:
    covers_done = dossier.is_sealed and not any(each.volume.cover_is_due for each in contents)
    is_approved = record.state == State.APPROVED
    return [
        Stage(_("List the items"), dossier.is_sealed),
        Stage(_("Seal"), dossier.is_sealed),
        Stage(_("Cover"), covers_done),
        Stage(_("Catalogue"), is_approved or record.state == State.SUBMITTED),
        Stage(_("Review"), is_approved),
        Stage(_("Export"), is_approved and record.exported_id == record.released_id),
    ]


def next_step(record: Record, contents: list[VolumeContents], person: Staff) -> NextStep:
    if record.state == State.DISCARDED:
        return NextStep(_("This dossier has been discarded."))
    if record.library_id != person.library_id:
        return NextStep(_("This is another library's work. You can read it, but not change it."))
    if record.state == State.DEACCESSIONED:
        return NextStep(_("This dossier has been deaccessioned."))
    paper_first = record.state != State.RETURNED
    step = _on_paper(record.dossier, contents) if record.dossier and paper_first else None
    return step or _on_record(record, person) or _at_the_end(record, contents)


def _at_the_end(record: Record, contents: list[VolumeContents]) -> NextStep:
    if label_is_due(record, len(contents)):
        return NextStep(_("Once it has its label, it can go on the shelf."))
    return NextStep(_("Nothing is left to do."))


def _on_paper(dossier: Dossier, contents: list[VolumeContents]) -> NextStep | None:
    if not contents[0].lines:
        return NextStep(_("Type the first item's title and leaves, then press Enter."))
    if not dossier.is_sealed:
        advice = _("When every item is listed, seal the dossier to fix the numbers.")
        return NextStep(advice, _("Seal…"), reverse("seal", args=[dossier.number]))
    due = [each.volume for each in contents if each.volume.cover_is_due]
    if to_print := [volume for volume in due if volume.cover != Volume.Cover.HANDWRITE]:
        url = reverse("print_cover", args=[dossier.number, to_print[0].number])
        if len(to_print) == len(contents):
            url = reverse("print_covers", args=[dossier.number])
        advice = _("Print the contents cover and paste it on.")
        return NextStep(advice, _("Print the cover"), url, posts=True)
    return NextStep(_("Handwrite the additions on the paper cover.")) if due else None


def _on_record(record: Record, person: Staff) -> NextStep | None:
    editor = reverse("guided" if record.dossier_id else "field_editor", args=[record.pk])
    if record.state == State.DRAFT:
        return NextStep(_("Complete the record and submit it."), _("Catalogue it"), editor)
    if record.state == State.RETURNED:
        advice = _("The record was returned. Put it right and submit it again.")
        return NextStep(advice, _("Put it right"), editor)
    if record.pending and person.is_supervisor and review.may_approve(person, record.pending):
        url = reverse("review", args=[record.pending_id])
        return NextStep(_("The record awaits review."), _("Review it"), url)
    if record.pending:
        return NextStep(_("The record awaits review."))
    if record.state == State.APPROVED and record.exported_id != record.released_id:
        url = f"{reverse('export')}?ids={record.pk}"
        return NextStep(_("Approved, and ready for the main system."), _("Export it"), url)
    if record.state == State.IMPORTED and not record.dossier_id:
        if is_loose_material(record.said):
            advice = _("This is a record of loose materials. If they are here, make their dossier.")
            url = reverse("make_dossier", args=[record.pk])
            return NextStep(advice, _("Make a dossier of it"), url)
        return NextStep(_("This record is as it was imported. A change to it goes to review."))
    return None
