"""Every character position of the leader."""

from catalog.cnmarc.dictionary.rules import Position
from dossiers.base.phrases import Phrase

_BLANK = {" ": Phrase("Left blank")}
_UNDEFINED = Phrase("Undefined position")

LEADER = (
    Position(0, 5, Phrase("Record length"), {}, computed=True),
    Position(
        5,
        1,
        Phrase("Status of the record"),
        {
            "n": Phrase("A new record"),
            "c": Phrase("A corrected record"),
            "d": Phrase("A deleted record"),
            "o": Phrase("Below a record already issued"),
            "p": Phrase("Completes a pre-publication record"),
        },
    ),
    Position(
        6,
        1,
        Phrase("Type of record"),
        {
            "a": Phrase("Printed text"),
            "b": Phrase("Manuscript text"),
            "c": Phrase("Printed music"),
            "d": Phrase("Manuscript music"),
            "e": Phrase("Printed map"),
            "f": Phrase("Manuscript map"),
            "g": Phrase("Film or video"),
            "i": Phrase("Sound recording, not music"),
            "j": Phrase("Recorded music"),
            "k": Phrase("Picture or drawing"),
            "l": Phrase("Electronic resource"),
            "m": Phrase("Several media"),
            "r": Phrase("Three-dimensional object"),
            "u": Phrase("Rubbing"),
        },
    ),
    Position(
        7,
        1,
        Phrase("Bibliographic level"),
        {
            "m": Phrase("Monograph"),
            "c": Phrase("Made-up collection"),
            "s": Phrase("Serial publication"),
            "a": Phrase("Part of a larger work"),
            "i": Phrase("Integrating resource"),
        },
    ),
    Position(
        8,
        1,
        Phrase("Hierarchical level"),
        {
            "0": Phrase("No hierarchy"),
            "1": Phrase("The highest level"),
            "2": Phrase("Below the highest level"),
            " ": Phrase("Hierarchy not stated"),
        },
    ),
    Position(9, 1, _UNDEFINED, _BLANK, computed=True),
    Position(10, 1, Phrase("Indicator length"), {}, computed=True),
    Position(11, 1, Phrase("Subfield identifier length"), {}, computed=True),
    Position(12, 5, Phrase("Base address of data"), {}, computed=True),
    Position(
        17,
        1,
        Phrase("Encoding level"),
        {
            " ": Phrase("Full, from the work in hand"),
            "1": Phrase("Made without the work in hand"),
            "2": Phrase("Made before publication"),
            "3": Phrase("Less than full"),
        },
    ),
    Position(
        18,
        1,
        Phrase("Form of description"),
        {
            " ": Phrase("Follows ISBD fully"),
            "i": Phrase("Follows ISBD in part"),
            "n": Phrase("Does not follow ISBD"),
        },
    ),
    Position(19, 1, _UNDEFINED, _BLANK, computed=True),
    Position(20, 4, Phrase("Directory map"), {}, computed=True),
)
