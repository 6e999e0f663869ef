"""Citations of the standards."""

from dossiers.base.phrases import Phrase

_IN_TABLE_2 = frozenset({"200", "210", "215", "300", "690", "701", "711", "905"})
_LEFT_TO_THE_FORMAT = (
    *("011", "091", "301", "302", "303", "320", "324", "410", "423", "463", "464", "488"),
    *("500", "513", "60", "61", "686", "692", "856"),
)

TABLE_2 = Phrase("Specification for Arranging and Cataloguing Loose Materials, table 2")
LEADER = Phrase("Cataloguing Rules for Chinese Books, record leader")
FORMAT = Phrase("The CNMARC format")
EXCHANGE = Phrase("The ISO 2709 record structure")


def loose_materials(clause: str) -> Phrase:
    return Phrase(
        "Specification for Arranging and Cataloguing Loose Materials, clause %(clause)s",
        clause=clause,
    )


def book_rules(tag: str, clause: str = "") -> Phrase:
    if not clause:
        return Phrase("Cataloguing Rules for Chinese Books, field %(tag)s", tag=tag)
    return Phrase(
        "Cataloguing Rules for Chinese Books, field %(tag)s, clause %(clause)s",
        tag=tag,
        clause=clause,
    )


def writing_rules(clause: str) -> Phrase:
    return Phrase("Cataloguing Rules for Chinese Books, part 3, clause %(clause)s", clause=clause)


def pinyin_rules(clause: str) -> Phrase:
    return Phrase("Cataloguing Rules for Chinese Books, part 4, clause %(clause)s", clause=clause)


def defining(tag: str, *, dossier: bool) -> Phrase:
    """The standard that says how a field is built."""
    if dossier and tag in _IN_TABLE_2:
        return TABLE_2
    return FORMAT if tag.startswith(_LEFT_TO_THE_FORMAT) else book_rules(tag)
