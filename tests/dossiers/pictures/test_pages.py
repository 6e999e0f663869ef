"""Uploading, viewing, checking and searching, as requests."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template import Context, Template
from django.test import Client
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from dossiers.models import Item, Job
from dossiers.models.picture import Picture
from dossiers.services import dossiers
from dossiers.services.pictures import adding, changing
from tests import make
from tests.dossiers.pictures import files

pytestmark = pytest.mark.usefixtures("no_reader")

LEAFLET = "佛山秋色简介\n佛山市民间艺术研究社编\n秋色是秋收之后的游艺，多用纸\n蜡制作。\n1983年9月"


def upload(client, *named, url="/pictures/add/", **fields):
    sent = [SimpleUploadedFile(name, content) for name, content in named]
    return client.post(url, {"files": sent, **fields})


def test_a_bad_file_is_named_and_the_rest_of_the_batch_goes_on(desk):
    first, second = files.picture(1), files.picture(2)
    batch = [("a.png", first), ("b.jpg", b"words"), ("c.png", first), ("d.png", second)]
    page = upload(desk, *batch, box="甲箱")
    said = [
        (each.file, each.pictures, each.level) for each in page.context["outcomes"] if each.problem
    ]
    assert said == [("b.jpg", 0, "error"), ("c.png", 0, "warning")]
    assert list(Item.objects.values_list("title", "slip__box", "needs_check").order_by("pk")) == [
        ("a.png", "甲箱", True),
        ("d.png", "甲箱", True),
    ]
    assert "pip install" in page.text


def test_files_with_one_key_are_one_item_named_after_their_folder(desk):
    for shade in (1, 2, 2):
        upload(desk, (f"{shade}.png", files.picture(shade)), key="k", folder="抢伞")
    item = Item.objects.get()
    assert (item.title, item.leaves) == ("抢伞", 2)
    assert [str(each) for each in item.pictures.all()] == ["抢伞/1.png", "抢伞/2.png"]


def test_what_is_shown_is_upright_and_says_nothing_of_where_it_was_taken(desk):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "a secret camera"
    exif.get_ifd(0x8825)[2] = (23.0, 1.0, 44.0)
    upload(desk, ("a.jpg", files.picture(0, "JPEG", exif=exif, comment="secret", xmp=b"secret")))
    for size in ("thumb", "view", "full"):
        content = desk.get(reverse("picture", args=[Picture.objects.get().pk, size])).content
        image = Image.open(BytesIO(content))
        assert image.size == (80, 60)
        assert max(image.getpixel((76, 3))) < 60
        assert b"secret" not in content
        assert [marker for marker, _data in image.applist] == ["APP0"]


def test_a_turn_is_kept_at_every_size(desk, cataloguer):
    picture = files.entered(cataloguer).pictures.get()
    desk.post(
        reverse("change_picture", args=[picture.item_id]), {"picture": picture.pk, "act": "left"}
    )
    for size in ("thumb", "view", "full"):
        image = Image.open(BytesIO(desk.get(reverse("picture", args=[picture.pk, size])).content))
        assert (image.size, max(image.getpixel((3, 56))) < 60) == ((80, 60), True)


def test_enter_accepts_and_goes_on_and_then_back_to_what_was_skipped(desk, cataloguer):
    first = files.say(files.entered(cataloguer), LEAFLET)
    second = files.entered(cataloguer, files.kept(shade=1))
    page = desk.get(reverse("check_pictures"), follow=True)
    values = {name: page.context["form"][name].value() for name in page.context["form"].fields}
    assert values.items() >= {"title": "佛山秋色简介", "date": "1983", "leaves": "1"}.items()
    assert "Read by machine." in page.text
    assert 'data-line="1983年9月"' in page.text

    urls = [reverse("check_item", args=[item.pk]) for item in (first, second)]
    refused = desk.post(urls[1], {"title": "抢伞", "leaves": "81"})
    assert refused.context["form"].errors.keys() == {"leaves"}
    assert make.fresh(second).needs_check
    assert desk.post(urls[1], {"title": "抢伞", "leaves": "12"}).url == urls[0]
    assert "Nothing is left to check" in desk.post(urls[0], values, follow=True).text
    assert not Item.objects.filter(needs_check=True).exists()


def test_text_is_found_across_lines_and_leads_to_its_page(desk, cataloguer):
    item = files.say(files.entered(cataloguer, files.kept(pages=2)), "封面", LEAFLET)
    second = item.pictures.last()
    for name in ("search", "search_pictures"):
        page = desk.get(reverse(name), {"q": "紙蠟"}).text
        assert "<mark>纸 蜡</mark>" in page
        assert "Machine-read" in page
        assert second.get_absolute_url() in page
    assert desk.get(second.get_absolute_url()).context["current"] == second


def test_a_withdrawn_picture_is_neither_shown_nor_found(desk, cataloguer):
    item = make.dossier(cataloguer, sealed=True).items.first()
    adding.add_pictures(actor=cataloguer, item=item, files=[files.kept()])
    picture = files.say(item, LEAFLET).pictures.get()
    asked = {"picture": picture.pk, "act": "withdraw"}
    url, image = reverse("change_picture", args=[item.pk]), f"/pictures/{picture.pk}/view.jpg"
    assert "Say why" in desk.post(url, asked, follow=True).text
    assert desk.get(image).status_code == 200
    assert "<mark>" in desk.get(reverse("search_pictures"), {"q": "游艺"}).text
    assert "别件的" in desk.post(url, asked | {"reason": "别件的"}, follow=True).text
    assert desk.get(image).status_code == 404
    assert "<mark>" not in desk.get(reverse("search_pictures"), {"q": "游艺"}).text
    assert "别件的" in desk.get(reverse("history", args=[item.dossier.number])).text


def test_another_library_sees_pictures_but_cannot_change_them(cataloguer, outsider):
    item, client = files.entered(cataloguer), make.signed_in(Client(), outsider)
    page = client.get(reverse("item_pictures", args=[item.pk]))
    assert "data-viewer" in page.text
    assert "data-uploads" not in page.text
    url = reverse("add_item_pictures", args=[item.pk])
    assert upload(client, ("b.png", files.picture(3)), url=url).status_code == 403
    assert Picture.objects.count() == 1


def test_a_lists_thumbnails_take_one_query(cataloguer, django_assert_num_queries):
    dossier = make.dossier(cataloguer)
    items = list(dossier.items.all())
    for item in items[:2]:
        adding.add_pictures(actor=cataloguer, item=item, files=[files.kept(pages=2)])
    template = Template(
        "{% load pictures %}{% thumbnails_of source as found %}"
        "{% for item in items %}{% thumbnail found item %}{% endfor %}"
    )
    for source in (dossier, items):
        with django_assert_num_queries(1):
            shown = template.render(Context({"source": source, "items": items}))
        assert shown.count("<img") == shown.count("<b>2</b>") == 2


def test_a_dossier_is_one_pdf_led_by_its_cover_with_bookmarks(desk, cataloguer):
    dossier = make.dossier(cataloguer)
    for item, pages in zip(dossier.items.order_by("pk"), (3, 2, 1), strict=True):
        adding.add_pictures(actor=cataloguer, item=item, files=[files.kept(pages=pages)])
    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    own = Picture.objects.filter(item__title="抢伞")
    changing.withdraw_picture(actor=cataloguer, picture=own.last(), reason="重复")
    changing.turn_picture(actor=cataloguer, picture=own.first(), turn=90)
    desk.post(reverse("dossier_pdf", args=[dossier.number]))
    pdf = PdfReader(BytesIO(Job.objects.get().file.read()))
    marks = [(each.title, pdf.get_destination_page_number(each)) for each in pdf.outline]
    assert marks == [("卷内目录", 0), ("1　柜中缘", 1), ("2　姑嫂游春", 3), ("3　抢伞", 4)]
    assert "佛山粤剧剧本" in "".join(pdf.pages[0].extract_text().split())
    sizes = [page.images[0].image.size for page in pdf.pages[1:]]
    assert sizes == [(60, 80), (60, 80), (60, 80), (80, 60), (60, 80)]
