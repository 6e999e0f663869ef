"""For each check, a faulty record, the same record put right, and whether its fix does that."""

from typing import NamedTuple

from tests.catalog.cnmarc.checks.records import BOOK, DOSSIER, GENERAL, changed


class Case(NamedTuple):
    """`faulty` and `sound` are fields as lines, with ` | ` between them."""

    code: str
    faulty: str
    sound: str = ""
    fixable: bool = False
    dossier: bool = False

    def record(self, lines):
        return changed(DOSSIER if self.dossier else BOOK, *filter(None, lines.split(" | ")))


def fixed(code, faulty, sound="", dossier=False):
    return Case(code, faulty, sound, fixable=True, dossier=dossier)


def fixed_text(code, pattern, faulty, sound, dossier=False):
    return fixed(code, pattern.format(faulty), pattern.format(sound), dossier)


def told_text(code, pattern, faulty, sound, dossier=False):
    return Case(code, pattern.format(faulty), pattern.format(sound), dossier=dossier)


TITLE = "200 1#$a陶瓷{}$f马洪林编"
SPELLED = "701 #0$a马洪林$9ma hong lin$4编"
IMPRINT = "210 ##$a佛山$c文化馆$d{}"
SERIES = "225 2#$a岭南文库"
LINK = "461 #0$12001 $a岭南文库"
PARALLEL = "200 1#$a陶瓷$dThe pottery$f马洪林编$zeng"
ENTRY = "510 1#$aPottery$zeng"

STRUCTURE = [
    *(
        Case("field-missing", tag)
        for tag in ("001", "100", "101", "105", "106", "200", "690", "801")
    ),
    Case("field-repeated", "106 ##$ar | 106 ##$ah"),
    fixed("field-repeated", "106 ##$ar | 106 ##$ar"),
    Case("field-repeated", "905 ##$fF426.7/1 | 905 ##$fF426.7/2", dossier=True),
    fixed("field-empty", "300 ##$a"),
    Case("field-empty", "106 ##$a"),
    told_text("field-too-long", "300 ##$a{}", "陶" * 3331 + "ab", "陶" * 3331 + "a"),
    told_text("record-too-long", " | ".join(["300 ##$a{0}"] * 11), "陶" * 3100, "陶" * 3000),
    fixed_text("indicator", "106 {}$ar", "1#", "##"),
    told_text("indicator", "101 {}$achi", "##", "1#"),
    Case("subfield-missing", "517 1#$e陶瓷", "517 1#$a陶瓷"),
    Case("subfield-missing", "701 #0$a马洪林"),
    told_text("subfield-repeated", "300 ##$a内部资料{}", "$a油印本", "，油印本"),
    fixed_text("subfield-empty", TITLE, "$e", ""),
    told_text("subfield-unknown", TITLE, "$q资料", "$Atao ci"),
    fixed(
        "subfield-order",
        "200 1#$a陶瓷$dThe pottery$zeng$f马洪林编 | " + ENTRY,
        f"{PARALLEL} | {ENTRY}",
    ),
    fixed("stray-text", "106 ##ar"),
    fixed("stray-text", "300 ##内部资料", "300 ##$a内部资料"),
    Case("stray-text", "300 ##内部$a资料", "300 ##$a内部资料"),
    fixed_text("control-character", "300 ##$a内部{}资料", "\x07", " "),
    Case("embedded-field", f"{SERIES} | 461 #0$a岭南文库", f"{SERIES} | {LINK}"),
    told_text("embedded-field", SERIES + " | 461 #0$1{}$a岭南文库", "200", "2001 "),
]
CODED = [
    Case("coded-length", "105 ##$ay z 000yy"),
    fixed("coded-characters", "106 ##$aｒ"),
    told_text("coded-value", "106 ##$a{}", "q", "h"),
    *(
        told_text("coded-value", "105 ##$a{}z   000yy", codes, "kj  ")
        for codes in (" k  ", "kk  ", "ky  ", "q   ")
    ),
    told_text("coded-years", "210 | " + GENERAL, "g19901983", "g19831990"),
    told_text("coded-years", "210 | " + GENERAL, "u1980    ", "u        "),
    Case("processing-date", GENERAL.format("d1980    ").replace("0305", "0230")),
    told_text("processing-date", "801 #0$aCN$bFSL$c{}", "2026-3-5", "20260300"),
    Case("timestamp", "005 20260305"),
    fixed("language-code", "101 0#$aCHI"),
    Case("language-code", "101 0#$azh", "101 0#$ayue"),
    told_text("language-count", "101 0#$achi{}", "$aeng$afre$ager", "$amul"),
    fixed("language-order", "101 0#$aeng$achi", "101 0#$achi$aeng"),
    told_text("translation-indicator", "101 {}#$achi$ceng", "0", "1"),
    fixed_text("country-code", "801 #0$a{}$bFSL", "cn", "CN"),
    fixed_text("country-china", "210 | 102 ##$a{}$b810000", "HK", "CN"),
    told_text("region-code", "210 | 102 ##$aCN$b{}", "990000", "440600"),
    fixed("local-marker", "930 ##$aMN$aMC", "930 ##$aMC$aMN"),
    Case("local-marker", "930 ##$aXX", "930 ##$aMZ"),
]
AGREEMENT = [
    fixed("date-mismatch", GENERAL.format("d1981    ")),
    fixed_text(
        "date-mismatch", f"{IMPRINT.format('[196?]')} | {GENERAL}", "d1960    ", "f19601969"
    ),
    told_text("date-mismatch", GENERAL, "e19811935", "e19801935"),
    told_text("date-unreadable", IMPRINT, "早年", "1980.11"),
    told_text("date-unreadable", IMPRINT, "早年", "1980", dossier=True),
    fixed("place-mismatch", "102 ##$aCN$b110000"),
    fixed("place-mismatch", "102 ##$aUS"),
    told_text("place-mismatch", "210 ##$a香港$aLondon$d1980 | 102 ##$aCN{}$aGB", "", "$b810000"),
    fixed_text(
        "illustrations-uncoded", "215 ##$a84页$c照片，地图 | 105 ##$a{}  z   000yy", "y ", "ab"
    ),
    told_text("illustrations-undescribed", "105 ##$aa   z   000yy | 215 ##$a84页{}", "", "$c图"),
    told_text("illustrations-undescribed", "105 ##$aa   z   000yy | " + TITLE, "", "画册"),
    fixed_text(
        "modified-record",
        "393 ##$a左口右靓 | 100 ##$a20260305d1980    em y{}chiy50      ea",
        "0",
        "1",
    ),
]
NUMBERS = [
    fixed_text("isbn-form", "010 ##$a{}", "ISBN ９78 0 306 40615 7", "978-0-306-40615-7"),
    told_text("isbn-invalid", "010 ##${}978-0-306-40615-8", "a", "z"),
    told_text("isbn-invalid", "010 ##$a0-8044-2957-{}", "1", "X"),
    fixed_text("paperback", "010 ##{}$dCNY9.00", "$b平装", ""),
    fixed_text("price-form", "010 ##$d{}", "cny 9.5", "CNY9.50"),
    *(
        told_text("price-form", "010 ##$d{}", "9元", sound)
        for sound in ("非卖品", "CNY[不详]", "CNY9.00(全2册),HKD12.00")
    ),
    fixed("class-syntax", "690 ##$af4267$v5"),
    told_text("class-syntax", "690 ##$a{}$v5", "陶瓷", "K827=341"),
    Case("class-edition-form", "690 ##$aF426.7$v五"),
    fixed_text("class-combined", "690 ##$aR711:R83$v5 | {}", "", "690 ##$aR83$v5"),
    Case("call-number-missing", "905", dossier=True),
    Case("call-number-form", "905 ##$fF426.7", "905 ##$fF426.7/7734/2", dossier=True),
    Case("call-number-class", "905 ##$fF426.71/7734", dossier=True),
    told_text("call-number-class", "905 ##$d{}$e26$f2", "F124", "F426.7"),
]
DESCRIPTION = [
    fixed("first-edition", "205 ##$a第1版"),
    fixed_text("edition-form", "205 ##$a{}", "第二版", "2版"),
    fixed_text("unknown-unbracketed", "210 ##$a{}$d1980", "出版地不详", "[出版地不详]"),
    told_text("imprint-count", "210 ##$a佛山{}$d1980", "$a广州$a深圳", "[等]"),
    told_text("count-in-words", "215 ##$a{}册", "三", "3"),
    fixed_text("size-form", "215 ##$a84页$d{}", "18.2 x 26厘米", "19×26cm"),
    told_text("size-form", "215 ##$a84页$d{}", "16开", "19-26cm"),
    fixed_text("size-width", "215 ##$a84页$d{}", "27×21cm", "27cm"),
    fixed_text("digits-half-width", "215 ##$a{}页", "８４", "84"),
    fixed_text("marks-half-width", "215 ##$a2卷{}", "（84页）", "(84页)"),
    fixed_text("marks-half-width", "200 1#$a陶瓷$f{}马洪林编", "（清）", "(清)"),
    fixed_text("marks-half-width", "606 0#$a陶瓷{}", "（工艺）", "(工艺)"),
    fixed_text("marks-full-width", "300 ##$a内部资料{}油印本", ", ", "，"),
    fixed_text("title-spacing", TITLE, " 100 问", "100问"),
]
ACCESS_POINTS = [
    fixed("parallel-title", PARALLEL, f"{PARALLEL} | {ENTRY}"),
    Case("parallel-title", f"{PARALLEL} | 510 1#$aSilk$zeng", PARALLEL.replace("eng", "rus")),
    Case("parallel-language", f"{PARALLEL[:-5]} | {ENTRY}", f"{PARALLEL} | {ENTRY}"),
    fixed("opening-article", "510 1#$aThe pottery$zeng", ENTRY),
    fixed("series-unlinked", SERIES, f"{SERIES} | {LINK}"),
    Case("series-unlinked", SERIES + "$i工艺", "225 1#$a岭南文库$i工艺"),
    Case("series-indicator", f"225 1#$a岭南文库 | {LINK}", f"{SERIES} | {LINK}"),
    Case("series-unstated", LINK, f"{SERIES} | {LINK}"),
    Case("series-count", "225 1#$a甲 | 225 1#$a乙 | 225 1#$a丙", "225 1#$a甲 | 225 1#$a乙"),
    fixed_text("series-number", "225 1#$a岭南文库$v{}", "第3卷", "3"),
    fixed_text(
        "series-quoted", "225 0#$a《岭南文库》 | 461 #0$12001 $a{}", "《岭南文库》", "岭南文库"
    ),
    told_text("names-count", "200 1#$a陶瓷$f马洪林{}编", "，甲，乙，丙", "[等]"),
    told_text("name-unentered", "200 1#$a陶瓷$f马洪林编$g{}译", "何康乐", "本书翻译组"),
    told_text("name-unstated", "702 #0$a何康乐$4译 | {}", "", "304 ##$a译者：何康樂"),
    told_text(
        "name-unstated",
        "701 | 711 02$a文化馆$4编 | 200 1#$a陶瓷{}",
        "",
        "$f[文化馆编]",
        dossier=True,
    ),
    fixed("name-bracketed", "701 #0$a[马洪林]$4编"),
    told_text("name-generic", "711 02$a{}$4编", "本书编写组", "佛山市文化馆"),
    fixed("role-secondary", "701 #0$a马洪林$4译", "701 | 702 #0$a马洪林$4译"),
    fixed_text("pinyin-mismatch", f"{SPELLED} | {TITLE}", "$9tao qi", "$9tao ci"),
    told_text("pinyin-unread", f"{SPELLED} | {TITLE}", "$9tao瓷", "$9tao ci"),
    fixed_text("pinyin-case", f"{SPELLED} | {TITLE}", "$9Tao Ci", "$9tao ci"),
    fixed_text("pinyin-missing", f"{SPELLED} | {TITLE}", "", "$9tao ci"),
    fixed_text("pinyin-position", f"{SPELLED} | {TITLE}", "$e资料$9tao ci", "$9tao ci$e资料"),
    fixed_text("pinyin-needless", SPELLED + " | 200 1#$aCCTV{}$f马洪林编", "$9CCTV", ""),
]
DOSSIERS = [
    Case("area-missing", "210", dossier=True),
    fixed("dossier-indicators", "701 #1$a马洪林$4编", dossier=True),
    Case("imprint-incomplete", "210 ##$a佛山$d1980", dossier=True),
    fixed_text("date-form", IMPRINT, "1980.11", "1980", dossier=True),
    told_text("over-capacity", "215 ##$a1卷({}页)$d31cm", 81, 80, dossier=True),
    fixed("class-edition", "690 ##$aF426.7", dossier=True),
    Case("class-edition", "690 ##$aF426.7$v4", dossier=True),
]
CASES = STRUCTURE + CODED + AGREEMENT + NUMBERS + DESCRIPTION + ACCESS_POINTS + DOSSIERS
