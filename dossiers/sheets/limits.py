"""How much one file may hold. Each limit is far above a real backlog."""

from zipfile import ZipFile

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 20 * MEGABYTE
MAX_ROWS = 20_000
MAX_UNPACKED_BYTES = 100 * MEGABYTE
# Rows times columns, from A1 to the last filled cell, summed over a workbook's sheets.
MAX_CELLS = 5_000_000

EXCEL_ROWS = 1_048_576
EXCEL_COLUMNS = 16_384


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise Refusal(
            Phrase(
                "The file is larger than %(limit)s MB. Remove any pictures, or split it.",
                limit=MAX_FILE_BYTES // MEGABYTE,
            )
        )


def check_unpacked(archive: ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise Refusal(
            Phrase(
                "The workbook unpacks to more than %(limit)s MB. "
                "Copy the list into a new workbook, or split it.",
                limit=MAX_UNPACKED_BYTES // MEGABYTE,
            )
        )


def check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise too_many_cells()


def too_many_cells() -> Refusal:
    return Refusal(
        Phrase(
            "The table spreads over too many cells (the limit is %(limit)s). Delete stray cells "
            "far below or to the right of the list, or copy the list into a new file.",
            limit=f"{MAX_CELLS:,}",
        )
    )


class TooManyRows(Refusal):
    def __init__(self, limit: int) -> None:
        super().__init__(
            Phrase("There are more than %(limit)s rows. Split the list.", limit=f"{limit:,}")
        )
