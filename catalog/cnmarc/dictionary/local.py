"""8XX and 9XX: where the record came from, and the library's own data."""

from catalog.cnmarc.dictionary.rules import IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

RULES = (
    data_field(
        "801",
        Phrase("Source of the record"),
        Phrase("The agency that made the record, and each one that changed it."),
        {
            "a": once(Phrase("Country code"), required=True),
            "b": once(Phrase("Code of the cataloguing agency")),
            "c": once(Phrase("Date of processing")),
            "g": many(Phrase("Cataloguing rules used")),
            "2": once(Phrase("Code of the record format")),
        },
        second=IndicatorRule(
            Phrase("What the agency did"),
            {
                "0": Phrase("Made the original record"),
                "1": Phrase("Transcribed the record"),
                "2": Phrase("Changed the record"),
                "3": Phrase("Issued the record"),
            },
        ),
        required=True,
    ),
    data_field(
        "830",
        Phrase("Cataloguer's working note"),
        Phrase(
            "For other cataloguers: sources used, doubts, and reasons for a choice. Not "
            "printed on cards."
        ),
        {"a": once(Phrase("Text of the note"), required=True)},
    ),
    # Only a dossier's record must have a 905. Other systems lay the field out in their own ways.
    data_field(
        "905",
        Phrase("Holdings information"),
        Phrase(
            "A dossier's record must have one, with the call number in $f. Other "
            "systems keep it in $d and $e, or in $s."
        ),
        {
            "a": once(Phrase("Code of the holding library")),
            "b": many(Phrase("Accession number")),
            "d": once(Phrase("Class number")),
            "e": once(Phrase("Author and work numbers")),
            "f": once(Phrase("Call number")),
            "s": once(Phrase("Call number in other systems")),
        },
        repeatable=False,
    ),
    data_field(
        "930",
        Phrase("Local literature marker"),
        Phrase(
            "MC: published in the region. MZ: by an author from it. MN: about it. Give "
            "those that apply, in that order."
        ),
        {"a": many(Phrase("Local literature marker"), required=True)},
        repeatable=False,
    ),
)
