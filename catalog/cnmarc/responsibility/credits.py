"""Grouping the names of a statement under their roles."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from catalog.cnmarc.responsibility.tokens import segments, tidy, tokens, with_chinese_marks
from dossiers.chinese.names import (
    ends_as_a_body,
    has_body_word,
    is_body,
    is_chinese_person,
    plain,
)
from dossiers.chinese.roles import ALL_ROLES, DOUBTFUL_ROLES, JOINTLY

_ROLE = "|".join(
    rf"(?<![a-z]){re.escape(role)}(?![a-z])" if role.isascii() else role
    for role in sorted(ALL_ROLES, key=lambda role: (-len(role), role))
)
_ONE_ROLE = re.compile(_ROLE)
# Two roles of two characters may run together, as in 记录整理; 文 and 编 may not, for 张学文编.
_PAIR = "|".join(sorted(role for role in ALL_ROLES if len(role) == 2 and not role.isascii()))
_ROLES = rf"(?:(?:{_PAIR}){{2}}|{_ROLE})(?:[并兼及和、·](?:{_ROLE}))*"
_WORDING = re.compile(rf"([\[(])?(?:{JOINTLY})?{_ROLES}(?:单位|人员?|者)?(?(1)[\])])")
_OTHERS = re.compile(r"(?<=..)(?:\[等\]|等(?:[0-9一二三四五六七八九十]*(?:人|个?单位))?)$")
_LONGEST_WORDING = 20


@dataclass
class Credit:
    """The names that share a role. All the text is as it was typed."""

    names: list[str] = field(default_factory=list)
    wording: str = ""
    leads: bool = False
    colon: bool = False
    others: str = ""
    bracketed: bool = False

    @property
    def roles(self) -> tuple[str, ...]:
        simple = plain(self.wording)
        jointly = re.match(JOINTLY, simple)
        found = _ONE_ROLE.finditer(simple, jointly.end() if jointly else 0)
        return tuple(self.wording[role.start() : role.end()] for role in found)


class _Part(NamedTuple):
    name: str = ""
    wording: str = ""
    leads: bool = False
    colon: bool = False


def read_credits(statement: str) -> list[Credit]:
    credits: list[Credit] = []
    found = segments(tidy(statement))
    for segment, bracketed in found:
        typed = tokens(segment)
        parts = []
        for index, token in enumerate(typed, 1):
            # Where each of several statements ends, a role is expected.
            parts += _parts(token, role_expected=len(found) > 1 and index == len(typed))
        for credit in _grouped(parts):
            credit.bracketed = bracketed
            if credits and _share_a_role(credits[-1], credit):
                earlier = credits.pop()
                credit.names[:0] = earlier.names
                if earlier.wording:
                    credit.wording, credit.leads = earlier.wording, earlier.leads
                    credit.colon = earlier.colon
            credits.append(credit)
    return credits


def _share_a_role(earlier: Credit, later: Credit) -> bool:
    if (
        earlier.others
        or earlier.bracketed != later.bracketed
        or not (earlier.names and later.names)
    ):
        return False
    return earlier.wording == later.wording or not (earlier.wording or later.leads)


def _grouped(parts: list[_Part]) -> list[Credit]:
    credits = [Credit()]
    for name, wording, leads, colon in parts:
        current = credits[-1]
        if wording and not name and not leads:
            if current.wording and (not current.names or not current.leads):
                if _is_wording(f"{current.wording}、{wording}"):
                    current.wording += f"、{wording}"
                    continue
                leads = True
            else:
                leads = bool(current.wording) or not current.names
        closed = current.wording and not current.leads
        if leads or (name and (closed or current.others)) or (wording and current.leads):
            current = Credit()
            credits.append(current)
        if wording:
            current.wording, current.leads, current.colon = wording, leads, colon
        if name:
            name = with_chinese_marks(name)
            others = _OTHERS.search(name)
            current.names.append(name[: others.start()].strip() if others else name)
            current.others = others[0] if others else ""
    return [credit for credit in credits if credit.names or credit.wording]


def _parts(token: str, *, role_expected: bool) -> list[_Part]:
    if _is_wording(token):
        return [_Part(wording=token)]
    before, colon, after = token.partition(":")
    if colon and _is_wording(before):
        return [_Part(after.strip(), before, leads=True, colon=True)]
    if colon and before and _is_wording(after):
        return [_Part(before, after)]
    last = _with_trailing_role(token, role_expected)
    if last.wording:
        return _run_together(last)
    return [_with_leading_role(token)]


def _is_wording(text: str) -> bool:
    return len(text) <= _LONGEST_WORDING and bool(_WORDING.fullmatch(plain(text)))


def _with_trailing_role(token: str, role_expected: bool) -> _Part:
    """The longest role that leaves a name: 王选编 is 王选 and 编."""
    simple = plain(token)
    for cut in range(max(2, len(token) - _LONGEST_WORDING), len(token)):
        if not _WORDING.fullmatch(simple, cut):
            continue
        name, wording = token[:cut].strip(), token[cut:]
        if _cuts_into_a_name(simple, cut):
            continue
        if simple[cut:] in DOUBTFUL_ROLES:
            whole_is_a_name = len(token) <= 3 or is_chinese_person(token)
            if whole_is_a_name and not role_expected:
                continue
            if has_body_word(token) and not has_body_word(name) and len(token) > 3:
                continue
            if simple[cut:] == "记" and not is_chinese_person(name) and not has_body_word(name):
                continue  # A shop's name.
        return _Part(name, wording)
    return _Part(token)


def _cuts_into_a_name(simple: str, cut: int) -> bool:
    """宣传组编 is 宣传组 and 编, for all that 组编 is a role."""
    name = simple[:cut]
    if simple[cut] not in "组校" or not _WORDING.fullmatch(simple, cut + 1):
        return False
    if simple[cut] == "组" and is_chinese_person(name):
        return False
    return ends_as_a_body(simple[: cut + 1]) and not ends_as_a_body(name)


def _with_leading_role(token: str) -> _Part:
    simple = plain(token)
    for cut in range(min(_LONGEST_WORDING, len(token) - 2), 1, -1):
        if simple[:cut] in ALL_ROLES and _WORDING.match(simple):
            name = token[cut:].strip()
            # 摄影家协会 and 编辑委员会 only begin like a role.
            if simple.startswith("主") or simple[0].isascii() or not is_body(name):
                return _Part(name, token[:cut], leads=True)
    return _Part(token)


def _opens_a_body(text: str) -> bool:
    """After the 编辑 of 文化馆编辑委员会 comes no body, but the rest of one."""
    return not re.match(r".{0,2}(?:委员会|办公室|[部室组处科]$|中心|小组)", plain(text))


def _run_together(last: _Part) -> list[_Part]:
    """Two credits with nothing between them, as in 吴建邦编剧刘汉鼎改编."""
    for role in reversed(list(_ONE_ROLE.finditer(plain(last.name), 2))):
        name, rest = last.name[: role.start()], last.name[role.end() :]
        person = is_chinese_person(rest.removesuffix("等")) or re.match(r"\(\w{1,5}\)\w\w", rest)
        whole_before = is_chinese_person(name) or has_body_word(name)
        body = whole_before and len(rest) > 3 and has_body_word(rest) and _opens_a_body(rest)
        if (
            (person or body)
            and role[0] not in DOUBTFUL_ROLES
            and name.count("(") == name.count(")")
        ):
            earlier = _Part(name, last.name[role.start() : role.end()])
            return [*_run_together(earlier), last._replace(name=rest)]
    return [last]
