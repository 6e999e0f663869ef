"""The words by which bodies and people are recognised, all in simplified script."""

import re

from dossiers.chinese.roles import (
    ALL_ROLES,
    AUTHOR_ROLES,
    DOUBTFUL_ROLES,
    JOINTLY,
    ROLES,
    SECONDARY_ROLES,
)
from dossiers.chinese.text import HAN, CharacterMap, one_for_one

__all__ = ["ALL_ROLES", "AUTHOR_ROLES", "DOUBTFUL_ROLES", "ROLES", "SECONDARY_ROLES"]


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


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
    "邝劳禤容巫利冯伦甄源关布香蚁植刁佘隋楚连练官幸房揭湛邢花盘危麻戎祖束乐於仲阚都储寇苑宇艾迟漆"
    "郁鞠原井狄荣屠查朴盖尉种乜郎边丛冀南商来朱明海辜缪谌邸虞嵇奚和平晁粟甘侯元巴寿惠鲜铁贝蔺仝逯"
    "解谈钮芮茅裘诸竺劳苟丘昌洪云简伊黃蓟秋冉宓励班衣封车扈雍宿荆夏侯阙门索展况帅凤战申相邬计尧干"
)
_DOUBLE_SURNAMES = _words(
    "欧阳 区阳 司马 司徒 司空 诸葛 上官 皇甫 令狐 夏侯 东方 慕容 端木 尉迟 公孙 宇文 长孙 申屠 南宫"
)
_BODY_ENDING = re.compile(
    r".(?:[局部院馆厂署厅处所室组社站]|[学党技夜干分卫体艺军母高院]校|[化年]宫|[文史学理语育术]系|"
    r"公司|集团|中心|大学|中学|小学|政府|书店|商店|银行|"
    r"[协学工商公教总分员事究谊友乡亲金合进备理民农联委育字]会|[剧乐术工唱舞艺技表问察]团|[大小中传术艺出]队|政协|"
    r"人大|[文妇侨残工商社科]联|[作美书音剧曲科摄记]协|[省市县区镇乡党团纪体科计经建农教工]委|中央|机构|"
    r"基地|联盟|街道|酒[家楼店]|茶[楼居]|宾馆|[商农林牧渔工市剧]场|公园|学堂|[善祠会药教礼]堂|宗祠|"
    r"[商药银字宝]号|[商洋药]行|[钱布茶绸]庄|[戏剧家]班|[电视]台|[日晚周时商画]报|车间|[一二三四五六附]中|"
    r"[务传育术产销保书生政事卫教计]科|[文史志传侨外]办)$"
)
_BODY_WORD = re.compile(
    r"委员会|编委|办公室|研究[所院会]|^中共|^共青团|"
    r"\b(?:university|college|institute|library|museum|society|association|committee|council|"
    r"company|press|bureau|department|ministry|cent(?:er|re)|bank|group|ltd|inc|co)\b"
)
BODY_ENDINGS = tuple(
    "会团委办队台报刊网系科店行堂场园寺庙坊班祠号庄楼斋阁轩记协联中股府村乡镇区县市屋铺栈"
)
# These end as many given names as shops, so they prove nothing in a short name.
_SELDOM_IN_A_NAME = tuple("会团委办队台报刊网系科店行堂场园寺庙坊班祠号阁斋轩楼")
_ALSO_GIVEN_NAMES = _words("学会 金会 文联 文办 建委 生科 文科 育科 一中 三中 礼堂 善堂 教堂")
_HAN_ONLY = re.compile(f"[{HAN}]+")

_PLAIN = CharacterMap(lambda each: each.lower() if each.isascii() else one_for_one(each))


def plain(text: str) -> str:
    """Simplified and lower-case, one character for one, so that positions carry over."""
    return text.translate(_PLAIN)


def surname_length(name: str) -> int:
    """0 if the name does not begin with a usual Chinese surname."""
    name = plain(name)
    return 2 if name.startswith(_DOUBLE_SURNAMES) else int(name[:1] in _SURNAMES)


def ends_as_a_body(name: str) -> bool:
    name = plain(name)
    if len(name) == 3 and name[0] in _SURNAMES and name[1:] in _ALSO_GIVEN_NAMES:
        return False
    return bool(_BODY_ENDING.search(name))


def has_body_word(name: str) -> bool:
    return ends_as_a_body(name) or bool(_BODY_WORD.search(plain(name)))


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
    endings = BODY_ENDINGS if len(name) > 3 else _SELDOM_IN_A_NAME
    return plain(name).endswith(endings) or len(name) > 4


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
            name = re.split("[、，,;；)）]", text[:cut])[-1]
            name = re.sub(f"等?(?:{JOINTLY})?$", "", name)
            if is_chinese_person(name) or has_body_word(name):
                return True
    return False
