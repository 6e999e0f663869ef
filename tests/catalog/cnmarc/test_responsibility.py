from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.cnmarc.formats import read_records
from catalog.cnmarc.formats.lines import field_line
from catalog.cnmarc.record import NAME_TAGS
from catalog.cnmarc.responsibility import ROLES, Name, Proposal, propose


def headings(statement):
    return [field_line(name.field()) for name in propose(statement).names]


@pytest.mark.parametrize(
    ("typed", "statements"),
    [
        ("马洪林，何康乐编", ["马洪林，何康乐编"]),
        ("马洪林、何康乐 编", ["马洪林，何康乐编"]),
        ("马洪林\u3000何康乐/编", ["马洪林，何康乐编"]),
        ("马洪林;何康乐编", ["马洪林，何康乐编"]),
        ("马洪林和何康乐编", ["马洪林，何康乐编"]),
        ("马洪林编，何康乐编", ["马洪林，何康乐编"]),
        ("馬洪林、何康樂編著", ["馬洪林，何康樂編著"]),
        ("（唐）杜甫撰；〔清〕 仇兆鳌注", ["(唐)杜甫撰", "(清)仇兆鳌注"]),
        ("(唐)杜甫撰(清)仇兆鳌注", ["(唐)杜甫撰", "(清)仇兆鳌注"]),
        ("吴建邦编剧 刘汉鼎改编", ["吴建邦编剧", "刘汉鼎改编"]),
        ("吴建邦编剧刘汉鼎改编", ["吴建邦编剧", "刘汉鼎改编"]),
        ("吴建邦编剧\n刘汉鼎改编", ["吴建邦编剧", "刘汉鼎改编"]),
        ("张三，李四 等 著", ["张三，李四等著"]),
        ("张三...[等]著", ["张三[等]著"]),
        ("张 健 著", ["张健著"]),
        ("主编 张三 李四 副主编 王五", ["主编张三，李四", "副主编王五"]),
        ("文：张三 图：李四", ["文：张三", "图：李四"]),
        ("【张三编；李四译】", ["[张三编]", "[李四译]"]),
        ("[张三编]；李四译", ["[张三编]", "李四译"]),
        ("[美]桑德斯（Bernie Sanders） 著", ["(美)桑德斯(Bernie Sanders)著"]),
        ("《你好，佛山》编写组编", ["《你好，佛山》编写组编"]),
        ("佛山市人力资源和社会保障局编", ["佛山市人力资源和社会保障局编"]),
        ("Zhao Jing, Dai Fan translators", ["Zhao Jing，Dai Fan translators"]),
    ],
)
def test_statements(typed, statements):
    assert list(propose(typed).statements) == statements
    assert propose(";".join(statements)) == propose(typed)


@pytest.mark.parametrize(
    ("typed", "fields"),
    [
        ("马洪林，何康乐编", ["701 #0$a马洪林$4编", "701 #0$a何康乐$4编"]),
        ("(唐)杜甫撰；(清)仇兆鳌注", ["701 #0$c(唐)$a杜甫$4撰", "702 #0$c(清)$a仇兆鳌$4注"]),
        ("某某等著", ["701 #0$a某某$4著"]),
        ("主编季野", ["701 #0$a季野$4主编"]),
        ("[佛山市盈溢房地产有限公司编]", ["711 02$a佛山市盈溢房地产有限公司$4编"]),
        ("佛山市圖書館編；劉漢鼎譯", ["711 02$a佛山市图书馆$4编", "702 #0$a刘汉鼎$4译"]),
        ("馬洪林編", ["701 #0$a马洪林$4编"]),
        ("何绍荣编剧 陈焕枝撰曲", ["701 #0$a何绍荣$4编剧", "701 #0$a陈焕枝$4撰曲"]),
        ("蕭乾著", ["701 #0$a萧乾$4著"]),
        ("於梨华著", ["701 #0$a於梨华$4著"]),
        ("汾江区文化站翻印", ["712 02$a汾江区文化站$4翻印"]),
        ("清·冼树勋撰", ["701 #0$c(清)$a冼树勋$4撰"]),
        ("中共佛山市委宣传部编", ["711 02$a中共佛山市委$b宣传部$4编"]),
        ("政协佛山市委员会文史组编", ["711 02$a政协佛山市委员会$b文史组$4编"]),
        ("南风大学中文系资料室编", ["711 02$a南风大学$b中文系$b资料室$4编"]),
        ("汾江区总工会委员会编", ["711 02$a汾江区总工会委员会$4编"]),
        ("汾江区人民代表大会编", ["711 02$a汾江区人民代表大会$4编"]),
        ("第三届粤剧研讨会（1983：佛山）编", ["711 12$a粤剧研讨会$d(第3届:$f1983:$e佛山)$4编"]),
        ("1983年陶瓷座谈会秘书处编", ["711 12$a陶瓷座谈会$f(1983)$b秘书处$4编"]),
        ("汾江区第三届人民代表大会第二次会议", ["711 12$a汾江区人民代表大会$d(第3届2次)"]),
        ("中央编译局译", ["712 02$a中央编译局$4译"]),
        ("摄影家协会", ["711 02$a摄影家协会"]),
        ("张文会编", ["701 #0$a张文会$4编"]),
        ("张学文", ["701 #0$a张学文"]),
        ("王选编", ["701 #0$a王选$4编"]),
        ("丰子恺绘", ["701 #0$a丰子恺$4绘"]),
        ("鲁迅著 丰子恺绘", ["701 #0$a鲁迅$4著", "702 #0$a丰子恺$4绘"]),
        ("张三著并绘", ["701 #0$a张三$4著$4绘"]),
        ("张三编；张三译", ["701 #0$a张三$4编$4译"]),
        ("张三教授主讲", ["701 #0$a张三$4主讲"]),
        ("(美)伯尼·桑德斯(Bernie Sanders)著", ["701 #0$c(美)$a桑德斯$c(Sanders, Bernie)$4著"]),
        ("(英)J.K.罗琳著", ["701 #0$c(英)$a罗琳$4著"]),
        ("(美)John Smith著", ["701 #0$c(美)$aSmith$c(Smith, John)$4著"]),
        ("(日)芥川龙之介著", ["701 #0$c(日)$a芥川龙之介$4著"]),
        ("(清)爱新觉罗·玄烨撰", ["701 #0$c(清)$a爱新觉罗·玄烨$4撰"]),
        ("本书编写组编", []),
        ("《佛山秋色》编委会编", []),
        ("佚名撰", []),
        ("《佛山年鉴》编辑部编", ["711 02$a佛山年鉴编辑部$4编"]),
        ("中山大学粤剧史课题组著", ["711 02$a中山大学$4著"]),
        ("佛山市政协编", ["711 02$a政协佛山市委员会$4编"]),
    ],
)
def test_headings(typed, fields):
    assert headings(typed) == fields


def test_more_than_three_names_become_the_first_and_a_note():
    assert propose("张三、李四、王五、赵六编") == Proposal(
        ("张三[等]编",), (Name("张三", roles=("编",)),), "编者还有：李四，王五，赵六"
    )
    assert propose("张三、李四、王五编").note == ""


def test_only_three_roles_get_headings():
    proposal = propose("张三著；李四译；王五校；赵六插图")
    assert len(proposal.statements) == 4
    assert [name.text for name in proposal.names] == ["张三", "李四", "王五"]


def test_a_supplied_statement_is_bracketed_once():
    assert propose("张三编 李四译", supplied=True).statements == ("[张三编]", "[李四译]")
    assert propose("[张三编]", supplied=True).statements == ("[张三编]",)
    assert propose("张三 李四 王五 赵六编", supplied=True).statements == ("[张三[等]编]",)


def test_nothing_typed_proposes_nothing():
    assert propose(" ；，", supplied=True) == Proposal((), (), "")


@pytest.mark.parametrize("role", ROLES)
def test_every_offered_role_is_recognised(role):
    assert propose(f"马洪林{role}").names[0][:3] == ("马洪林", False, (role,))


PIECES = [
    *[
        "张三",
        "李四",
        "王学文",
        "佛山市",
        "图书馆",
        "(唐)",
        "[美]",
        "(Bernie",
        "Sanders)",
        "编",
        "著",
        "主编",
        "文",
        "图",
        "等",
        "[等]",
    ],
    *"，、；： []()《》·.和/",
]


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.booleans())
def test_any_text_gives_statements_that_read_back_the_same(typed, supplied):
    proposal = propose(typed, supplied=supplied)
    assert propose(";".join(proposal.statements)).statements == proposal.statements
    assert all(name.text for name in proposal.names)


def test_agreement_with_real_records(samples):
    """The misses are names that the statement lacks, or that their cataloguer passed over."""
    counts = Counter()
    for path in (samples / "records").iterdir():
        if "stale" in path.name:
            continue
        for entry in read_records(path.read_bytes()):
            real = {field.first("a"): field for field in entry.marc.all(*NAME_TAGS)}
            if not real:
                continue
            names = propose(
                ";".join(entry.marc.values("200", "f") + entry.marc.values("200", "g"))
            ).names
            found = [(name, real[name.text]) for name in names if name.text in real]
            counts.update(
                records=1,
                real=len(real),
                proposed=len(names),
                found=len(found),
                same_tag=sum(name.tag == field.tag for name, field in found),
                same_roles=sum(list(name.roles) == field.values("4") for name, field in found),
            )
    assert counts["records"] == 48
    assert counts["found"] / counts["proposed"] >= 65 / 67
    assert counts["found"] / counts["real"] >= 65 / 71
    assert counts["same_tag"] / counts["found"] >= 64 / 65
    assert counts["same_roles"] / counts["found"] >= 64 / 65
