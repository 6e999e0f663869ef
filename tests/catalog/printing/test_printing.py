import pypdfium2
import pytest

from catalog.models import Profile
from catalog.printing import cards, labels
from dossiers.models import Job
from tests import make
from tests.dossiers.printing.test_covers import POINTS_PER_MM, squeezed


def test_a_long_card_continues(cataloguer):
    pile = [(f"第{n}期粤剧演出节目单", "佛山粤剧团编", 1) for n in range(25)]
    content = cards.cards_pdf([make.submitted(cataloguer, items=pile).pk])
    size = pypdfium2.PdfDocument(content)[0].get_size()
    assert [round(side / POINTS_PER_MM) for side in size] == [125, 75]
    *earlier, last = pages = list(map(squeezed, make.pdf_pages(content)))
    assert "佛山粤剧剧本.—[出版地不详]:[出版者不详],[出版年不详].—1卷(25页);31cm" in pages[0]
    assert earlier and all("接下片" in page for page in earlier)
    assert "接下片" not in last and "I236.652227" in last


def test_labels_start_at_the_first_free_one_and_each_volume_has_its_own(cataloguer):
    record = make.submitted(cataloguer, items=[("甲", "", 80), ("乙", "", 1)])
    content = labels.labels_pdf([record.pk], Profile.of(cataloguer.library), first=50)
    assert list(map(squeezed, make.pdf_pages(content))) == ["I236.652227第1卷", "I236.652227第2卷"]
    left, bottom, *_ = pypdfium2.PdfDocument(content)[0].get_textpage().get_charbox(0)
    assert 166 < left / POINTS_PER_MM < 204 and 14 < bottom / POINTS_PER_MM < 41


@pytest.mark.parametrize(
    ("what", "first_printed"),
    [
        ("covers", "乙资料"),
        ("spines", "乙资料"),
        ("cards", "乙资料"),
        ("labels", "J8"),
        ("shelf_list", "F4/"),
    ],
)
def test_a_search_is_printed_as_a_job(desk, cataloguer, what, first_printed):
    for title, number in (("甲资料", "F4"), ("乙资料", "J8"), ("不相干", "A1")):
        make.submitted(cataloguer, title=title, class_number=number)
    desk.post("/print/?q=资料", {"what": what, "width": 20, "first": 1})
    text = squeezed("".join(make.pdf_pages(Job.objects.get().file.read())))
    others = [text.index(each) for each in ("甲资料", "乙资料", "F4", "J8") if each in text]
    assert text.index(first_printed) == min(others)
    assert "不相干" not in text and "A1" not in text
