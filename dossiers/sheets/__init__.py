"""Lists of items in and out: spreadsheets, text files and pasted rows."""

from dossiers.sheets.blank_form import template
from dossiers.sheets.choices import Choices
from dossiers.sheets.files.encoding import decode_text
from dossiers.sheets.limits import MAX_CELLS, MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from dossiers.sheets.reading import read_file, read_paste, read_rows
from dossiers.sheets.report_workbook import write_workbook
from dossiers.sheets.results import Problem, Sheet, SheetDossier, SheetItem
from dossiers.sheets.tables.quantities import parse_leaves

__all__ = [
    "MAX_CELLS",
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Choices",
    "Problem",
    "Sheet",
    "SheetDossier",
    "SheetItem",
    "decode_text",
    "parse_leaves",
    "read_file",
    "read_paste",
    "read_rows",
    "template",
    "write_workbook",
]
