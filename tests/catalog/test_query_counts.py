"""The busiest pages make a fixed number of queries, however many rows there are."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import Record
from catalog.search import finding, terms
from catalog.services import review
from tests import make

ITEM = {"title": "香花山大贺寿", "leaves": "1"}


def stock(cataloguer, supervisor, name, items):
    """A dossier in each state."""
    listed = [(f"折子戏{number}", "谭青霜编剧", 1) for number in range(items)]
    options = {"title": f"佛山粤剧{name}", "items": listed}
    returned = make.submitted(cataloguer, **options)
    review.send_back(actor=supervisor, version=returned.pending, comment="请核对。")
    make.submitted(cataloguer, **options)
    return {
        "unsealed": make.dossier(cataloguer, **options).number,
        "draft": make.record(cataloguer, **options).pk,
        "approved": make.approved(cataloguer, supervisor, **options).dossier.number,
    }


PAGES = {
    "home": (12, "/", None),
    "list": (8, "/search/", None),
    "list by pinyin": (8, "/search/?sort=pinyin", None),
    "list by shelf": (8, "/search/?sort=shelf", None),
    "search": (10, "/search/?q=佛山", None),
    "search by pinyin": (10, "/search/?q=zhezixi", None),
    "search by initials": (10, "/search/?q=fsyj", None),
    "unsealed dossier": (8, "/dossiers/{unsealed}/", None),
    "sealed dossier": (11, "/dossiers/{approved}/", None),
    "entering an item": (17, "/dossiers/{unsealed}/items/", ITEM),
    "an addition": (31, "/dossiers/{approved}/items/", ITEM | {"confirmed": "1"}),
    "live preview": (15, "/records/{draft}/form/notes/", {"notes": "谭青霜捐赠"}),
    "review queue": (6, "/review/", None),
}


def test_query_counts_are_pinned_and_do_not_grow(client, cataloguer, supervisor):
    desk = make.signed_in(client, supervisor)

    def counts(newest):
        counted = {}
        for name, (_pinned, path, form) in PAGES.items():
            url = path.format(**newest)
            with CaptureQueriesContext(connection) as queries:
                response = desk.post(url, form, headers=make.HTMX) if form else desk.get(url)
            assert response.status_code == 200
            assert not form or "saved" in response["HX-Trigger"]
            counted[name] = len(queries)
        return counted

    counts(stock(cataloguer, supervisor, "戏单", items=1))  # Leaves an approved record changing.
    pinned = {name: count for name, (count, *_request) in PAGES.items()}
    assert counts(stock(cataloguer, supervisor, "剧本", items=2)) == pinned
    stock(cataloguer, supervisor, "剧照", items=5)
    assert counts(stock(cataloguer, supervisor, "戏桥", items=25)) == pinned


@pytest.mark.parametrize("order", finding.ORDERS.values(), ids=finding.ORDERS)
@pytest.mark.parametrize("query", ["", "佛山", "foshan"])
def test_walking_to_many_matches_gives_the_order_that_sorting_does(
    cataloguer, monkeypatch, query, order
):
    for title in (
        "佛山秋色",
        "佛山年画",
        "佛山剪纸",
        "佛山陶塑",
        "佛山醒狮",
        "广州粤剧",
        "澳门庙会",
    ):
        make.dossier(cataloguer, title, items=())
    make.dossier(cataloguer, "佛山粤剧", sealed=True)
    monkeypatch.setattr(finding, "COUNT_UP_TO", 4)
    monkeypatch.setattr(finding, "WINDOW", 1)
    records = finding.listed().filter(state=Record.State.UNSEALED).order_by(*order)
    wanted = terms.parse(query)

    found = finding.find(records, wanted, 2)

    everything = [record.pk for record in finding.matching(records, wanted)]
    assert found == finding.Found(everything[:3], is_complete=False, at_least=4)
