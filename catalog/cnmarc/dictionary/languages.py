"""The usual ISO 639-2 codes. Any other code of that standard is equally valid in a record."""

from dossiers.base.phrases import Phrase

LANGUAGES: dict[str, Phrase] = {
    "chi": Phrase("Chinese language"),
    "eng": Phrase("English language"),
    "jpn": Phrase("Japanese language"),
    "kor": Phrase("Korean language"),
    "fre": Phrase("French language"),
    "ger": Phrase("German language"),
    "rus": Phrase("Russian language"),
    "por": Phrase("Portuguese language"),
    "spa": Phrase("Spanish language"),
    "vie": Phrase("Vietnamese language"),
    "tib": Phrase("Tibetan language"),
    "mon": Phrase("Mongolian language"),
    "uig": Phrase("Uyghur language"),
    "zha": Phrase("Zhuang language"),
    "mul": Phrase("Several languages"),
    "und": Phrase("Language not determined"),
}
