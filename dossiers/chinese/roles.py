"""The words that say what someone did for a document, all in simplified script."""


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


ROLES = _words(
    "编 著 主编 编著 编写 译 撰 编剧 改编 整理 编辑 编印 绘 摄 注 编译 编纂 选编 辑 口述 执笔 作词 "
    "作曲 撰曲 演唱 导演 主办 书 校注 点校 译注 插图"
)
AUTHOR_ROLES = frozenset(
    _words(
        "著 撰 原著 原作 著述 撰著 撰写 撰文 撰稿 合著 合撰 作 作者 著者 文 口述 述 讲述 主讲 编剧 "
        "创作 自述 忆述 回忆 口授 讲授 撰述 敬撰 谨撰 原编 by"
    )
)
SECONDARY_ROLES = frozenset(
    _words(
        "译 翻译 合译 主译 选译 译者 译校 校译 审译 译注 注译 译述 改编 改写 缩写 移植 注 注释 "
        "注解 校注 笺注 评注 集注 批注 疏 点校 校点 标点 校 校订 校勘 校对 校阅 评 点评 评点 插图 "
        "插画 配图 审 审校 审订 审定 审阅 主审 修订 增订 副主编 责任编辑 顾问 监制 协办 承办 题字 "
        "题签 作序 记录 记谱 笔录 笔记 校正 参校 参订 鉴定 审核 题词 题写 题名 序 跋 补注 增补 "
        "赞助 支持 协助 指导 艺术指导 艺术顾问 监印 督印 承印 翻印 重印 影印 复印 复制 转载 "
        "转发 改词 翻刻 录音 录像 封面设计 装帧设计 translator translators"
    )
) | {"translated by", "illustrated by"}
# Whoever writes the songs stands beside the playwright, not after.
EQUAL_ROLES = AUTHOR_ROLES | set(_words("撰曲 作曲 作词 词曲 词 曲 撰词"))
# Primary for a work that has no author, secondary after one.
_OTHER_ROLES = _words(
    "总主编 执行主编 名誉主编 分册主编 本册主编 本卷主编 总编 总编辑 总纂 主纂 纂 纂修 修 编者 "
    "合编 编撰 编选 选注 编注 编校 编订 编绘 编制 编审 编导 编曲 编舞 汇编 组编 组织编写 组织编译 "
    "辑录 辑注 辑校 选辑 选 搜集 收集 搜集整理 收集整理 采编 采写 采访 主笔 起草 制定 发布 绘画 "
    "绘图 绘制 绘著 著绘 画 图 图文 摄影 摄制 拍摄 书写 篆刻 刻 词 曲 词曲 谱曲 唱 主唱 主演 演出 "
    "表演 演奏 指挥 设计 制作 制 策划 总策划 主持 供稿 提供 抄 抄录 手抄 印 印制 印行 出品 "
    # Making and issuing
    "油印 铅印 石印 排印 刊印 刻印 选印 汇印 合印 辑印 印刷 印发 印赠 印送 刊 刊行 刊刻 重刊 梓行 "
    "藏版 藏板 出版 发行 编发 编录 编述 编次 编修 编集 摘编 摘录 节录 续编 重编 辑编 纂辑 纂编 "
    "重辑 汇辑 修纂 重修 续修 主修 监修 誊写 缮写 刻写 抄写 制图 制表 测绘 测制 供图 采录 采集 "
    "同编 同撰 配文 配诗 抄存 录存 讨论 "
    # Offices and societies
    "颁发 颁布 颁行 公布 制发 制订 拟订 拟定 拟稿 草拟 签发 填报 汇报 报告 讲话 发言 致词 致辞 宣 "
    "发 订 拟 启 谨启 敬启 同启 谨订 敬赠 赠 捐赠 赠阅 收藏 藏 立 敬立 同立 录 记 题 识 谨识 写 讲 "
    "布告 通告 公告 编委 敬题 敬书 敬绘 恭录 遗著 遗稿 遗作 手稿 抄本 "
    "调查 举办 合办 联办 筹办 创办 主催 组织 发起 经销 "
    # The stage and the brush
    "首演 公演 献演 合演 会演 编演 排演 上演 联演 领衔主演 演 原唱 合唱 独唱 领唱 伴奏 拍和 度曲 "
    "填词 撰词 编词 配曲 配乐 配器 编配 订谱 整编 执导 执行导演 总导演 唱腔设计 音乐设计 舞美设计 "
    "美术设计 书丹 篆额 撰书 手书 书法 作画 合绘 合作 "
    "editor-in-chief editor editors ed. eds."
)
ALL_ROLES = (
    frozenset({*ROLES, *_OTHER_ROLES, "edited by", "written by", "compiled by"})
    | AUTHOR_ROLES
    | SECONDARY_ROLES
)
# These also end many given names, as in 张学文.
DOUBTFUL_ROLES = frozenset(
    "文图书画词曲作校选述评制唱刻修印疏审宣发订拟启赠藏立录记题识写讲演序跋刊"
)
# Words that lead a role without changing it: 联合主办, 集体创作.
JOINTLY = "联合|共同|集体"
