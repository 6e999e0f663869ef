"""What the drawn pages say. Every title and name is put together by chance."""

from random import Random
from typing import NamedTuple

NUMERALS = "〇一二三四五六七八九"
PLACES = "南庄 西樵 盐步 大沥 九江 平洲 里水 官窑 罗村 丹灶"
TOPICS = "醒狮 龙舟 灯色 香云纱 桑基鱼塘 藤编 腐竹 花卉 水利 曲艺 武术 铸造"
SENTENCES = (
    "各单位要认真组织学习，按时完成任务。",
    "这项工作从1978年开始，至今已有多年。",
    "参加活动的群众共三百余人，反映良好。",
    "由于经费不足，部分项目尚未开展。",
    "我们将继续收集资料，欢迎提出意见。",
    "全部工序由手工完成，前后需时半月。",
)
OLD_CLAUSES = """吾鄉地處水陸之衝 商賈雲集百貨流通 歲久失修風雨剝蝕 父老倡議集資重建
    不數月而大功告成 爰述其始末以垂久遠"""


class Facts(NamedTuple):
    title: str
    responsibility: str
    year: int
    date: str


def _one(chance: Random, choices: str) -> str:
    return chance.choice(choices.split())


def _count(number: int) -> str:
    tens, units = divmod(number, 10)
    return NUMERALS[tens] * (tens > 1) + "十" * (tens > 0) + NUMERALS[units] * (units > 0)


def _dated(chance: Random, title: str, responsibility: str) -> Facts:
    year, month = chance.randint(1955, 2005), chance.randint(1, 12)
    spelled = f"{''.join(NUMERALS[int(digit)] for digit in str(year))}年{_count(month)}月"
    return Facts(title, responsibility, year, chance.choice([spelled, f"{year}年{month}月"]))


def _body(chance: Random) -> str:
    return _one(chance, PLACES) + _one(chance, "镇文化站 供销社 公社革命委员会 中学 商会 镇工会")


def _person(chance: Random) -> str:
    return (
        _one(chance, "陈 梁 麦 关 何 罗")
        + _one(chance, "志 少 耀 国")
        + _one(chance, "明 芳 棠 辉")
    )


def modern(chance: Random, *, long: bool = False, signed: bool = False) -> Facts:
    title = _one(chance, PLACES) + _one(chance, TOPICS)
    title += _one(chance, "传统技艺保护与发展工作 行业成立四十周年纪念活动") * long
    title += _one(chance, "简介 调查报告 情况汇报 展览目录 资料 今昔 见闻 巡礼")
    credited = chance.choice([_body(chance) + _one(chance, "编 编印"), _person(chance) + "整理"])
    return _dated(chance, title, _body(chance) if signed else credited)


def official(chance: Random) -> Facts:
    act = _one(chance, "举办%s比赛 做好%s普查工作 进一步加强%s行业安全生产管理")
    title = f"关于{act % _one(chance, TOPICS)}的{_one(chance, '通知 意见 请示 批复')}"
    return _dated(chance, title, "南海县" + _one(chance, "文化局 教育局 体育运动委员会 总工会"))


def play(chance: Random) -> Facts:
    title = _one(chance, "紫 金 玉 宝 红") + _one(chance, "钗记 莲灯 楼春晓 扇缘 梅恨")
    credited = chance.choice([_person(chance) + "编剧", _one(chance, PLACES) + "粤剧团演出"])
    return _dated(chance, title, credited)


def old(chance: Random) -> Facts:
    title = _one(chance, "南海 順德 西樵 龍江 三水") + _one(chance, "義倉 書院 醫院 商會 鐵業 陳氏")
    title += _one(chance, "徵信錄 章程 紀念刊 碑記 概況 叢談 源流")
    name = (
        _one(chance, "陳 馮 羅 鄧 黎") + _one(chance, "鳳 國 紹 兆") + _one(chance, "儀 華 棠 麟")
    )
    era, first, years = chance.choice([("民國", 1912, 37), ("光緒", 1875, 34)])
    count = chance.randint(2, years)
    responsibility = name + _one(chance, "撰 編 輯 著 纂修")
    return Facts(title, responsibility, first + count - 1, f"{era}{_count(count)}年")


def prose(chance: Random) -> str:
    return "".join(chance.sample(SENTENCES, 4))


def old_prose(chance: Random) -> str:
    return "".join(chance.sample(OLD_CLAUSES.split(), 6))


def slogan(chance: Random) -> str:
    return _one(chance, "为人民服务 农业学大寨 发展经济，保障供给 团结紧张，严肃活泼 最高指示")
