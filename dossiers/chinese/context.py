"""Readings that no known word gives, but that a character's place in the text does."""

import re
from collections.abc import Container, Iterable, Iterator
from functools import cache
from itertools import chain

from dossiers.chinese.lexicon import readings_of, surnames

Settling = tuple[int, tuple[str, ...]]  # A position and its readings, the likeliest first.
Settled = Iterator[Settling]

_HAN = r"[^\W\x00-\xff]"  # Near enough here, and far quicker to compile than the true ranges.
_END = f"(?!{_HAN})"
_GOODS = "材米药纸布丝茶陶果鱼油糖盐酒烟铁铜杉缎纱货料器瓷炭菜粮酱押表鞋帽伞漆革棉绸饼染颜饰械"
_GOODS += "叶衣木金珠玉丝麻鸡鸭猪肉面豆烛盆锅钉扇席味杂茸粉竹码"
_FEATURES = "洲岛沙堤岗街路巷桥湖岭湾坑溪埗涌滘圳村山河江宁春治兴"
_NUMBERS = "一二两三四五六七八九十百千万0-9"
# In each pattern the character is the one that is matched; the rest is what stands around it.
_RULES = {
    "传": [
        (
            f"(?<={_HAN}{{2}})传(?:{_END}|(?=[上中下][卷册集]|第|[剧曲唱抄]本|连环画|选段))",
            "zhuan",
        ),
        ("传(?=[艺授习递送抄唱世家令票呼染奇统承播单真达说人])", "chuan"),
        (f"(?<={_HAN}{{3}})传", "zhuan chuan"),
    ],
    "行": [
        (f"(?<=[{_GOODS}])行", "hang"),
        (
            "(?<=[里国南州港夜日游春秋山村乡塘江海湖河岭京东西北洲之])行(?:"
            + _END
            + "|(?=[记纪散杂诗]))",
            "xing hang",
        ),
        (
            f"行(?=[账帐公同价广告股章店铺史]|简介|概况|{_END})|(?<=[记昌隆泰源丰盛兴和利{_NUMBERS}])行",
            "hang xing",
        ),
    ],
    "长": [
        (f"(?<!{_HAN})长(?=[{_FEATURES}])", "chang"),
        (
            "(?<=[书员务事师士察护班排连营旅军站场店船机股课段台堂园族保甲里房首总署厅司道州学])长",
            "zhang chang",
        ),
    ],
    "涌": [
        (
            f"涌(?=[村桥闸镇乡街社南北东西]|水[闸利]|大队|公社|小学|整治)|(?<={_HAN})涌{_END}",
            "chong",
        )
    ],
    "圩": [(f"圩(?=[期集街亭])|(?<={_HAN}{{2}})圩{_END}", "xu")],
    "重": [
        (
            "重(?=[修建印刊订编排组游访返回温读整开启办铸塑装抄刻绘校版演映聚生造振临登立])",
            "chong",
        )
    ],
    "乐": [
        (
            "乐(?=[曲谱器队团社师手坊章种律理评论声友])|(?<=[丝竹鼓箫笛琴弦粤哀礼雅声器军铜])乐",
            "yue",
        )
    ],
    "调": [(f"(?<={_HAN})调{_END}|调(?=[令档离任职往入出运配])", "diao")],
    "藏": [("藏(?=[书品画本版板珍宝稿])|(?<=[馆家所私旧院室氏])藏", "cang")],
    "朝": [("(?<=[唐宋元明清汉秦隋晋王皇历本前两三六南北])朝", "chao")],
    "校": [
        (
            "(?<=[分该本我全各母建办驻在返离军干卫体艺中小])校|校(?=[歌规训务舍董产办运史志])",
            "xiao",
        )
    ],
    "曾": [(f"(?<!{_HAN})曾(?![在是有任为被与用到])", "zeng")],
    "都": [("(?<=[们人天也切年个处全])都(?![市城])", "dou du")],
    "还": [("还(?=[在要不能会没记未])", "hai huan")],
    "参": [("(?<=[人海党丹沙洋丽玄苦红白旗])参(?![加与观考赛展演会军战选评议政])", "shen can")],
}
_HAS_RULE = re.compile(f"[{''.join(_RULES)}]")

# What follows a person's name in a title.
_OF_A_PERSON = re.compile(
    f"{_HAN}{{1,2}}?(?:同志|先生|女士|教授|烈士|大师|老师|医[生师]|专访|访谈|手稿|书[信法画札]|"
    f"生平|事迹|年谱|遗[作著墨稿]|自[传述]|传略|[小评]传|传{_END}|回忆|口述|纪念|诞辰|逝世|从艺|[文诗画]"
    f"[集选稿钞抄存展]|诗[词文]|作品|唱腔|粤曲|[国油版]画|篆刻|摄影|陶艺|日记|家书|墓|故居|致)"
)
_BEFORE_A_NAME = (
    "纪念|悼念|怀念|缅怀|追忆|回忆|专访|欢迎|名伶|名医|名家|画家|作家|法家|术家|艺人|演员|烈士|先贤|"
    "乡贤|大师|教授|状元|进士"
)
_MAY_OPEN_A_NAME = re.compile(f"(?<!{_HAN})|(?<={_BEFORE_A_NAME})|(?<=[访忆悼致赠])")
_NAME_START = re.compile(f"(?:^|(?<=[，,、;； )）]))(?={_HAN})")
_CLAN = re.compile(f"{_HAN}?(?:氏|姓|府君|家[祠族村]|公祠)")
_HONOURED = re.compile(f"{_HAN}{{2}}(?:先生|女士|教授|烈士|大师|医[生师])")
# At the head of a title, and in no known word, these are more often a surname than not.
_MOSTLY_SURNAMES = frozenset("区单仇朴缪覃翟隗郇宓乜谌")
_SOMETIMES_SURNAMES = frozenset("解查盖乐尉召蔚莘")
_SURNAME_IN_TITLE = re.compile(f"[{''.join(_MOSTLY_SURNAMES | _SOMETIMES_SURNAMES)}曾万长澹令子单]")
_MAY_APPLY = re.compile(f"[{_HAS_RULE.pattern[1:-1]}{_SURNAME_IN_TITLE.pattern[1:-1]}]")
# 区 opens many titles as the district.
_DISTRICT = re.compile(
    "区(?:[级属内直办委府划域间情报刊]|人[民大事武]|政[府协法]|公[所安署]|文[化联教物体]|工[会商业]|"
    "总工|教育|卫生|财[政贸]|税务|妇[联女幼]|团委|体[委育]|科[委协技]|农[业会民林]|商业|供销|粮食|"
    "运动|代表|群众|青[年少]|少年|职工|业余|各|"
    "图书|博物|档案|法院|检察|党[委校代史]|革委|计[划委生]|民政|劳动|水[利电]|交通|建[设委]|领导|干部|"
    f"机关|第|[{_NUMBERS}]|志{_END}|志(?:办|编|稿|资料))"
)


@cache
def _rules_for(character: str) -> list[tuple[re.Pattern[str], tuple[str, ...]]]:
    return [
        (re.compile(pattern), tuple(readings.split())) for pattern, readings in _RULES[character]
    ]


def _by_rule(plain: str, in_words: Container[int]) -> Settled:
    for found in _HAS_RULE.finditer(plain):
        if (position := found.start()) not in in_words:
            for pattern, readings in _rules_for(found[0]):
                if pattern.match(plain, position):
                    yield position, readings
                    break


def _as_personal_names(plain: str) -> Settled:
    table = surnames()
    for start in (found.start() for found in _NAME_START.finditer(plain)):
        surname = table.get(plain[start : start + 2]) or table.get(plain[start], ())
        yield from enumerate(surname, start)


def _names_in_title(plain: str, in_words: Container[int]) -> Settled:
    """In a title a name is mostly a guess, so the everyday reading stays on offer."""
    table = surnames()
    for found in _SURNAME_IN_TITLE.finditer(plain):
        start, character = found.start(), found[0]
        opens = _MAY_OPEN_A_NAME.match(plain, start)
        if (double := plain[start : start + 2]) in table and len(double) == 2:
            if opens and (_OF_A_PERSON.match(plain, start + 2) or _CLAN.match(plain, start + 2)):
                yield from enumerate(table[double], start)
            continue
        if character not in table or character in "万长" or _DISTRICT.match(plain, start):
            continue
        surname, everyday = table[character][0], readings_of(character)[0]
        is_named = _OF_A_PERSON.match(plain, start + 1)
        if plain.startswith(("氏", "姓"), start + 1) or (opens and is_named and character == "曾"):
            yield start, surname
        elif start in in_words or character == "曾":
            # 单行先生 opens with a word, and may yet be a name.
            if opens and _HONOURED.match(plain, start + 1):
                yield start, _either(*surname, everyday)
        elif opens and (is_named or _CLAN.match(plain, start + 1) or character in _MOSTLY_SURNAMES):
            yield start, _either(*surname, everyday)
        elif opens or _HONOURED.match(plain, start + 1):
            yield start, _either(everyday, *surname)


def in_context(plain: str, in_words: Container[int], *, person: bool) -> Iterable[Settling]:
    if not (person or _MAY_APPLY.search(plain)):
        return ()  # Most titles.
    names = _as_personal_names(plain) if person else _names_in_title(plain, in_words)
    return chain(_by_rule(plain, in_words), names)


def _either(*readings: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(readings))
