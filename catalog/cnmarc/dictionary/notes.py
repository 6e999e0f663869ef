"""3XX: notes."""

from catalog.cnmarc.dictionary.rules import FieldRule, IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

_TEXT = Phrase("Text of the note")


def _note(tag: str, name: Phrase, help: Phrase) -> FieldRule:
    return data_field(tag, name, help, {"a": once(_TEXT, required=True)})


RULES = (
    _note(
        "300",
        Phrase("General note"),
        Phrase(
            "Whatever fits no other note, one note to a field. A dossier's contents are "
            "listed here."
        ),
    ),
    _note(
        "301",
        Phrase("Note on identification numbers"),
        Phrase("A number on the work that has no field of its own, such as a printing permit's."),
    ),
    _note(
        "302",
        Phrase("Note on coded information"),
        Phrase("Adds to the coded fields: the languages of the text, or its kind."),
    ),
    _note(
        "303",
        Phrase("General note on the description"),
        Phrase("What the description was made from, such as an incomplete copy."),
    ),
    _note(
        "304",
        Phrase("Note on title and responsibility"),
        Phrase("Adds to 200: where the title came from, or names left out there."),
    ),
    _note(
        "305",
        Phrase("Note on edition and history"),
        Phrase("Adds to 205: earlier editions, the original of a facsimile, a licence to publish."),
    ),
    _note(
        "306",
        Phrase("Note on publication"),
        Phrase("Adds to 210: further places and publishers, misprints, limits on distribution."),
    ),
    _note(
        "307",
        Phrase("Note on physical description"),
        Phrase("Adds to 215: wrong page numbers, sizes, accompanying material."),
    ),
    _note(
        "308",
        Phrase("Note on series"),
        Phrase("Adds to 225: series titles and numbers not given there."),
    ),
    _note(
        "310",
        Phrase("Note on binding and availability"),
        Phrase("Adds to 010: binding, price and how the work is obtained."),
    ),
    _note(
        "312",
        Phrase("Note on related titles"),
        Phrase("A title found elsewhere on the work that needs no access point of its own."),
    ),
    _note(
        "314",
        Phrase("Note on intellectual responsibility"),
        Phrase("About the people or bodies responsible, beyond what 304 says."),
    ),
    _note(
        "320",
        Phrase("Note on bibliographies and indexes"),
        Phrase("A bibliography or index that the work contains."),
    ),
    _note(
        "324",
        Phrase("Note on the original version"),
        Phrase("The original of which this is a facsimile or other reproduction."),
    ),
    data_field(
        "327",
        Phrase("Contents note"),
        Phrase("The works gathered under one collective title: one field, with a $a for each."),
        {
            "a": many(_TEXT),
            **dict.fromkeys("bcdefghi", many(Phrase("Title of a section, by its level"))),
            "p": many(Phrase("Pages of the section")),
            "z": many(Phrase("Other information on the section")),
        },
        first=IndicatorRule(
            Phrase("Completeness of the contents"),
            {
                "1": Phrase("The contents are complete"),
                "0": Phrase("The contents are incomplete"),
                "2": Phrase("Only part of the contents is given"),
                " ": Phrase("Left blank"),
            },
        ),
        second=IndicatorRule(
            Phrase("Structure of the note"),
            {" ": Phrase("An unstructured note"), "1": Phrase("A structured note")},
        ),
    ),
    _note(
        "330",
        Phrase("Summary or abstract"),
        Phrase("A short, plain account of what the work says."),
    ),
    data_field(
        "333",
        Phrase("Note on intended readers"),
        Phrase("Who the work is for, such as 少儿 or 视障. Not printed on cards."),
        {"a": many(Phrase("Intended readers"), required=True)},
        repeatable=False,
    ),
    _note(
        "393",
        Phrase("Note on a character that cannot be typed"),
        Phrase("Describe one missing character to a field, and set position 21 of 100 to 1."),
    ),
)
