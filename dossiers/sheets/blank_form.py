"""The template to download. It is in Chinese, as the column names are, in every language."""

from io import BytesIO

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.sheets.report_workbook import HEADER_STYLE
from dossiers.sheets.tables.columns import Column

INSTRUCTIONS_SHEET = "填写说明"

_WIDTHS = {
    Column.DOSSIER: 26,
    Column.OTHER_TITLE: 16,
    Column.DOSSIER_RESPONSIBILITY: 20,
    Column.CLASS_NUMBER: 12,
    Column.PLACE: 10,
    Column.PUBLISHER: 16,
    Column.DATE: 12,
    Column.SIZE: 9,
    Column.NOTE: 18,
    Column.TITLE: 34,
    Column.RESPONSIBILITY: 18,
    Column.LEAVES: 8,
}
_INSTRUCTIONS = (
    "1. 请在“资料清单”工作表中填写，每件资料一行。本页不会导入。",
    "2. “题名”和“页数”必填，“责任者”可不填。资料不必排序，导入后自动排序。",
    f"3. 页数按张计，正反两面算一页，填 1 至 {VOLUME_CAPACITY} 的整数。",
    "4. “卷宗题名”相同的行归入同一卷宗。从“卷宗题名”到“附注”各列，只需在卷宗的第一行填写。",
    "5. 日期可填 1983、1983-1990、民国十五年、约1969 等，不详则不填。",
    "6. 尺寸填函套、卷宗或文件袋的高度（厘米），如 31；也可填高×宽，如 31×22。",
    "7. 上传后先预览，有问题的行会逐一列出，确认后才导入。",
)
_EXAMPLE_DOSSIER = ("佛山粤剧剧本", "", "", "I236.65", "佛山", "", "1983-1990", "31", "内部资料")
_EXAMPLE_ITEMS = (
    ("抢伞", "谭青霜编剧", "12"),
    ("柜中缘", "吴建邦编剧", "20"),
    ("姑嫂游春", "刘汉鼎编剧", "1"),
)


def template() -> bytes:
    from xlsxwriter import Workbook

    target = BytesIO()
    with Workbook(target, {"in_memory": True}) as workbook:
        # As text, Excel leaves 1983-5 and 1/2 alone.
        text = workbook.add_format({"num_format": "@"})
        header = workbook.add_format({**HEADER_STYLE, "num_format": "@"})
        bold = workbook.add_format({"bold": True})
        names = [column.value for column in _WIDTHS]
        form = workbook.add_worksheet("资料清单")
        guide = workbook.add_worksheet(INSTRUCTIONS_SHEET)
        for sheet in (form, guide):
            for position, width in enumerate(_WIDTHS.values()):
                sheet.set_column(position, position, width, text)
            sheet.ignore_errors({"number_stored_as_text": "A1:L1048576"})
        form.write_row(0, 0, names, header)
        form.freeze_panes(1, 0)

        guide.write(0, 0, INSTRUCTIONS_SHEET, bold)
        guide.write_column(1, 0, _INSTRUCTIONS)
        example = len(_INSTRUCTIONS) + 2
        guide.write(example, 0, "示例", bold)
        guide.write_row(example + 1, 0, names, header)
        guide.write_row(example + 2, 0, _EXAMPLE_DOSSIER)
        for row, item in enumerate(_EXAMPLE_ITEMS, start=example + 2):
            guide.write_row(row, len(_EXAMPLE_DOSSIER), item)
    return target.getvalue()
