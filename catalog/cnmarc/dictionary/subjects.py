"""6XX: subjects and class numbers."""

from catalog.cnmarc.dictionary.description import PART_NAME, PART_NUMBER
from catalog.cnmarc.dictionary.names import BODY, BODY_KIND, BODY_ORDER, ENTRY, NAME_ORDER, PERSON
from catalog.cnmarc.dictionary.rules import AUTHORITY, PINYIN, IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

_SUBDIVISIONS = {
    "x": many(Phrase("Topical subdivision")),
    "y": many(Phrase("Geographical subdivision")),
    "z": many(Phrase("Chronological subdivision")),
    "j": many(Phrase("Form subdivision")),
    "2": once(Phrase("Code of the thesaurus")),
}
_TITLE = once(Phrase("Title of a work"))
_EDITION = once(Phrase("Edition of the classification"))
_HEADING = {"a": ENTRY, "9": PINYIN, **_SUBDIVISIONS, "3": AUTHORITY}
_LEVEL = IndicatorRule(
    Phrase("Level of the subject"),
    {
        "0": Phrase("Level not stated"),
        "1": Phrase("Primary term"),
        "2": Phrase("Secondary term"),
        " ": Phrase("No information on the level"),
    },
)

RULES = (
    data_field(
        "600",
        Phrase("Person as subject"),
        Phrase("A person whom the work is about."),
        {**PERSON, "t": _TITLE, **_SUBDIVISIONS},
        second=NAME_ORDER,
    ),
    data_field(
        "601",
        Phrase("Body as subject"),
        Phrase("A body or meeting that the work is about."),
        {**BODY, "t": _TITLE, **_SUBDIVISIONS},
        first=BODY_KIND,
        second=BODY_ORDER,
    ),
    data_field(
        "602",
        Phrase("Family as subject"),
        Phrase("A family or clan that the work is about."),
        {
            "a": ENTRY,
            "9": PINYIN,
            "f": once(Phrase("Dates of the family")),
            "t": _TITLE,
            **_HEADING,
        },
    ),
    data_field(
        "604",
        Phrase("Name and title as subject"),
        Phrase("Another work that this one is about, given as embedded name and title fields."),
        {
            "1": many(Phrase("Tag and indicators of the embedded field"), required=True),
            "a": many(Phrase("Entry element")),
            **_SUBDIVISIONS,
        },
    ),
    data_field(
        "605",
        Phrase("Title as subject"),
        Phrase("The title of another work that this one is about."),
        {
            "a": ENTRY,
            "9": PINYIN,
            "h": PART_NUMBER,
            "i": PART_NAME,
            "k": once(Phrase("Date of publication")),
            "l": once(Phrase("Form subheading")),
            "m": once(Phrase("Language of the work")),
            "n": many(Phrase("Miscellaneous information")),
            "q": once(Phrase("Edition statement")),
            **_HEADING,
        },
    ),
    data_field(
        "606",
        Phrase("Topic as subject"),
        Phrase("A term from the thesaurus, followed by its subdivisions. Use half-width marks."),
        _HEADING,
        first=_LEVEL,
    ),
    data_field(
        "607", Phrase("Place as subject"), Phrase("A place that the work is about."), _HEADING
    ),
    data_field(
        "608",
        Phrase("Form or genre heading"),
        Phrase("What the work is, rather than what it is about."),
        _HEADING,
    ),
    data_field(
        "610",
        Phrase("Uncontrolled subject terms"),
        Phrase("Keywords that are not in the thesaurus, a $a for each."),
        {"a": many(Phrase("Subject term"), required=True), "9": many(Phrase("Pinyin of $a"))},
        first=_LEVEL,
    ),
    data_field(
        "686",
        Phrase("Another classification"),
        Phrase("A class number from a scheme that has no field of its own. Name the scheme in $2."),
        {
            "a": many(Phrase("Class number"), required=True),
            "b": many(Phrase("Author and work numbers")),
            "c": many(Phrase("Subdivision of the class")),
            "v": _EDITION,
            "2": once(Phrase("Code of the scheme")),
            "3": AUTHORITY,
        },
    ),
    data_field(
        "690",
        Phrase("Chinese Library Classification"),
        Phrase("One class number to a field. The first is the one the work is shelved by."),
        {
            "a": once(Phrase("Class number"), required=True),
            "v": _EDITION,
            "3": AUTHORITY,
        },
        required=True,
    ),
    data_field(
        "692",
        Phrase("Classification of the Chinese Academy of Sciences Library"),
        Phrase("One class number to a field, in digits, such as 44.568."),
        {"a": once(Phrase("Class number"), required=True), "v": _EDITION, "3": AUTHORITY},
    ),
)
