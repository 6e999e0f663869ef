"""Choosing the title, statement and date among lines that have been read."""

from random import Random

import pytest

from dossiers.pictures import layout, vocabulary
from dossiers.pictures.lines import Line, text_of
from dossiers.pictures.proposal import leaves_from, propose

PROSE = ["各单位要认真组织学习，这项工作从1978年开始，至今已有", "多年成绩显著", "望遵照执行。"]


def row(text, y, size=30, x=500, **more):
    return Line(text, x, y, len(text) * size + 10, size * 1.25, **more)


def column(text, x, size=40, top=200):
    return Line(text, x, top + len(text) * size / 2, size * 1.25, len(text) * size + 10)


def prose(top):
    return [row(text, top + 54 * at, x=110 + len(text) * 15) for at, text in enumerate(PROSE)]


def proposed(*pages):
    shuffled = [Random(1).sample(page, len(page)) for page in pages]
    return propose([layout.arranged(page) for page in shuffled], "a.jpg")


OLD_PROSE = [
    column("吾鄉地處水陸之衝商賈雲集百貨", 600),
    column("流通歲久失修風雨剝蝕父老倡議", 520),
]
PAGES = {
    "a red head over a title of two lines": (
        [
            row("南海县人民政府", 200, 90, is_red=True),
            row("南府字〔1986〕3号", 330),
            row("关于进一步加强藤编行业", 470, 40),
            row("安全生产管理的意见", 535, 40),
            *prose(630),
            row("南海县总工会", 900, x=730),
            row("一九八六年一月八日", 955, x=730),
        ],
        ("关于进一步加强藤编行业安全生产管理的意见", "南海县总工会", "1986"),
    ),
    "a notice with no signature": (
        [
            row("南海县文化局文件", 200, 90),
            row("南文字(79)12号", 330),
            row("关于举办醒狮比赛的通知", 470),
            *prose(530),
        ],
        ("关于举办醒狮比赛的通知", "南海县文化局", "1979"),
    ),
    "a quotation over a typed title": (
        [
            row("最高指示", 80, 50),
            row("我们应当相信群众", 160, 44),
            row("盐步公社夏收情况", 300),
            *prose(360),
            row("盐步公社革命委员会 一九七O年七月", 700, x=650),
        ],
        ("盐步公社夏收情况", "盐步公社革命委员会", "1970"),
    ),
    "a spaced-out title": (
        [
            row("九江粤剧团演出", 150, 50),
            *(row(each, 480, 140, x) for each, x in zip("紫钗记", (170, 500, 830), strict=True)),
            row("日期：1987年10月2日晚七时", 1000, 40),
            row("地点：人民会堂", 1080, 40),
        ],
        ("紫钗记", "九江粤剧团演出", "1987"),
    ),
    "a slogan that we do not list": (
        [row("一定要把水利办好", 100, 48), row("里水公社冬修情况汇报", 230), *prose(300)],
        ("里水公社冬修情况汇报", "", ""),
    ),
    "a play that is named like a statement": (
        [row("古装粤剧", 230, 56), row("柳毅传书", 480, 120), row("何少棠改编", 760, 44)],
        ("柳毅传书", "何少棠改编", ""),
    ),
    "columns": (
        [
            column("重修義倉碑記", 820, 66),
            column("馮紹棠撰", 725, 35, 800),
            *OLD_PROSE,
            column("光緒二十年歲次甲午仲秋吉旦", 400, 35),
        ],
        ("重修義倉碑記", "馮紹棠撰", "光緒20 [1894]"),
    ),
    "from right to left": (
        [
            row("談叢業鐵江龍", 230, 88),
            row("著儀鳳黎", 600, 40),
            row("版出月十年九十國民華中", 1100),
        ],
        ("龍江鐵業叢談", "黎鳳儀著", "民國19 [1930]"),
    ),
    "old script from left to right": (
        [row("龍江鐵業叢談", 230, 88), row("黎鳳儀著", 600, 40), row("1957年", 1100)],
        ("龍江鐵業叢談", "黎鳳儀著", "1957"),
    ),
    "years that are only mentioned": (
        [row("内部资料 注意保存", 60), row("一九八○年工作总结", 200, 50), *prose(300)],
        ("一九八〇年工作总结", "", ""),
    ),
    "a large date that lost a digit": (
        [row("南庄风物", 200, 50), row("992年8月", 700, 70)],
        ("南庄风物", "", ""),
    ),
    "a title that ends like a name": (
        [row("记西樵中学", 200, 60), row("麦少芳", 300), *prose(400), row("1983.5", 800, x=800)],
        ("记西樵中学", "麦少芳", "1983"),
    ),
}


@pytest.mark.parametrize("kind", PAGES)
def test_the_title_statement_and_date_are_chosen_as_printed(kind):
    lines, expected = PAGES[kind]
    guesses = proposed(lines)[:3]
    assert tuple(guess.value for guess in guesses) == expected
    assert not any(guess.is_sure for guess in guesses if guess.value)


def test_what_was_passed_over_is_offered():
    assert proposed(PAGES["years that are only mentioned"][0]).date.alternatives == ("1980", "1978")
    assert "談叢業鐵江龍" in proposed(PAGES["from right to left"][0]).title.alternatives


def test_unclear_print_says_so():
    assert "unclear" in str(proposed([row("龙舟简介", 200, 60, confidence=0.7)]).title.doubt)


def test_a_wrapper_is_passed_over_and_the_signature_is_on_the_last_page():
    signed = [*prose(100), row("里水供销社", 400), row("1992年4月17日", 455)]
    guesses = proposed([row("第3号", 100)], [], [row("腐竹产销情况", 200, 50), *prose(300)], signed)
    assert [guess.value for guess in guesses] == ["腐竹产销情况", "里水供销社", "1992", "4"]


def test_with_nothing_read_the_title_is_the_files_name():
    assert [guess.value for guess in proposed([])] == ["a.jpg", "", "", "1"]


@pytest.mark.parametrize(
    ("written", "leaves", "others"),
    [("x", "1", ()), ("xxx", "3", ("2",)), ("x-x-", "2", ("4",)), ("x" * 101, "51", ("80",))],
)
def test_leaves_are_proposed_from_the_pages(written, leaves, others):
    guess = leaves_from([[row("字", 0)] * (each == "x") for each in written])
    assert (guess.value, guess.alternatives, guess.is_sure) == (leaves, others, False)


def test_a_page_of_two_columns_is_read_one_column_after_the_other():
    lines = [row("两栏的标题横贯全页", 100, 90)]
    lines += [
        row(f"{side}栏的第{at}行文字在此", 200 + 50 * at, x=x)
        for side, x in (("左", 280), ("右", 720))
        for at in range(3)
    ]
    read = text_of(layout.arranged(lines[::-1])).splitlines()
    assert [text[0] + text[4] for text in read[1:]] == ["左0", "左1", "左2", "右0", "右1", "右2"]


def test_near_identical_forms_follow_the_pages_script():
    assert vocabulary.in_one_script(["传统粵剧"]) == ["传统粤剧"]
    assert vocabulary.in_one_script(["傳統粤劇"]) == ["傳統粵劇"]
    assert vocabulary.in_one_script(["粵曲", "龍舟", "广东"]) == ["粵曲", "龍舟", "广东"]


def test_a_pdf_whose_fonts_hide_their_characters_has_no_text_of_its_own():
    assert layout.own_lines([["\ue001\ue002字", 0, 0, 90, 30]]) == []
    assert layout.own_lines([["目录", 0, 0, 60, 30]]) == [Line("目录", 30, 15, 60, 30)]
