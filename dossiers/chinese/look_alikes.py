"""Characters that stand for others. Each table lists a character, then the one that it means."""


def _pairs(listed: str) -> dict[str, str]:
    return {pair[0]: pair[1] for pair in listed.split()}


# Unicode's Equivalent_Unified_Ideograph, for the radicals that normalizing leaves alone.
RADICALS = _pairs(
    """⺁厂 ⺂乛 ⺃乚 ⺄乙 ⺅亻 ⺆冂 ⺈刀 ⺉刂 ⺊卜 ⺌小 ⺍小 ⺎兀 ⺏尣 ⺐尢 ⺒巳 ⺓幺 ⺔彑 ⺕彐
    ⺖忄 ⺗心 ⺘扌 ⺙攵 ⺛旡 ⺜日 ⺝月 ⺞歺 ⺟母 ⺠民 ⺡氵 ⺢氺 ⺣灬 ⺤爫 ⺥爫 ⺦丬 ⺧牛 ⺨犭 ⺩王
    ⺫目 ⺬示 ⺭礻 ⺯糹 ⺰纟 ⺱罓 ⺲罒 ⺶羊 ⺹耂 ⺺肀 ⺻聿 ⺼肉 ⺾艹 ⺿艹 ⻀艹 ⻁虎 ⻂衤 ⻃覀 ⻄西
    ⻅见 ⻆角 ⻈讠 ⻉贝 ⻋车 ⻌辶 ⻍辶 ⻎辶 ⻏邑 ⻐钅 ⻑長 ⻒镸 ⻓长 ⻔门 ⻖阝 ⻗雨 ⻘青 ⻙韦
    ⻚页 ⻛风 ⻜飞 ⻝食 ⻟飠 ⻠饣 ⻢马 ⻣骨 ⻤鬼 ⻥鱼 ⻦鸟 ⻧卤 ⻨麦 ⻩黄 ⻪黾 ⻫斉 ⻬齐 ⻭歯
    ⻮齿 ⻯竜 ⻰龙 ⻱龜 ⻲亀 ⻳龟"""
)

# GBK gave its last row, FE50 to FEA0, these private-use points. GB 18030 keeps the row's order.
_LAST_ROW = bytes(byte for cell in range(0x50, 0xA1) if cell != 0x7F for byte in (0xFE, cell))
_ENCODED_LATER = _pairs(
    """\ue816𠂇 \ue817𠂉 \ue818𠃌 \ue81e龴 \ue826龵 \ue82b龶 \ue82c龷 \ue831𡗗 \ue832龸 \ue83b𢦏
    \ue843龹 \ue854龺 \ue855𤇾 \ue864龻"""
)
PRIVATE_USE = {
    chr(point): RADICALS.get(meant, meant)
    for point, meant in enumerate(_LAST_ROW.decode("gb18030"), 0xE815)
} | _ENCODED_LATER

# The same character as older type cut it, which OpenCC takes for another.
OLD_FORMS = _pairs(
    """靑青 淸清 戯戏 郞郎 吿告 兪俞 槪概 尙尚 竝并 畧略 劵券 刋刊 塲场 窓窗 疎疏 荳豆 蔴麻 氷冰
    敺驱 愼慎 塡填 巓巅 顚颠 値值 硏研 姸妍 倂并 甁瓶 屛屏 鄕乡 郷乡 飮饮 餠饼 曁暨 漑溉 廏厩
    緖绪 聦聪 呉吴 娯娱 戸户 尓尔 歩步 渉涉 毎每 黒黑 薫薰 偸偷 喩喻 楡榆 兎兔 寃冤 冨富 寳宝
    峩峨 廻回 徧遍 恊协 効效 勅敕 敍叙 曡叠 朞期 栢柏 梹槟 汚污 涙泪 煑煮 牋笺 犂犁 獘弊 琹琴
    畊耕 皐皋 秊年 秌秋 稾稿 穽阱 窰窑 筭算 簒篡 粧妆 緜绵 罸罚 羗羌 耈耇 脇胁 舩船 艸草 荘庄
    菓果 葢盖 藳稿 蘓苏 虗虚 衂衄 袐秘 覩睹 觧解 詧察 讃赞 貮贰 賔宾 賛赞 躭耽 輭软 迯逃 逈迥
    邉边 鄷酆 醻酬 鉄铁 鑛矿 閙闹 関关 隂阴 隣邻 雑杂 霛灵 韮韭 頼赖 顋腮 飜翻 髙高 鬬斗 鬪斗
    麄粗 鼔鼓 亰京 冐冒 凢凡 刦劫 刧劫 刼劫 剏创 劒剑 勦剿 匃丐 厰厂 叅参 吚咿 咊和 噐器 囬回
    囘回 圗图 埀垂 壻婿 夀寿 姉姊 媍妇 寕宁 専专 尅克 帋纸 幇帮 幚帮 廵巡 徃往 徳德 恠怪 恵惠
    慙惭 懽欢 戞戛 抝拗 拏拿 挿插 捜搜 掲揭 摉搜 攷考 斈学 昬昏 晩晚 暦历 曽曾 朶朵 栁柳 桒桑
    楳梅 槩概 歴历 歳岁 氊毡 浄净 渇渴 満满 濶阔 烱炯 焔焰 燄焰 甞尝 畆亩 畱留 眎视 砲炮 稲稻
    穂穗 竒奇 簷檐 継继 縁缘 繋系 聮联 舎舍 艶艳 莭节 蔵藏 裵裴 覇霸 謌歌 譌讹 賸剩 趂趁 軆体
    辧办 釡釜 隷隶 靣面 頬颊 顕显 騐验 髪发 鶏鸡 黙默 齢龄"""
)
# Variants that people and places keep in their names. Only a search takes them for the usual form.
VARIANTS = _pairs(
    "邨村 喆哲 堃坤 甦苏 仝同 犇奔 迺乃 廼乃 孃娘 碁棋 嶋岛 﨑崎 瑯琅 毘毗 ○〇 ◯〇 ο〇"
)
