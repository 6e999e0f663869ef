"""Who made an item and when, from its first page and its last."""

import re
from collections.abc import Iterator

from dossiers.chinese import names
from dossiers.chinese.years import dates_in
from dossiers.pictures import titles, vocabulary
from dossiers.pictures.lines import Line

# A score under 1 is only ever offered as an alternative.
Scored = tuple[float, str]


def statements(lines: list[Line], title: range) -> Iterator[Scored]:
    prose = titles.prose_lines(lines)
    for at, line in enumerate(lines):
        year, rest = vocabulary.split_date(line.text)
        text = re.sub(r"[(（](?:盖?章|公章)[)）]$", "", rest)
        if at in title or vocabulary.is_label(line.text) or vocabulary.is_slogan(text):
            continue
        if at in prose and not names.is_statement(text):
            continue
        if titles.is_masthead(lines, at):
            yield 1.5, re.sub("(?:文件|公?[用便信][笺箋]|稿[纸紙])$", "", text)
            continue
        follows_title = bool(title) and at == title.stop
        is_dated = bool(year) or any(
            vocabulary.is_date(each.text) for each in lines[at + 1 : at + 2]
        )
        if credit := vocabulary.credit(text):
            score = 1.5 + 1.25 * credit
        elif vocabulary.is_body(text):
            score = 2
        elif names.is_chinese_person(text):
            score = 1.2 if follows_title or is_dated else 0.2
        elif is_dated and 4 <= len(text) <= 20 and at > max(prose, default=len(lines)) and not year:
            score = 0.5
        else:
            continue
        is_printer = re.search("印刷|承印|印务|[剧戏]院$|会堂$|礼堂$", vocabulary.plain(text))
        yield score + 0.6 * follows_title + 0.7 * is_dated - 2 * bool(is_printer) - at / 1000, text


def dates(lines: list[Line], title: range) -> Iterator[Scored]:
    """A year that the title or the text only mentions is not the item's date."""
    prose = titles.prose_lines(lines)
    for at, line in enumerate(lines):
        year, rest = vocabulary.split_date(line.text)
        if year and at not in title and vocabulary.is_date(line.text):
            is_signed = at and vocabulary.is_body(lines[at - 1].text)
            yield 4 + 0.5 * bool(is_signed) - at / 1000, str(year)
        elif year and at not in title and (at not in prose or vocabulary.credit(rest)):
            is_imprint = vocabulary.credit(rest) or vocabulary.is_body(rest)
            yield (3 if is_imprint else 0.8 if vocabulary.names_a_form(rest) else 1.5), str(year)
        elif numbered := vocabulary.numbered_year(line.text):
            yield 2, str(numbered)
        else:
            for each in dates_in(vocabulary.mended(line.text)):
                yield (0.6 if at in title else 0.3), str(each.year)
