"""Turning print templates into one PDF."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _
from pypdf import PdfWriter

from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal
from dossiers.printing import fonts
from dossiers.printing.engine import Order
from dossiers.printing.worker import worker

DOCUMENTS_PER_ORDER = 10


def installed_fonts() -> list[Path]:
    return fonts.font_chain(settings.DATA_FOLDER / "fonts")


def unprintable(text: str) -> list[str]:
    return fonts.share_out(text, installed_fonts())[1]


def require_printable(text: str, where: str) -> None:
    if missing := unprintable(text):
        message = _(
            "%(where)s cannot be printed: no installed font has %(characters)s. "
            "Correct the text, or ask an administrator to add a font that has it."
        )
        named = "、".join(f"{character} (U+{ord(character):04X})" for character in missing)
        raise Refusal(message % {"where": where, "characters": named})


def page(name: str, context: dict[str, Any], where: str) -> str:
    """Printed matter is Chinese whatever the interface's language."""
    with translation.override("zh-hans"):
        html = render_to_string(f"print/{name}.html", context)
    require_printable(html, where)
    return html


def stylesheet(name: str) -> str:
    folder = settings.ASSETS / "static" / "print"
    return "".join((folder / f"{each}.css").read_text("utf-8") for each in ("base", name))


def to_pdf(name: str, documents: Iterable[str]) -> bytes:
    style, chain = stylesheet(name), installed_fonts()
    parts = [
        worker.render(Order(batch, style, chain))
        for batch in batched(documents, DOCUMENTS_PER_ORDER)
    ]
    if not parts:
        raise Refusal(_("There is nothing to print."))
    return parts[0] if len(parts) == 1 else _joined(parts)


def _joined(parts: Sequence[bytes]) -> bytes:
    writer, output = PdfWriter(), BytesIO()
    for part in parts:
        writer.append(BytesIO(part), import_outline=False)
    writer.write(output)
    return output.getvalue()
