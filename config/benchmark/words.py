"""Made-up titles and names, as varied as a local collection's."""

from random import Random

COMMON_WORD = "佛山"  # Only the dossiers that are given it have it.

SURNAMES = (
    "陈李黄张梁林刘吴何罗杨王郑谢邓叶曾周朱冯钟赖廖潘苏卢胡郭余蔡许彭谭邱黎莫徐江唐孔麦区"
    "霍伍关陆高马孙赵萧袁汤温范傅邝简招劳庞杜程韦崔严甘岑姚任尹石古龙单仇解查乐"
)
GIVEN = (
    "伟芳秀英敏静丽强磊军洋勇艳杰娟涛明超兰霞平刚桂华建国志文辉玲永健世广义兴良海仁波宁贵福"
    "生元全胜学祥才发武新利清飞彬富顺信子昌成康星光天达安岩中茂进有坚和彪博诚先敬震振壮会思"
    "群豪心邦承绍功松善厚庆民友裕河哲浩亮政谦亨奇固之轮翰朗伯宏言若鸣朋斌栋维启克伦翔旭鹏泽"
    "晨辰士以家致树炎德行时泰盛雄琛钧冠策腾楠榕风航弘惠珠翠雅芝玉萍红娥芬燕彩春菊凤洁梅琳素"
    "云莲真环雪荣爱妹香月莺媛瑞凡佳嘉琼勤珍贞莉娣璧璐娅琦晶妍茜秋珊莎锦黛青倩婷姣婉娴瑾颖露"
)
VILLAGE_STARTS = "石沙大小东西南北上下新古金银龙凤莲荷松竹梅桂丹白青黄罗平乐杏勒均伦陈里官盐九澜叠"
VILLAGE_ENDS = "湾头岗涌滘塘村洲沥溪桥埠围坑岭水江边尾步田园山社基朗墟津窑浦"
_CITIES = (
    "广州 南海 顺德 三水 高明 江门 肇庆 东莞 中山 珠海 惠州 潮州 汕头 韶关 湛江 梅州 香港 澳门"
)
_BODIES = (
    "文化馆 博物馆 图书馆 档案馆 文化站 粤剧团 曲艺社 商会 工会 中学 小学 医院 研究所 同乡会 "
    "书画院 陶瓷厂 丝织厂 供销社 水利会 体育会 文物管理委员会 地方志办公室"
)
_FORMS = (
    "简介 说明书 节目单 特刊 通讯 简报 章程 名录 图录 手稿 书信 讲义 调查报告 工作总结 会议记录 "
    "纪念册 请柬 海报 剪报 照片说明 年表 访谈录 规划 目录 统计表 倡议书 合同 歌谱 考略 见闻 "
    "回忆片断 征求意见稿 参观指南 获奖名单 碑文抄本 大事记"
)
_OCCASIONS = (
    "展览 比赛 座谈会 汇演 普查 修缮 开幕 研讨会 培训班 交流 传承 起源 现状 技艺 改革 保护 "
    "流派 名家 史话 重建 巡礼 评选 出口 筹备"
)
_TOPICS = {
    "I236.65": "粤剧 剧本 折子戏 例戏 排场",
    "J825.65": "戏班 红船 脸谱 戏服 锣鼓",
    "J826": "粤曲 木鱼书 南音 龙舟说唱 八音",
    "J527": "陶塑 公仔 瓦脊 彩釉 龙窑",
    "J528": "剪纸 秋色 彩灯 扎作 香云纱",
    "J218.3": "年画 门神 木版 神像",
    "J292": "书法 篆刻 碑帖 楹联",
    "K892.1": "庙会 行通济 端午 中秋 乞巧 生菜会",
    "K892.2": "婚俗 自梳女 丧礼 寿宴",
    "K820.9": "族谱 家训 世系 宗亲",
    "K296.5": "乡土 沿革 街巷 地名 侨乡 墟市",
    "K878": "祠堂 古塔 牌坊 遗址 贝丘 炮台",
    "K928.7": "园林 名胜 古道 温泉",
    "G852": "武术 咏春 醒狮 蔡李佛 龙舟",
    "G527": "书院 义学 校庆 扫盲 师范",
    "G249": "群众文化 文艺 歌咏 灯谜",
    "F426": "纺织 铸造 家电 家具 五金 制糖",
    "F729": "老字号 行会 当铺 商标 侨批",
    "F327": "基塘 蚕桑 花卉 渔业 甘蔗",
    "R289": "成药 凉茶 跌打 药酒 验方",
    "TS972": "粤菜 点心 盲公饼 双皮奶 米酒",
    "TV87": "堤围 防洪 水闸 排涝",
    "TU-87": "骑楼 镬耳屋 砖雕 灰塑",
    "U44": "桥梁 渡口 铁路 航运",
    "D632": "慈善 善堂 救济 敬老",
}
CITIES, BODIES, FORMS, OCCASIONS = (each.split() for each in (_CITIES, _BODIES, _FORMS, _OCCASIONS))
CLASSES = {topic: number for number, topics in _TOPICS.items() for topic in topics.split()}
TOPICS = list(CLASSES)


class Words(Random):
    def person(self) -> str:
        return self.choice(SURNAMES) + "".join(self.choices(GIVEN, k=self.choice((1, 2, 2, 2))))

    def village(self) -> str:
        return self.choice(VILLAGE_STARTS) + self.choice(VILLAGE_ENDS)

    def place(self) -> str:
        return self.choice(CITIES) if self.random() < 0.3 else self.village()

    def body(self) -> str:
        return self.place() + self.choice(BODIES)

    def year(self) -> int:
        return self.randint(1950, 2020)

    def title(self, topic: str) -> str:
        start = self.choice((self.place, self.village, self.person, self.body, self._dated))()
        occasion = self.choice(OCCASIONS) if self.random() < 0.6 else ""
        return start + topic + occasion + self.choice(FORMS)

    def responsibility(self) -> str:
        if self.random() < 0.3:
            return ""
        if self.random() < 0.3:
            return self.body() + "编"
        return self.person() + self.choice(("编", "著", "撰", "整理", "口述", "摄"))

    def item(self, topic: str = "") -> tuple[str, str, int]:
        """Ten of them sometimes outgrow a volume."""
        return self.title(topic or self.choice(TOPICS)), self.responsibility(), self.randint(1, 12)

    def _dated(self) -> str:
        return f"{self.year()}年{self.place()}"
