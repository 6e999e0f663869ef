"""The form that a name takes in 701, 702, 711 and 712 (Book rules 7XX)."""

import re
from typing import NamedTuple

from catalog.cnmarc.record import Field
from catalog.cnmarc.regions import region_of
from catalog.cnmarc.responsibility.bodies import body_subfields
from dossiers.chinese.names import (
    BODY_ENDINGS,
    DYNASTIES,
    EASTERN_PLACES,
    WESTERN_PLACES,
    has_body_word,
    is_body,
    is_chinese_person,
    plain,
)
from dossiers.chinese.text import HAN
from dossiers.chinese.years import dates_in

_PREFIX = re.compile(r"\(([^()A-Za-z]{1,8})\)(?=.)")
_ORIGINAL = re.compile(rf"(?<=.)\(([^(){HAN}]*[A-Za-z\u0400-\u04ff][^(){HAN}]*)\)$")
_OFFICE = (
    "(?:[副正总原前代]|名誉|常务)?(?:[馆局厂校院所团社会部科处站队组股市县区镇乡村厅台]长|主任|书记|主席|经理|"
    "政委|教练|班主|会计|"
    "秘书长?|[董理]事长?|教授|研究员|工程师|[医技药]师|医生|记者|通讯员|编审|馆员|干事|委员|教师|老?艺人)"
)
_TITLE = re.compile(
    rf"(?<=..)(?:{_OFFICE}|博士|院士|老?先生|女士|小姐|夫人|同志|同学|老师|师傅|大师|法师|居士|老人|\([^()]*\))+$"
)
_LEADING_TITLE = re.compile(
    f"(?:本[报刊台])?{_OFFICE}|.{{0,4}}(?:名伶|[画作法术]家)|邑人|里人|后学"
)
_NOBODY = re.compile(
    r"佚名|[无阙]名氏?|无|不详|不[著题署].*|未署名?|集体|编者|[作著编]者?不详|责任者不详|本(?:书|册|卷|丛书|教材).*|"
    r"(?:大会)?(?:秘书处|编辑部|编辑室|编委会|编辑委员会|办公室)|内部(?:资料|发行|刊物)?"
)
# Whoever issues the document, speaking of itself.
_ISSUER = re.compile("[本我](?:社|馆|刊|报|厂|会|局|校|院|所|团|站|公司|中心)(.*)")
_WORKING_GROUP = re.compile(
    r"(?:编写组|编辑组|编创组|编绘组|编委会|编写委员会|编辑委员会|编纂委员会|编写小组|课题组|项目组)$"
)
_STANDING = re.compile(r"年鉴|丛书|文库|[报刊志]》?编")
_PARENT = re.compile(r".{2,}(?:大学|学院|研究院|研究所|科学院|中心|公司|党校|[局馆厅部社])")
_PARTICLES = frozenset({"de", "del", "der", "di", "du", "la", "le", "van", "von"})


class Name(NamedTuple):
    text: str
    is_body: bool = False
    roles: tuple[str, ...] = ()
    secondary: bool = False
    prefix: str = ""
    original: str = ""

    @property
    def tag(self) -> str:
        return f"7{int(self.is_body)}{2 if self.secondary else 1}"

    def field(self) -> Field:
        subfields = [("c", f"({self.prefix})")] if self.prefix else []
        is_meeting, parts = body_subfields(self.text) if self.is_body else (False, [])
        subfields += parts or [("a", self.text)]
        if self.original:
            subfields.append(("c", f"({self.original})"))
        subfields += [("4", role) for role in self.roles]
        return Field(self.tag, f"{is_meeting:d}2" if self.is_body else " 0", tuple(subfields))


def heading(typed: str) -> Name | None:
    """None for a name that nobody would search by."""
    text = re.sub(r"[\[\]]", "", typed).strip()
    prefix = original = ""
    if found := _PREFIX.match(text):
        prefix, text = found[1], text[found.end() :].strip()
    if found := _ORIGINAL.search(text):
        original, text = found[1].strip(), text[: found.start()].strip()
    if len(text) == 4 and plain(text[0]) in "明清" and is_chinese_person(text[1:]):
        prefix, text = text[0], text[1:]
    if names_nobody(text) or is_issuer(text):
        return None
    title = _TITLE.search(plain(text))
    bare = text[: title.start()] if title else text
    bare = _person_in(bare, is_titled=bool(title)) or bare
    if is_body(bare, has_prefix=bool(prefix or original)):
        text = _body_heading(text)
        return Name(text, True, prefix=prefix, original=original) if text else None
    if _is_western(bare, plain(prefix), original):
        if bare.isascii():
            original = original or (bare if " " in bare else "")
            bare = _inverted(bare).partition(",")[0]
        else:
            bare = re.split(r"[·.]", bare.strip("·."))[-1].strip()
        original = _inverted(original)
    return Name(bare, prefix=prefix, original=original)


def names_nobody(text: str) -> bool:
    """Such as 佚名, or an office, a date or a place that stands apart in the statement."""
    simple = plain(text)
    if not any(map(str.isalpha, text)) or _NOBODY.fullmatch(simple):
        return True
    if dated := next(dates_in(text), None):
        return not dated.start and not simple[dated.end :].strip(
            "0123456789年月日一二三四五六七八九十"
        )
    return bool(_LEADING_TITLE.fullmatch(simple))


def is_issuer(text: str) -> bool:
    return bool(_ISSUER.fullmatch(plain(text)))


def _person_in(text: str, *, is_titled: bool) -> str:
    """The name that follows an office, a body or a native place: 文化馆馆长黎炳坤, 南海劳景濂."""
    simple = plain(text)
    if len(text) < 4 or has_body_word(text):
        return ""
    for length in (4, 3, 2):
        before, name = simple[:-length], text[-length:]
        if not before or not is_chinese_person(name):
            continue
        if re.search(f"(?:{_LEADING_TITLE.pattern})：?$", before):
            return name
        is_whole = is_titled or not simple.endswith(BODY_ENDINGS)
        if is_whole and len(before) > 2 and has_body_word(before) and before[-1] not in "会学":
            return name
        if is_whole and length == 3 and len(before) <= 3 and region_of(before):
            return name
    return ""


def _is_western(name: str, prefix: str, original: str) -> bool:
    if prefix in DYNASTIES or prefix in EASTERN_PLACES or prefix.endswith("族"):
        return False
    if prefix in WESTERN_PLACES or (original and len(name) > 3):
        return True
    # A middle dot alone proves nothing: Uyghur, Mongol and Manchu names have one too.
    has_initial = re.match(r"[A-Z][.·]", name) and not name.isascii()
    return bool(has_initial or ("·" in name and (prefix or original)))


def _inverted(name: str) -> str:
    words = re.sub(r"\.(?=[A-Z][a-z])", ". ", name).split()
    if "," in name or len(words) < 2 or words[-1].endswith("."):
        return re.sub(r",\s*", ", ", name)
    cut = len(words) - 1
    while cut > 1 and words[cut - 1].lower() in _PARTICLES:
        cut -= 1
    return f"{' '.join(words[cut:])}, {' '.join(words[:cut])}"


def _body_heading(name: str) -> str:
    simple = plain(name)
    if (group := _WORKING_GROUP.search(simple)) and not _STANDING.search(simple):
        # A group formed for one book is entered under the body it belongs to, if any (711, 3.2).
        parent = _PARENT.match(re.split("[《“]", simple[: group.start()])[0])
        return name[: parent.end()] if parent else ""
    name = re.sub("[《》]", "", name)
    # 711, 3.5: 政协 comes first.
    if found := re.fullmatch(r"(.+[省市县縣区區])(政[协協])(委[员員][会會])?(.*)", name):
        place, conference, committee, rest = found.groups()
        committee = committee or ("委员会" if conference == "政协" else "委員會")
        return conference + place + committee + rest
    return name
