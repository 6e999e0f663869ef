"""The columns of a list, and the names people give them."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import half_width, simplified


class Column(Enum):
    """Each value is the column's name in the template."""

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


ITEM_COLUMNS = (Column.TITLE, Column.RESPONSIBILITY, Column.LEAVES)
DOSSIER_COLUMNS = tuple(c for c in Column if c not in (Column.SERIAL, *ITEM_COLUMNS))

# The second group holds vaguer names, which give way where a list also has one of the first.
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
        "出版日期 出版年 出版时间 出版年份 出版年月 卷宗日期 起止日期 起止时间 date "
        "publicationdate dateofpublication",
        "时间 年份 年代 年度 年 year dates",
    ),
    Column.SIZE: ("卷宗尺寸 size dimensions", "高度 规格 大小 height"),
    Column.NOTE: ("卷宗附注 一般附注 note notes", "备注 说明 remark remarks comment comments"),
    Column.TITLE: (
        "资料题名 资料名称 资料名 资料标题 文件题名 文件名称 文件标题 文献题名 文献名称 正题名 "
        "篇名 itemtitle itemname title",
        "标题 题目 名称 书名 剧名 剧目 篇目 资料 文件名 item name",
    ),
    Column.RESPONSIBILITY: (
        "资料责任者 资料作者 责任说明 作者 著者 编著者 responsibility itemresponsibility "
        "statementofresponsibility author authors itemauthor",
        "编者 编剧 责任人 creator by",
    ),
    Column.LEAVES: (
        "张数 叶数 资料页数 资料张数 leaves leafcount numberofleaves noofleaves sheets",
        "页 张 总页数 页数张数 pages pagecount numberofpages noofpages",
    ),
}
_MEANINGS = {
    name: (column, vagueness)
    for column, groups in _OTHER_NAMES.items()
    for vagueness, names in enumerate((f"{column.value} {groups[0]}", groups[1]))
    for name in names.split()
}
_LONGEST_NAME = 40
_REMARK = re.compile(r"[(\[【].*?[)\]】]|/.*")
_MARKS = re.compile(r"[\W_]+")
_LATIN = re.compile("[a-z]+")


@dataclass(frozen=True)
class Header:
    names: list[str]
    positions: dict[Column, int]


def _meaning(name: str) -> tuple[Column, int] | None:
    return _short_name_meaning(name) if 0 < len(name) <= _LONGEST_NAME else None


@lru_cache(maxsize=4096)
def _short_name_meaning(name: str) -> tuple[Column, int] | None:
    name = simplified(half_width(name)).lower()
    if name == "#":
        return Column.SERIAL, 0
    bare = _MARKS.sub("", _REMARK.sub("", name))
    chinese = _LATIN.sub("", bare)
    meaning = _MEANINGS.get(_MARKS.sub("", name)) or _MEANINGS.get(bare)
    if meaning is None and chinese != bare and chinese in _MEANINGS:
        # "题名 Title" names a column, but "ISO资料" does not.
        english = _MEANINGS.get("".join(_LATIN.findall(bare)))
        return _MEANINGS[chinese] if english or bare.endswith("cm") else None
    return meaning


def column_named(name: str) -> Column | None:
    meaning = _meaning(name)
    return meaning[0] if meaning else None


def columns_named(names: list[str]) -> set[Column]:
    return {column for name in names if (column := column_named(name))}


def is_header(names: list[str]) -> bool:
    return {Column.TITLE, Column.LEAVES} <= columns_named(names)


def read_header(names: list[str]) -> Header:
    claims: dict[Column, list[tuple[int, int]]] = {}
    for position, name in enumerate(names):
        if meaning := _meaning(name):
            claims.setdefault(meaning[0], []).append((meaning[1], position))
    positions = {}
    for column, claimants in claims.items():
        (vagueness, first), *rivals = sorted(claimants)
        if rivals and rivals[0][0] == vagueness and column is not Column.SERIAL:
            raise Refusal(
                Phrase(
                    "The columns “%(first)s” and “%(second)s” could both be %(column)s. "
                    "Rename or delete one of them.",
                    first=names[first],
                    second=names[rivals[0][1]],
                    column=column.value,
                )
            )
        positions[column] = first
    return Header(names, positions)


def join_tiers(upper: list[str], lower: list[str]) -> list[str]:
    """One row of names from two, as where 卷宗 stands over 题名 and 责任者."""
    names = []
    group = ""
    for position in range(max(len(upper), len(lower))):
        above = upper[position] if position < len(upper) else ""
        below = lower[position] if position < len(lower) else ""
        group = above.removesuffix("信息") or group
        names.append(group + below if below and column_named(group + below) else below or above)
    return names
