import os
import signal

import pypdfium2
import pytest
import zxingcpp
from django.core.management import CommandError, call_command

from dossiers.base.refusals import Refusal
from dossiers.printing import engine, worker
from dossiers.printing.covers import covers_pdf
from dossiers.printing.spines import spines_pdf
from dossiers.services import sealed
from tests import make

POINTS_PER_MM = 72 / 25.4


def squeezed(page):
    return "".join(page.split())


def test_a_cover_s_text_size_and_barcode(cataloguer):
    dossier = make.dossier(cataloguer, sealed=True)
    sealed.add_item(actor=cataloguer, dossier=dossier, text=make.text("阿福卖灯", 4))
    content = covers_pdf([dossier])
    [text] = map(squeezed, make.pdf_pages(content))
    for printed in ("佛山粤剧剧本", "编号", "题名", "页码", "1-20", "22-33", "4补", "34-37"):
        assert printed in text
    assert "佛山市图书馆本卷4件，共37页" in text
    page = pypdfium2.PdfDocument(content)[0]
    assert [round(side / POINTS_PER_MM) for side in page.get_size()] == [210, 297]
    [barcode] = zxingcpp.read_barcodes(page.render(scale=3).to_pil())
    assert barcode.text == dossier.number


@pytest.mark.parametrize(("count", "pages"), [(30, 1), (70, 3)])
def test_thirty_items_fit_a_page_and_more_continue_under_the_same_head(cataloguer, count, pages):
    pile = [(f"第{n:02}期粤剧演出节目单", "佛山粤剧团编", 1) for n in range(count)]
    printed = make.pdf_pages(covers_pdf([make.dossier(cataloguer, items=pile, sealed=True)]))
    assert len(printed) == pages
    for number, page in enumerate(map(squeezed, printed), 1):
        assert "佛山粤剧剧本" in page
        assert f"第{number}页/共{pages}页" in page
    assert all(title in squeezed("".join(printed)) for title, *_ in pile)


def test_the_longest_titles_stay_inside_the_margins(cataloguer):
    pile = [("长" * 200, "名" * 200, 1), ("W" * 200, "", 1)]
    content = covers_pdf([make.dossier(cataloguer, title="卷" * 200, items=pile)])
    [printed] = make.pdf_pages(content)
    assert min(printed.count(each) for each in "长名W卷") >= 200
    text = pypdfium2.PdfDocument(content)[0].get_textpage()
    boxes = [text.get_rect(index) for index in range(text.count_rects())]
    assert max(right for _, _, right, _ in boxes) < 194 * POINTS_PER_MM
    assert max(top for *_, top in boxes) < 290 * POINTS_PER_MM


def test_markup_in_a_title_is_printed_as_text(cataloguer):
    title = '<img src="file:///nowhere"><b>甲' + "'&"
    [page] = make.pdf_pages(covers_pdf([make.dossier(cataloguer, title, [(title, "", 1)])]))
    assert squeezed(page).count(squeezed(title)) == 2


def test_the_engine_fetches_only_its_own_assets(tmp_path):
    (tmp_path / "other.css").write_text("p { color: red }")
    fetcher = engine.fetcher_of({"font:0": b"own"})
    assert fetcher("font:0").read() == b"own"
    with pytest.raises(ValueError, match="own assets"):
        fetcher((tmp_path / "other.css").as_uri())


def test_cantonese_characters_print_and_one_that_no_font_has_is_named(cataloguer):
    [page] = make.pdf_pages(covers_pdf([make.dossier(cataloguer, items=[("𡃁𠝹𨋢𠮷", "", 1)])]))
    assert "𡃁𠝹𨋢𠮷" in page
    with pytest.raises(Refusal, match=r"𪜀 \(U\+2A700\)"):
        covers_pdf([make.dossier(cataloguer, items=[("𪜀", "", 1)])])


def test_a_spine_stacks_the_title_in_one_column(cataloguer):
    content = spines_pdf([make.dossier(cataloguer, "《秋色》资料")], width=30)
    text = pypdfium2.PdfDocument(content)[0].get_textpage()
    printed = text.get_text_range()
    boxes = [text.get_charbox(printed.index(character)) for character in "秋色资料"]
    assert [box[1] for box in boxes] == sorted((box[1] for box in boxes), reverse=True)
    assert all(14 < box[0] / POINTS_PER_MM < box[2] / POINTS_PER_MM < 44 for box in boxes)
    assert "︽" in printed


def test_a_dead_or_worn_worker_is_replaced(cataloguer, monkeypatch):
    dossier = make.dossier(cataloguer)
    covers_pdf([dossier])
    first = worker.worker.pid
    os.kill(first, signal.SIGKILL)
    os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
    covers_pdf([dossier])
    second = worker.worker.pid
    monkeypatch.setattr(worker, "DOCUMENTS_PER_PROCESS", 1)
    covers_pdf([dossier])
    assert len({first, second, worker.worker.pid}) == 3


def test_the_command_starts_each_volume_on_a_new_page(administrator, tmp_path):
    pile = [(f"第{n:02}册", "", 80) for n in range(11)]
    dossier = make.dossier(administrator, items=pile, sealed=True)
    with pytest.raises(CommandError, match="no dossier 99"):
        call_command("print_covers", "99", output=tmp_path / "c.pdf")
    assert list(tmp_path.iterdir()) == []
    call_command("print_covers", dossier.number, output=tmp_path / "c.pdf")
    pages = make.pdf_pages((tmp_path / "c.pdf").read_bytes())
    assert [f"第{n}卷" in squeezed(page) for n, page in enumerate(pages, 1)] == [True] * 11
    assert {volume.cover for volume in dossier.volumes.all()} == {"printed"}
