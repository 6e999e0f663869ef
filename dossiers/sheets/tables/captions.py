"""Reads what the lines above a table, or the name of its sheet, say of its dossier."""

import re
from functools import lru_cache

from dossiers.base.guesses import Guess, warning
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width, has_han, simplified
from dossiers.sheets.files.grid import Row
from dossiers.sheets.tables.columns import Column, column_named
from dossiers.sheets.tables.entries import Heading

_DOSSIER_LABELS = {
    Column.DOSSIER: "卷宗题名 卷宗名称 卷宗标题 卷宗名 案卷题名 案卷名称 案卷标题 总题名 专题名称 "
    "卷名 卷宗 案卷 专题",
    Column.DOSSIER_NUMBER: "卷宗号 卷宗编号 案卷号 案卷编号 档号",
    Column.OTHER_TITLE: "其他题名信息 副题名",
    Column.DOSSIER_RESPONSIBILITY: "卷宗责任者 案卷责任者",
    Column.CLASS_NUMBER: "分类号 中图分类号",
    Column.PLACE: "出版地",
    Column.PUBLISHER: "出版者",
    # 日期 alone may be the day on which the form was filled in.
    Column.DATE: "卷宗日期 起止日期 起止时间 出版日期",
    Column.SIZE: "尺寸",
    Column.NOTE: "卷宗附注",
}
_LABELS: dict[str, Column | None] = {
    label: column for column, labels in _DOSSIER_LABELS.items() for label in labels.split()
}
_UNREAD_LABELS = (
    "单位 单位名称 填报单位 立档单位 全宗 全宗号 全宗名称 目录号 卷号 盒号 箱号 编号 年度 日期 "
    "时间 机构 问题 类别 保管期限 密级 索书号 部门 页数 件数 整理人 立卷人 制表人"
)
# These could also open an item's title.
_WEAK_LABELS = {
    **dict.fromkeys(("题名", "标题", "名称"), Column.DOSSIER),
    "责任者": Column.DOSSIER_RESPONSIBILITY,
    "附注": Column.NOTE,
    **dict.fromkeys(_UNREAD_LABELS.split()),
}
_ANY_LABEL = "|".join(
    " *".join(label) for label in sorted(_LABELS | _WEAK_LABELS, key=len, reverse=True)
)
_LABEL = re.compile(rf"(?:^|(?<=[\s,;]))({_ANY_LABEL}) *:")
_FORM = "(?:目录|清单|清册|一览表?|登记[表簿册]?|明细表?|统计表|目次|列表)"
_FORM_WORDS = "卷内|归档|案卷|卷宗|文件|资料|材料|档案|文献|零散|地方|整理|移交|馆藏|导入"
_NAME_OF_A_FORM = re.compile(
    rf"(?:.*[馆室部])?(?:\d{{4}}年度?)?(?:{_FORM_WORDS})*(?:{_FORM}|封面)(?:\(?续表?\d*\)?)?"
    r"(?:\(未定卷.*\))?|扫码查看目录|附[件表]\d*:?|contents|(?:item)?list"
)
_FORM_AT_THE_END = re.compile(
    rf"[\s:：—-]*(?:卷内(?:资料|文件)?|归档文件)?{_FORM}(?:[(（]续[)）])?$"
)
_VOLUME = re.compile(r"\s*[(（]?第 ?(\d+|[一二三四五六七八九十]+) ?[卷册盒][)）]?$")
_CODE_OR_DATE = re.compile(r"[a-z][a-z\d.=()-]*/[a-z\d/.:-]+|[\d年月日至./~—()-]+")
_EXTENT = re.compile(r"\s*[(（]共? ?\d+ ?[件份页頁张張][^()（）]{0,10}[)）]$")
_OUR_CAPTION = re.compile(r"^卷内资料目录|卷内资料目录第\d+卷$")
_INSTITUTION = re.compile("(?:馆|局|站|室|厂|公司|委员会|中心)$")
_UNNAMED_TAB = re.compile(
    r"[\d _()-]*(?:工作表|表格?|数据|导出|汇总|续表?|副本|打印|模板|资料|第.{1,3}[页批])?[\d _()-]*"
)
_NUMERAL = r"(?:[一二三四五六七八九十]{1,3}|\d{1,3})"
_NUMBERING = re.compile(
    r"[(（]?[一二三四五六七八九十]{1,3}(?:[)）]\s*|[、.．]\s*|\s+)|\d{1,3}[、.．]\s*(?!\d)"
    rf"|(?:(?:卷宗|案卷) ?{_NUMERAL}|第 ?{_NUMERAL} ?[卷宗组])[:：、\s]+"
)


@lru_cache(maxsize=1024)
def _plain(text: str) -> str:
    """Simplified and half-width, with each character where it was."""
    plain = simplified(half_width(text))
    return plain if len(plain) == len(text) else half_width(text)


def _squeezed(text: str) -> str:
    return _plain(text).replace(" ", "").lower()


def _is_label_and_value(cells: list[str]) -> bool:
    return len(cells) == 2 and _squeezed(cells[0]) in _LABELS and not column_named(cells[1])


def _labelled(row: Row) -> list[tuple[str, str]]:
    """Each label with what follows it, in its own cell or in the next."""
    cells = row.filled
    if _is_label_and_value(cells):
        return [(_squeezed(cells[0]), cells[1])]
    text = "\t".join(cells)
    found = list(_LABEL.finditer(_plain(text)))
    ends = [match.start() for match in found[1:]] + [len(text)]
    return [
        (
            match[1].replace(" ", ""),
            text[match.end() : end].strip().split("\t")[0].strip(" _＿,，;；"),
        )
        for match, end in zip(found, ends, strict=False)
    ]


def is_label(cell: str) -> bool:
    return bool(_LABEL.match(_plain(cell))) or _squeezed(cell) in _LABELS


def is_labelled(row: Row, *, has_number: bool) -> bool:
    """Whether the row opens as `卷宗题名：…` does."""
    first = row.filled[0]
    if ":" not in first and "：" not in first:
        return not has_number and _is_label_and_value(row.filled)
    match = _LABEL.match(_plain(first))
    return bool(match and (not has_number or match[1].replace(" ", "") in _LABELS))


def is_name_of_a_form(text: str) -> bool:
    """卷内资料目录 or 第 2 卷, which head any dossier's list."""
    rest = _VOLUME.sub("", _squeezed(text))
    return not rest or bool(_NAME_OF_A_FORM.fullmatch(rest) or re.fullmatch(r"jz\d{6,}", rest))


def title_in(caption: str) -> str:
    """`一、《佛山秋色资料》卷内目录` gives 佛山秋色资料, and a form's own name nothing."""
    if is_name_of_a_form(caption) or _CODE_OR_DATE.fullmatch(_squeezed(caption)):
        return ""
    title = _VOLUME.sub("", _EXTENT.sub("", caption))
    if numbering := _NUMBERING.match(title):
        title = title[numbering.end() :]
    if ending := _FORM_AT_THE_END.search(_plain(title)):
        title = _VOLUME.sub("", title[: ending.start()])
    quoted = re.fullmatch("[《“【]([^《》“”【】]+)[》”】]", title)
    return (quoted[1] if quoted else title).rstrip(":： ")


def title_in_tab(name: str) -> str:
    return "" if not has_han(name) or _UNNAMED_TAB.fullmatch(_plain(name)) else title_in(name)


def heading_of(rows: list[Row], *, is_cover: bool, may_guess: bool) -> Heading:
    """A cover has its dossier's title at its head (§4.3). Over another table, that is a guess."""
    heading = Heading(rows[0].number, {})
    captions: list[tuple[Row, str]] = []
    for row in rows:
        labelled = _labelled(row)
        for label, value in labelled:
            if value and (column := _LABELS.get(label) or _WEAK_LABELS.get(label)):
                heading.cells.setdefault(column, value)
        volume = _VOLUME.search(_plain(row.text))
        heading.is_later_volume |= bool(volume and volume[1] not in ("1", "一"))
        if not (labelled and is_labelled(row, has_number=False)):
            caption = _LABEL.split(_plain(row.text))[0] if labelled else row.text
            if title := title_in(row.text[: len(caption)].strip()):
                captions.append((row, title))
    heading.is_labelled = bool(heading.title)
    if may_guess and captions and not heading.title:
        _take_caption(heading, captions, rows, is_cover)
    return heading


def _take_caption(
    heading: Heading, captions: list[tuple[Row, str]], rows: list[Row], is_cover: bool
) -> None:
    likely = [each for each in captions if not _INSTITUTION.search(_plain(each[1]))] or captions
    # Our own cover has 200$e under the title. Elsewhere the nearest line is the most specific.
    is_ours = is_cover and any(_OUR_CAPTION.search(_squeezed(row.text)) for row in rows)
    row, title = likely[0 if is_ours else -1]
    heading.row, heading.cells[Column.DOSSIER] = row.number, title
    if not (is_ours or (is_cover and len(captions) == 1 and title == row.text)):
        doubt = Phrase("“%(title)s” was taken from this line as a dossier's title.", title=title)
        others = dict.fromkeys(each.text for each, _ in captions if each.text != title)
        heading.doubt = warning(Guess(title, doubt, tuple(others)[:3]))
