import pytest
from hypothesis import given
from hypothesis import strategies as st

from dossiers.chinese import lexicon
from dossiers.chinese.readings import align, carry_choices, read


@pytest.mark.parametrize(
    ("name", "pinyin"),
    [
        ("曾志伟", "zeng zhi wei"),
        ("区梦觉", "ou meng jue"),
        ("區志明", "ou zhi ming"),
        ("单田芳", "shan tian fang"),
        ("仇兆鳌", "qiu zhao ao"),
        ("解晓东", "xie xiao dong"),
        ("尉迟明", "yu chi ming"),
        ("何康乐", "he kang le"),
    ],
)
def test_personal_names(name, pinyin):
    assert read(name, person=True).pinyin == pinyin


@pytest.mark.parametrize(
    ("title", "pinyin"),
    [
        ("区域规划", "qu yu gui hua"),
        ("单车比赛", "dan che bi sai"),
        ("区志明同志讲话", "ou zhi ming tong zhi jiang hua"),
        ("尉迟明同志", "yu chi ming tong zhi"),
        ("子车明手稿", "zi ju ming shou gao"),
        ("区氏族谱", "ou shi zu pu"),
        ("长堤", "chang di"),
        ("河涌", "he chong"),
        ("石角涌整治", "shi jiao chong zheng zhi"),
        ("十三行", "shi san hang"),
        ("粤乐", "yue yue"),
        ("粵樂", "yue yue"),
        ("黄飞鸿传", "huang fei hong zhuan"),
        ("《梁赞传》", "《liang zan zhuan》"),
        ("卫生宣传", "wei sheng xuan chuan"),
        ("銀行", "yin hang"),
        ("绿女", "lv nv"),
        ("区家声粤曲选", "ou jia sheng yue qu xuan"),
        ("朝阳沟", "chao yang gou"),
        ("朝阳初升", "zhao yang chu sheng"),
        ("萧乾", "xiao qian"),
        ("乾县", "qian xian"),
        ("餅乾", "bing gan"),
        ("银行长期贷款", "yin hang chang qi dai kuan"),
        ("⻓江⻄岸人⺠", "chang jiang xi an ren min"),
        ("\uf914队", "yue dui"),
        ("\ue863", "yan"),
        ("一九六○年一九七Ο年", "yi jiu liu ling nian yi jiu qi ling nian"),
        ("卡拉OK一条街", "ka laOKyi tiao jie"),
        ("1980年工作总结", "1980nian gong zuo zong jie"),
        ("１９８０年", "1980nian"),
        ("ISO认证 Top 10 名单", "ISOren zhengTop 10ming dan"),
        ("评说  鼓励", "ping shuo gu li"),
    ],
)
def test_titles(title, pinyin):
    assert read(title).pinyin == pinyin


def test_only_real_doubt_is_flagged():
    assert read("我们的大会和工作调查").doubts == {}
    assert read("长塘行").doubts == {0: ("chang", "zhang"), 2: ("xing", "hang")}


def test_a_choice_outranks_the_library_which_outranks_the_tables():
    words = {"长塘": ("zhang", "tang")}
    assert read("長塘", words=words).pinyin == "zhang tang"
    chosen = read("长塘", words=words, choices={0: "chang"})
    assert (chosen.pinyin, chosen.doubts) == ("chang tang", {})


def test_a_character_with_no_reading_is_named():
    assert read("搭𨋢").unknown == ["𨋢"]
    assert read("搭𨋢", choices={1: "li"}).pinyin == "da li"


def test_choices_follow_their_character_through_an_edit():
    assert carry_choices("长塘行", "佛山长塘记", {0: "zhang", 2: "hang"}) == {2: "zhang"}


def test_align():
    assert align("80条长堤", "80 Tiao Zhang di") == {2: "tiao", 3: "zhang", 4: "di"}
    assert align("长堤", "chang") is None


def test_the_tables_hold_one_real_syllable_for_each_character():
    for name in ("regional.txt", "general.txt", "two_ways.txt", "surnames.txt"):
        for word, syllables in lexicon._table(name):
            assert len(word) == len(syllables), word
            assert set("|".join(syllables).split("|")) <= lexicon.all_syllables(), word


def test_every_regional_word_reads_as_listed_and_aligns():
    for word, syllables in (*lexicon._table("regional.txt"), *lexicon._table("general.txt")):
        assert read(word).syllables == syllables
        assert align(word, " ".join(syllables)), word


@given(st.text("佛山长行樂传区曾𨋢 1Ａa《，"), st.booleans())
def test_any_text_has_an_entry_for_each_character(text, person):
    assert len(read(text, person=person).syllables) == len(text)
