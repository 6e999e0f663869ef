"""Class numbers and call numbers."""

import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import (
    ByTag,
    FieldCheck,
    Finding,
    add_field,
    error,
    rewrite,
    warning,
)
from catalog.cnmarc.checks.sources import TABLE_2, book_rules
from catalog.cnmarc.holdings import call_number_in
from catalog.cnmarc.record import Field, Marc
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.base.phrases import Phrase

# Readers for learning a language (H) are exempt from a second 690.
_COMBINED = re.compile(r"[A-GI-Z][^:]*:([A-Z][^:+]*)")
_CALL_NUMBER = re.compile(r"[^/]+(/[^/]+)+")


def record(marc: Marc, by_tag: ByTag, dossier: bool) -> Iterator[Finding]:
    fields = by_tag.get("690", ())
    classes = [field.first("a") for field in fields]
    for field, number in zip(fields, classes, strict=True):
        combined = ":" in number and _COMBINED.fullmatch(number)
        if combined and combined[1] not in classes:
            yield warning(
                "class-combined",
                "690",
                Phrase(
                    "%(number)s combines two classes, so %(second)s needs a 690 of its own.",
                    number=number,
                    second=combined[1],
                ),
                book_rules("690", "2"),
                add_field(
                    field.with_subfields([("a", combined[1]), *field.without("a").subfields])
                ),
            )
    if "905" not in by_tag:
        if dossier:
            yield error(
                "call-number-missing",
                "905",
                Phrase("A dossier's record needs a 905 with its call number in $f."),
                TABLE_2,
            )
        return
    call_number = by_tag["905"][0].first("f") if dossier else call_number_in(marc)
    if dossier and not _CALL_NUMBER.fullmatch(call_number):
        yield error(
            "call-number-form",
            "905",
            Phrase(
                "Write the call number in $f as class number/author number, and /work "
                "number if there is one, like I236.65/2227."
            ),
            TABLE_2,
        )
    elif (
        call_number
        and classes
        and classes[0]
        and not f"{call_number}/".startswith(f"{classes[0]}/")
    ):
        yield warning(
            "call-number-class",
            "905",
            Phrase(
                "The call number %(call_number)s does not begin with %(number)s, the class "
                "in the first 690. Correct one of them.",
                call_number=call_number,
                number=classes[0],
            ),
            book_rules("690", "1"),
        )


def _class_number(field: Field) -> Iterator[Finding]:
    number, edition = field.first("a"), field.first("v")
    if number.strip() and not is_class_number(number):
        tidy = tidy_class_number(number)
        yield error(
            "class-syntax",
            "690",
            Phrase(
                "%(number)s is not written as a class number: a capital letter or two, then "
                "digits with a dot after every third, like F127.653.",
                number=number,
            ),
            book_rules("690"),
            rewrite(field, "a", number, tidy) if is_class_number(tidy) else None,
        )
    if edition.strip() and not (edition.isascii() and edition.isdigit()):
        yield warning(
            "class-edition-form",
            "690",
            Phrase("Give the edition of the classification as an Arabic digit alone, like $v5."),
            book_rules("690", "3"),
        )


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [("690", _class_number)]
