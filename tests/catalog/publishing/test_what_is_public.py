"""Every door, tried with every kind of hidden thing."""

from xml.etree.ElementTree import tostring

import pytest
from django.core.management import call_command
from django.test import Client
from django.utils import translation

from catalog.exchange import record_import
from catalog.models import Record
from catalog.models.publishing import Opening, Publication, Visibility
from catalog.publishing import addresses, decisions, rule
from catalog.services import review
from dossiers.base.refusals import NotAllowed
from dossiers.services import history, loss, sealed, unsorted
from dossiers.services.item_text import ItemText
from tests import make
from tests.catalog.publishing import acts
from tests.catalog.publishing.doors import Association, oai, octets, page, set_open, sru, texts

SECRET, SECRET_PINYIN = "麒麟", "qilin"
SECRET_FIELDS = ("210 ##$a佛山$d1955", f"200 1#$f{SECRET}编", f"701 #0$a{SECRET}$4编")


def counts(word):
    found = page(q=word).context
    return (
        found.get("total", 0),
        int(texts(sru(word), "numberOfRecords")[0]),
        Association().search(word)["count"],
    )


def everything_shown():
    numbers = Record.objects.exclude(dossier=None).values_list("dossier__number", flat=True)
    pages = [page(), page(q="佛山"), *(page(f"{n}/{to}") for n in numbers for to in ("", "slip/"))]
    replies = [sru(), oai("Identify"), oai("ListSets")]
    replies += [sru("cql.allRecords=1", recordSchema=each) for each in ("dc", "marcxml")]
    replies += [oai("ListRecords", metadataPrefix=each) for each in ("oai_dc", "marcxchange")]
    return "".join(
        [
            *(each.text for each in pages),
            *(tostring(each, encoding="unicode") for each in replies),
            *(each.decode() for each in octets(Association().search("佛山", records=50))),
        ]
    )


def test_no_door_gives_away_any_hidden_thing(cataloguer, supervisor, administrator, outsider):
    for person in (cataloguer, supervisor, administrator):
        person.name = SECRET
        person.save()
    set_open(administrator)
    secret = {"title": f"佛山{SECRET}", "items": [(SECRET, "", 1)], "class_number": "Z88"}

    def approved(*lines):
        return make.approved(cataloguer, supervisor, *SECRET_FIELDS, *lines, **secret)

    make.dossier(cataloguer, secret["title"], secret["items"])
    make.record(cataloguer, *SECRET_FIELDS, **secret)
    make.submitted(cataloguer, *SECRET_FIELDS, **secret)
    returned = make.submitted(cataloguer, *SECRET_FIELDS, **secret)
    review.send_back(actor=supervisor, version=returned.pending, comment=SECRET)
    decisions.hold_back(actor=supervisor, dossier=approved().dossier)
    approved("300 ##$a內部資料，请勿外传")
    noted = secret | {"items": [(SECRET, "", 1, "", "内部资料")]}
    make.approved(cataloguer, supervisor, *SECRET_FIELDS, **noted)
    loss.deaccession(actor=supervisor, dossier=approved().dossier, why="lost")
    other = make.person(outsider.library, "cataloguer", "other")
    make.approved(other, outsider, *SECRET_FIELDS, **secret)
    unsorted.enter_unsorted(actor=cataloguer, items=[make.text(SECRET)])
    record_import.import_records(actor=cataloguer, name="a", data=f"200 1#$a佛山{SECRET}".encode())

    items = [("抢伞", "", 2, f"1955{SECRET}", SECRET), ("柜中缘", "", 3)]
    private = make.submitted(cataloguer, items=items)
    review.approve(actor=supervisor, version=private.pending, comment=SECRET)
    hidden = [acts.add_picture(cataloguer, private.dossier.items.first(), SECRET)]
    shown = make.approved(cataloguer, supervisor, title="佛山秋色", items=items)
    decisions.show_pictures(actor=supervisor, dossier=shown.dossier, shown=True)
    first = shown.dossier.items.get(title="抢伞")
    public = acts.add_picture(cataloguer, first, "灯色车色")
    hidden.append(acts.withdraw_picture(supervisor, acts.add_picture(cataloguer, first, SECRET)))
    addition = make.add(cataloguer, shown.dossier, SECRET, SECRET, 1)
    hidden.append(acts.add_picture(cataloguer, addition, SECRET))
    corrected = ItemText(f"抢伞{SECRET}", SECRET, 2)
    sealed.correct_item(actor=cataloguer, item=first, text=corrected, reason=SECRET)
    make.say(cataloguer, private, *SECRET_FIELDS, "690 ##$aZ88$v5")

    for word in (SECRET, SECRET[0], SECRET_PINYIN, "Z88", "1955"):
        assert counts(word) == (0, 0, 0), word
    assert [counts(word) for word in ("佛山", "qiangsan", "灯色")] == [(2,) * 3, (2,) * 3, (1,) * 3]
    assert texts(sru(f"cql.allRecords=1 not {SECRET}"), "numberOfRecords") == ["2"]
    for narrowing in (
        {"name": SECRET},
        {"decade": 1950},
        {"class_number": "Z"},
        {"library": "NHL"},
    ):
        assert page(**narrowing).context["total"] == 0
    facets = page().context["facets"]
    assert [(e.label, e.found) for facet in facets for e in facet.choices] == [
        ("佛山市图书馆", 2),
        ("I 文学", 2),
    ]
    said = everything_shown()
    assert "佛山秋色" in said
    for word in (SECRET, "qi lin", "Z88", "1955", "1950", "南海区", "cataloguer", "supervisor"):
        assert word not in said
    for picture in (public, *hidden):
        for number in (private.dossier.number, shown.dossier.number):
            is_public = (picture, number) == (public, shown.dossier.number)
            for part in ("", "thumb.jpg", "view.jpg"):
                answer = page(f"{number}/pages/{picture.pk}/{part}")
                assert answer.status_code == (200 if is_public else 404)
    assert page("JZ000002/").content == page("JZ999999/").content


def test_nothing_is_public_until_the_library_opens_or_after_it_closes(
    cataloguer, supervisor, administrator
):
    make.approved(cataloguer, supervisor)
    assert counts("粤剧") == (0, 0, 0)
    assert "佛山" not in everything_shown().replace('value="佛山"', "").replace("佛山 ·", "")
    set_open(administrator)
    assert counts("粤剧") == (1, 1, 1)
    Opening.objects.update(is_open=False)  # As it stands until the job has run.
    assert counts("粤剧") == (0, 0, 0)
    assert "粤剧" not in everything_shown()


def test_a_change_is_public_once_it_is_approved(shelf, cataloguer, supervisor):
    plays = shelf[0]
    make.add(cataloguer, plays.dossier, "搜书院", "", 1)
    assert counts("搜书院") == (0, 0, 0)
    review.approve(actor=supervisor, version=make.fresh(plays).pending)
    assert counts("搜书院") == (1, 1, 1)


def test_pictures_and_their_text_come_and_go_with_the_switch(shelf, cataloguer, supervisor):
    dossier = shelf[2].dossier
    picture = acts.add_picture(cataloguer, dossier.items.get(), "叠滘\n扒龙船")
    for shown in (True, False):
        decisions.show_pictures(actor=supervisor, dossier=dossier, shown=shown)
        assert counts("扒龙船") == (shown,) * 3
        assert (f"/pages/{picture.pk}/" in page(q="扒龙船").text) == shown
        assert (f"/pages/{picture.pk}/thumb.jpg" in page(f"{dossier.number}/").text) == shown


def test_a_supervisor_overrules_a_note_only_knowingly(cataloguer, supervisor, administrator):
    set_open(administrator)
    dossier = make.approved(cataloguer, supervisor, "300 ##$a内部资料").dossier
    client, url = make.signed_in(Client(), supervisor), f"/dossiers/{dossier.number}/visibility/"
    decisions.hold_back(actor=supervisor, dossier=dossier)
    for act, is_public in [("let_out", 0), ("clear", 1), ("hold_back", 0), ("let_out", 0)]:
        assert f'value="{act}"' in client.get(dossier.get_absolute_url()).text
        client.post(url, {"act": act})
        assert rule.public().count() == is_public
    with translation.override("en"):
        said = history.sentence(dossier.events.latest("pk"))
    assert said == "Allowed the dossier in the public catalogue"


def test_only_its_own_supervisor_decides_on_a_dossier(shelf, cataloguer, supervisor, outsider):
    for actor in (cataloguer, outsider):
        with pytest.raises(NotAllowed):
            decisions.hold_back(actor=actor, dossier=shelf[0].dossier)
    with pytest.raises(NotAllowed):
        set_open(supervisor, False)
    assert (rule.public().count(), Visibility.objects.count()) == (3, 0)


def test_the_management_page_opens_a_library_and_gives_the_addresses(
    cataloguer, supervisor, administrator, settings
):
    dossier = make.approved(cataloguer, supervisor).dossier
    client, url = (
        make.signed_in(Client(), administrator),
        f"/manage/publishing/{dossier.library_id}/",
    )
    refused = client.post(url, {"is_open": "on", "qr_on_cover": "on"})
    assert list(refused.context["form"].errors) == ["site"]
    assert (Opening.objects.count(), addresses.cover_codes([dossier])) == (0, {})
    client.post(url, {"is_open": "on", "qr_on_cover": "on", "site": "http://lib.example/"})
    assert rule.public().count() == 1
    assert addresses.cover_codes([dossier])[dossier.pk].startswith("data:image/svg+xml")
    settings.Z3950_PORT = 2100
    shown = client.get("/manage/").text
    for address in ("/catalogue/", "/sru/", "/oai/", ":2100/juanzong<", ":2100/juanzong-gb"):
        assert f"testserver{address}" in shown


def test_setup_can_publish(db, monkeypatch):
    monkeypatch.setattr("catalog.management.commands.setup.call_command", lambda *a, **k: None)
    call_command("setup", "--library=馆", "--code=G", "--admin=a", "--samples", "--publish")
    assert Publication.objects.count() == Record.objects.exclude(approved_at=None).count() == 2
