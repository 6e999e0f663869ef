"""Cutting a typed statement at its separators."""

import re

from dossiers.chinese.names import (
    DYNASTIES,
    PREFIXES,
    ends_as_a_body,
    has_body_word,
    is_chinese_person,
    plain,
    surname_length,
)
from dossiers.chinese.roles import ALL_ROLES
from dossiers.chinese.text import HAN, clean, has_han

_MARKS = str.maketrans("（）〔〕［］【】；，：／．•・‧∙＆", "()[][][];,:/.····&")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()}
_LATIN = "0-9A-Za-z\u00c0-\u024f\u0370-\u04ff"
_CLOSERS = {"(": ")", "[": "]", "《": "》", "“": "”"}
_NEEDLESS_SPACE = re.compile(
    rf"(?<=[(\[《“·:]) | (?=[)\]》”·:])| (?=\([A-Za-z])|(?<=[A-Za-z]\.) (?=[{HAN}]{{2}})"
)
_SEPARATOR = re.compile(
    rf"[,、/。|]|(?<![{_LATIN}.&]) | (?![{_LATIN}&])| and |(?<=[{HAN}])(?:&|\.(?= |$))"
)
_SEGMENT_END = re.compile(r";|(?<=\])[ ,]+(?=\[)")
_DYNASTY = re.compile(r"(?<![^ ;,、])(\w{1,3}?)(?:[代朝] ?·?|·| )(?=(\w{2}))")
_SPACED_OUT = re.compile(f"(?<![{HAN}])[{HAN}](?: [{HAN}]){{3,}}(?![{HAN}])")
_ONLY_A_PART = re.compile("办公室|(?:秘书|宣传|编辑|资料|业务|调研|研究)[处部科室组股]")
_COMPANY_SUFFIX = re.compile(r"(?i)(?:ltd|inc|jr)\b")


def tidy(statement: str) -> str:
    """Half-width marks, single spaces, and round brackets for a dynasty or country."""
    text = clean(re.sub(r"[\r\n]+", ";", statement)).translate(_MARKS).translate(_FULL_WIDTH)
    text = _NEEDLESS_SPACE.sub("", " ".join(text.split()))
    text = re.sub(r"(?:\.{3}|…+) ?(?=\[?等)", "", text)

    def rounded(found: re.Match[str]) -> str:
        return f"({found[1]})" if plain(found[1]) in PREFIXES else found[0]

    text = _DYNASTY.sub(_dynasty, _SPACED_OUT.sub(_closed_up, text))
    return re.sub(r"[(\[](\w{1,5})[)\]] ?·?(?=\w)", rounded, text)


def _closed_up(found: re.Match[str]) -> str:
    """A line spaced out from end to end, unless it is names of two characters: 潘 波 霍 文 编."""
    characters = found[0].split()
    are_pairs = all(map(surname_length, characters[:-1:2])) and (
        len(characters) > 4 or plain(characters[-1]) not in ALL_ROLES
    )
    return found[0] if are_pairs else "".join(characters)


def _dynasty(found: re.Match[str]) -> str:
    """清·冼树勋 and 清 劳景濂. A surname and a space, as in 唐 明编, lead no whole name."""
    name, after = plain(found[1]), plain(found[2])
    if name not in DYNASTIES or not is_chinese_person(after) or after in ALL_ROLES:
        return found[0]
    if found[0] == f"{found[1]} " and surname_length(name) and name not in "明元":
        following = re.match(r"\w*", plain(found.string[found.end() :]))
        if following and len(following[0]) < 4 and following[0][1:] in ALL_ROLES:
            return found[0]
    return f"({found[1]})"


def with_chinese_marks(text: str) -> str:
    """Undoes `tidy` for the marks that stand inside a Chinese name, such as that of a book."""
    return re.sub(f"(?<=[{HAN}])[,:;](?=[{HAN}])", lambda mark: chr(ord(mark[0]) + 0xFEE0), text)


def segments(text: str, *, bracketed: bool = False) -> list[tuple[str, bool]]:
    """The parts between semicolons, each with whether it stood in square brackets."""
    found = []
    for part in _split(text, _SEGMENT_END):
        if _masked(part).replace("\0", "") == "[]":
            found += segments(part[1:-1], bracketed=True)
        else:
            found.append((part, bracketed))
    return found


def tokens(segment: str) -> list[str]:
    found: list[str] = []
    for token in _split(segment, _SEPARATOR):
        if found and _COMPANY_SUFFIX.match(token):
            found[-1] += f", {token}"
        elif found and _continues(found[-1], token):
            found[-1] += token
        else:
            found.append(token)
    return [name for token in found for name in _split_at_conjunction(token)]


def _continues(before: str, token: str) -> bool:
    if re.fullmatch(r"\(\w{1,5}\)", before) or re.match(r"\[?等", token):
        return True
    # Title pages space out a name of two characters to the width of three.
    bare = re.sub(r"^\(\w{1,5}\)|^\w{1,4}:", "", before)
    is_surname = len(bare) == surname_length(bare) > 0
    if is_surname or (len(bare) == 1 and not bare.isascii() and plain(bare) not in ALL_ROLES):
        if plain(bare) in ALL_ROLES and len(token) > 1:  # 文 张三 names the writer.
            return False
        given = len(token) == 2 and plain(token) not in ALL_ROLES and not is_chinese_person(token)
        return len(token) == 1 or given or re.sub("^等", "", plain(token[1:])) in (*ALL_ROLES, "")
    if has_body_word(before):  # 佛山市文化局 办公室
        return bool(_ONLY_A_PART.match(plain(token)))
    if is_chinese_person(before) or not before.endswith(tuple("省市县縣区區镇鎮》")):
        return False
    return len(token) < 10 and any(has_body_word(token[:end]) for end in range(2, len(token) + 1))


def _split_at_conjunction(token: str) -> list[str]:
    """Only between two whole names: 和 is also part of many, as in 人力资源和社会保障局."""
    for found in re.finditer("[和与與及暨]", _masked(token)):
        left, right = token[: found.start()], token[found.end() :]
        people = is_chinese_person(left) and is_chinese_person(right[:2])
        if people and not any(has_body_word(right[:end]) for end in range(len(right) + 1)):
            return [left, right]
        if len(left) > 3 and len(right) > 3 and _ends_a_body(left):
            return [left, right]
    # Two bodies of one place with nothing between them: 汾江区文化局汾江区总工会.
    again = token.find(token[:3], 4) if has_han(token[:1]) else -1
    if again > 0 and _ends_a_body(token[:again]) and token[2] in "省市县縣区區镇鎮":
        return [token[:again], *_split_at_conjunction(token[again:])]
    return [token]


def _ends_a_body(text: str) -> bool:
    return ends_as_a_body(text) and plain(text).endswith(
        tuple("局馆社院会司厂团联协委站所校部府学")
    )


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    parts, start = [], 0
    for found in separator.finditer(_masked(text)):
        parts.append(text[start : found.start()])
        start = found.end()
    return [part.strip() for part in [*parts, text[start:]] if part.strip()]


def _masked(text: str) -> str:
    """The text with whatever stands inside brackets hidden. An unpaired bracket hides nothing."""
    masked = list(text)
    opened: list[int] = []
    for index, character in enumerate(text):
        if character in _CLOSERS:
            opened.append(index)
        elif opened and character == _CLOSERS[text[opened[-1]]]:
            start = opened.pop() + 1
            masked[start:index] = "\0" * (index - start)
    return "".join(masked)
