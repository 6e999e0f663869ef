"""Whether covers can be printed."""

from collections.abc import Iterator
from io import BytesIO

import uharfbuzz as hb
from django.utils.translation import gettext as _
from pypdf import PdfReader

from dossiers.printing import pdf

SPECIMEN = "卷内目录"


def font_faults() -> Iterator[str]:
    for path in pdf.installed_fonts():
        if not (path.is_file() and hb.Face(hb.Blob.from_file_path(str(path))).glyph_count):
            yield _("%(path)s is not a usable font.") % {"path": path}


def rendering_faults() -> Iterator[str]:
    """A missing Pango is refused with the command that installs it."""
    printed = PdfReader(BytesIO(pdf.to_pdf("cover", [f"<p>{SPECIMEN}</p>"])))
    if SPECIMEN not in "".join(printed.pages[0].extract_text().split()):
        yield _("A test page came out without its Chinese text.")
