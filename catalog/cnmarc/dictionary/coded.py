"""0XX and 1XX: identifiers and coded data."""

from catalog.cnmarc.dictionary.rules import FieldRule, IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

_CODED = {"a": once(Phrase("Coded data"), required=True)}

RULES = (
    FieldRule(
        "001",
        Phrase("Record identifier"),
        Phrase(
            "Given by the system: two digits for the kind of material, the year, and a "
            "six-digit serial."
        ),
        required=True,
        repeatable=False,
        indicators=(),
        subfields={},
    ),
    FieldRule(
        "005",
        Phrase("Time of last change"),
        Phrase("Set by the system whenever the record changes."),
        required=False,
        repeatable=False,
        indicators=(),
        subfields={},
    ),
    data_field(
        "010",
        Phrase("International Standard Book Number"),
        Phrase(
            "One field for each ISBN, without the letters ISBN. Leave out a paperback "
            "binding. A price has a currency code and two decimals, as in CNY36.00."
        ),
        {
            "a": once(Phrase("ISBN")),
            "b": once(Phrase("Binding or other qualifier")),
            "d": once(Phrase("Terms of availability or price")),
            "z": many(Phrase("Wrong ISBN")),
        },
    ),
    data_field(
        "011",
        Phrase("International Standard Serial Number"),
        Phrase("The ISSN of a serial, with its hyphen and without the letters ISSN."),
        {
            "a": once(Phrase("ISSN")),
            "b": once(Phrase("Binding or other qualifier")),
            "d": many(Phrase("Terms of availability or price")),
            "f": once(Phrase("Linking ISSN")),
            "y": many(Phrase("Cancelled ISSN")),
            "z": many(Phrase("Wrong ISSN")),
        },
        first=IndicatorRule(
            Phrase("Level of interest"),
            {
                " ": Phrase("Left blank"),
                "0": Phrase("Of national or international interest"),
                "1": Phrase("Of local interest"),
            },
        ),
    ),
    data_field(
        "091",
        Phrase("Unified book or serial number"),
        Phrase("The number that Chinese publications carried before the ISBN, such as 10019.1985."),
        {
            "a": once(Phrase("Unified number")),
            "b": once(Phrase("Binding or other qualifier")),
            "c": once(Phrase("Unified serial number")),
            "d": once(Phrase("Terms of availability or price")),
            "z": many(Phrase("Wrong unified number")),
        },
    ),
    data_field(
        "100",
        Phrase("General processing data"),
        Phrase("36 coded characters. The dates must agree with 210$d."),
        _CODED,
        required=True,
        repeatable=False,
    ),
    data_field(
        "101",
        Phrase("Language of the work"),
        Phrase(
            "Three-letter codes, chi first. For four languages or more, give the main one and mul."
        ),
        {
            "a": many(Phrase("Language of the text"), required=True),
            "b": many(Phrase("Intermediate language")),
            "c": many(Phrase("Language of the original")),
            "d": many(Phrase("Language of the summary")),
            "e": many(Phrase("Language of the contents page")),
            "f": many(Phrase("Language of the title page")),
            "g": once(Phrase("Language of the title proper")),
            "h": many(Phrase("Language of the libretto")),
            "i": many(Phrase("Language of accompanying material")),
            "j": many(Phrase("Language of the subtitles")),
        },
        first=IndicatorRule(
            Phrase("Translation indicator"),
            {
                "0": Phrase("In the original language"),
                "1": Phrase("A translation"),
                "2": Phrase("Contains translations"),
            },
        ),
        required=True,
        repeatable=False,
    ),
    data_field(
        "102",
        Phrase("Country of publication"),
        Phrase(
            "Follows the places in 210. For China, Hong Kong, Macao and Taiwan "
            "included, give CN, and the province code if it is known."
        ),
        {
            "a": many(Phrase("Country code"), required=True),
            "b": many(Phrase("Province code")),
            "c": many(Phrase("ISO code of the locality")),
            "2": many(Phrase("Source of the code")),
        },
        repeatable=False,
    ),
    data_field(
        "105",
        Phrase("Coded data: monographs"),
        Phrase("13 coded characters. The illustration codes must agree with 215$c."),
        _CODED,
        required=True,
        repeatable=False,
    ),
    data_field(
        "106",
        Phrase("Coded data: physical form of the text"),
        Phrase("One code: r for ordinary print, h for handwriting."),
        _CODED,
        required=True,
        repeatable=False,
    ),
)
