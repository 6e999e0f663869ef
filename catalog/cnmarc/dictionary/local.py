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
    data_field(
        "856",
        Phrase("Electronic location and access"),
        Phrase("Where a digital copy is. The address goes in $u."),
        {
            "u": many(Phrase("Web address")),
            "z": many(Phrase("Note for readers")),
            "x": many(Phrase("Note for staff")),
            "a": many(Phrase("Host name")),
            "d": many(Phrase("Path")),
            "f": many(Phrase("File name")),
            "q": once(Phrase("File format")),
            "s": many(Phrase("File size")),
            "y": once(Phrase("Access method")),
            "2": many(Phrase("Text of the link")),
            **dict.fromkeys("bcehijklmnoprtvw", many(Phrase("Other details of access"))),
        },
        first=IndicatorRule(
            Phrase("Access method"),
            {
                "4": Phrase("By HTTP"),
                "0": Phrase("By e-mail"),
                "1": Phrase("By FTP"),
                "2": Phrase("By remote login"),
                "3": Phrase("By dial-up"),
                "7": Phrase("As $y says"),
                " ": Phrase("Left blank"),
            },
        ),
        second=IndicatorRule(
            Phrase("What is linked to"),
            {
                " ": Phrase("Left blank"),
                "0": Phrase("The work itself"),
                "1": Phrase("A thumbnail or other version"),
                "2": Phrase("Front matter or related material"),
            },
        ),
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
