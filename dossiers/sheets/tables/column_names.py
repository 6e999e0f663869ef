"""The columns of a list, and the names people give them."""

import re
from enum import Enum, IntEnum
from functools import lru_cache
from typing import NamedTuple

from dossiers.chinese.text import half_width, simplified


class Column(Enum):
    """Each value is the column's name in the template, or the name that it would have there."""

    SERIAL = "序号"
    DOSSIER = "卷宗题名"
    OTHER_TITLE = "其他题名信息"
    DOSSIER_RESPONSIBILITY = "卷宗责任者"
    CLASS_NUMBER = "分类号"
    PLACE = "出版地"
    PUBLISHER = "出版者"
    DATE = "日期"
    SIZE = "尺寸"
    NOTE = "附注"
    TITLE = "题名"
    RESPONSIBILITY = "责任者"
    LEAVES = "页数"
    PAGES = "页码"
    LAST_PAGE = "止页"
    ITEM_DATE = "资料日期"
    ITEM_NOTE = "资料附注"
    DOSSIER_NUMBER = "卷宗号"
    BOX = "箱号"


class Fit(IntEnum):
    """How well a name says what its column is. The better of two names takes the column."""

    OUTRANKS = -1
    PLAIN = 0
    VAGUE = 1
    BY_ITS_ENDING = 2


class Meaning(NamedTuple):
    column: Column
    fit: Fit


_OUTRANKING = {
    # A leaf is a sheet, of two pages (零散资料整理与编目规范 §4.1).
    Column.LEAVES: "张数 叶数 张 资料张数 纸张数 leaves leafcount numberofleaves noofleaves sheets",
    Column.DATE: "卷宗日期 案卷日期 起止日期 起止时间 起止年月",
    Column.NOTE: "卷宗附注 卷宗备注 案卷备注",
}
# Plain names, then vague ones.
_OTHER_NAMES = {
    Column.SERIAL: ("编号 顺序号 行号 件号 序 号 no number serial serialno index id seq", ""),
    Column.DOSSIER: (
        "卷宗名称 卷宗名 卷宗标题 案卷题名 案卷名称 案卷标题 总题名 dossiertitle dossiername "
        "foldertitle foldername",
        "卷宗 案卷 所属卷宗 卷名 专题 专题名称 dossier folder collection",
    ),
    Column.OTHER_TITLE: (
        "其它题名信息 其他题名 其它题名 副题名 副标题 卷宗副题名 othertitle othertitleinfo "
        "othertitleinformation subtitle",
        "",
    ),
    Column.DOSSIER_RESPONSIBILITY: (
        "卷宗作者 卷宗编者 卷宗著者 卷宗责任说明 案卷责任者 总责任者 dossierresponsibility "
        "dossierauthor dossiercreator",
        "",
    ),
    Column.CLASS_NUMBER: (
        "中图分类号 中图法分类号 中图号 类号 classnumber classno classmark classification clc",
        "分类 class",
    ),
    Column.PLACE: ("出版地点 出版发行地 placeofpublication publicationplace", "地点 place"),
    Column.PUBLISHER: ("出版社 出版单位 出版发行者 publisher", "发行者 印制单位"),
    Column.DATE: (
        "出版日期 出版年 出版时间 出版年份 出版年月 date publicationdate dateofpublication",
        "时间 年份 年代 年度 年 年月 年月日 year dates",
    ),
    Column.SIZE: ("卷宗尺寸 size dimensions", "高度 规格 大小 height"),
    Column.NOTE: ("一般附注 note notes", "备注 说明 备考 remark remarks comment comments"),
    Column.TITLE: (
        "资料题名 资料名称 资料名 资料标题 文件题名 文件名称 文件标题 文献题名 文献名称 正题名 "
        "篇名 itemtitle itemname title",
        "标题 题目 名称 书名 剧名 剧目 篇目 资料 文件名 item name",
    ),
    Column.RESPONSIBILITY: (
        "资料责任者 资料作者 责任说明 作者 著者 编著者 responsibility itemresponsibility "
        "statementofresponsibility author authors itemauthor",
        "编者 编剧 责任人 发文单位 发文机关 来文单位 制发单位 编印单位 编制单位 责任单位 形成单位 "
        "形成者 撰写人 撰稿人 creator by",
    ),
    Column.LEAVES: (
        "资料页数 页数张数",
        "页 总页数 pages pagecount numberofpages noofpages",
    ),
    Column.PAGES: (
        "页号 页次 张号 张次 起止页 起止页码 起止页号 起止页次 起止页数 起讫页 起讫页码 起迄页码 "
        "所在页 所在页码 起页 起始页 起始页码 起始页号 开始页 开始页码 首页号 首页码 页码起 页号起 "
        "页次起 页码自 页号自 页码从 页起 页数起 页码起始 页码起页 页码范围 pagenumber pagenumbers "
        "pageno pagerange startpage firstpage frompage pagefrom pagesfrom",
        "首页 page pp",
    ),
    Column.LAST_PAGE: (
        "止页码 止页号 终止页 终止页码 终止页号 结束页 结束页码 截止页 尾页号 末页号 页码止 页号止 "
        "页次止 页码至 页号至 页码到 页码迄 页码讫 页止 页数止 页码终止 页码结束 endpage lastpage "
        "topage pageto pagesto",
        "尾页 末页 迄页 讫页",
    ),
    Column.ITEM_DATE: (
        "文件日期 成文日期 成文时间 发文日期 形成日期 形成时间 文件时间 itemdate",
        "",
    ),
    Column.ITEM_NOTE: ("资料备注 文件备注 itemnote", ""),
    Column.DOSSIER_NUMBER: (
        "卷宗编号 卷宗序号 案卷号 案卷编号 案卷序号 dossiernumber dossierno foldernumber folderno",
        "",
    ),
    Column.BOX: ("箱名 捐赠者 捐赠人 box donor", "捐赠单位"),
}
_MEANINGS = {
    name: Meaning(column, fit)
    for column, (plain, vague) in _OTHER_NAMES.items()
    for fit, names in (
        (Fit.OUTRANKS, _OUTRANKING.get(column, "")),
        (Fit.PLAIN, f"{column.value} {plain}"),
        (Fit.VAGUE, vague),
    )
    for name in names.split()
}
_ENDINGS = (
    (Column.DOSSIER, re.compile("^(所属)?(卷宗|案卷).{0,3}(题名|名称|标题)$")),
    (Column.TITLE, re.compile("^.{1,5}(?<!单位|机构|全宗|类目|类别|作者)(题名|名称|标题|题目)$")),
    (Column.RESPONSIBILITY, re.compile("^.{1,4}(责任者|作者|著者)$")),
    (Column.LEAVES, re.compile("^.{1,4}(页数|张数)$")),
    (Column.PAGES, re.compile("^.{0,4}(页码|页号|页次)(起止|起讫|范围)?$")),
)
_LONGEST_NAME = 40
_REMARK = re.compile(r"[(\[【].*?[)\]】]|/.*")
_MARKS = re.compile(r"[\W_]+")
_LATIN = re.compile("[a-z]+")
_EITHER = re.compile("或者?|及|与|和")


def meaning_of(name: str) -> Meaning | None:
    return _short_name_meaning(name) if 0 < len(name) <= _LONGEST_NAME else None


@lru_cache(maxsize=4096)
def _short_name_meaning(name: str) -> Meaning | None:
    name = simplified(half_width(name)).lower()
    if name == "#":
        return Meaning(Column.SERIAL, Fit.PLAIN)
    bare = _MARKS.sub("", _REMARK.sub("", name))
    if meaning := _MEANINGS.get(_MARKS.sub("", name)) or _MEANINGS.get(bare):
        return meaning
    chinese = _LATIN.sub("", bare)
    if chinese != bare:
        # "题名 Title" names a column, but "ISO资料" does not.
        is_glossed = "".join(_LATIN.findall(bare)) in _MEANINGS or bare.endswith("cm")
        return _MEANINGS.get(chinese) if is_glossed else None
    first, *others = _EITHER.split(bare)
    if first in _MEANINGS and others and ("或" in bare or all(o in _MEANINGS for o in others)):
        return _MEANINGS[first]
    ended = (column for column, ending in _ENDINGS if ending.search(bare))
    return next((Meaning(column, Fit.BY_ITS_ENDING) for column in ended), None)
