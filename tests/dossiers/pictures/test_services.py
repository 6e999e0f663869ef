"""Checking, joining, parting and withdrawing, and the job that reads."""

from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.models import Item, Job
from dossiers.models.picture import Original, Picture
from dossiers.printing.covers import covers_pdf
from dossiers.services import dossiers, unsorted
from dossiers.services.item_text import ItemText
from dossiers.services.pictures import adding, changing, checking, reading, showing
from dossiers.storage import originals
from tests import make
from tests.dossiers.pictures import files

pytestmark = pytest.mark.usefixtures("no_reader")


def table():
    return [
        (item.title, item.leaves, item.needs_check, [str(each) for each in item.pictures.all()])
        for item in Item.objects.order_by("pk")
    ]


def two_items(actor):
    first = files.say(files.entered(actor, files.kept("a")), "龙舟简介\n1983年")
    return first, files.say(files.entered(actor, files.kept("b", 1)), "醒狮简介")


def test_reading_fills_in_only_what_nobody_has_typed(cataloguer):
    item = files.entered(cataloguer)
    unsorted.change_unsorted(actor=cataloguer, item=item, text=ItemText("我录的题名", "", 7))
    item = files.say(item, "龙舟简介\n陈志明整理\n1983年")
    assert str(ItemText.of(item)) == "我录的题名 / 陈志明整理，7页，1983"
    assert item.needs_check


def test_reading_never_changes_a_checked_item(cataloguer):
    item = files.entered(cataloguer)
    checking.accept_item(actor=cataloguer, item=item, text=ItemText("a.tif", "", 1))
    assert files.say(item, "龙舟简介").title == "a.tif"
    assert showing.text_by_item([item]) == {item.pk: "龙舟简介"}


def test_accepting_twice_is_harmless_but_a_colleagues_check_is_not_overruled(
    cataloguer, supervisor
):
    item = files.entered(cataloguer)
    seen = str(ItemText.of(item))
    for _ in range(2):
        checking.accept_item(actor=cataloguer, item=item, text=make.text("甲"), seen=seen)
    with pytest.raises(Stale):
        checking.accept_item(actor=supervisor, item=item, text=make.text("乙"), seen=seen)
    assert table() == [("甲", 1, False, ["a.tif"])]


def test_joining_has_the_leaves_checked_again_and_parting_undoes_it(cataloguer):
    first, second = two_items(cataloguer)
    checking.accept_item(actor=cataloguer, item=first, text=make.text("改过的题名"))
    checking.join_item(actor=cataloguer, item=second, slip=first.slip.number)
    assert table() == [("改过的题名", 2, True, ["a", "b"])]
    checking.part_item(actor=cataloguer, picture=Picture.objects.last())
    assert table() == [("改过的题名", 1, True, ["a"]), ("醒狮简介", 1, True, ["b"])]


def test_the_title_follows_the_picture_that_is_put_first(cataloguer):
    first, second = two_items(cataloguer)
    checking.join_item(actor=cataloguer, item=second, slip=first.slip.number)
    changing.move_picture(actor=cataloguer, picture=Picture.objects.last(), places=-1)
    assert table() == [("醒狮简介", 2, True, ["b", "a"])]


def test_what_cannot_be_joined_or_parted_is_left_as_it_was(cataloguer, outsider):
    first, second = two_items(cataloguer)
    before = table()
    for slip in (second.slip.number, 99):
        with pytest.raises(Refusal, match="No other item"):
            checking.join_item(actor=cataloguer, item=second, slip=slip)
    with pytest.raises(Refusal, match="begins the second"):
        checking.part_item(actor=cataloguer, picture=first.pictures.get())
    with pytest.raises(NotAllowed):
        checking.join_item(actor=outsider, item=second, slip=1)
    assert table() == before


def test_nothing_unchecked_is_sealed(cataloguer):
    dossier = make.dossier(cataloguer)
    item = dossier.items.get(title="抢伞")
    Item.objects.filter(pk=item.pk).update(needs_check=True)
    with pytest.raises(Refusal):
        dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    checking.accept_item(actor=cataloguer, item=item, text=make.text("阿福卖灯", 12))
    dossiers.seal_dossier(actor=cataloguer, dossier=make.fresh(dossier))
    assert make.listed(dossier)[0][0] == (1, "阿福卖灯", "1-12")


def test_a_sealed_dossiers_picture_is_only_ever_withdrawn(cataloguer):
    item, other, _last = make.dossier(cataloguer, sealed=True).items.all()
    adding.add_pictures(actor=cataloguer, item=item, files=[files.kept()])
    with pytest.raises(Stale, match="Withdraw"):
        changing.remove_picture(actor=cataloguer, picture=Picture.objects.get())
    changing.withdraw_picture(actor=cataloguer, picture=Picture.objects.get(), reason="拍错")
    rows = Picture.objects.all()
    for write in (
        rows.delete,
        lambda: rows.update(item=other),
        lambda: rows.update(withdrawn_at=None),
    ):
        with pytest.raises(IntegrityError, match="withdrawn"), transaction.atomic():
            write()
    assert item.dossier.events.last().details["reason"] == "拍错"
    assert files.entered(cataloguer) != item  # The file is free for the item that it belongs to.


def test_a_copied_item_takes_its_pictures_and_their_text(cataloguer):
    source = files.say(files.entered(cataloguer), "龙舟简介")
    [target] = unsorted.enter_unsorted(actor=cataloguer, items=[ItemText.of(source)])
    adding.copy_pictures(source, target)
    assert showing.text_by_item([source, target]) == dict.fromkeys(
        (source.pk, target.pk), "龙舟简介"
    )
    assert Original.objects.count() == 1


def test_turning_a_picture_turns_its_lines(cataloguer):
    picture = files.say(files.entered(cataloguer), "龙舟简介").pictures.get()
    [line] = picture.read_lines
    changing.turn_picture(actor=cataloguer, picture=picture, turn=90)
    assert (picture.size, picture.state) == ((80, 60), "waiting")
    assert picture.read_lines[0][1:5] == (80 - line.y, line.x, line.height, line.width)
    changing.turn_picture(actor=cataloguer, picture=picture, turn=0)
    assert picture.read_lines == [line]


def test_a_file_that_no_item_has_goes_after_a_week(cataloguer):
    gone, used = files.kept(shade=9), files.kept()
    files.entered(cataloguer, gone, used)
    changing.remove_picture(actor=cataloguer, picture=Picture.objects.first())
    adding.forget_unused()
    assert originals.is_sound(gone.sha256)
    Original.objects.update(unused_since=timezone.now() - timedelta(days=8))
    adding.forget_unused()
    assert (originals.is_sound(gone.sha256), originals.is_sound(used.sha256)) == (False, True)


def test_a_pdfs_own_text_needs_no_reader(cataloguer):
    content = covers_pdf([make.dossier(cataloguer)])
    item = files.entered(cataloguer, originals.keep("a.pdf", len(content), [content]))
    other = files.entered(cataloguer)
    reading.start_reading(cataloguer)
    assert make.fresh(item).title == "佛山粤剧剧本"
    assert (item.pictures.get().state, other.pictures.get().state) == ("own_text", "no_reader")
    assert "谭青霜编剧" in item.pictures.get().text


def test_a_page_that_keeps_killing_its_reader_is_passed_over(cataloguer):
    files.entered(cataloguer, files.kept(pages=2))
    Picture.objects.filter(page=0).update(attempts=reading.MOST_ATTEMPTS)
    reading.start_reading(cataloguer)
    assert list(Picture.objects.values_list("state", flat=True)) == ["failed", "no_reader"]


def test_one_reader_at_a_time_is_started(cataloguer, settings):
    settings.JOBS_RUN_INLINE = False
    reading.start_reading(cataloguer)
    assert not Job.objects.exists()
    for shade in (0, 1):
        files.entered(cataloguer, files.kept(shade=shade))
        reading.start_reading(cataloguer)
    assert Job.objects.count() == 1
