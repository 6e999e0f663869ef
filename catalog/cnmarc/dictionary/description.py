"""2XX: the description."""

from catalog.cnmarc.dictionary.rules import PINYIN, IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

TITLE_SIGNIFICANCE = IndicatorRule(
    Phrase("Title significance"),
    {"1": Phrase("Make an access point"), "0": Phrase("Make no access point")},
)
OTHER_TITLE = many(Phrase("Other title information"))
PART_NUMBER = many(Phrase("Number of a part"))
PART_NAME = many(Phrase("Name of a part"))
VOLUME_DESIGNATION = many(Phrase("Volume designation"))
_PARALLEL_LANGUAGE = many(Phrase("Language of the parallel title"))

RULES = (
    data_field(
        "200",
        Phrase("Title and statement of responsibility"),
        Phrase(
            "Copy the title as it stands; a dossier's title is the one on its cover. "
            "Put a statement that you supply in square brackets. Of more than three "
            "names, give the first and [等]."
        ),
        {
            "a": many(Phrase("Title proper"), required=True),
            "9": many(Phrase("Pinyin of $a")),
            "b": many(Phrase("General material designation")),
            "c": many(Phrase("Title proper by another author")),
            "d": many(Phrase("Parallel title proper")),
            "e": OTHER_TITLE,
            "h": PART_NUMBER,
            "i": PART_NAME,
            "f": many(Phrase("First statement of responsibility")),
            "g": many(Phrase("Subsequent statement of responsibility")),
            "v": once(Phrase("Volume designation")),
            "z": _PARALLEL_LANGUAGE,
        },
        first=TITLE_SIGNIFICANCE,
        required=True,
        repeatable=False,
    ),
    data_field(
        "205",
        Phrase("Edition statement"),
        Phrase(
            "Write 2版, not 第二版, and leave out a first edition. A manuscript or "
            "mimeographed copy is also stated here."
        ),
        {
            "a": once(Phrase("Edition statement"), required=True),
            "b": many(Phrase("Additional edition statement")),
            "d": many(Phrase("Parallel edition statement")),
            "f": many(Phrase("Responsibility for this edition")),
            "g": many(Phrase("Subsequent statement of responsibility")),
        },
    ),
    data_field(
        "210",
        Phrase("Publication and distribution"),
        Phrase(
            "Put a guess in square brackets. What cannot be found out is [出版地不详], "
            "[出版者不详] or [出版年不详]."
        ),
        {
            "a": many(Phrase("Place of publication")),
            "b": many(Phrase("Address of the publisher")),
            "c": many(Phrase("Name of the publisher")),
            "d": many(Phrase("Date of publication")),
            "e": many(Phrase("Place of printing")),
            "f": many(Phrase("Address of the printer")),
            "g": many(Phrase("Name of the printer")),
            "h": many(Phrase("Date of printing")),
        },
        repeatable=False,
    ),
    data_field(
        "215",
        Phrase("Physical description"),
        Phrase(
            "Use Arabic digits. Give the height in whole centimetres, rounded up, and "
            "add the width if it is over the height or under half of it."
        ),
        {
            "a": many(Phrase("Number of volumes and pages")),
            "b": once(Phrase("Materials and technique")),
            "c": once(Phrase("Illustrations and other details")),
            "d": many(Phrase("Dimensions")),
            "e": many(Phrase("Accompanying material")),
        },
    ),
    data_field(
        "225",
        Phrase("Series statement"),
        Phrase(
            "Copy the series title as it stands, for two series at most. A series that "
            "is an access point also goes in 461 or 462."
        ),
        {
            "a": once(Phrase("Series title"), required=True),
            "9": PINYIN,
            "d": many(Phrase("Parallel series title")),
            "e": OTHER_TITLE,
            "f": many(Phrase("Responsibility for the series")),
            "h": PART_NUMBER,
            "i": PART_NAME,
            "v": VOLUME_DESIGNATION,
            "x": many(Phrase("ISSN of the series")),
            "z": _PARALLEL_LANGUAGE,
        },
        first=IndicatorRule(
            Phrase("Form of the series title"),
            {
                "2": Phrase("Same as the access point"),
                "0": Phrase("Differs from the access point"),
                "1": Phrase("Make no access point"),
            },
        ),
    ),
)
