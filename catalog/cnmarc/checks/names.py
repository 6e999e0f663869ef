"""Statements of responsibility against the name fields."""

import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import ByTag, FieldCheck, Finding, Fix, rewrite, warning
from catalog.cnmarc.checks.sources import TABLE_2, book_rules
from catalog.cnmarc.record import NAME_TAGS, PERSON_TAGS, Field
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import fold, has_han, simplified

_TAGS = sorted(NAME_TAGS)
_ASIDES = re.compile(r"[(（][^)）]*[)）]")
_ROLE_BREAK = re.compile(r"[;；]")
_NAME_BREAK = re.compile(r"[,，]")
# Groups formed for one book, and statements that name nobody, get no access point.
_NO_ACCESS_POINT = re.compile(
    r"本书|本社|编写组|编委会|编辑委员会|编纂委员会|课题组|项目组|佚名|不详"
)
_SECONDARY_ROLES = frozenset({"译", "改写", "点校", "插图", "改编", "校注", "译注", "注"})
_SECONDARY_TAGS = {"701": "702", "711": "712"}
_ROLES_ENTERED = 3


def record(by_tag: ByTag, dossier: bool) -> Iterator[Finding]:
    if "200" not in by_tag:
        return
    statements = [value for code, value in by_tag["200"][0].subfields if code in ("f", "g")]
    headings = [(tag, field.first("a")) for tag in _TAGS if tag in by_tag for field in by_tag[tag]]
    stated = "；".join(statements)
    unstated = [
        (tag, name)
        for tag, name in headings
        if name not in stated and fold(name) not in fold(stated)
    ]
    # A body's established name may differ freely from the statement.
    body_renamed = any(tag not in PERSON_TAGS for tag, _ in unstated)
    for role in _ROLE_BREAK.split(_ASIDES.sub("", stated))[:_ROLES_ENTERED]:
        names = _NAME_BREAK.split(role)
        if len(names) > 3:
            yield warning(
                "names-count",
                "200",
                Phrase(
                    "“%(statement)s” has more than three names. Give the first with [等], and "
                    "the rest in a 304 note.",
                    statement=role,
                ),
                book_rules("200", "6.3"),
            )
        elif not body_renamed:
            for name in names:
                if not _entered(name, headings):
                    yield warning(
                        "name-unentered",
                        "200",
                        Phrase(
                            "No 7XX field matches “%(name)s”. Add the name as an access point.",
                            name=name,
                        ),
                        book_rules("7XX", "4"),
                    )
    for tag, name in unstated:
        if (tag in PERSON_TAGS or (dossier and not statements)) and not _mentioned(name, by_tag):
            yield warning(
                "name-unstated",
                tag,
                Phrase(
                    "“%(name)s” appears neither in 200 nor in a note. Check the name, or add it "
                    "to 200$f, in square brackets if you supplied it.",
                    name=name,
                ),
                TABLE_2 if dossier else book_rules("200", "6.5"),
            )


def _entered(name: str, headings: list[tuple[str, str]]) -> bool:
    for _, heading in headings:
        if heading and heading in name:
            return True
    # A name in another script is usually entered in its Chinese form.
    if not has_han(name) or _NO_ACCESS_POINT.search(simplified(name)):
        return True
    return any(heading and fold(_ASIDES.sub("", heading)) in fold(name) for _, heading in headings)


def _mentioned(name: str, by_tag: ByTag) -> bool:
    texts = [
        value
        for tag, fields in by_tag.items()
        if tag[:1] in ("2", "3")
        for field in fields
        for code, value in field.subfields
        if code != "9"
    ]
    return any(name in text for text in texts) or any(fold(name) in fold(text) for text in texts)


def _heading(field: Field) -> Iterator[Finding]:
    tag, name = field.tag, field.first("a")
    if name[:1] in ("[", "［") and name[-1:] in ("]", "］"):
        yield warning(
            "name-bracketed",
            tag,
            Phrase("Square brackets around a supplied name belong in 200$f only."),
            TABLE_2,
            rewrite(field, "a", name, name[1:-1]),
        )
    elif tag not in PERSON_TAGS and name.startswith(("本书", "本社")):
        yield warning(
            "name-generic",
            tag,
            Phrase(
                "“%(name)s” is of no use as an access point. Give the body's full name, or "
                "remove the field.",
                name=name,
            ),
            book_rules("711", "3"),
        )
    if (
        tag in _SECONDARY_TAGS
        and field.first("4") in _SECONDARY_ROLES
        and _SECONDARY_ROLES.issuperset(field.values("4"))
    ):
        other = _SECONDARY_TAGS[tag]
        yield warning(
            "role-secondary",
            tag,
            Phrase(
                "“%(role)s” is a secondary responsibility, which belongs in %(tag)s.",
                role=field.first("4"),
                tag=other,
            ),
            book_rules("702"),
            Fix(Phrase("Change to %(value)s", value=other), field, field._replace(tag=other)),
        )


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [(tag, _heading) for tag in _TAGS]
