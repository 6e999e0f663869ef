"""A body's name as 711 sets it out: with its subdivisions, or as a meeting (Book rules 711)."""

import re

from catalog.cnmarc.record import Subfield
from dossiers.chinese.names import plain
from dossiers.chinese.years import DIGIT, NUMERAL, number

# What ends the name of a body that may have parts. Each exception is a word that only begins so.
_WHOLE = re.compile(
    "委员会|政府|(?:大学|(?<!中)小学|中学)(?![生校])|学[院校]|公司|集团|[省市县区镇乡]委(?!员)|"
    "[协学工商]会(?!馆)|[剧乐]团|政协|文联|银行|办公室|[文史学理语]系|中心(?![小中医])|研究[院所]|人民代表大会|"
    "[局厅署馆厂](?![长属藏])|[医剧画法察学]院|[报版公作销]社(?![会区员])|(?<![干乐东西南北中内外支总])部(?![队门])"
)
_PART = re.compile(
    ".+(?:[科股处室组部系]|车间|分[会局馆厂社校行]|工会|[团党]委|图书馆|委员会|学生会|[传艺术]队|[文史志传]办)|"
    "工会|[团党]委|图书馆|学生会"
)
# 总工会委员会 and 文史资料研究委员会 are each one name.
_NO_PART = re.compile("(?:管理|革命|工作|执行)?委员会|.?[部室处]|(?:管理|筹备|办事)处|俱乐部|小组")
_MEETING = re.compile(
    r"(?P<name>.{2,}?(?:会议|大会|[研讨座交博展运恳纪][讨论谈流览动亲念]会|代表会|年会|论坛|(?:艺术|文化|陶瓷|旅游)节))"
    rf"(?:第?(?P<session>[{NUMERAL}]+)次(?:全体)?会议)?(?:\((?P<said>[^()]+)\))?"
    r"(?P<part>秘书处|组委会|筹委会|(?:组织|筹备)委员会|办公室|主席团|会务组|筹备[处组])?"
)
_ORDINAL = re.compile(f"第(?P<count>[{NUMERAL}]+)(?P<unit>[届次])|首届|(?P<bare>[{NUMERAL}]+)届")
_YEAR = re.compile(f"(?<![{DIGIT}])([{DIGIT}]{{4}})(?![{DIGIT}])(?:年度?)?")


def body_subfields(name: str) -> tuple[bool, list[Subfield]]:
    """Whether it is a meeting, and its subfields."""
    if meeting := _meeting(name):
        return True, meeting
    whole, *parts = _levels(name)
    return False, [("a", whole), *(("b", part) for part in parts)]


def _levels(name: str) -> list[str]:
    simple = plain(name)
    for whole in _WHOLE.finditer(simple, 1):
        rest = simple[whole.end() :]
        if _PART.fullmatch(rest) and not _NO_PART.fullmatch(rest) and not _WHOLE.match(rest[:2]):
            return [name[: whole.end()], *_levels(name[whole.end() :])]
        if rest == "工会":
            return [name[: whole.end()], name[whole.end() :]]
    return [name]


def _meeting(typed: str) -> list[Subfield]:
    found = _MEETING.fullmatch(plain(typed))
    if not found:
        return []
    name, said = found["name"], found["said"] or ""
    ordinals = [
        f"{number(each['count'] or each['bare'] or '1')}{each['unit'] or '届'}"
        for each in _ORDINAL.finditer(f"{name} {said}")
    ]
    if found["session"]:
        ordinals.append(f"{number(found['session'])}次")
    year = _YEAR.search(f"{name} {said}")
    place = re.sub(r"[0-9]+[月日]|[\W0-9]", "", _bare(said))
    # Without a number or a date, 人民代表大会 is a standing body.
    if not (ordinals or year) and name.endswith("代表大会"):
        return []
    details = [
        ("d", f"第{''.join(ordinals)}" if ordinals else ""),
        ("f", str(number(year[1])) if year else ""),
        ("e", place),
    ]
    part = [("b", found["part"])] if found["part"] else []
    return [("a", _bare(name)), *_enclosed([each for each in details if each[1]]), *part]


def _bare(text: str) -> str:
    return _YEAR.sub("", _ORDINAL.sub("", text)).strip("'’ ")


def _enclosed(details: list[Subfield]) -> list[Subfield]:
    """$d(第3届:$f1983:$e佛山)"""
    last = len(details) - 1
    return [
        (code, f"{'(' * (at == 0)}{value}{')' if at == last else ':'}")
        for at, (code, value) in enumerate(details)
    ]
