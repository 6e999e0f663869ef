"""Who may reach each URL, and that none is upset by odd text."""

import re
from importlib import import_module
from pkgutil import iter_modules
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from catalog.exchange import exporting, record_import, record_tasks
from catalog.models import ImportBatch, Record
from catalog.services import review
from catalog.views.guided import STEPS
from dossiers import jobs
from dossiers.jobs import files
from dossiers.services import readings
from tests import every_url, make
from tests.every_url import (
    ADMINISTRATOR,
    ANY_SUPERVISOR,
    ANYONE,
    MARKUP,
    OWN_LIBRARY,
    OWN_SUPERVISOR,
    OWNER,
    PEOPLE,
    STAFF,
)

PARTS = [import_module(f"tests.every_url.{each.name}") for each in iter_modules(every_url.__path__)]

RULES = {
    ANYONE: "health set_language sign_in setup",
    STAFF: """home search dossier history preview_covers preview_cover spine new_dossier lexicon
        sign_out password record record_preview card compare classes names twins field_help
        import_sheet sheet_template import_records export print_selection reports reports_xlsx
        still_signed_in admin_sign_in""",
    OWN_LIBRARY: """describe seal discard title_reading enter_item paste_items item remove_item
        move_item item_reading print_covers print_cover handwritten guided guided_step
        record_reading field_editor fix choose_copy copy submit withdraw restore_version
        make_dossier undo_import export_file""",
    ANY_SUPERVISOR: "queue approve_together",
    OWN_SUPERVISOR: "review forget_word",
    ADMINISTRATOR: "manage new_staff staff new_library library class_table backup admin:index",
    OWNER: "job cancel_job stored_file confirm_import",
}
ALLOWED = {
    name: people
    for rules in (RULES, *(part.RULES for part in PARTS))
    for people, names in rules.items()
    for name in names.split()
}


def routes(patterns=None, parameters=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        own = (*parameters, *pattern.pattern.regex.groupindex)
        if not isinstance(pattern, URLResolver):
            yield pattern.name, own
        elif pattern.app_name == "admin":  # One gate guards the whole site.
            yield "admin:index", ()
        else:
            yield from routes(pattern.url_patterns, own)


ROUTES = dict(routes())


def test_every_url_has_a_stated_rule():
    assert set(ROUTES) == set(ALLOWED)


@pytest.fixture
def world(cataloguer, supervisor, administrator, outsider):
    """Something of every kind, with markup wherever a person can type."""
    for named in (cataloguer, cataloguer.library):
        named.name = MARKUP
        named.save()
    pile = [(f"长{MARKUP}", MARKUP, 3)]
    said = (f"300 ##$a{MARKUP}", f"711 02$a馆{MARKUP}$4编", f"999 ##$a{MARKUP}")
    record = make.submitted(cataloguer, *said, title=f"卷{MARKUP}", items=pile)
    comments = {"comment": MARKUP, "field_comments": [("300 ##", MARKUP)]}
    review.send_back(actor=supervisor, version=record.pending, **comments)
    make.say(cataloguer, record, f"210 ##$a{MARKUP}")
    review.submit(actor=cataloguer, record=record)
    unsealed = make.dossier(cataloguer, f"卷{MARKUP}", pile)
    data = f"200 1#$a{MARKUP}".encode()
    record_import.import_records(actor=cataloguer, name=MARKUP, data=data)
    upload = files.store(owner=cataloguer, name=MARKUP, content=[data])
    job = jobs.start(
        record_tasks.import_records, owner=cataloguer, title="", upload=upload.pk, store=False
    )
    choice = exporting.Choice(unapproved=True)
    export = exporting.export_records(actor=cataloguer, records=Record.objects.all(), choice=choice)
    ids = {
        "forget_word": readings.keep_word(actor=cataloguer, text="河涌", pinyin="he chong").pk,
        "review": record.pending_id,
        "stored_file": upload.pk,
        "undo_import": ImportBatch.objects.get().pk,
        "export_file": export.pk,
        "staff": cataloguer.pk,
        "make_dossier": Record.objects.get(dossier=None).pk,
        **dict.fromkeys(("job", "cancel_job", "confirm_import"), job.pk),
        **dict.fromkeys(("library", "class_table"), cataloguer.library_id),
    }

    people = dict(zip(STAFF, (outsider, cataloguer, supervisor, administrator), strict=True))
    made = SimpleNamespace(people=people, record=record, unsealed=unsealed, job=job, upload=upload)
    own = {}
    for part in PARTS:
        own |= part.arguments(made) if hasattr(part, "arguments") else {}

    def url(name, **given):
        given = own.get(name, {}) | given
        in_dossier = "number" in ROUTES[name] and name != "restore_version"
        values = {
            "number": unsealed.number if in_dossier else 1,
            "pk": unsealed.items.get().pk if in_dossier else ids.get(name, record.pk),
            "source": unsealed.record.pk,
            "volume": 1,
            "through": 1,
            "step": "title",
            "key": "none",
            "token": "none",
        }
        return reverse(name, kwargs={key: (values | given)[key] for key in ROUTES[name]})

    return SimpleNamespace(url=url, people=people)


def undone(request):
    with transaction.atomic():
        response = request()
        transaction.set_rollback(True)
    return response


@pytest.mark.parametrize("who", PEOPLE)
def test_each_url_lets_in_exactly_whom_its_rule_names(world, who, monkeypatch):
    monkeypatch.setattr(jobs, "run", lambda job: None)  # Reaching the job is what is tested.
    wrong = []
    for name, people in ALLOWED.items():
        client, url = Client(), world.url(name)
        if who in world.people:
            make.signed_in(client, world.people[who])
        for method in (client.get, client.post):
            response = undone(lambda method=method, url=url: method(url))
            sent_to_sign_in = "?next=" in response.get("Location", "")
            let_in = not (response.status_code == 403 or sent_to_sign_in)
            if response.status_code != 405 and let_in != (who in people):
                wrong.append((name, method.__name__, response.status_code))
    assert wrong == []


def test_users_text_stays_text_under_a_policy_with_no_inline_script(world):
    urls = [world.url(name) for name in ALLOWED]
    urls += [world.url("guided_step", step=step) for step in STEPS]
    shown = 0
    for who in ("cataloguer", "administrator"):
        client = make.signed_in(Client(), world.people[who])
        for url in urls:
            response = client.get(url, {"q": "zz", "title": f"卷{MARKUP}", "old": "1"})
            if response.get("Content-Type", "").startswith("text/html"):
                assert "<zz" not in response.text, url
                assert not re.search(r"<script(?![^>]* src=)| on[a-z]+=| style=", response.text), (
                    url
                )
                assert response["Content-Security-Policy"].startswith("default-src 'self'")
                shown += "&lt;zz" in response.text
    assert shown > len(urls) / 2


FIELDS = """q title responsibility leaves height width grouping container reason seen token rows
    target text choice position syllable word pinyin revision save tag indicators content leader
    statement statements basis names-TOTAL_FORMS names-INITIAL_FORMS names-0-name names-0-source
    other_titles added_titles place date language notes classes author_number comment outcome ids
    page sort state since until class_number library cataloguer year what first format encoding
    pasted name code username under old new label_columns content_codes form-TOTAL_FORMS"""
FIELDS += "".join(f" {getattr(part, 'FIELDS', '')}" for part in PARTS)


@pytest.mark.parametrize(
    "odd", ["\x00\x1e\u202e", "9" * 5000, "-1", "²", "\"*' OR 1=1 --$"], ids=range(5)
)
def test_no_url_answers_odd_input_with_a_server_error(world, odd, monkeypatch):
    monkeypatch.setattr(jobs, "run", lambda job: None)
    urls = [world.url(name) for name in ALLOWED if name not in ("sign_out", "set_language")]
    urls += [world.url("guided_step", step=step) for step in STEPS]
    client = make.signed_in(Client(), world.people["administrator"])
    typed = dict.fromkeys(FIELDS.split(), odd)
    unseen = {name: value for name, value in typed.items() if name != "seen"}
    for url in urls:
        for method, data in ((client.get, typed), (client.get, {"q": odd}), (client.post, unseen)):
            response = undone(lambda method=method, url=url, data=data: method(url, data))
            assert response.status_code < 500, url
