"""Showing records, on the catalogue's pages and on the dossier's."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from django import template
from django.template.defaultfilters import stringfilter
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.cnmarc.checks import Finding
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.editing import statements_in
from catalog.cnmarc.formats import with_lengths
from catalog.cnmarc.formats.lines import field_content, field_line
from catalog.cnmarc.invisible import spelled_out
from catalog.cnmarc.record import Field, Marc
from catalog.models import Decision, Record
from catalog.services import assembled_record, next_step
from dossiers.chinese.text import visible
from dossiers.models import Dossier, Volume
from dossiers.models.prepared import prepared
from dossiers.services.contents import VolumeContents

register = template.Library()
register.filter(assembled_record.finding_key)
register.filter(stringfilter(visible))
register.filter(stringfilter(spelled_out))

_MARK = re.compile(r"\$([$#]|9[^$]*|[0-9A-Za-z])")
_record_of = prepared(lambda pk: Record.objects.select_related("pending").filter(dossier=pk))


class Row(NamedTuple):
    tag: str
    indicators: str
    content: SafeString
    line: str
    name: object = ""
    level: str = ""
    comments: Sequence[str] = ()


@register.filter
def marked(content: str) -> SafeString:
    """A field's text with its subfield codes picked out, and its pinyin toned down."""

    def pick_out(match: re.Match[str]) -> str:
        code, rest = match[1][0], match[1][1:]
        if code in "$#":
            return code
        return f'<b>${code}</b><span class="spelled">{rest}</span>' if rest else f"<b>${code}</b>"

    return mark_safe(_MARK.sub(pick_out, escape(spelled_out(content))))


@lru_cache(maxsize=1024)
def _row(field: Field) -> Row:
    """Remembered, since all but one of a record's fields are as they were at the last save."""
    name = FIELDS[field.tag].name if field.tag in FIELDS else ""
    indicators = field.indicators.replace(" ", "#")
    return Row(field.tag, indicators, marked(field_content(field)), field_line(field), name)


@register.simple_tag
def marc_rows(
    marc: Marc, findings: Sequence[Finding] = (), decision: Decision | None = None
) -> list[Row]:
    """A comment stands by its field, or by the first with its tag once that has been changed."""
    levels = {finding.tag: finding.level for finding in reversed(findings or ())}
    leader = with_lengths(marc).leader.replace(" ", "#")
    rows = [Row("LDR", "", marked(leader), f"LDR {leader}", level=levels.get("LDR", ""))]
    for row in map(_row, marc.fields):
        rows.append(row._replace(level=levels[row.tag]) if row.tag in levels else row)
    for line, comment in decision.field_comments if decision else ():
        same_tag = [at for at, row in enumerate(rows) if row.tag == line[:3]]
        for at in ([at for at in same_tag if rows[at].line == line] or same_tag)[:1]:
            rows[at] = rows[at]._replace(comments=(*rows[at].comments, comment))
    return rows


@register.simple_tag
def marc_table_rows(rows: Sequence[Row], lit: Collection[str]) -> SafeString:
    """Drawn here because a template's loop took a fifth of the time of every save."""
    language = get_language()
    drawn = (_drawn(row, row.tag in lit, language) for row in rows)
    return mark_safe("".join(drawn))


@lru_cache(maxsize=1024)
def _drawn(row: Row, is_lit: bool, language: str) -> SafeString:
    comments = ((_("Supervisor:"), comment) for comment in row.comments)
    return format_html(
        '<tr class="{}"><th scope="row" title="{}">{}</th><td class="indicators">{}</td>'
        "<td>{}{}</td></tr>",
        f"{row.level} lit" if is_lit else row.level,
        row.name,
        row.tag,
        row.indicators,
        row.content,
        format_html_join("", '<p class="comment">{} {}</p>', comments),
    )


@register.filter
def comments_on(decision: Decision | None, tag: str) -> list[str]:
    comments = decision.field_comments if decision else ()
    return [comment for line, comment in comments if line[:3] == tag]


@register.filter
def stacked(call_number: str) -> str:
    """Each part on its own line, as on a card."""
    return visible(call_number).replace("/", "\n")


@register.filter
def besides_the_class(findings: Sequence[Finding]) -> list[Finding]:
    """Without those that only say that no class has been given yet."""
    wanting = {("field-missing", "690"), ("call-number-missing", "905")}
    return [each for each in findings if (each.code, each.tag) not in wanting]


@register.filter
def byline(record: Record) -> str:
    said = record.said
    parts = ["；".join(statements_in(said)), said.first("210", "d")]
    return visible("　".join(filter(None, parts)))


@register.filter
def awaits_cover(contents: list[VolumeContents]) -> bool:
    volumes = [each.volume for each in contents]
    return any(each.cover_is_due and each.cover != Volume.Cover.HANDWRITE for each in volumes)


@register.simple_tag
def record_of(dossier: Dossier) -> Record:
    [record] = _record_of(dossier.pk)
    record.dossier = dossier
    return record


@register.inclusion_tag("catalog/_stages.html")
def stages(record: Record, contents: list[VolumeContents]) -> dict[str, Any]:
    shown = record.dossier and not record.dossier.discarded_at
    found = next_step.stages(record, record.dossier, contents) if record.dossier and shown else []
    return {"stages": found, "current": next((each for each in found if not each.is_done), None)}


register.simple_tag(next_step.next_step)
