"""Which lines of a page are its title. The largest is so only two times in three."""

import re
from collections.abc import Iterator
from math import log2
from statistics import median
from typing import NamedTuple

from dossiers.pictures import vocabulary
from dossiers.pictures.layout import span
from dossiers.pictures.lines import Line

MOST_LINES = 3
MOST_WEIGHED = 40


class Candidate(NamedTuple):
    score: float
    text: str
    lines: range


def candidates(lines: list[Line]) -> list[Candidate]:
    """Each run of lines that could be the title, the likeliest first."""
    prose = prose_lines(lines)
    faults = [5 if at in prose else _fault(lines, at) for at in range(len(lines))]
    sound = [line.size for line, fault in zip(lines, faults, strict=True) if fault < 4]
    largest = max(sound or [line.size for line in lines] or [1])
    by_size = sorted(range(len(lines)), key=lambda at: -lines[at].size)
    found = []
    for start in {*by_size[:MOST_WEIGHED], *range(min(len(lines), 8))}:
        for run in _runs(lines, start, prose):
            text = vocabulary.mended(" ".join(lines[at].text for at in run))
            size = median(lines[at].size for at in run)
            score = 3 * min(0.3, log2(size / largest)) + _wording(text)
            score -= faults[start] if len(run) == 1 else min(faults[at] for at in run)
            score += 1.5 * (run.stop in prose and _is_heading(text))
            score -= 0.15 * min(start, 6) + 1.5 * any(at < start for at in prose)
            score -= 2.5 * sum(_goes_on(lines, at, prose) for at in (start - 1, run[-1]))
            found.append(Candidate(score, text, run))
    return sorted(found, key=lambda each: (-each.score, each.lines.start))


def prose_lines(lines: list[Line]) -> set[int]:
    """Those with a sentence's marks, and those set as a paragraph, as old prose has no marks."""
    found = {at for at, line in enumerate(lines) if vocabulary.is_prose(line.text)}
    for at in range(len(lines) - 1):
        one, other = lines[at : at + 2]
        is_full = len(one.text) >= 11 and _are_neighbours(one, other)
        if is_full and at in found and not one.text.endswith(("。", "：", "！")):
            found.add(at + 1)
        elif is_full and abs(len(one.text) - len(other.text)) <= 1:
            is_small = one.size < max(line.size for line in lines) / 1.15
            if is_small and not vocabulary.names_a_form(other.text):
                found |= {at, at + 1}
    return found


def is_masthead(lines: list[Line], at: int) -> bool:
    """The issuer's name that heads an official paper, most often in red."""
    line = lines[at]
    if re.search("(?:文件|用笺|便笺|信笺|稿纸|公用笺)$", vocabulary.plain(line.text)):
        return at < 4 and "的" not in line.text
    is_numbered = any(vocabulary.numbered_year(each.text) for each in lines[at + 1 : at + 3])
    signs = line.is_red + is_numbered + vocabulary.is_body(line.text)
    return at < 4 and signs > 1 and "关于" not in vocabulary.plain(line.text)


def _fault(lines: list[Line], at: int) -> float:
    """How much speaks against a line's being a title at all."""
    text = lines[at].text
    is_quoted = at and re.search("(?:指示|语录)$", vocabulary.plain(lines[at - 1].text))
    is_over_number = lines[at].is_red and any(
        re.match(r"\(?总?第.+期", vocabulary.plain(each.text)) for each in lines[at + 1 : at + 2]
    )
    # 柳毅传书 reads like a name and a role, but no statement is twice the size of all else.
    towers = sum(line.size > lines[at].size / 2 for line in lines) == 1
    return max(
        8 * is_masthead(lines, at),
        8 * (vocabulary.is_date(text) or vocabulary.is_torn_date(text)),
        8 * vocabulary.is_label(text),
        6 * vocabulary.is_slogan(text),
        4 * bool(is_quoted and not vocabulary.names_a_form(text)),
        0 if towers else (0, 1, 3)[vocabulary.credit(text)],
        2.5 * vocabulary.is_body(text),
        3 * (len(text) == 1),
        1 * is_over_number,
    )


def _wording(text: str) -> float:
    words = vocabulary.plain(text)
    is_official = bool(re.search("关于.+的.{1,5}$", words))
    return 1.2 * vocabulary.names_a_form(text) + 2 * is_official - max(0, len(words) - 45) / 5


def _is_heading(text: str) -> bool:
    """A typewriter has one size, so a typed title is known by its words and its place alone."""
    return len(text) > 6 and vocabulary.names_a_form(text) and text[0] not in "—-"


def _runs(lines: list[Line], start: int, prose: set[int]) -> Iterator[range]:
    for last in range(start, start + MOST_LINES):
        yield range(start, last + 1)
        if not _goes_on(lines, last, prose):
            break


def _goes_on(lines: list[Line], at: int, prose: set[int]) -> bool:
    """Whether the next line continues a title that this one is part of."""
    if not 0 <= at < len(lines) - 1 or prose & {at, at + 1}:
        return False
    one, other = lines[at : at + 2]
    if not _are_neighbours(one, other) or one.is_red != other.is_red or is_masthead(lines, at):
        return False
    kinds = (vocabulary.is_label, vocabulary.is_slogan)
    if any(is_kind(line.text) for is_kind in kinds for line in (one, other)):
        return False
    if vocabulary.names_a_form(other.text) or other.text.startswith(("（", "(")):
        return not vocabulary.is_date(other.text)
    is_imprint = any(
        vocabulary.credit(line.text) == 2 or vocabulary.is_date(line.text) for line in (one, other)
    )
    return not (
        is_imprint or (vocabulary.names_a_form(one.text) and vocabulary.is_body(other.text))
    )


def _are_neighbours(one: Line, other: Line) -> bool:
    """Of one size, and one close after the other."""
    if one.is_vertical != other.is_vertical:
        return False
    first, second = (span(line, one.is_vertical, one.angle) for line in (one, other))
    small, large = sorted((one.size, other.size))
    overlap = min(first.end, second.end) - max(first.start, second.start)
    return large < 1.2 * small and 0 < second.level - first.level < 2.4 * large and overlap > 0
