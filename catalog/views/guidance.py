"""What stands beside the guided form's boxes: findings, comments, guesses and clerical help."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.cnmarc.contents_note import item_note
from catalog.cnmarc.guesses import date_from_items
from catalog.cnmarc.headings import headings_in
from catalog.cnmarc.record import NAME_TAGS
from catalog.cnmarc.responsibility import ROLES
from catalog.forms import steps
from catalog.forms.responsibility import ResponsibilityStep
from catalog.models import Decision, KnownName, Record
from catalog.search import similar
from catalog.services import call_numbers, names
from catalog.services.assembled_record import AssembledRecord
from catalog.services.class_suggestions import parts_of
from catalog.shelving.classes import is_class_number
from catalog.templatetags.records import besides_the_class
from dossiers.chinese.text import simplified

STEPS: dict[str, type[steps.Step]] = {
    step.slug: step
    for step in (
        steps.TitleStep,
        ResponsibilityStep,
        steps.PublicationStep,
        steps.NotesStep,
        steps.ClassStep,
        steps.CallNumberStep,
        steps.SubmitStep,
    )
}
_STEP_BY_TAG = {tag: step for step in STEPS.values() for tag in chain(*step.tags.values())}
_STEP_BY_REASON: dict[str, str] = {
    Decision.Reason.TITLE: "title",
    Decision.Reason.RESPONSIBILITY: "responsibility",
    Decision.Reason.PUBLICATION: "publication",
    Decision.Reason.CONTENTS: "notes",
    Decision.Reason.CLASS: "class",
    Decision.Reason.CALL_NUMBER: "call-number",
}


def _comments(returned: Decision | None) -> list[tuple[str, str]]:
    return [(line[:3], text) for line, text in returned.field_comments] if returned else []


def annotate(form: steps.Step, work: AssembledRecord, returned: Decision | None) -> None:
    """A guess is among the findings too, but beside its box it comes with its alternatives."""
    findings = [f for f in besides_the_class(work.findings) if not f.code.startswith("guess-")]
    for name, tags in form.tags.items():
        box: Any = form[name]
        box.findings = [finding for finding in findings if finding.tag in tags]
        box.comments = [text for tag, text in _comments(returned) if tag in tags]
    for each in work.guesses:
        if each.about in form.fields:
            box = form[each.about]
            box.guess = each.guess


def wanting(work: AssembledRecord, returned: Decision | None) -> set[str]:
    """The steps that have an error or a supervisor's comment."""
    tags = {each.tag for each in work.errors} | {tag for tag, _text in _comments(returned)}
    return {_STEP_BY_TAG[tag].slug for tag in tags & _STEP_BY_TAG.keys()}


def where_commented(forms: Iterable[steps.Step], returned: Decision | None) -> str:
    """The id of the box with the first comment, or else of the step that the reason names."""
    boxes = {tag: f[box].auto_id for f in forms for box, tags in f.tags.items() for tag in tags}
    commented = (boxes[tag] for tag, _text in _comments(returned) if tag in boxes)
    step = _STEP_BY_REASON.get(returned.reason) if returned else None
    return next(commented, f"step-{step}" if step else "")


def to_mend(work: AssembledRecord, *, on_one_page: bool) -> list[tuple[str, Any]]:
    """Each step's address and name. What no step has a box for is in the field editor."""
    pk, tags = work.record.pk, {finding.tag for finding in work.errors}
    if work.is_unclassed:
        tags.discard("905")
    with_errors = [_STEP_BY_TAG.get(tag) for tag in tags]
    found = [
        (
            f"#step-{step.slug}" if on_one_page else reverse("guided_step", args=[pk, step.slug]),
            step.heading,
        )
        for step in STEPS.values()
        if step in with_errors
    ]
    if None in with_errors:
        found.append((reverse("field_editor", args=[pk]), _("Field editor")))
    return found


def _title(work: AssembledRecord) -> dict[str, Any]:
    record = work.record
    plain = simplified(record.title)
    offered = plain not in (record.title, *record.said.values("540", "a"))
    return {
        "simplified": plain if offered else "",
        "title_reading": work.dossier and work.dossier.read_in(record.library),
        "title_readings": [reading for tag, reading in work.headings if tag < "7"],
    }


def _variants(record: Record) -> Iterator[dict[str, Any]]:
    """The library's heading for each name that is a variant, in the parts that a row has."""
    for typed in headings_in(record.said):
        if offer := names.heading_for(record.library_id, typed.text):
            known = KnownName.objects.get(library=record.library_id, text=offer.text)
            units = known.units.splitlines()
            name = known.text.removesuffix("".join(units))
            yield {"typed": typed.text, "heading": known, "name": name, "units": "、".join(units)}


def _responsibility(work: AssembledRecord) -> dict[str, Any]:
    return {
        "variants": list(_variants(work.record)),
        "name_readings": [reading for tag, reading in work.headings if tag in NAME_TAGS],
        "roles": ROLES,
    }


def _publication(work: AssembledRecord) -> dict[str, Any]:
    proposed = date_from_items(line.item.date for each in work.contents for line in each.lines)
    is_news = proposed.value not in ("", work.record.said.first("210", "d"))
    return {"items_date": proposed if is_news else None}


def _notes(work: AssembledRecord) -> dict[str, Any]:
    items = [line.item for each in work.contents for line in each.lines]
    notes = dict.fromkeys(item_note(item.title, item.note) for item in items if item.note)
    taken = work.record.said.values("300", "a")
    return {"item_notes": [note for note in notes if note not in taken]}


def _class(work: AssembledRecord) -> dict[str, Any]:
    record = work.record
    numbers = filter(is_class_number, record.said.values("690", "a"))
    return {"paths": [(number, parts_of(record.library_id, number)) for number in numbers]}


def _call_number(work: AssembledRecord) -> dict[str, Any]:
    record, number = work.record, work.call_number
    if not (number.text and work.dossier):
        return {}
    before, after = call_numbers.neighbours(number.text, record)
    context: dict[str, Any] = {"before": before, "after": after}
    if number.is_held and not record.author_number:
        fresh = call_numbers.by_scheme(record, work.dossier.reading, work.profile)
        if not fresh.is_running and fresh.text != record.call_number:
            context["fresh"] = fresh.text.partition("/")[2]
    return context


_HELP: dict[str, Callable[[AssembledRecord], dict[str, Any]]] = {
    "title": _title,
    "responsibility": _responsibility,
    "publication": _publication,
    "notes": _notes,
    "class": _class,
    "call-number": _call_number,
    "submit": lambda work: {},
}


def help_for(slugs: Iterable[str], work: AssembledRecord) -> dict[str, Any]:
    """The context of these steps' templates in `guided/help/`."""
    return {name: value for slug in slugs for name, value in _HELP[slug](work).items()}


def twins_of(work: AssembledRecord) -> list[similar.Twin]:
    titles = [part.title for volume in work.volumes for part in volume]
    return similar.twins(work.record.title, titles, work.record.pk)
