"""The class table that a library works with: the bundled one, or its own."""

from functools import lru_cache

from django.db import transaction
from django.utils.translation import gettext as _

from catalog.models import OwnClassTable
from catalog.shelving.class_table import ClassTable, fifth_edition
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers import sheets
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean
from dossiers.models import Library, Staff
from dossiers.services import access

MOST_CLASSES = 100_000


def class_table(library_id: int) -> ClassTable:
    own = OwnClassTable.objects.filter(library=library_id).values_list("pk", flat=True).first()
    return _own_table(own) if own else fifth_edition()


@lru_cache(maxsize=4)
def _own_table(pk: int) -> ClassTable:
    return ClassTable.from_captions(OwnClassTable.objects.get(pk=pk).captions)


def load_class_table(*, actor: Staff, library: Library, name: str, data: bytes) -> int:
    """Two columns, number and caption. The first row may be a header."""
    access.require_administrator(actor)
    captions = {}
    for index, (typed, caption, *_rest) in enumerate(
        [*row, ""] for row in sheets.read_rows(data, max_rows=MOST_CLASSES)
    ):
        number = tidy_class_number(typed)
        if is_class_number(number.strip("[]{}").partition("/")[0]) and caption:
            captions[number] = caption
        elif index:
            message = _("The row “%(row)s” is not a class number followed by its caption.")
            raise Refusal(message % {"row": f"{typed} {caption}"[:60]}, field="file")
    if not captions:
        raise Refusal(_("No class numbers were found in the first column."), field="file")
    with transaction.atomic():
        drop_class_table(actor=actor, library=library)
        OwnClassTable.objects.create(library=library, name=clean(name)[-255:], captions=captions)
    return len(captions)


def drop_class_table(*, actor: Staff, library: Library) -> None:
    access.require_administrator(actor)
    OwnClassTable.objects.filter(library=library).delete()
