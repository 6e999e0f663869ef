"""The country and province (GB/T 2260) that a place in 210$a lies in, for 102."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.cnmarc import gazetteer
from catalog.cnmarc.gazetteer import CITY, COUNTY, DISTRICT, PROVINCE, RANK_WORD, TOWN, Place
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import fold, has_han, simplified

REGIONS: dict[str, str] = {
    "110000": "北京市",
    "120000": "天津市",
    "130000": "河北省",
    "140000": "山西省",
    "150000": "内蒙古自治区",
    "210000": "辽宁省",
    "220000": "吉林省",
    "230000": "黑龙江省",
    "310000": "上海市",
    "320000": "江苏省",
    "330000": "浙江省",
    "340000": "安徽省",
    "350000": "福建省",
    "360000": "江西省",
    "370000": "山东省",
    "410000": "河南省",
    "420000": "湖北省",
    "430000": "湖南省",
    "440000": "广东省",
    "450000": "广西壮族自治区",
    "460000": "海南省",
    "500000": "重庆市",
    "510000": "四川省",
    "520000": "贵州省",
    "530000": "云南省",
    "540000": "西藏自治区",
    "610000": "陕西省",
    "620000": "甘肃省",
    "630000": "青海省",
    "640000": "宁夏回族自治区",
    "650000": "新疆维吾尔自治区",
    "710000": "台湾省",
    "810000": "香港特别行政区",
    "820000": "澳门特别行政区",
}

_LONGEST_NAME = 16
_NOT_THE_NAME = re.compile(r"\[等\]|等地?$")
_NO_PLACE = re.compile("(?:出版地?|地点)?(?:不详|不明|未知|未详)|无|s[ln]|np|")
_SEVERAL = re.compile("[、;；/]|[,， ](?=[^\x00-\x7f])(?<=[^\x00-\x7f].)")
_RANKED = re.compile(f"(..+?)({RANK_WORD})")
_TOWNSHIP = re.compile("..+(?:[县区镇乡圩墟]|公社|街道)")
_ADDRESS = re.compile(".+(?:[市县区镇乡村圩墟街路巷道里号]|公社|大队)")

# In the order in which they are read, so that most places need only the first.
_TABLES = (
    gazetteer.chinese_names,
    gazetteer.foreign_names,
    gazetteer.former_names,
    gazetteer.lesser_names,
)


class Located(NamedTuple):
    """With no `places` nothing is known. Each alternative can be typed in the name's place."""

    places: tuple[Place, ...] = ()
    doubt: Phrase | None = None
    alternatives: tuple[str, ...] = ()


@lru_cache(maxsize=2048)
def locate(typed: str, home: str = "") -> Located:
    """`home` is the library's own province."""
    name = _name(typed)
    if _NO_PLACE.fullmatch(name):
        return Located()
    parts = [part for part in _SEVERAL.split(typed) if _name(part)]
    if len(parts) > 1 and all(each := [_one(part, home) for part in parts]):
        return _several(typed, [located for located in each if located])
    if located := _one(typed, home):
        return located
    doubt = Phrase(
        "“%(place)s” is not a place that Juanzong knows, so 102 has no region. "
        "Put its province, city or country before it.",
        place=typed,
    )
    may_be_near = home in REGIONS and has_han(typed)
    return Located((), doubt, (_province(home) + typed.strip("[]"),) if may_be_near else ())


def region_of(place: str) -> str | None:
    """The province that the name is best known in, if it is a name in China."""
    return next(iter(regions_of(place)), None)


@lru_cache(maxsize=2048)
def regions_of(place: str) -> tuple[str, ...]:
    """Every province that has a place of this name. The tables of the world are left unread."""
    name = _name(place)
    found = _named(name, gazetteer.chinese_names())
    if not found and (led := _led_by(name, gazetteer.chinese_names())) and led[1]:
        found = led[0]
    ranked = sorted(found, key=lambda each: each.rank)
    return tuple(dict.fromkeys(each.region for each in ranked if each.region))


def _name(typed: str) -> str:
    name = fold(_NOT_THE_NAME.sub("", simplified(typed)))
    return re.sub("^(?:中国|中华人民共和国|中华民国)(?=.)", "", name)


def _province(region: str) -> str:
    return re.sub("(?:壮族|回族|维吾尔)?(?:自治区|特别行政区|省|市)$", "", REGIONS[region])


def _where(place: Place) -> str:
    return _province(place.region) if place.region else gazetteer.country_name(place.country)


def _several(typed: str, each: list[Located]) -> Located:
    """广东，九江 is one place, while 佛山，香港 is two."""
    first = each[0].places[0]
    if first.rank == PROVINCE and first.region in regions_of(_SEVERAL.split(typed)[-1]):
        return each[0]
    places = tuple(place for located in each for place in located.places)
    return Located(places, next((located.doubt for located in each if located.doubt), None))


def _one(typed: str, home: str) -> Located | None:
    name = _name(typed)
    if found := _named(name, gazetteer.chinese_names()):
        return _chosen(typed, found, home)
    led = _led_by(name, gazetteer.chinese_names())
    if led and led[1]:
        return _chosen(typed, led[0], home)
    # London, England: the last part is the widest.
    parts = [part for part in map(fold, reversed(typed.split(","))) if part != "china"]
    for part in (name, *parts):
        for names in _TABLES:
            if found := _named(part, names()):
                return _chosen(typed, found, home)
    if not (led := led or _led_by(name, gazetteer.foreign_names())):
        return None
    located = _chosen(typed, led[0], home)
    return located if led[1] else _doubted(typed, located.places[0], [])


def _named(name: str, names: gazetteer.Names) -> list[Place]:
    """A rank changes while the name stays, so 南海县 is found by 南海."""
    if name in names:
        return names[name]
    if not (ranked := _RANKED.fullmatch(name)):
        return []
    found = names.get(ranked[1], [])
    if ranked[2] in ("镇", "乡", "街道"):
        return [each for each in found if each.rank == TOWN] or [
            each._replace(rank=TOWN + 1) for each in found
        ]
    return [each for each in found if each.rank != TOWN] or found


def _led_by(name: str, names: gazetteer.Names) -> tuple[list[Place], bool] | None:
    """A place is written from the largest unit down. True if the rest bears its beginning out."""
    if name.isascii():
        return None
    for length in range(min(len(name) - 2, _LONGEST_NAME), 1, -1):
        head, rest = name[:length], name[length:]
        if not (found := _named(head, names)):
            continue
        inner = _named(rest, names) or (_led_by(rest[:_LONGEST_NAME], names) or ([], False))[0]
        areas = {each[:2] for each in inner}
        if shared := [each for each in found if each[:2] in areas]:
            return shared, True
        rank = min(each.rank for each in found)
        # Many a street or village is named like some county: 长乐新村.
        follows = (_ADDRESS if rank <= CITY else _TOWNSHIP).fullmatch(rest)
        is_ranked = len(head) > 2 and _RANKED.fullmatch(head)
        if rank == PROVINCE or is_ranked or follows:
            return found, True
        return (found, False) if rank == CITY else None
    return None


def _chosen(typed: str, found: list[Place], home: str) -> Located:
    ranked = sorted(found, key=lambda each: each.rank)
    best = ranked[0]
    own = next((each for each in ranked if home and each.region == home), None)
    if best.rank == PROVINCE:
        rivals = [each for each in ranked if each.rank == PROVINCE]
    elif own:
        best = own
        rivals = [each for each in ranked if each.rank <= COUNTY and own.rank >= COUNTY]
    else:
        rivals = [each for each in ranked if each.rank <= max(best.rank, COUNTY)]
    others = [each for each in rivals if each[:2] != best[:2]]
    # A town elsewhere, or a province abroad, may well share its name with a village here.
    is_obscure = best is not own and (
        best.rank >= TOWN or (best.rank == DISTRICT and not best.region and not typed.isascii())
    )
    if others or is_obscure or best.rank > TOWN:
        return _doubted(typed, best, others)
    return Located((best,))


def _doubted(typed: str, best: Place, others: list[Place]) -> Located:
    doubt = Phrase(
        "“%(place)s” is taken to be in %(area)s, but other places may have the name.",
        place=typed,
        area=_where(best),
    )
    spelled_out = (_where(each) + typed.strip("[]") for each in (best, *others))
    return Located((best,), doubt, tuple(dict.fromkeys(spelled_out)))
