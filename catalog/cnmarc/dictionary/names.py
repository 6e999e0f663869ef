"""7XX: the people and bodies responsible."""

from catalog.cnmarc.dictionary.rules import AUTHORITY, PINYIN, IndicatorRule, data_field, many, once
from dossiers.base.phrases import Phrase

ENTRY = once(Phrase("Entry element"), required=True)
NAME_ORDER = IndicatorRule(
    Phrase("Order of the name"),
    {"0": Phrase("In direct order"), "1": Phrase("Inverted, surname first")},
)
BODY_KIND = IndicatorRule(
    Phrase("Body or meeting"), {"0": Phrase("Name of a body"), "1": Phrase("Name of a meeting")}
)
BODY_ORDER = IndicatorRule(
    Phrase("Order of the name"),
    {
        "2": Phrase("In direct order"),
        "1": Phrase("Entered under a place or jurisdiction"),
        "0": Phrase("In inverted order"),
    },
)
PERSON = {
    "a": ENTRY,
    "9": PINYIN,
    "b": once(Phrase("Rest of the name")),
    "c": many(Phrase("Dynasty, country or other addition")),
    "d": once(Phrase("Roman numerals")),
    "f": once(Phrase("Years of birth and death")),
    "g": once(Phrase("Full form of the initials")),
    "p": once(Phrase("Affiliation or address")),
    "3": AUTHORITY,
}
BODY = {
    "a": ENTRY,
    "9": PINYIN,
    "b": many(Phrase("Subordinate unit")),
    "c": many(Phrase("Addition to the name")),
    "d": once(Phrase("Number of the meeting")),
    "f": once(Phrase("Date of the meeting")),
    "e": once(Phrase("Place of the meeting")),
    "g": once(Phrase("Inverted element")),
    "h": once(Phrase("Rest of the name")),
    "p": once(Phrase("Affiliation or address")),
    "3": AUTHORITY,
}
_ROLE = Phrase("Kind of responsibility")
_PERSON_WITH_ROLE = {**PERSON, "4": many(_ROLE, required=True)}
_BODY_WITH_ROLE = {**BODY, "4": many(_ROLE)}

RULES = (
    data_field(
        "701",
        Phrase("Person with main responsibility"),
        Phrase(
            "One field for each person, without brackets, with a $4 for each role. A "
            "dynasty or country goes in $c, before the name."
        ),
        _PERSON_WITH_ROLE,
        second=NAME_ORDER,
    ),
    data_field(
        "702",
        Phrase("Person with secondary responsibility"),
        Phrase("A translator, adapter, annotator or illustrator. Written like 701."),
        _PERSON_WITH_ROLE,
        second=NAME_ORDER,
    ),
    data_field(
        "711",
        Phrase("Body with main responsibility"),
        Phrase(
            "One field for each body or meeting, without brackets. Lower units go in "
            "$b. A group such as 本书编写组 gets no field."
        ),
        _BODY_WITH_ROLE,
        first=BODY_KIND,
        second=BODY_ORDER,
    ),
    data_field(
        "712",
        Phrase("Body with secondary responsibility"),
        Phrase("A body that translated, adapted or annotated the work. Written like 711."),
        _BODY_WITH_ROLE,
        first=BODY_KIND,
        second=BODY_ORDER,
    ),
)
