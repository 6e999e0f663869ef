from datetime import UTC, datetime

import pytest

from catalog.models.publishing import Publication
from catalog.publishing import decisions, limits
from catalog.services import review
from dossiers.services import loss
from tests import make
from tests.catalog.publishing.doors import oai, set_open, stranger, texts, titles

DC = {"metadataPrefix": "oai_dc"}


def listed(root):
    """Each dossier's serial, negative where it is deleted."""
    return [
        int(header[0].text[-6:]) * (-1 if header.get("status") == "deleted" else 1)
        for header in root.iterfind(".//{*}header")
    ]


def test_each_mistake_has_its_error(shelf):
    unlike = "from=2020-01-01&until=2030-01-01T00:00:00Z"
    known = "oai:juanzong:FSL/JZ000001"
    for query, code in {
        "": "badVerb",
        "verb=<x>": "badVerb",
        "verb=Identify&verb=Identify": "badVerb",
        "verb=Identify&set=FSL": "badArgument",
        "verb=ListRecords": "badArgument",
        "verb=ListRecords&metadataPrefix=oai_dc&metadataPrefix=oai_dc": "badArgument",
        "verb=ListRecords&metadataPrefix=oai_dc&from=2026-13-01": "badArgument",
        "verb=ListRecords&metadataPrefix=oai_dc&from=2026-02-01&until=2026-01-01": "badArgument",
        f"verb=ListRecords&metadataPrefix=oai_dc&{unlike}": "badArgument",
        "verb=ListRecords&metadataPrefix=oai_dc&resumptionToken=a": "badArgument",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=%00": "badArgument",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=5%25": "badArgument",
        'verb=ListRecords&resumptionToken="<:佛': "badResumptionToken",
        "verb=ListSets&resumptionToken=a": "badResumptionToken",
        "verb=ListRecords&metadataPrefix=mods": "cannotDisseminateFormat",
        f"verb=GetRecord&metadataPrefix=mods&identifier={known}": "cannotDisseminateFormat",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=a": "idDoesNotExist",
        "verb=ListMetadataFormats&identifier=a": "idDoesNotExist",
        "verb=ListIdentifiers&metadataPrefix=oai_dc&set=NHL": "noRecordsMatch",
        "verb=ListRecords&metadataPrefix=oai_dc&from=9999-12-31": "noRecordsMatch",
        "verb=ListRecords&metadataPrefix=oai_dc&until=0001-01-01": "noRecordsMatch",
    }.items():
        answer = stranger().get(f"/oai/?{query}")
        assert f'<error code="{code}">' in answer.text, query
        assert ("<request>" in answer.text) == (code in ("badVerb", "badArgument")), query


def test_from_and_until_include_their_whole_day_or_second(shelf):
    for record, day in zip(shelf, (1, 2, 3), strict=True):
        stamp = datetime(2020, 5, day, 23, 59, 59, 500_000, UTC)
        Publication.objects.filter(pk=record.pk).update(changed_at=stamp)
    second = "2020-05-02T23:59:59Z"
    assert listed(oai("ListIdentifiers", **DC, from_="2020-05-02")) == [2, 3]
    assert listed(oai("ListIdentifiers", **DC, until="2020-05-02")) == [1, 2]
    assert listed(oai("ListIdentifiers", **DC, from_=second, until=second)) == [2]
    assert texts(oai("Identify"), "earliestDatestamp") == ["2020-05-01T23:59:59Z"]


def test_each_library_is_a_set(shelf, administrator, outsider):
    make.approved(make.person(outsider.library, "cataloguer", "other"), outsider)
    set_open(administrator, library=outsider.library, contact="nh@lib.example")
    assert texts(oai("ListSets"), "setSpec") == ["FSL", "NHL"]
    assert listed(oai("ListRecords", **DC, set="NHL")) == [4]
    assert texts(oai("Identify"), "adminEmail") == ["nh@lib.example"]


def test_what_is_taken_back_shows_as_deleted(shelf, supervisor, administrator):
    decisions.hold_back(actor=supervisor, dossier=shelf[0].dossier)
    loss.deaccession(actor=supervisor, dossier=shelf[1].dossier, why="lost")
    answer = oai("ListRecords", metadataPrefix="marcxchange")
    assert (listed(answer), titles(answer)) == ([3, -1, -2], ["南海龙舟"])
    assert listed(oai("GetRecord", **DC, identifier="oai:juanzong:FSL/JZ000001")) == [-1]
    decisions.let_out(actor=supervisor, dossier=shelf[0].dossier)
    assert listed(oai("ListIdentifiers", **DC)) == [3, -2, 1]
    loss.reinstate(actor=supervisor, dossier=shelf[1].dossier, reason="找到了")
    assert listed(oai("ListIdentifiers", **DC)) == [3, 1, 2]
    set_open(administrator, False)
    assert sorted(listed(oai("ListRecords", **DC))) == [-3, -2, -1]


def test_a_harvest_during_changes_misses_nothing(shelf, cataloguer, supervisor, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_RECORDS", 2)
    answer = oai("ListIdentifiers", **DC)
    harvested = listed(answer)
    decisions.hold_back(actor=supervisor, dossier=shelf[0].dossier)
    make.add(cataloguer, shelf[1].dossier, "窑规", "", 1)
    review.approve(actor=supervisor, version=make.fresh(shelf[1]).pending)
    make.approved(cataloguer, supervisor)
    while token := texts(answer, "resumptionToken")[0]:
        answer = oai("ListIdentifiers", resumptionToken=token)
        harvested += listed(answer)
    assert harvested == [1, 2, 3, -1, 2, 4]


@pytest.mark.django_db(transaction=True)
def test_only_a_change_that_outsiders_can_see_moves_the_datestamp(shelf, cataloguer, supervisor):
    def stamp():
        return Publication.objects.get(pk=shelf[0].pk).changed_at

    first = stamp()
    make.add(cataloguer, shelf[0].dossier, "搜书院", "", 1)
    assert stamp() == first
    review.approve(actor=supervisor, version=make.fresh(shelf[0]).pending)
    assert stamp() > make.fresh(shelf[0]).approved_at > first
