import pytest

from catalog.exchange import record_import
from catalog.models import Record
from tests import make
from tests.catalog.views.test_guided import EXPERT


def edit(desk, record, *added, page=None, more=(), **replaced):
    """`added` are rows of (tag, indicators, content); `f215=…` replaces a row's content."""
    url = f"/records/{record.pk}/fields/"
    page = page or desk.get(url).context
    rows = [
        (row.tag, row.indicators, replaced.get(f"f{row.tag}", row.content))
        for row in page["rows"]
        if row.is_editable
    ]
    columns = dict(
        zip(("tag", "indicators", "content"), zip(*rows, *added, strict=True), strict=True)
    )
    typed = columns | {"leader": page["leader"], "seen": page["seen"], **dict(more)}
    return desk.post(url, typed, headers=make.HTMX).context


def test_saving_an_untouched_page_changes_nothing(desk, cataloguer):
    record = make.record(cataloguer, *EXPERT)
    before = make.fresh(record).draft
    assert edit(desk, record)["saved"]
    assert make.fresh(record).draft == before


@pytest.mark.parametrize(
    ("added", "replaced", "explanation"),
    [
        ([("001", "", "123")], {}, "never changes"),
        ([], {"f215": "$a9卷"}, "follow the dossier"),
        ([], {"f100": "$a20261221d1999####em#y0chiy50######ea"}, "change 210"),
        ([], {"f200": "$a佛山粤剧剧本"}, "title on the cover"),
        ([], {"f905": "$fK1/1"}, "first 690"),
        ([("3", "##", "$a甲")], {}, "three digits"),
        ([("701", "#0", "$a曾三$9li si")], {}, "reading of $a"),
    ],
)
def test_what_cannot_be_saved_is_explained(desk, cataloguer, added, replaced, explanation):
    record = make.record(cataloguer)
    before = make.fresh(record).draft
    [message] = edit(desk, record, *added, **replaced)["errors"].values()
    assert explanation in message
    assert make.fresh(record).draft == before


def test_a_typed_reading_and_call_number_become_choices(desk, cataloguer):
    record = make.record(cataloguer)
    edit(desk, record, ("701", "#0", "￥a乐三￥9le san￥4编"), f905="$fI236.65/L1$b0001")
    assert {"701 #0$a乐三$9le san$4编", "905 ##$fI236.65/L1$b0001"} <= set(make.lines(record))
    edit(desk, record, f701="$a乐三多$4编")
    assert {"701 #0$a乐三多$9le san duo$4编", "905 ##$fI236.65/L1$b0001"} <= set(make.lines(record))


def test_an_imported_record_keeps_its_order_and_its_oddities(desk, cataloguer):
    text = "001 7\n200 1#$a甲 $A Jia\nCAT ##$a编目员\n106 ##ar\n461 #0$12001 $a丛书"
    record_import.import_records(actor=cataloguer, name="x", data=text.encode())
    record = Record.objects.get()
    edit(desk, record, ("300", "##", "$a新附注"))
    assert make.fresh(record).said.fields[:-1] == record.said.fields
