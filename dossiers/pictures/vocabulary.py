"""The words by which the parts of a first page are known, in simplified script."""

import re

from dossiers.chinese import names
from dossiers.chinese.text import half_width, has_han, one_for_one
from dossiers.chinese.years import CYCLE, DYNASTY, NUMERAL, Year, dates_in

# What a document calls itself, at the end of its title.
_FORMS = """
    通知 通告 通报 公告 布告 告示 启事 意见 决定 决议 批复 请示 报告 汇报 总结 小结 计划 规划
    方案 安排 纪要 记录 办法 规定 规则 规程 细则 条例 章程 简章 守则 制度 公约 须知 说明
    说明书 简介 介绍 概况 概览 概要 指南 手册 目录 名录 名单 名册 一览 一览表 统计表 节目单
    节目表 资料 史料 材料 汇编 选编 简报 简讯 通讯 快报 特刊 专刊 会刊 月刊 周刊 季刊 年刊
    校刊 专号 专辑 特辑 纪念册 纪念刊 同学录 征信录 经验 工艺 技术 调查 研究 讲话 发言 讲义
    提纲 纲要 倡议书 建议书 协议书 合同 契约 的函 的信 碑记 记 志 志略 纪略 事略 史略 史话
    沿革 家谱 族谱 宗谱 年谱 诗钞 诗集 诗草 诗稿 文集 曲集 曲选 歌集 选集 图录 图说 剧本 唱本
    传说 故事 草案 初稿 序 考 传
"""
FORMS = tuple(_FORMS.split())
_SLOGAN = re.compile(
    "最高指示|最新指示|语录$|万岁|万寿无疆|抓革命|促生产|为人民服务$|阶级斗争$|斗私批修|备战备荒|"
    "学大[寨庆]$|学雷锋$|自力更生|艰苦奋斗$|鼓足干劲|力争上游|多快好省|百花齐放|推陈出新|古为今用|"
    "洋为中用|增强人民体质|提高警惕|保卫祖国|好好学习|团结起来|联合起来|解放思想$|实事求是$|"
    "^热烈(?:庆祝|欢迎|祝贺)|人人有责|天下为公$|总理遗[嘱像]|革命尚未成功|同志仍须努力|!$"
)
_LABEL = re.compile(
    r"^(?:(?:内部(?:资料|文件|刊物|参考|发行|交流|使用)?|注意保[存密]|[请不]?[勿得]外传|仅供参考|"
    r"非卖品|赠阅|免费赠阅|[机秘绝]密|[特加]?急件?|样[本书]|存档|版权所有|翻印必究|会后收回)\W*)+$|"
    rf"^附件?[{NUMERAL}]*:?$|^\(?总?第[{NUMERAL}]+[期号页]|^(?:票价|定价|工本费|售价|每册|编号|No\.)|"
    r"^(?:地点|时间|地址|电话|日期|抄送|抄报|主题词):|(?:材料|文件|资料)之[一二三四五六七八九十]+$|"
    r"藏[板版书]$|藏书章$|扫描全能王|^[\W\d]*$"
)
_DOCUMENT_NUMBER = re.compile(
    rf"^.{{0,12}}?(?:[〔\[(【]([12]\d{{3}}|\d\d)[〕\])】].{{0,8}}?|字第?)[{NUMERAL}]+号"
)
_AROUND_A_YEAR = re.compile(
    rf"{DYNASTY}(?:公元|西元|(?:演出|出版|成文|印发|展出)?(?:日期|时间):?)?@(?:岁[次在])?(?:{CYCLE})?年?"
    rf"(?:[{NUMERAL}正冬腊闰初孟仲季春夏秋月日号./\-—~至起]|[吉谷穀]旦|吉|星期.|[上下]午|晚|[时点分:])*"
)
# Besides those that a record's statement has.
_SIGNINGS = "订 制订 拟订 拟 启 谨启 敬启 宣 编发 印发 赠 敬赠 谨识 识 题 立 重修 续修 同订 主修"
_ROLES = names.ALL_ROLES | {*_SIGNINGS.split(), "敬撰", "谨撰", "献演", "公演", "举办"}
_ROLE = re.compile(f"(?:{'|'.join(sorted(map(re.escape, _ROLES), key=len, reverse=True))})$")
_OLD_FORMS, _NEW_FORMS = (
    "粵裝吳黃內戶別沒溫強換呂奧宮冊稅悅脫爭淨靜橫晉彥兌",
    "粤装吴黄内户别没温强换吕奥宫册税悦脱争净静横晋彦兑",
)
_BODY = re.compile(
    "(?:[会团队局部院馆厂署厅处所室组社站校科股司店行堂委办]|中心|政府|[大中小]学|联合?会|文联|妇联)$"
)


def plain(text: str) -> str:
    """What the patterns here are matched against."""
    return names.plain(half_width("".join(text.split())))


def names_a_form(text: str) -> bool:
    return re.sub(r"\([^()]*\)$|[》”]$", "", plain(text)).endswith(FORMS)


def is_slogan(text: str) -> bool:
    """Such as headed every page for some decades. Many are a few short, matching phrases."""
    lengths = [len(phrase) for phrase in re.split(r"[,\s]+", half_width(text))]
    is_chant = len(lengths) > 1 and 3 <= min(lengths) <= max(lengths) <= min(8, min(lengths) + 1)
    return (is_chant or bool(_SLOGAN.search(plain(text)))) and not names_a_form(text)


def is_label(text: str) -> bool:
    return bool(_LABEL.search(plain(text)) or _DOCUMENT_NUMBER.match(plain(text)))


def is_prose(text: str) -> bool:
    words = plain(text)
    return bool(re.search("[。;]|[:,]$", words) or (len(words) > 15 and re.search("[,:]", words)))


def is_body(text: str) -> bool:
    """The bare name of an office, a works or a society."""
    words = plain(text)
    is_event = re.search(
        "(?:[大晚庙盛灯赛]|运动|展览|座谈|纪念|联欢|音乐|演唱|交流)会$|^关于", words
    )
    return 3 <= len(words) <= 30 and bool(_BODY.search(words)) and not (is_event or is_prose(text))


def credit(text: str) -> int:
    """2 for a statement of responsibility, 1 for a line that ends like one, else 0."""
    words = plain(text).strip("()[]")
    if is_prose(text) and not names.is_statement(text):
        return 0
    role = _ROLE.search(words)
    name = words[: role.start()] if role else ""
    if names.is_statement(text) or is_body(name) or names.is_chinese_person(name):
        return 1 if names_a_form(text) and len(words) > 4 and not names.is_statement(text) else 2
    is_plain_role = role and role[0] not in names.DOUBTFUL_ROLES and not names_a_form(text)
    return int(bool(is_plain_role) and 2 <= len(name) <= 25)


def mended(text: str) -> str:
    """Noughts and ones as a year in Chinese numerals has them, and no spaces between characters."""
    text = re.sub(r"(?<![!-~])\s+|\s+(?![!-~])", "", text)
    text = re.sub("[-—－](?=[八九][〇○Oo0一二三四五六七八九]{2}年)", "一", text)
    return re.sub(
        "(?:一[八九]|二[〇○◯OoΟ0])[〇○◯OoΟ0一二三四五六七八九]{2}",
        lambda year: re.sub("[○◯OoΟ0]", "〇", year[0]),
        text,
    )


def in_one_script(texts: list[str]) -> list[str]:
    """The model mixes up forms that differ by a stroke or so. The rest of the page decides."""
    others = "".join(texts).translate(dict.fromkeys(map(ord, _OLD_FORMS + _NEW_FORMS)))
    old, new = old_forms(others), new_forms(others)
    table = (
        (_OLD_FORMS, _NEW_FORMS)
        if new > 3 * old
        else (_NEW_FORMS, _OLD_FORMS)
        if old > 3 * new
        else ("", "")
    )
    return [text.translate(str.maketrans(*table)) for text in texts]


def old_forms(text: str) -> int:
    return sum(one != other for one, other in zip(text, one_for_one(text), strict=True))


def new_forms(text: str) -> int:
    """Characters that GB 2312 has and Big5 has not."""
    return sum(
        bool(each.encode("gb2312", "ignore"))
        and not each.encode("big5", "ignore")
        and has_han(each)
        for each in text
    )


def split_date(text: str) -> tuple[Year | None, str]:
    """The year of a date that opens or closes the line, and what else the line says."""
    text = mended(text)
    if re.fullmatch(r"(?:1[89]|20)\d\d", text):
        text += "年"
    for start, end, year in dates_in(text):
        marked = f"{plain(text[:start])}@{plain(text[end:])}"
        found = _AROUND_A_YEAR.search(marked)
        if found and (found.start() == 0 or found.end() == len(marked)):
            after = len(marked) - found.end()
            return year, (text[: found.start()] + text[len(text) - after :]).strip("()（）·,， ")
    return None, text


def is_date(text: str) -> bool:
    year, rest = split_date(text)
    return bool(year) and bool(
        re.fullmatch("[初再出]?[版印刊刻镌立订制编发行刷重修]{0,3}|于.{2,4}|.", plain(rest))
    )


def is_torn_date(text: str) -> bool:
    """One that lost a digit to a stain or a margin gives no year, and is no title either."""
    return bool(re.fullmatch(rf"[{NUMERAL}]*年[{NUMERAL}]+月(?:[{NUMERAL}]+日)?", plain(text)))


def numbered_year(text: str) -> Year | None:
    """That of a document's number: 佛文字〔1986〕3号."""
    found = _DOCUMENT_NUMBER.match(plain(text))
    if not (found and found[1]):
        return None
    return Year(int(found[1]) + (1900 if len(found[1]) == 2 else 0))
