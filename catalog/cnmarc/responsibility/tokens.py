"""Cutting a typed statement at its separators."""

import re

from dossiers.chinese.names import (
    ALL_ROLES,
    PREFIXES,
    has_body_word,
    is_chinese_person,
    plain,
)
from dossiers.chinese.text import HAN, clean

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
_COMPANY_SUFFIX = re.compile(r"(?i)(?:ltd|inc|jr)\b")


def tidy(statement: str) -> str:
    """Half-width marks, single spaces, and round brackets for a dynasty or country."""
    text = clean(re.sub(r"[\r\n]+", ";", statement)).translate(_MARKS).translate(_FULL_WIDTH)
    text = _NEEDLESS_SPACE.sub("", " ".join(text.split()))
    text = re.sub(r"(?:\.{3}|…+) ?(?=\[?等)", "", text)

    def rounded(found: re.Match[str]) -> str:
        return f"({found[1]})" if plain(found[1]) in PREFIXES else found[0]

    return re.sub(r"[(\[](\w{1,5})[)\]] ?(?=\w)", rounded, text)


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
    if len(before) == 1 and not before.isascii() and plain(before) not in ALL_ROLES:
        return len(token) == 1 or plain(token[1:]) in ALL_ROLES
    return before.endswith(tuple("省市县縣》")) and has_body_word(token) and len(token) < 7


def _split_at_conjunction(token: str) -> list[str]:
    """Only between two whole names: 和 is also part of many, as in 人力资源和社会保障局."""
    for found in re.finditer("[和与與及]", _masked(token)):
        left, right = token[: found.start()], token[found.end() :]
        people = is_chinese_person(left) and is_chinese_person(right[:2])
        if people and not any(has_body_word(right[:end]) for end in range(len(right) + 1)):
            return [left, right]
        if len(left) > 3 and len(right) > 3 and left.endswith(tuple("局馆館社院会會司厂廠")):
            return [left, right]
    return [token]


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
