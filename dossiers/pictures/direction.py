"""Until the 1950s a level line of Chinese mostly ran from right to left."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise
from math import log

from dossiers.chinese import lexicon
from dossiers.chinese.text import has_han
from dossiers.chinese.years import dates_in
from dossiers.pictures import vocabulary
from dossiers.pictures.lines import Line

_MIRRORED = str.maketrans("（）()《》「」『』〔〕", "）（)(》《」「』『〕〔")
_PLACES = (
    "中华 中国 广东 广州 佛山 南海 顺德 三水 高明 石湾 香港 澳门 上海 北平 南京 省立 县立 私立"
)


def backwards(text: str) -> str:
    """Numbers and Latin words run from the left even in such a line."""
    return "".join(reversed(re.findall(r"[0-9A-Za-z]+|.", text))).translate(_MIRRORED)


def may_run_leftwards(lines: list[Line]) -> bool:
    """Pages in simplified script do not."""
    text = "".join(line.text for line in lines)
    is_old = vocabulary.old_forms(text) > len(text) / 20
    return is_old or any(line.is_vertical for line in lines) or not vocabulary.new_forms(text)


def set_right(lines: list[Line]) -> list[Line]:
    """A page's level lines go one way, but for one that plainly reads the other."""
    if not may_run_leftwards(lines):
        return lines
    leanings = {
        line: _sense(backwards(line.text)) - _sense(line.text)
        for line in lines
        if has_han(line.text) and not line.is_vertical
    }
    page = sum(leanings.values()) + (1 if any(line.is_vertical for line in lines) else -1)
    return [
        line._replace(text=backwards(line.text))
        if line in leanings and leanings[line] + max(-5, min(5, page)) > 0
        else line
        for line in lines
    ]


def _sense(text: str) -> float:
    words, pairs = vocabulary.plain(text), _pairs()
    return (
        sum(min(2.0, log(1 + pairs[pair])) for pair in pairwise(words))
        + 6 * any(dates_in(text))
        + 3 * vocabulary.names_a_form(text)
        + 2 * vocabulary.credit(text)
        + 3 * vocabulary.is_label(text)
        + vocabulary.is_body(text)
    )


@cache
def _pairs() -> Counter[tuple[str, str]]:
    """How often each character follows another in the words that we know."""
    known = [word.text for words in lexicon.words_by_start().values() for word in words]
    usual = [*vocabulary.FORMS, *_PLACES.split()] * 5
    return Counter(pair for word in known + usual for pair in pairwise(word))
