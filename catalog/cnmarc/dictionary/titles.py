"""4XX and 5XX: links to other works, and related titles."""

from catalog.cnmarc.dictionary.description import (
    OTHER_TITLE,
    PART_NAME,
    PART_NUMBER,
    TITLE_SIGNIFICANCE,
    VOLUME_DESIGNATION,
)
from catalog.cnmarc.dictionary.rules import (
    AUTHORITY,
    PINYIN,
    FieldRule,
    IndicatorRule,
    data_field,
    many,
    once,
)
from dossiers.base.phrases import Phrase

_LANGUAGE = once(Phrase("Language of the title"))
_MISCELLANEOUS = once(Phrase("Miscellaneous information"))


def _link(tag: str, name: Phrase, help: Phrase, *, to_series: bool = True) -> FieldRule:
    # The subfields after $1 belong to the embedded field; these are those of an embedded 200.
    return data_field(
        tag,
        name,
        help,
        {
            "1": many(Phrase("Tag and indicators of the embedded field"), required=True),
            "a": many(Phrase("Series title") if to_series else Phrase("Title proper")),
            "9": many(Phrase("Pinyin of $a")),
            "e": OTHER_TITLE,
            "h": PART_NUMBER,
            "i": PART_NAME,
            "f": many(
                Phrase("Responsibility for the series")
                if to_series
                else Phrase("First statement of responsibility")
            ),
            "v": VOLUME_DESIGNATION,
        },
        second=IndicatorRule(
            Phrase("Note indicator"), {"0": Phrase("Make no note"), "1": Phrase("Make a note")}
        ),
    )


def _title(tag: str, name: Phrase, help: Phrase) -> FieldRule:
    return data_field(
        tag,
        name,
        help,
        {
            "a": once(name, required=True),
            "9": PINYIN,
            "e": OTHER_TITLE,
            "h": PART_NUMBER,
            "i": PART_NAME,
            "j": once(Phrase("Volumes or dates that the title covers")),
            "n": _MISCELLANEOUS,
            "z": _LANGUAGE,
        },
        first=TITLE_SIGNIFICANCE,
    )


RULES = (
    _link(
        "410",
        Phrase("Link to a series"),
        Phrase("The series, as an embedded 200. The Book rules use 461 for this."),
    ),
    _link(
        "423",
        Phrase("Issued with"),
        Phrase("Another work in the same volume, as an embedded 200 with its 701 or 711."),
        to_series=False,
    ),
    _link(
        "461",
        Phrase("Link to the series"),
        Phrase(
            "The main series, as an embedded 200: $1 holds 2001 and a blank, then $a "
            "the title without 《》 around it."
        ),
    ),
    _link(
        "462",
        Phrase("Link to the subseries"),
        Phrase(
            "The subseries, as an embedded 200. If its name means nothing alone, give "
            "the main series in $a and the subseries in $i."
        ),
    ),
    _link(
        "463",
        Phrase("Link to the piece"),
        Phrase("The volume or issue that this is part of, as an embedded 200."),
        to_series=False,
    ),
    _link(
        "464",
        Phrase("Link to a part of the piece"),
        Phrase("A work within this one that has a record of its own, as an embedded 200."),
        to_series=False,
    ),
    _link(
        "488",
        Phrase("Other related work"),
        Phrase("A work that no other linking field fits, as an embedded 200."),
        to_series=False,
    ),
    data_field(
        "500",
        Phrase("Uniform title"),
        Phrase(
            "Needs a title authority file, so the Book rules leave it unused. Other "
            "libraries' records may have it."
        ),
        {
            "a": once(Phrase("Uniform title"), required=True),
            "9": PINYIN,
            "b": many(Phrase("General material designation")),
            "h": PART_NUMBER,
            "i": PART_NAME,
            "k": once(Phrase("Date of publication")),
            "l": many(Phrase("Form subheading")),
            "m": once(Phrase("Language of the work")),
            "n": many(Phrase("Miscellaneous information")),
            "q": once(Phrase("Edition statement")),
            "3": AUTHORITY,
        },
        first=TITLE_SIGNIFICANCE,
        second=IndicatorRule(
            Phrase("Main entry indicator"),
            {"0": Phrase("Not the main entry"), "1": Phrase("The main entry")},
        ),
    ),
    _title(
        "510",
        Phrase("Parallel title proper"),
        Phrase(
            "The title in another language, without an opening article. Every 200$d is "
            "repeated here. The language code comes last."
        ),
    ),
    _title(
        "512",
        Phrase("Title on the cover"),
        Phrase("A title on the cover that clearly differs from the title proper."),
    ),
    _title(
        "513",
        Phrase("Added title-page title"),
        Phrase("A title on an added title page that clearly differs from the title proper."),
    ),
    _title(
        "514",
        Phrase("Caption title"),
        Phrase("A title at the head of the text that clearly differs from the title proper."),
    ),
    _title(
        "515",
        Phrase("Running title"),
        Phrase(
            "A title at the head or foot of each page that clearly differs from the title proper."
        ),
    ),
    _title(
        "516",
        Phrase("Title on the spine"),
        Phrase("A title on the spine that clearly differs from the title proper."),
    ),
    _title(
        "517",
        Phrase("Other variant title"),
        Phrase(
            "Any other title on the work that readers may search for, such as a "
            "subtitle or the name of a part."
        ),
    ),
    _title(
        "540",
        Phrase("Title added by the cataloguer"),
        Phrase(
            "A title that is not on the work, such as a corrected one or its form in "
            "simplified characters."
        ),
    ),
    _title(
        "541",
        Phrase("Title translated by the cataloguer"),
        Phrase("A Chinese title for a work whose title is in another language."),
    ),
)
