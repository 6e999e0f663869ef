"""Reads items typed one to a line, such as `1. 抢伞 谭青霜编剧 12页`."""

import re
from itertools import pairwise

from dossiers.chinese.text import clean, half_width, has_han
from dossiers.sheets.tables.columns import Column
from dossiers.sheets.tables.page_numbers import DASH
from dossiers.sheets.tables.quantities import LEAF_UNIT

_GAP = " ,，、;；:：/／|…—"
_WIDE_GAP = re.compile(r"\s{2,}|[\t\u3000]")
_BULLET = re.compile(r"[①-⒛•·●○■□◆▪\uf0a7-\uf0ff]\s*|[-*]\s+")
_NUMBERING = re.compile(
    r"(?:[(（]\d{1,3}[)）]|\d{1,3}[)）]|\d{1,3}[.．、](?!\d)"
    r"|\d{1,3}[.．、](?=(?:1[89]|20)\d\d年)|[(（][一二三四五六七八九十]{1,3}[)）]"
    r"|[一二三四五六七八九十]{1,3}、"
    r"(?![一二三四五六七八九十]{1,3}[届屆期月季号號次年区區]))\s*"
)
# `2、3月份简报` is a title, but the numbers in `2、10号通知` are no pair.
_TWO_NUMBERS = re.compile(r"(\d{1,3})、(?=(\d+))")
_NUMBER_AND_MARK = re.compile(r"[(（]?(\d{1,3})[.．、)）]\s*(?=\S)")
_LEADING_NUMBER = re.compile(r"(\d{1,3})补?[\s.．、,，]+")
_NUMBER = r"[-−－]?\d{1,9}(?:[.．]\d{1,9})?"
_RANGE = rf"\d{{1,3}} ?{DASH} ?\d{{1,3}}"
_LEAVES = re.compile(
    rf"(?:[(（]?(?:共|第(?={_RANGE}))?(?<![\d.．])(?<!\d{DASH})"
    rf"((?:{_RANGE}|(?<!第){_NUMBER}) ?{LEAF_UNIT})[)）]?"
    rf"|(?:^|(?<=[{_GAP}(（])|(?<=\.\.))[(（]?共?"
    rf"({_RANGE}|{_NUMBER}|[一二两三四五六七八九十]{{1,3}}{LEAF_UNIT})[)）]?)[。.;；,，]?$",
    re.IGNORECASE,
)
_LONGEST_COUNT = 40
_ROLE = (
    "[编編][剧劇著写寫辑輯印绘繪制製译譯曲]?|主[编編]|改[编編]|[著撰译譯绘繪摄攝]|撰[文稿写寫]"
    "|整理|[记記][录錄]|口述|[摄攝]影|作[词詞曲]|[执執][笔筆]|供稿|校[注订訂]|[导導]演|移植"
)
_STATEMENT = re.compile(rf"(?:{_ROLE})[\]］]?$")
_ROLE_ALONE = re.compile(rf"等?(?:{_ROLE})")
# These end as a role does, but are words of a title.
_TITLE_ENDING = re.compile(
    "(?:[汇匯彙选選简簡续續新类類上中下初合][编編]|[名巨专專论論]著|(?:[会會][议議]|工作|[谈談][话話])[记記][录錄])$"
)


def read_lines(lines: list[str], *, numbered: bool = False) -> list[dict[Column, str]]:
    """`numbered` says that the list's head names a column of serial numbers."""
    # A wide gap sets a title apart from what follows, so it is kept, as two spaces.
    lines = ["  ".join(filter(None, map(clean, _WIDE_GAP.split(line)))) for line in lines]
    return [_read_line(line) for line in _without_numbering(lines, numbered)]


def counted_line(line: str) -> dict[Column, str] | None:
    """An item, if the line gives a title and says in so many words how many leaves it has."""
    cells = read_lines([line])[0]
    is_counted = re.fullmatch(rf"\d+ ?{LEAF_UNIT}", cells[Column.LEAVES])
    return cells if cells[Column.TITLE] and is_counted else None


def without_numbers(titles: list[str]) -> list[str]:
    """Titles in cells lose a leading `2、` only where most have one, and they count up."""
    marks = [_NUMBER_AND_MARK.match(title) for title in titles]
    found = [mark for mark in marks if mark]
    numbers = [int(mark[1]) for mark in found]
    rises = all(b > a or b == 1 for a, b in pairwise(numbers))
    is_clear = any(_NUMBERING.match(mark.string) for mark in found)
    if not (2 * len(found) > len(titles) and rises and is_clear):
        return titles
    return [t[mark.end() :] if mark else t for t, mark in zip(titles, marks, strict=True)]


def split_at_slash(text: str) -> tuple[str, str]:
    """A title and its statement, as a cover joins them."""
    title, slash, statement = text.rpartition(" / ")
    if not slash and is_statement(text):
        title, slash, statement = text.replace("／", "/").rpartition("/")
    return (title.strip(), statement.strip()) if title and statement else (text, "")


def counts_up(numbers: list[int]) -> bool:
    """Whether these number the rows, and are not leaves or the beginnings of titles."""
    return numbers == [1] or (len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers)))


def is_statement(text: str) -> bool:
    ending = text[-10:]
    return bool(_STATEMENT.search(ending)) and not _TITLE_ENDING.search(ending)


def _without_numbering(lines: list[str], numbered: bool) -> list[str]:
    leading = [_LEADING_NUMBER.match(line) for line in lines]
    numbers = [int(match[1]) for match in leading if match]
    # Only its neighbours show that `2.1980年总结` is numbered and `1.5万吨水泥` is not.
    counted = sum(bool(_LEAVES.search(line[-_LONGEST_COUNT:])) for line in lines)
    numbered |= len(numbers) > max(1, counted / 2) and _count_up_in_blocks(numbers)
    stripped = []
    for line, number in zip(lines, leading, strict=True):
        mark = _BULLET.match(line) or _NUMBERING.match(line) or (number if numbered else None)
        if not mark and (two := _TWO_NUMBERS.match(line)) and two[2] != str(int(two[1]) + 1):
            mark = two
        if not mark and numbers == [1] and len(lines) == 1 and line.startswith("1 "):
            mark = number
        stripped.append(line[mark.end() :] if mark else line)
    return stripped


def _count_up_in_blocks(numbers: list[int]) -> bool:
    steps = list(pairwise(numbers))
    return all(b in (a + 1, 1) for a, b in steps) and any(b == a + 1 for a, b in steps)


def _read_line(line: str) -> dict[Column, str]:
    leaves = ""
    if match := _LEAVES.search(line, max(0, len(line) - _LONGEST_COUNT)):
        leaves = match[1] or match[2]
        line = line[: match.start()].rstrip(_GAP)
        if line.endswith(".."):
            line = line.rstrip(". ")
    title, responsibility = _split_statement(line)
    return {
        Column.TITLE: title.strip().replace("  ", " "),
        Column.RESPONSIBILITY: responsibility.strip(_GAP).replace("  ", " "),
        Column.LEAVES: half_width(leaves),
    }


def _split_statement(text: str) -> tuple[str, str]:
    """Without a slash, a wide gap or a word of role, it is all title."""
    if slash := re.search("(?:^| )/ |／", text):
        return text[: slash.start()], text[slash.end() :]
    if is_statement(text):
        if "/" in text:
            title, _, statement = text.rpartition("/")
            return title, statement
        words = text.split()
        start = len(words) - (2 if _ROLE_ALONE.fullmatch(words[-1]) else 1)
        while start > 1 and (words[start - 1][-1] in "，,、；;" or is_statement(words[start - 1])):
            start -= 1
        if start > 0:
            return " ".join(words[:start]).rstrip(_GAP), " ".join(words[start:])
        if mark := re.search("[，,；;]|(?<=》)", text):
            return text[: mark.start()], text[mark.end() :]
    parts = text.split("  ")
    if len(parts) == 2 and has_han(parts[1]) and not re.search(r"\d", parts[1]):
        return parts[0], parts[1]
    return text, ""
