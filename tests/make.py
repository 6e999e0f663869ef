"""Things for tests to work on, made the way a librarian would make them."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from threading import Barrier

import pypdfium2
from django.db import connection
from pypdf import PdfReader

from catalog.cnmarc.formats.lines import parse_field, record_lines
from catalog.models import Record
from catalog.services import drafting, review
from catalog.services.assembled_record import AssembledRecord
from dossiers.models import Staff
from dossiers.services import dossiers
from dossiers.services import sealed as sealed_items
from dossiers.services.contents import contents_of
from dossiers.services.item_text import ItemText

PASSWORD = "a long trial password"
SHEETS = Path(__file__).parent / "dossiers" / "sheets" / "files"
HTMX = {"HX-Request": "true"}
PLAYS = [("抢伞", "谭青霜编剧", 12), ("柜中缘", "吴建邦编剧", 20), ("姑嫂游春", "刘汉鼎编剧", 1)]


def person(library, role, username=None):
    made = Staff(username=username or role, library=library, role=role)
    made.set_password(PASSWORD)
    made.save()
    return made


def signed_in(client, who):
    client.force_login(who, "config.sessions.StaffBackend")
    client.cookies["django_language"] = "en"
    return client


def text(title, leaves=1, responsibility=""):
    return ItemText(title, responsibility, leaves)


def dossier(actor, title="佛山粤剧剧本", items=PLAYS, sealed=False):
    texts = [ItemText(*item) for item in items]
    made = dossiers.open_dossier(actor=actor, title=title, height=Decimal(31), items=texts)
    if sealed:
        dossiers.seal_dossier(actor=actor, dossier=made)
    return made


def add(actor, dossier, *item):
    return sealed_items.add_item(actor=actor, dossier=dossier, text=ItemText(*item))


def listed(dossier):
    """Each volume's cover, as (number, title, pages)."""
    return [
        [(item.number, item.title, pages) for item, pages in each.lines]
        for each in contents_of(dossier)
    ]


def say(actor, record, *lines):
    """Replace the draft's fields that have these lines' tags."""
    fields = [parse_field(line) for line in lines]

    def change(draft):
        return draft.with_marc(draft.marc.without(*(f.tag for f in fields)).adding(*fields))

    drafting.edit_draft(actor=actor, record=record, change=change)


def record(actor, *lines, class_number="I236.65", **options):
    made = Record.objects.get(dossier=dossier(actor, sealed=True, **options))
    say(actor, made, f"690 ##$a{class_number}$v5", *lines)
    return made


def submitted(actor, *lines, **options):
    made = record(actor, *lines, **options)
    review.submit(actor=actor, record=made)
    return made


def approved(actor, supervisor, *lines, **options):
    made = submitted(actor, *lines, **options)
    review.approve(actor=supervisor, version=made.pending)
    return fresh(made)


def fresh(thing):
    return type(thing).objects.get(pk=thing.pk)


def lines(record):
    return record_lines(AssembledRecord(fresh(record)).marc)


def pdf_pages(content):
    """Each page's text. A system font, which a fresh machine would lack, is a failure."""
    for page in PdfReader(BytesIO(content)).pages:
        for font in page["/Resources"]["/Font"].values():
            assert "juanzong" in font["/BaseFont"]
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content)]


def at_once(*acts):
    """Run the acts in threads that start together. Gives each one's result or exception."""
    start = Barrier(len(acts))

    def run(act):
        try:
            start.wait()
            return act()
        except Exception as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))
