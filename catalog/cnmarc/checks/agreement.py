"""The coded fields against the description that they encode."""

import re
from collections.abc import Iterator
from functools import lru_cache

from catalog.cnmarc.checks.findings import ByTag, Finding, Fix, error, recode, shown, warning
from catalog.cnmarc.checks.sources import book_rules
from catalog.cnmarc.dates import read_date
from catalog.cnmarc.record import Field
from catalog.cnmarc.regions import REGIONS, regions_of
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import simplified

_YEAR = re.compile(r"\d{4}")
_PICTURES = re.compile(r"地图|海图|肖像|画像|图版|乐谱|摹真|手迹|图|照")
_PICTURE_CODES = {
    "地图": "b",
    "海图": "d",
    "肖像": "c",
    "画像": "c",
    "图版": "f",
    "乐谱": "g",
    "摹真": "h",
    "手迹": "h",
    "图": "a",
    "照": "a",
}
_TITLE_TELLS = re.compile(r"[图圖画畫影照绘繪帖]")


def record(by_tag: ByTag, dossier: bool) -> list[Finding]:
    findings: list[Finding] = []
    general = by_tag["100"][0] if "100" in by_tag else None
    if "210" in by_tag:
        imprint = by_tag["210"][0]
        findings += _dates(general, imprint.first("d"), dossier)
        if "102" in by_tag:
            findings += _places(by_tag["102"][0], tuple(imprint.values("a")))
    if "105" in by_tag and "215" in by_tag:
        findings += _illustrations(by_tag, dossier)
    if general and "393" in by_tag and general.first("a")[21:22] == "0":
        findings.append(
            warning(
                "modified-record",
                "100",
                Phrase(
                    "393 describes a character that could not be typed, so position 21 should be 1."
                ),
                book_rules("393", "2"),
                recode(general, 21, "1"),
            )
        )
    return findings


def _dates(general: Field | None, statement: str, dossier: bool) -> Iterator[Finding]:
    if not statement.strip():
        return
    date, doubt, _ = read_date(statement)
    if date is None or (doubt and not dossier):
        # Other libraries word their dates in more ways than are read here.
        if dossier or not (date or _YEAR.search(statement)):
            yield warning(
                "date-unreadable",
                "210",
                Phrase(
                    "“%(value)s” cannot be read as a year. Write it like 1983, 1983-1990, "
                    "[196?] or [出版年不详].",
                    value=statement,
                ),
                book_rules("210", "3"),
            )
        return
    value, expected = general.first("a") if general else "", date.coded
    given = value[8:17].replace("#", " ")
    if general is None or len(value) != 36 or given == expected:
        return
    same_year = given[1:5] == expected[1:5]
    # Types such as e (reproduction) carry a second date that 210$d does not tell.
    plain = given[0] in "dfgu"
    if same_year and not plain:
        return
    report = warning if same_year and not dossier else error
    yield report(
        "date-mismatch",
        "100",
        Phrase(
            "The coded dates are %(value)s, but 210$d “%(statement)s” gives %(expected)s.",
            value=shown(given),
            statement=statement,
            expected=shown(expected),
        ),
        book_rules("100", "2"),
        recode(general, 8, expected) if plain else None,
    )


@lru_cache(maxsize=2048)
def _places(country: Field, places: tuple[str, ...]) -> tuple[Finding, ...]:
    candidates = [regions_of(place) for place in places]
    regions = [each[0] if each else None for each in candidates]
    given = (
        {value[:2] + "0000" for value in country.values("b")}
        if "CN" in country.values("a")
        else set()
    )
    for place, region, possible in zip(places, regions, candidates, strict=True):
        if region and given.isdisjoint(possible):
            known = [code for code in regions if code]
            subfields = [("a", "CN"), *(("b", code) for code in dict.fromkeys(known))]
            fix = Fix(Phrase("Make 102 follow 210"), country, country.with_subfields(subfields))
            message = Phrase(
                "210 gives %(place)s, which is in %(region)s, so 102 should have $aCN$b%(code)s.",
                place=place,
                region=REGIONS[region],
                code=region,
            )
            return (
                warning(
                    "place-mismatch",
                    "102",
                    message,
                    book_rules("102", "1"),
                    fix if all(regions) else None,
                ),
            )
    return ()


@lru_cache(maxsize=512)
def _picture_codes(details: str) -> frozenset[str]:
    return frozenset(_PICTURE_CODES[word] for word in _PICTURES.findall(simplified(details)))


def _illustrations(by_tag: ByTag, dossier: bool) -> Iterator[Finding]:
    field = by_tag["105"][0]
    value = field.first("a")
    if len(value) != 13:
        return
    given = set(value[:4]).difference("y #")
    details = "".join([physical.first("c") for physical in by_tag["215"]])
    if details:
        missing = _picture_codes(details) - given
        # Plain 图 may stand for pictures of any kind, and only four codes fit.
        if missing and len(given) < 4 and not (missing == {"a"} and given - {"k"}):
            codes = "".join(sorted(given | missing))[:4].ljust(4)
            yield warning(
                "illustrations-uncoded",
                "105",
                Phrase(
                    "215$c says “%(details)s”, which the illustration codes %(value)s do not show.",
                    details=details,
                    value=shown(value[:4]),
                ),
                book_rules("105", "1"),
                recode(field, 0, codes),
            )
    # A dossier's 215 has no $c. Elsewhere a title such as 画册 makes it needless.
    elif not dossier and not given.isdisjoint("abch"):
        titles = "".join(text for title in by_tag.get("200", ()) for _, text in title.subfields)
        if not _TITLE_TELLS.search(titles):
            yield warning(
                "illustrations-undescribed",
                "215",
                Phrase(
                    "105 codes illustrations (%(value)s), but 215 has no $c. Describe them, or "
                    "correct 105.",
                    value=shown(value[:4]),
                ),
                book_rules("105", "1"),
            )
