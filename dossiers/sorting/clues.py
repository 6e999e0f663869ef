"""What one item's words say about where it belongs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from dossiers.chinese import names, years
from dossiers.chinese.text import HAN, CharacterMap, fold, simplified
from dossiers.sorting.lexicon import (
    SURE,
    Kind,
    Span,
    common_words,
    meanings,
    subject_words,
    subjects,
)
from dossiers.sorting.places import Gazetteer, Place

MOST_TEXT = 300  # Characters. A first page says what it is about early.
_IN_STATEMENT, _IN_TEXT = 0.85, 0.5

# One character for one, so that a position in the folded text is one in the title too.
_ALIGNED = CharacterMap(lambda each: fold(each) if len(fold(each)) == 1 else " ")
_NUMERAL = "〇零一二三四五六七八九十廿卅百"
_NUMBERING = re.compile(
    rf"{years.ERA}(?:{years.CYCLE}|[{_NUMERAL}元0-9]+(?=年))年?"
    rf"|第?(?:[0-9]+|[{_NUMERAL}]+)(?:周年|年度|年代|[届期次号年月日册卷辑集版批])|[0-9]+"
)
_PARTICLES = re.compile("[的与及之]")
_RUN = re.compile(f"[{HAN}]+|[a-z]{{3,}}")
_NUMBERED_SCHOOL = re.compile(f"第?([{_NUMERAL}]+)(?:中学?|小学?)")
_BODY = re.compile(
    f"第?[{_NUMERAL}]+(?:中学?|小学)|[{HAN}]{{1,8}}?"
    "(?P<kind>厂|公司|集团|中学|小学|大学|学院|学校|书院|医院|剧团|银行|农场|林场|煤矿|寺|庙(?!会))"
)
_ROLE = re.compile("|".join(sorted(map(re.escape, names.ALL_ROLES), key=len, reverse=True)) + "|等")


class Leaflet(NamedTuple):
    """An item, as far as grouping goes. `text` is what was read from its pictures."""

    title: str
    responsibility: str = ""
    box: str = ""
    text: str = ""


@dataclass
class Clues:
    """`runs` and `signed` are the title and the statement, less all that groups nothing."""

    box: str = ""
    runs: list[str] = field(default_factory=list)
    signed: list[str] = field(default_factory=list)
    read: list[str] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)
    people: list[str] = field(default_factory=list)
    bodies: dict[str, str] = field(default_factory=dict)  # Names, by what their variants share.
    subjects: dict[str, float] = field(default_factory=dict)
    words: dict[str, list[str]] = field(default_factory=dict)  # That point to each subject.
    spelling: dict[int, str] = field(default_factory=dict)  # Where folding went too far.

    @property
    def sure_subjects(self) -> list[str]:
        return [each for each, strength in self.subjects.items() if strength >= _IN_STATEMENT]


def blanked(text: str, spans: Iterable[Span]) -> str:
    for span in spans:
        text = text[: span.start] + " " * len(span.word) + text[span.end :]
    return text


def clues_in(leaflet: Leaflet, places: Gazetteer, home: Place | None = None) -> Clues:
    clues = Clues(box=leaflet.box)

    def take(typed: str, weight: float, *, names_bodies: bool = True) -> list[str]:
        folded = typed.translate(_ALIGNED)
        if folded != typed:
            clues.spelling |= _spelling(folded, typed)
        found = list(places.find(folded, home))
        clues.places += [place for _span, place in found]
        text = blanked(folded, (span for span, _place in found))
        text = _NUMBERING.sub(lambda numbering: " " * len(numbering[0]), text)
        if names_bodies:
            _note_body(clues, folded, text, [span for span, _place in found])
        common = list(common_words().longest(text))
        return _runs(text, common, _note_subjects(clues, text, weight, common))

    clues.runs = take(leaflet.title, SURE)
    for part in re.split(r"[\s,，、;；:：\[\]]+", leaflet.responsibility):
        name = _without_role(part)
        if names.is_chinese_person(name):
            clues.people.append(simplified(name))
            _note_subjects(clues, fold(part[len(name) :]), SURE)
        elif part:
            clues.signed += take(part, _IN_STATEMENT)
    if leaflet.text:
        clues.read = take(leaflet.text[:MOST_TEXT], _IN_TEXT, names_bodies=False)
    return clues


def _spelling(folded: str, typed: str) -> dict[int, str]:
    """萧乾 keeps its 乾, and 蟳 is not turned into a simplified form that few fonts have."""
    kept = (
        (key, own if ord(plain) > 0xFFFF else plain)
        for key, plain, own in zip(folded, simplified(typed), typed, strict=False)
    )
    return {ord(key): each for key, each in kept if key != each and fold(each) == key}


def _without_role(part: str) -> str:
    plain = names.plain(part)
    return next((part[:cut] for cut in (2, 3, 4) if _ROLE.fullmatch(plain[cut:])), part)


def _note_subjects(
    clues: Clues, text: str, weight: float, common: Sequence[Span] = ()
) -> list[Span]:
    """Doubts multiply, so two hints are nearly as good as a sign."""
    seams = {a.end for a, b in pairwise(common) if a.end == b.start}
    # Two characters across a seam are no word: 职工会议 is not about 工会.
    spans = [
        span
        for span in subject_words().longest(text)
        if len(span.word) != 2 or span.start + 1 not in seams
    ]
    for start, word in spans:
        # 图 and 票 are forms only where they close a title: not in 图解 or 票房.
        is_stray = len(word) == 1 and text[start + 1 : start + 2].strip()
        for heading, strength in meanings()[word].items():
            if is_stray and subjects()[heading].kind is Kind.FORM:
                continue
            words = clues.words.setdefault(heading, [])
            if words.count(word) < (1 if weight > _IN_TEXT else 3):
                words.append(word)
                doubt = (1 - clues.subjects.get(heading, 0)) * (1 - strength * weight)
                clues.subjects[heading] = 1 - doubt
    return [span for span in spans if SURE in meanings()[span.word].values()]


def _note_body(clues: Clues, folded: str, text: str, places: list[Span]) -> None:
    if not (body := _BODY.search(text)):
        return
    if school := _NUMBERED_SCHOOL.fullmatch(body[0]):
        key = school[1] + ("小" if "小" in body[0] else "中")
    else:
        key = body[0][: -len(body["kind"])][:2] + body["kind"]
    start = next((span.start for span in places if span.end == body.start()), body.start())
    clues.bodies.setdefault(key, folded[start : body.end()])


def _runs(text: str, common: list[Span], kept: list[Span]) -> list[str]:
    """A common word goes, unless it is part of a subject's: 经济 stays in 国民经济."""

    def is_free(span: Span) -> bool:
        return not any(
            each.start < span.end
            and span.start < each.end
            and each.word not in common_words().words
            for each in kept
        )

    text = blanked(text, filter(is_free, common))
    return _RUN.findall(_PARTICLES.sub(" ", text))
