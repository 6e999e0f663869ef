"""Finding China's provinces, cities and counties in a title."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from dossiers.chinese.text import fold
from dossiers.sorting.lexicon import Span, Vocabulary, common_words, subject_words

_PEOPLE = "维吾尔|蒙古|哈萨克|柯尔克孜|朝鲜|土家|布依|哈尼|傈僳|景颇|[壮回藏苗彝侗傣白羌瑶黎满畲]"
_RANK = re.compile(
    f"(?<=..)(?:(?:(?:{_PEOPLE})族?)*自治[区州县旗]|特别行政区|地区|新区|林区|[省市县区盟旗镇])$"
)
_FORMER_RANKS = ("地区", "专区", "省", "市", "县", "区", "镇", "府", "州")


class Place(NamedTuple):
    """`code` has the six digits of GB/T 2260."""

    name: str
    full_name: str
    code: str
    within: "Place | None" = None

    @property
    def level(self) -> int:
        """0 for a province, 1 for a city or prefecture, and 2 for what lies in one."""
        return 0 if self.code.endswith("0000") else 1 if self.code.endswith("00") else 2

    def outwards(self) -> list["Place"]:
        return [self, *(self.within.outwards() if self.within else ())]

    def holds(self, other: "Place") -> bool:
        return other.code.startswith(self.code[: 2 + 2 * self.level])


class Gazetteer:
    def __init__(self, divisions: Mapping[str, str]) -> None:
        """`divisions` gives each one's full name by its code."""
        self._named: dict[str, list[Place]] = {}
        self._coded: dict[str, Place] = {}
        for code, full_name in sorted(divisions.items()):
            within = self.coded(code[:4] + "00") or self.coded(code[:2] + "0000")
            self._coded[code] = place = Place(_RANK.sub("", full_name), full_name, code, within)
            self._named.setdefault(fold(place.name), []).append(place)
        self._names = Vocabulary(self._named)

    def coded(self, code: str) -> Place | None:
        return self._coded.get(code)

    def find(self, folded: str, near: Place | None = None) -> Iterator[tuple[Span, Place]]:
        """A county's name is often a plain word too, so it must lead the text or have its rank."""
        reached, leads = 0, 0
        for span in self._names.longest(folded):
            rank = next((each for each in _FORMER_RANKS if folded.startswith(each, span.end)), "")
            place = self._likeliest(span.word, rank, near)
            is_plain = span.word in subject_words().words or span.word in common_words().words
            is_led = span.start == leads or not folded[span.start - 1].isalpha()
            if span.start >= reached and (rank or (not is_plain and (place.level < 2 or is_led))):
                reached = leads = span.end + len(rank)
                near = place
                yield Span(span.start, span.word + rank), place

    def first_in(self, text: str, near: Place | None = None) -> Place | None:
        """The first place named, as narrowly as it is named: 佛山 in 广东省佛山市."""
        found = None
        for _span, place in self.find(fold(text), near):
            if found and not found.holds(place):
                break
            found = place
        return found

    def _likeliest(self, name: str, rank: str, near: Place | None) -> Place:
        def unlikeliness(place: Place) -> tuple[bool, bool, int]:
            is_far = not near or near.code[:2] != place.code[:2]
            return not place.full_name.endswith(rank), is_far and place.level > 0, place.level

        return min(self._named[name], key=unlikeliness)
