"""Makes lists to read, and reduces what was read to values that are easy to compare."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path

from xlsxwriter import Workbook

from dossiers.sheets import read_file

FILES = Path(__file__).with_name("files")
CLEAN = (FILES / "clean.csv").read_text(encoding="utf-8")
CLEAN_ROWS = [line.split(",") for line in CLEAN.splitlines()]


def read_text(*lines):
    return read_file("\n".join(lines).encode())


def workbook(sheets, finish=None):
    target = BytesIO()
    with Workbook(target, {"in_memory": True, "default_date_format": "yyyy/m/d"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if finish:
            finish(*book.worksheets())
    return target.getvalue()


def items(sheet):
    return [(i.title, i.responsibility, i.leaves) for d in sheet.dossiers for i in d.items]


def problems(sheet):
    return [(problem.row, problem.level) for problem in sheet.problems]


def content(sheet):
    dossiers = [
        replace(dossier, row=0, items=[replace(item, row=0) for item in dossier.items])
        for dossier in sheet.dossiers
    ]
    return dossiers, [str(problem.message) for problem in sheet.problems]


def clean_content():
    return content(read_file(CLEAN.encode()))
