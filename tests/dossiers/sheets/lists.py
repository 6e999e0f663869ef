"""Makes lists to read, and reduces what was read to values that are easy to compare."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import docx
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
            sheet.workbook_add_format = book.add_format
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


def outline(sheet):
    """`甲: 子 2, 丑 3; 乙: 寅 1`"""
    return "; ".join(
        f"{d.title}: " + ", ".join(f"{i.title} {i.leaves}" for i in d.items) for d in sheet.dossiers
    )


def said(sheet):
    return " | ".join(f"{p.row} {p.level} {p.message}" for p in sheet.problems)


def document(*blocks, finish=None):
    """A text is a paragraph, and a list of rows is a table."""
    made, target = docx.Document(), BytesIO()
    for block in blocks:
        if isinstance(block, str):
            made.add_paragraph(block)
            continue
        table = made.add_table(len(block), max(map(len, block)))
        for row, cells in zip(table.rows, block, strict=True):
            for cell, text in zip(row.cells, cells, strict=False):
                cell.text = str(text)
    if finish:
        finish(made)
    made.save(target)
    return target.getvalue()


def opendocument(rows_xml, name="清单"):
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "table", "text")
    )
    target = BytesIO()
    with ZipFile(target, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="{name}">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return target.getvalue()


def ods_row(cells, attributes=""):
    """A cell is its text, or its text and its attributes."""
    pairs = (cell if isinstance(cell, tuple) else (cell, "") for cell in cells)
    xml = "".join(
        f"<table:table-cell {a}><text:p>{t}</text:p></table:table-cell>" for t, a in pairs
    )
    return f"<table:table-row {attributes}>{xml}</table:table-row>"
