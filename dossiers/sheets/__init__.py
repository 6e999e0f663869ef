"""Lists of items in and out: spreadsheets, text files and pasted rows."""

from .blank_form import template
from .encoding import decode_text
from .limits import MAX_CELLS, MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from .quantities import parse_leaves
from .reading import read_file, read_paste, read_rows
from .results import Problem, Sheet, SheetDossier, SheetItem
from .writing import write_workbook

__all__ = [
    "MAX_CELLS",
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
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
