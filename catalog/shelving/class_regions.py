"""Building class numbers with 中国图书馆分类法's 中国地区表, and taking them apart again.

The tables here were compiled by a model. A test holds the provinces against the classes under
I236, where the class table prints most of them.
"""

from typing import NamedTuple

from catalog.shelving.class_table import ClassTable
from catalog.shelving.classes import tidy_class_number
from dossiers.sorting.places import Place


class Part(NamedTuple):
    number: str
    caption: str


# By the first two digits of a province's code in GB/T 2260.
PROVINCES = {
    code: Part(digits, name)
    for code, digits, name in map(
        str.split,
        """11 1 北京市, 12 21 天津市, 13 22 河北省, 14 25 山西省, 15 26 内蒙古自治区, 21 31 辽宁省,
        22 34 吉林省, 23 35 黑龙江省, 61 41 陕西省, 62 42 甘肃省, 64 43 宁夏回族自治区,
        63 44 青海省, 65 45 新疆维吾尔自治区, 31 51 上海市, 37 52 山东省, 32 53 江苏省,
        34 54 安徽省, 33 55 浙江省, 36 56 江西省, 35 57 福建省, 71 58 台湾省, 41 61 河南省,
        42 63 湖北省, 43 64 湖南省, 44 65 广东省, 81 658 香港, 82 659 澳门, 46 66 海南省,
        45 67 广西壮族自治区, 51 71 四川省, 50 719 重庆市, 52 73 贵州省, 53 74 云南省,
        54 75 西藏自治区""".split(","),
    )
}
# The digit after a province gives a place's rank, not its name: every city of 广东 but one is 653.
RANKS = {"1": "省会", "2": "各地区、自治州", "3": "各市、区", "4": "各县"}
_MUNICIPALITIES, _UNDIVIDED = ("11", "12", "31", "50"), ("71", "81", "82")

# A local opera goes to the province where it arose, wherever it is played.
OPERA_CLASSES = ("I236", "J825", "J643.5")
_OPERAS = {
    opera: code
    for code, *operas in map(
        str.split,
        """13 评剧 河北梆子, 14 晋剧 蒲剧, 22 吉剧, 23 龙江剧, 31 沪剧, 32 昆曲 昆剧 锡剧 扬剧 淮剧 苏剧,
        33 越剧 甬剧 绍剧 婺剧 瓯剧, 34 黄梅戏 徽剧 庐剧, 35 闽剧 莆仙戏 梨园戏 高甲戏 芗剧, 36 赣剧,
        37 吕剧 柳子戏 茂腔, 41 豫剧 越调, 42 楚剧, 43 湘剧 祁剧, 44 粤剧 粤曲 潮剧 雷剧,
        45 桂剧 彩调 壮剧, 46 琼剧, 51 川剧, 52 黔剧, 53 滇剧, 54 藏戏, 61 秦腔 眉户, 62 陇剧,
        71 歌仔戏""".split(","),
    )
    for opera in operas
}


def home_of_opera(folded: str) -> str | None:
    """The province's code, if the text names an opera that has one home."""
    return next((f"{code}0000" for opera, code in _OPERAS.items() if opera in folded), None)


def _rank(place: Place) -> str:
    province, name = place.code[:2], place.full_name
    if place.level == 0 or province in _UNDIVIDED:
        return ""
    if name.endswith(("县", "旗")):
        return "4"
    if name.endswith(("州", "盟", "地区")):
        return "2"
    is_county_city = place.level == 2 and name.endswith("市")
    in_capital = place.code[2:4] == "01" and province not in _MUNICIPALITIES
    return "1" if in_capital and not is_county_city else "3"


def built(base: str, place: Place) -> str:
    """F127 and 佛山 give F127.653."""
    if not (province := PROVINCES.get(place.code[:2])):
        return base
    rank = "" if base in OPERA_CLASSES else _rank(place)
    return tidy_class_number(base + province.number + rank)


def _region_in(digits: str) -> list[Part]:
    fitting = [each for each in PROVINCES.values() if digits.startswith(each.number)]
    if not fitting:
        return []
    province = max(fitting, key=lambda each: len(each.number))
    rank = digits[len(province.number) :][:1]
    return [province, Part(rank, RANKS[rank])] if rank in RANKS else [province]


def base_of(number: str, bases: frozenset[str]) -> str:
    """The class that takes a region, if the number is one of `bases` or was built on one."""
    for end in range(len(number), 1, -1):
        base, digits = number[:end], number[end:].replace(".", "")
        if base in bases and (not digits or _region_in(digits)):
            return base
    return ""


def parts_of(number: str, table: ClassTable, bases: frozenset[str]) -> list[Part]:
    """Digits that nothing explains are left out."""
    parts = [Part(entry.number, entry.caption) for entry in table.path(number)[-1:]]
    base = base_of(number, bases)
    if not (parts and base) or len(parts[0].number) > len(base):
        return parts
    return [Part(base, parts[0].caption), *_region_in(number[len(base) :].replace(".", ""))]
