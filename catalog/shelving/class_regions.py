"""Building class numbers with 中国图书馆分类法's 中国地区表, and taking them apart again."""

from typing import NamedTuple

from catalog.shelving.class_table import ClassTable
from catalog.shelving.classes import tidy_class_number
from dossiers.sorting.lexicon import data_lines
from dossiers.sorting.places import Place


class Part(NamedTuple):
    number: str
    caption: str


_ROWS = [line.split() for line in data_lines("catalog.shelving", "regions.txt")]
PROVINCES = {code: Part(digits, name) for code, digits, name, *_operas in _ROWS}
# The digit after a province gives a place's rank, not its name: every city of 广东 but one is 653.
RANKS = {"1": "省会", "2": "各地区、自治州", "3": "各市、区", "4": "各县"}
_MUNICIPALITIES, _UNDIVIDED = ("11", "12", "31", "50"), ("71", "81", "82")
# China's industries are divided as those of the world are (仿分): F426.7 follows F407.7.
_DIVIDED_LIKE = {"F426": "F407"}
_SAYS_NOTHING_ALONE = ("中国", "世界", "其他", "学校概况")

# A local opera goes to the province where it arose, wherever it is played.
OPERA_CLASSES = ("I236", "J825", "J643.5")
_OPERAS = {opera: code for code, _digits, _name, *operas in _ROWS for opera in operas}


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
    path = table.path(number)
    parts = [Part(entry.number, entry.caption) for entry in path[-1:]]
    if path and path[-1].caption in _SAYS_NOTHING_ALONE:
        above = [each.caption for each in path if each.caption not in _SAYS_NOTHING_ALONE]
        parts = [Part(path[-1].number, "：".join([*above[-1:], path[-1].caption]))]
    if parts and (model := _DIVIDED_LIKE.get(parts[0].number)):
        like = table.path(model + number.removeprefix(parts[0].number))[-1:]
        further = [each for each in like if len(each.number) > len(model)]
        return parts + [Part(each.number.removeprefix(model), each.caption) for each in further]
    base = base_of(number, bases)
    if not (parts and base) or len(parts[0].number) > len(base):
        return parts
    return [Part(base, parts[0].caption), *_region_in(number[len(base) :].replace(".", ""))]
