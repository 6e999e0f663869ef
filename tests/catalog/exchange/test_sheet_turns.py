"""A long list is stored in short turns, and ends whole however often it is interrupted."""

import json

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from catalog.exchange import sheet_import, sheet_items, sheet_storing
from catalog.models import Record
from catalog.search import finding, query
from dossiers import sheets
from dossiers.jobs import turns
from dossiers.models import Dossier, Event, Item, Job, Slip, StoredFile
from dossiers.services import dealt, loss, sealed
from tests import make
from tests.config.support import faults_in_database


@pytest.fixture
def run(administrator, capsys, tmp_path):
    def imported(command, lines, *flags):
        (tmp_path / "list.csv").write_text("\n".join(lines), "utf-8")
        capsys.readouterr()
        call_command(command, tmp_path / "list.csv", "--json", *flags)
        return json.loads(capsys.readouterr().out)

    return imported


def interrupt(monkeypatch, module, name, at):
    """Each step gets a turn of its own, and one of them fails once."""
    real, calls = getattr(module, name), []

    def failing(**arguments):
        calls.append(real(**arguments))
        if len(calls) == at:
            raise KeyboardInterrupt
        return calls[-1]

    monkeypatch.setattr(turns, "TURN_SECONDS", 0)
    monkeypatch.setattr(module, name, failing)


def backlog(count):
    rows = (f"简报{d},K29,第{i}期,2" for d in range(count) for i in range(2))
    return ["卷宗题名,分类号,题名,页数", *rows]


def test_an_interrupted_import_is_finished_by_the_next_command(run, monkeypatch):
    interrupt(monkeypatch, dealt, "add_volumes", at=4)
    with pytest.raises(KeyboardInterrupt):
        run("import_dossiers", backlog(10), "--submit")
    assert Dossier.objects.count() == 3
    again = run("import_dossiers", backlog(10), "--submit")
    assert again["dossiers"] == []
    assert Record.objects.filter(state="submitted").count() == Dossier.objects.count() == 10
    assert (Item.objects.count(), Job.objects.get().result["count"]) == (20, 10)
    assert faults_in_database() == []


def test_a_dossier_of_many_turns_is_not_seen_until_it_is_whole(run, monkeypatch):
    lines = ["卷宗题名,分类号,题名,页数", *(f"剪报,K29,剪报{n},2" for n in range(700))]
    interrupt(monkeypatch, dealt, "add_volumes", at=3)
    with pytest.raises(KeyboardInterrupt):
        run("import_dossiers", lines, "--submit")
    assert 40 < Item.objects.count() < 700 and not finding.listed().exists()
    run("import_dossiers", lines)
    [record] = finding.matching(finding.listed(), query.words("剪报699", query.Field.ANY))
    assert (record.state, record.class_number) == ("unsealed", "K29")
    assert [len(volume) for volume in make.listed(record.dossier)] == [40] * 17 + [20]
    assert Event.objects.filter(action="item_entered").count() == 700
    assert faults_in_database() == []


def test_interrupted_items_are_entered_once_and_in_order(run, monkeypatch):
    lines = ["题名,页数", *(f"传单{n},2" for n in range(450))]
    interrupt(monkeypatch, sheet_items, "enter_unsorted", at=3)
    with pytest.raises(KeyboardInterrupt):
        run("import_items", lines, "--box", "第三箱")
    assert Item.objects.count() == 200
    again = run("import_items", lines, "--box", "第三箱")
    assert (again["items"], len(again["set_aside"])) == ([], 451)
    slips = Slip.objects.order_by("number").values_list("item__title", "number", "box")
    assert list(slips) == [(f"传单{n}", n + 1, "第三箱") for n in range(450)]


@pytest.mark.parametrize("command", ["import_dossiers", "import_items"])
def test_an_error_in_the_last_row_of_a_long_list_stores_nothing(run, command):
    with pytest.raises(CommandError):
        run(command, [*backlog(200), f"简报,K29,{'长' * 201},1"])
    assert not any(model.objects.exists() for model in (Dossier, Item, Job, StoredFile))


def test_an_impossible_size_is_found_before_anything_is_stored(run, capsys):
    with pytest.raises(CommandError):
        run("import_dossiers", ["卷宗题名,尺寸,题名,页数", "甲,31,子,2", "乙,0.5,丑,2"])
    assert [each["row"] for each in json.loads(capsys.readouterr().out)["problems"]] == [3]


def test_a_long_list_says_where_the_search_for_duplicates_stops(run, administrator, monkeypatch):
    monkeypatch.setattr(sheet_import, "MOST_SEARCHED_FOR", 1)
    make.dossier(administrator)
    titles = ("佛山粤剧剧本集", "佛山粤剧剧本选", "佛山粤剧剧本")
    result = run(
        "import_dossiers", ["卷宗题名,题名,页数", *(f"{t},甲,2" for t in titles)], "--dry-run"
    )
    said = [(each["row"], "may duplicate" in each["message"]) for each in result["problems"]]
    assert said == [(2, True), (3, False), (4, True)]


def test_a_dossier_costs_the_same_few_queries_whatever_its_items(run, monkeypatch):
    counts, real = [], sheet_storing._store_new

    def counted(*arguments):
        seen = []
        with connection.execute_wrapper(lambda execute, *rest: (seen.append(1), execute(*rest))[1]):
            made = real(*arguments)
        counts.append(len(seen))
        return made

    monkeypatch.setattr(sheet_storing, "_store_new", counted)
    run("import_dossiers", [*backlog(2), *(f"剪报,K29,剪报{n},2" for n in range(30))])
    assert counts[1] == counts[2] <= 25


def test_additions_to_a_dossier_that_is_deaccessioned_halfway_become_a_whole_twin(
    administrator, monkeypatch
):
    target = make.dossier(administrator, "简报0", sealed=True)
    sheet = sheets.read_file("\n".join(backlog(1)).encode())
    plan = sheet_import.plan_import(actor=administrator, sheet=sheet)
    plan.dossiers[0].target, add = target, sealed.add_item

    def add_and_lose(**arguments):
        add(**arguments)
        loss.deaccession(actor=administrator, dossier=target, why="lost")

    monkeypatch.setattr(sealed, "add_item", add_and_lose)
    *_, twin = sheet_storing.import_plan(actor=administrator, plan=plan)
    assert twin != target and not twin.is_sealed
    assert sorted(twin.items.values_list("title", flat=True)) == ["第0期", "第1期"]
