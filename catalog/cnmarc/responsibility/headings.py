"""The form that a name takes in 701, 702, 711 and 712 (Book rules 7XX)."""

import re
from typing import NamedTuple

from catalog.cnmarc.record import Field
from dossiers.chinese.names import (
    DYNASTIES,
    EASTERN_PLACES,
    WESTERN_PLACES,
    is_body,
    plain,
)
from dossiers.chinese.text import HAN

_PREFIX = re.compile(r"\(([^()A-Za-z]{1,8})\)(?=.)")
_ORIGINAL = re.compile(rf"(?<=.)\(([^(){HAN}]*[A-Za-z\u0400-\u04ff][^(){HAN}]*)\)$")
_TITLE = re.compile(r"(?<=..)(?:副?教授|博士|院士|先生|女士|同志|老师|\([^()]*\))$")
_NOBODY = re.compile(
    r"佚名|无名氏|不详|(?:[作著编]者|责任者)不详|本(?:书|社|馆|刊|报|册|卷|丛书|教材).*"
)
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
        subfields.append(("a", self.text))
        if self.original:
            subfields.append(("c", f"({self.original})"))
        subfields += [("4", role) for role in self.roles]
        return Field(self.tag, "02" if self.is_body else " 0", tuple(subfields))


def heading(typed: str) -> Name | None:
    """None for a name that nobody would search by."""
    text = re.sub(r"[\[\]]", "", typed).strip()
    prefix = original = ""
    if found := _PREFIX.match(text):
        prefix, text = found[1], text[found.end() :].strip()
    if found := _ORIGINAL.search(text):
        original, text = found[1].strip(), text[: found.start()].strip()
    if not any(map(str.isalpha, text)) or _NOBODY.fullmatch(plain(text)):
        return None
    title = _TITLE.search(plain(text))
    bare = text[: title.start()] if title else text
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
