"""Parallel titles and series against their access points."""

import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import ByTag, FieldCheck, Finding, add_field, rewrite, warning
from catalog.cnmarc.checks.sources import book_rules
from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import fold

_ARTICLE = re.compile(r"(?:the|an?) +(?=\S)", re.IGNORECASE)
_NOT_ENTERED = frozenset({"jpn", "kor", "rus"})
_QUOTED = re.compile(r"《([^《》]+)》|“([^“”]+)”")
_WORDED_NUMBER = re.compile(r"第?([0-9]+)[卷册辑集种号]")


def record(by_tag: ByTag) -> list[Finding]:
    findings: list[Finding] = []
    if "200" in by_tag and by_tag["200"][0].first("d"):
        findings += _parallel_titles(by_tag["200"][0], by_tag.get("510", []))
    if "225" in by_tag or "461" in by_tag or "462" in by_tag:
        findings += _series(by_tag.get("225", []), by_tag.get("461", []) + by_tag.get("462", []))
    return findings


def _within(part: str, whole: str) -> bool:
    return bool(part) and (part in whole or fold(part) in fold(whole))


def _without_article(title: str) -> str:
    article = _ARTICLE.match(title)
    if article is None:
        return title
    rest = title[article.end() :]
    return rest[0].upper() + rest[1:]


def _parallel_titles(title: Field, entries: list[Field]) -> Iterator[Finding]:
    parallels, languages = title.values("d"), title.values("z")
    if len(languages) < len(parallels):
        yield warning(
            "parallel-language",
            "200",
            Phrase("Each parallel title in $d needs its language code in a $z."),
            book_rules("200", "3.7"),
        )
    for index, recorded in enumerate(parallels):
        parallel = recorded.lstrip("= ")
        language = languages[index] if index < len(languages) else ""
        if (
            not parallel
            or language in _NOT_ENTERED
            or any(_within(entry.first("a"), parallel) for entry in entries)
        ):
            continue
        entry = Field("510", "1 ", (("a", _without_article(parallel)), ("z", language)))
        # Only English articles are known here, and an existing 510 may be the one to correct.
        certain = language == "eng" and not entries
        yield warning(
            "parallel-title",
            "510",
            Phrase(
                "The parallel title “%(title)s” in 200$d has no matching 510. Add one.",
                title=parallel,
            ),
            book_rules("200", "3.5"),
            add_field(entry) if certain else None,
        )


def _series(statements: list[Field], links: list[Field]) -> Iterator[Finding]:
    if len(statements) > 2:
        yield warning(
            "series-count", "225", Phrase("Record two series at most."), book_rules("225", "1.2")
        )
    linked = [link.first("a") for link in links]
    for statement in statements:
        title, form = statement.first("a"), statement.indicators[:1]
        matched = any(_within(name, title) for name in linked)
        if form == "1" and matched:
            yield warning(
                "series-indicator",
                "225",
                Phrase(
                    "The first indicator says that “%(title)s” is no access point, yet it has a "
                    "461 or 462. Correct one of them.",
                    title=title,
                ),
                book_rules("225", "1.5"),
            )
        # With indicator 0 the access point is worded differently, so any link may be the one.
        elif title and not matched and (form == "2" or (form == "0" and not links)):
            quoted = _QUOTED.fullmatch(title)
            link = Field(
                "461", " 0", (("1", "2001 "), ("a", (quoted[1] or quoted[2]) if quoted else title))
            )
            certain = not links and not statement.first("i") and (form == "2" or quoted)
            yield warning(
                "series-unlinked",
                "225",
                Phrase(
                    "The series “%(title)s” has no matching 461 or 462. Add one, or set the "
                    "first indicator to 1.",
                    title=title,
                ),
                book_rules("225", "1.5"),
                add_field(link) if certain else None,
            )
    if links and not statements:
        yield warning(
            "series-unstated",
            links[0].tag,
            Phrase("The record links to a series that no 225 states. Add the 225."),
            book_rules("225", "1.1"),
        )


def _opening_article(field: Field) -> Iterator[Finding]:
    title = field.first("a")
    if _ARTICLE.match(title) and field.first("z") == "eng":
        yield warning(
            "opening-article",
            "510",
            Phrase("Leave out the opening article of “%(title)s”.", title=title),
            book_rules("510", "5"),
            rewrite(field, "a", title, _without_article(title)),
        )


def _series_number(field: Field) -> Iterator[Finding]:
    for value in field.values("v"):
        if worded := _WORDED_NUMBER.fullmatch(value):
            yield warning(
                "series-number",
                "225",
                Phrase("$v takes the number alone, without words such as 卷 or 册."),
                book_rules("225", "2.1"),
                rewrite(field, "v", value, worded[1]),
            )


def _quoted_link(field: Field) -> Iterator[Finding]:
    title = field.first("a")
    if quoted := _QUOTED.fullmatch(title):
        yield warning(
            "series-quoted",
            field.tag,
            Phrase("Leave out the marks around the series title %(title)s.", title=title),
            book_rules("225", "1.4"),
            rewrite(field, "a", title, quoted[1] or quoted[2]),
        )


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [
    ("225", _series_number),
    ("461", _quoted_link),
    ("462", _quoted_link),
    ("510", _opening_article),
]
