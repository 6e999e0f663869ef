"""The guided form, posted as its page posts it."""

import pytest

from catalog.cnmarc.formats.lines import field_line
from catalog.models import KnownName, Record
from catalog.services import names, review
from catalog.services.assembled_record import AssembledRecord
from tests import make


def boxes_of(form):
    boxes = list(form)
    if form.slug == "responsibility":
        boxes += [box for row in (form.names.management_form, *form.names) for box in row]
    held = {box.html_name: box.value() for box in boxes}
    data = {name: value for name, value in held.items() if value not in (None, False)}
    data |= {name: 0 for name in held if name.endswith("INITIAL_FORMS") and name not in data}
    return data | {name: "701" for name in held if name.endswith("-tag") and name not in data}


def fill(desk, record, step, **typed):
    url = f"/records/{record.pk}/form/{step}/"
    page = desk.get(url).context
    return desk.post(
        url, boxes_of(page["form"]) | typed | {"seen": page["seen"]}, headers=make.HTMX
    )


def without_pinyin(record):
    marc = AssembledRecord(make.fresh(record)).marc
    return [field_line(field.without("9")) for field in marc.fields]


TABLE_2 = [
    ("佛山秋色", "title", {}, ["200 1#$a佛山秋色"]),
    ("佛山粤剧剧本", "title", {"other_titles": ["1983-1990"]}, ["200 1#$a佛山粤剧剧本$e1983-1990"]),
    (
        "佛山粤剧剧本",
        "notes",
        {"notes": ["内部资料", "1980年工作总结为油印本"]},
        [
            "300 ##$a内部资料",
            "300 ##$a1980年工作总结为油印本",
            "300 ##$a著者号据题名取号",
            "300 ##$a柜中缘 / 吴建邦编剧. 姑嫂游春 / 刘汉鼎编剧. 抢伞 / 谭青霜编剧",
            "905 ##$fI236.65/2227",
        ],
    ),
    ("佛山陶瓷企业", "class", {"classes": ["F426.7"]}, ["690 ##$aF426.7$v5"]),
    ("佛山市国民经济统计资料", "class", {"classes": ["f127653"]}, ["690 ##$aF127.653$v5"]),
    (
        "佛山市陶瓷企业",
        "responsibility",
        {"statement": "马洪林，何康乐编"},
        ["200 1#$a佛山市陶瓷企业$f马洪林，何康乐编", "701 #0$a马洪林$4编", "701 #0$a何康乐$4编"],
    ),
    (
        "月亮湾",
        "responsibility",
        {"statement": "佛山市盈溢房地产有限公司编", "supplied": True},
        ["200 1#$a月亮湾$f[佛山市盈溢房地产有限公司编]", "711 02$a佛山市盈溢房地产有限公司$4编"],
    ),
    (
        "佛山秋色",
        "publication",
        {"place": "佛山", "place_guessed": True, "date": "民國15年"},
        ["210 ##$a[佛山]$c[出版者不详]$d民國15 [1926]", "215 ##$a1卷(33页)$d31cm"],
    ),
]


@pytest.mark.parametrize(("title", "step", "typed", "expected"), TABLE_2)
def test_the_examples_of_table_2(desk, cataloguer, title, step, typed, expected):
    record = make.record(cataloguer, title=title)
    fill(desk, record, step, **typed)
    assert [line for line in without_pinyin(record) if line in expected] == expected
    assert AssembledRecord(make.fresh(record)).findings == []


def test_the_standard_s_own_contents_note_arises_from_additions(cataloguer):
    dossier = make.dossier(cataloguer, items=make.PLAYS[:1], sealed=True)
    for play in make.PLAYS[1:]:
        make.add(cataloguer, dossier, *play)
    note = "300 ##$a抢伞 / 谭青霜编剧. 柜中缘 / 吴建邦编剧. 姑嫂游春 / 刘汉鼎编剧"
    assert note in make.lines(Record.objects.get())


def test_a_traditional_title_stays_and_a_simplified_one_is_offered(desk, cataloguer):
    record = make.record(cataloguer, title="粵劇曲本")
    assert desk.get(f"/records/{record.pk}/form/").context["simplified"] == "粤剧曲本"
    fill(desk, record, "title", added_titles=["粤剧曲本"], manuscript=True, collection=True)
    lines = make.lines(record)
    assert lines[0][9:13] == "nbc0"
    assert {"200 1#$a粵劇曲本$9yue ju qu ben", "540 1#$a粤剧曲本$9yue ju qu ben"} <= set(lines)


def test_a_mistake_is_kept_shown_beside_its_box_and_blocks_submission(desk, cataloguer):
    record = make.record(cataloguer)
    fill(desk, record, "class", classes=["文学"])
    shown = desk.get(f"/records/{record.pk}/form/class/").context["form"]["classes"]
    assert (shown.value(), shown.findings[0].level) == (["文学"], "error")
    desk.post(f"/records/{record.pk}/submit/")
    assert make.fresh(record).state == "draft"


def test_a_date_that_cannot_be_read_is_kept_as_a_guess_and_blocks_nothing(desk, cataloguer):
    record = make.record(cataloguer)
    answer = fill(desk, record, "publication", date="去年")
    assert answer.context["form"]["date"].guess.doubt and 'class="guess"' in answer.text
    desk.post(f"/records/{record.pk}/submit/")
    assert make.fresh(record).pending.marc.first("210", "d") == "去年"


def test_the_items_propose_a_date_and_notes_until_they_are_taken(desk, cataloguer):
    items = [("工作总结", "", 1, "1980", "油印本"), ("计划", "", 1, "一九八三年五月", "")]
    record = make.record(cataloguer, items=items)
    page = desk.get(f"/records/{record.pk}/form/").context
    [note] = page["item_notes"]
    assert page["items_date"].value == "1980-1983" and "工作总结" in note and "油印本" in note
    assert fill(desk, record, "notes", notes=[note]).context["item_notes"] == []
    assert fill(desk, record, "publication", date="1980-1983").context["items_date"] is None


def test_subordinate_units_and_meetings_are_shown_kept_and_corrected(desk, cataloguer):
    headings = ["711 02$a佛山市文化局$b艺术科$4编", "711 12$a粤剧研讨会$d3$f1983$e佛山$4编"]
    record = make.record(cataloguer, *headings)
    page = desk.get(f"/records/{record.pk}/form/").text
    assert all(f'value="{part}"' in page for part in ("艺术科", "3", "1983", "佛山"))
    typed = {"names-0-units": "艺术科、创作组", "names-1-roles": "印", "names-1-held": "1984"}
    fill(desk, record, "responsibility", **typed)
    assert [line for line in without_pinyin(record) if line[0] == "7"] == [
        "711 02$a佛山市文化局$b艺术科$b创作组$4编",
        "711 12$a粤剧研讨会$d3$f1984$e佛山$4印",
    ]
    fill(desk, record, "responsibility", **{"names-0-tag": "701", "names-1-tag": "712"})
    assert {"701 #0$a佛山市文化局$4编", "712 02$a粤剧研讨会$4印"} <= set(without_pinyin(record))


def test_a_name_that_was_wrongly_simplified_can_be_put_back(desk, cataloguer):
    record = make.record(cataloguer)
    fill(desk, record, "responsibility", statement="馬後生編")
    fill(desk, record, "responsibility", **{"names-0-name": "马後生"})
    fill(desk, record, "responsibility", statement="馬後生，何康樂編")
    desk.post(f"/records/{record.pk}/submit/")
    assert set(make.fresh(record).pending.marc.values("701", "a")) == {"马後生", "何康乐"}


@pytest.mark.parametrize(
    ("comments", "reason", "opens"),
    [
        ([("105 ##", "查"), ("690 ##", "改")], "", "id_classes"),
        ([("304 ##", "改")], "", "id_responsibility_notes"),
        ([], "publication", "step-publication"),
        ([], "", ""),
    ],
)
def test_a_returned_record_opens_at_the_comment(
    desk, cataloguer, supervisor, comments, reason, opens
):
    record = make.submitted(cataloguer)
    said = {"comment": "请核对", "field_comments": comments, "reason": reason}
    review.send_back(actor=supervisor, version=record.pending, **said)
    page = desk.get(f"/records/{record.pk}/form/")
    assert page.context["opens"] == opens and (not opens or f'id="{opens}"' in page.text)


def test_more_than_three_names_and_then_fewer(desk, cataloguer):
    record = make.record(cataloguer)
    fill(desk, record, "responsibility", statement="马洪林、何康乐、曾志伟、区梦觉编")
    assert "304 ##$a编者还有：何康乐，曾志伟，区梦觉" in make.lines(record)
    fill(desk, record, "responsibility", statement="(唐)杜甫撰；(清)仇兆鳌注")
    assert [line for line in make.lines(record) if line[:3] in ("200", "304", "701", "702")] == [
        "200 1#$a佛山粤剧剧本$9fo shan yue ju ju ben$f(唐)杜甫撰$g(清)仇兆鳌注",
        "701 #0$c(唐)$a杜甫$9du fu$4撰",
        "702 #0$c(清)$a仇兆鳌$9qiu zhao ao$4注",
    ]


def test_a_corrected_heading_survives_a_longer_statement(desk, cataloguer):
    record = make.record(cataloguer)
    fill(desk, record, "responsibility", statement="琼花编")
    fill(desk, record, "responsibility", **{"names-0-tag": "711", "names-0-name": "琼花会馆"})
    fill(desk, record, "responsibility", statement="琼花，马洪林编")
    headings = [line for line in without_pinyin(record) if line[0] == "7"]
    assert headings == ["701 #0$a马洪林$4编", "711 02$a琼花会馆$4编"]


EXPERT = (
    "200 1#$dCantonese opera$e甲$h第1辑$f杜甫撰$g仇兆鳌注$zeng",
    "210 ##$a佛山$a广州$c剧团$d1980$e南海",
    "540 0#$a别名$e副题",
    "606 0#$a粤剧",
    "690 ##$aI236.65$v4",
    "701 #0$c(唐)$a杜甫$f(712-770)$4撰",
    "999 12$z本馆$$数据",
)


def test_the_form_keeps_all_that_an_expert_wrote(desk, cataloguer):
    record = make.record(cataloguer, *EXPERT)
    before = make.fresh(record).said
    for step in ("title", "responsibility", "publication", "notes", "class", "call-number"):
        assert fill(desk, record, step).context["saved"]
    assert make.fresh(record).said == before
    fill(desk, record, "title", other_titles=["乙"], added_titles=["改名"])
    fill(desk, record, "publication", place="顺德")
    fill(desk, record, "responsibility", **{"names-0-roles": "著"})
    changes = {"$e甲": "$e乙", "别名": "改名", "$a佛山": "$a顺德", "$4撰": "$4著"}
    expected = "\n".join(EXPERT)
    for old, new in changes.items():
        expected = expected.replace(old, new)
    assert set(expected.split("\n")) <= set(make.fresh(record).draft.lines())


def test_names_in_the_catalogue_complete(desk, cataloguer):
    make.submitted(cataloguer, "711 02$a佛山粤剧团$4编")
    for typed in ("马洪林，粵劇", "马洪林，foshan"):
        assert desk.get("/lookup/names/", {"q": typed}).context["options"] == ["马洪林，佛山粤剧团"]


def test_a_variant_offers_the_library_s_heading(desk, cataloguer, supervisor):
    make.submitted(cataloguer, "711 02$a佛山市文化局$b艺术科$4编")
    names.merge(actor=supervisor, heading=KnownName.objects.get(), variant="市文化局")
    answer = fill(desk, make.record(cataloguer), "responsibility", statement="市文化局编")
    [offer] = answer.context["variants"]
    assert (offer["typed"], offer["name"], offer["units"]) == ("市文化局", "佛山市文化局", "艺术科")


def test_a_copy_takes_the_description_and_nothing_that_identifies(desk, cataloguer):
    source = make.submitted(cataloguer, "210 ##$a佛山$d1980", "300 ##$a内部资料")
    record = make.dossier(cataloguer, "佛山粤剧曲本", [("甲", "", 1)]).record
    assert desk.get(f"/records/{record.pk}/copy/").context["sources"] == [source]
    desk.post(f"/records/{record.pk}/copy/{source.pk}/")
    marc = AssembledRecord(make.fresh(record)).marc
    assert marc.values("300", "a") == ["内部资料", "著者号据题名取号", "甲"]
    assert (marc.control("001"), marc.first("905", "f")) == (
        record.control_number,
        "I236.65/2227/2",
    )
