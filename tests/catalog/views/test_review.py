from tests import make


def test_review_shows_captions_readings_and_open_guesses(client, cataloguer, supervisor):
    items = [("长塘志", "", 1), ("乐平记", "", 1), ("抢伞", "", 1), ("抢伞", "", 2)]
    record = make.submitted(cataloguer, "210 ##$d去年", items=items)
    page = make.signed_in(client, supervisor).get(f"/review/{record.pending_id}/")
    [lines] = page.context["volumes"]
    assert [line.reading.text for line in lines] == [line.part.title for line in lines]
    assert "qiang san" in page.text and '<span class="caption">' in page.text
    assert any(line.doubts for line in lines) and 'class="guess"' in page.text
    assert "guess-date" in [finding.code for finding in page.context["findings"]]


def test_a_closed_version_still_shows_its_own_list(client, cataloguer, supervisor):
    record = make.submitted(cataloguer)
    first = record.pending_id
    make.add(cataloguer, record.dossier, "阿福卖灯", "", 4)
    [lines] = make.signed_in(client, supervisor).get(f"/review/{first}/").context["volumes"]
    assert [line.pages for line in lines] == ["1-20", "21", "22-33"]
