"""The words by which roles, bodies and people are recognised, all in simplified script."""

import re
from functools import lru_cache

from dossiers.chinese.text import HAN, simplified


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


ROLES = _words(
    "编 著 主编 编著 编写 译 撰 编剧 改编 整理 编辑 编印 绘 摄 注 编译 编纂 选编 辑 口述 执笔 作词 "
    "作曲 撰曲 演唱 导演 主办 书 校注 点校 译注 插图"
)
AUTHOR_ROLES = frozenset(
    _words(
        "著 撰 原著 原作 著述 撰著 撰写 撰文 撰稿 合著 作 作者 著者 文 口述 述 讲述 主讲 编剧 创作 "
        "by"
    )
)
SECONDARY_ROLES = frozenset(
    _words(
        "译 翻译 合译 主译 选译 译者 译校 校译 审译 译注 注译 译述 改编 改写 缩写 移植 注 注释 "
        "注解 校注 笺注 评注 集注 批注 疏 点校 校点 标点 校 校订 校勘 校对 校阅 评 点评 评点 插图 "
        "插画 配图 审 审校 审订 审定 审阅 主审 修订 增订 副主编 责任编辑 顾问 监制 协办 承办 题字 "
        "题签 作序 记录 记谱 translator translators"
    )
) | {"translated by", "illustrated by"}
# Primary for a work that has no author, secondary after one.
_OTHER_ROLES = _words(
    "总主编 执行主编 名誉主编 分册主编 本册主编 本卷主编 总编 总编辑 总纂 主纂 纂 纂修 修 编者 "
    "合编 编撰 编选 选注 编注 编校 编订 编绘 编制 编审 编导 编曲 编舞 汇编 组编 组织编写 组织编译 "
    "辑录 辑注 辑校 选辑 选 搜集 收集 搜集整理 收集整理 采编 采写 采访 主笔 起草 制定 发布 绘画 "
    "绘图 绘制 绘著 著绘 画 图 图文 摄影 摄制 拍摄 书写 篆刻 刻 词 曲 词曲 谱曲 唱 主唱 主演 演出 "
    "表演 演奏 指挥 设计 制作 制 策划 总策划 主持 供稿 提供 抄 抄录 手抄 印 印制 印行 出品 "
    "editor-in-chief editor editors ed. eds."
)
ALL_ROLES = (
    frozenset({*ROLES, *_OTHER_ROLES, "edited by", "written by", "compiled by"})
    | AUTHOR_ROLES
    | SECONDARY_ROLES
)
# These also end many given names, as in 张学文.
DOUBTFUL_ROLES = frozenset("文图书画词曲作校选述评制唱刻修印疏审")

DYNASTIES = frozenset(
    _words(
        "周 西周 东周 春秋 战国 先秦 秦 汉 西汉 东汉 三国 魏 蜀 吴 三国魏 三国蜀 三国吴 晋 西晋 "
        "东晋 南朝 北朝 南北朝 南朝宋 南朝齐 南朝梁 南朝陈 齐 梁 陈 北魏 北齐 北周 隋 唐 五代 南唐 "
        "宋 北宋 南宋 辽 金 西夏 元 明 清 民国 释"
    )
)
# Where the family name comes first, so that a heading is the whole name.
EASTERN_PLACES = frozenset(
    _words("日 日本 韩 韩国 朝 朝鲜 越 越南 新加坡 马来西亚 蒙 蒙古 泰 泰国 缅 中 中国 港 台")
)
WESTERN_PLACES = frozenset(
    _words(
        "美 英 法 德 俄 苏 意 加 澳 奥 荷 比 西 葡 瑞 丹 挪 芬 波 捷 匈 希 以 印 爱 美国 英国 法国 "
        "德国 俄国 俄罗斯 苏联 意大利 加拿大 澳大利亚 奥地利 荷兰 比利时 西班牙 葡萄牙 瑞士 瑞典 "
        "丹麦 挪威 芬兰 波兰 捷克 匈牙利 希腊 古希腊 古罗马 以色列 印度 爱尔兰 新西兰 巴西 阿根廷 "
        "智利 墨西哥 哥伦比亚 南非 埃及 土耳其"
    )
)
PREFIXES = DYNASTIES | EASTERN_PLACES | WESTERN_PLACES

_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖萧田董袁潘于蒋蔡余杜叶程苏魏"
    "吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦付傅方白邹孟熊秦邱江尹薛闫阎段雷侯龙史陶黎贺顾毛郝龚邵万"
    "钱严覃武戴莫孔向汤常温康施文牛樊葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申欧耿关兰焦俞左柳甘祝包宁"
    "尚符舒阮柯纪梅童凌毕单季裴霍涂成苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤阳时穆"
    "农司卓古吉缪简车项连芦麦褚娄窦戚岑景党宫费卜冷晏席卫米柏宗瞿桂全佟应臧闵苟邬边卞姬师仇栾区冼招"
    "邝劳禤容巫利"
)
_DOUBLE_SURNAMES = _words("欧阳 司马 司徒 诸葛 上官 皇甫 令狐 夏侯 东方 慕容 端木 尉迟 公孙 宇文")
_BODY = re.compile(
    r".(?:[局部院馆厂署厅处所室组社站校]|公司|集团|中心|大学|中学|小学|政府|书店|银行|协会|学会|"
    r"工会|商会|剧团|政协|人大|文联|作协|妇联|[省市县区镇党团]委|中央|机构|基地|联盟|街道|酒家|"
    r"商场|公园)$|委员会|编委|办公室|研究[所院会]|^中共|"
    r"\b(?:university|college|institute|library|museum|society|association|committee|council|"
    r"company|press|bureau|department|ministry|cent(?:er|re)|bank|group|ltd|inc|co)\b"
)
_LIKELY_BODY_ENDINGS = tuple("会团委办队台报刊网系科店行堂场园寺庙坊班")
_HAN_ONLY = re.compile(f"[{HAN}]+")


@lru_cache(maxsize=8192)
def _plain_character(character: str) -> str:
    converted = character.lower() if character.isascii() else simplified(character)
    # 著 is also the traditional form of 着, which is never meant here.
    return converted if len(converted) == 1 and character != "著" else character


def plain(text: str) -> str:
    """Simplified and lower-case, one character for one, so that positions carry over."""
    return "".join(map(_plain_character, text))


def surname_length(name: str) -> int:
    """0 if the name does not begin with a usual Chinese surname."""
    name = plain(name)
    return 2 if name.startswith(_DOUBLE_SURNAMES) else int(name[:1] in _SURNAMES)


def has_body_word(name: str) -> bool:
    return bool(_BODY.search(plain(name)))


def is_chinese_person(name: str) -> bool:
    surname = surname_length(name)
    fits = surname and surname < len(name) <= surname + 2
    return bool(fits and _HAN_ONLY.fullmatch(name) and not has_body_word(name))


def is_body(name: str, *, has_prefix: bool = False) -> bool:
    if has_body_word(name):
        return len(name) > 2 or not surname_length(name)
    if has_prefix or is_chinese_person(name) or re.search(r"[·.]", name):
        return False
    if name.isascii():
        return name.isupper() and name.isalpha() and len(name) > 1
    return plain(name).endswith(_LIKELY_BODY_ENDINGS) or len(name) > 4


def is_statement(line: str) -> bool:
    """Whether a line of a title page names someone and a role: 吴建邦编剧, 主办：汾江区文联."""
    text = "".join(plain(line).split()).strip("[]()（）")
    if len(text) > 60:
        return False
    role, colon, name = text.replace("：", ":").partition(":")
    if colon:
        return bool(name) and role.removesuffix("单位") in ALL_ROLES
    for cut in range(2, len(text)):
        if text[cut:] in ALL_ROLES:
            name = re.split("[、，,;；)）]", text[:cut])[-1].removesuffix("联合").removesuffix("等")
            if is_chinese_person(name) or has_body_word(name):
                return True
    return False
