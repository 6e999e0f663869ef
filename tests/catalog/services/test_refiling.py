import pytest
from django.db import IntegrityError, connection, transaction

from catalog.models import Decision
from catalog.services import review
from catalog.services.refiling import refile
from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.models import Item, Volume
from dossiers.models.refiling import NO_ROW, Refiling
from dossiers.services import covers, history, sealed
from tests import make

PILE = [("长塘记", "", 2), ("东风", "", 3), ("抢伞", "", 4)]
REREAD = {"长塘记": "zhang tang ji"}


def refiled(actor, dossier, readings=REREAD, reason="读音有误", **options):
    pinyin = {dossier.items.get(title=title).pk: typed for title, typed in readings.items()}
    return refile(actor=actor, dossier=dossier, reason=reason, pinyin=pinyin, **options)


def titles(dossier):
    return [[title for _, title, _ in volume] for volume in make.listed(dossier)]


def test_items_are_sorted_again_and_additions_stay_last(cataloguer, supervisor):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    make.add(cataloguer, dossier, "乙", "", 1)
    make.add(cataloguer, dossier, "阿福卖灯", "", 1)
    covers.mark_printed(actor=cataloguer, dossier=dossier)
    refiled(supervisor, dossier)
    assert make.listed(dossier) == [
        [
            (1, "东风", "1-3"),
            (2, "抢伞", "4-7"),
            (3, "长塘记", "8-9"),
            (4, "乙", "10"),
            (5, "阿福卖灯", "11"),
        ]
    ]
    assert dossier.items.get(title="长塘记").chosen == {0: "zhang"}
    assert dossier.volumes.get().cover == Volume.Cover.REPRINT
    assert history.sentence(dossier.events.latest("pk")) == (
        "Refiled the dossier. Reason: 读音有误. "
        "The old order: 1 长塘记；2 东风；3 抢伞；4 乙；5 阿福卖灯"
    )
    assert make.lines(dossier.record)[-2].endswith("东风. 抢伞. 长塘记. 乙. 阿福卖灯")


def test_volumes_come_and_go_as_the_new_order_needs(cataloguer, supervisor):
    pile = [("阿", "", 50), ("长塘记", "", 30), ("东风", "", 40), ("抢伞", "", 40)]
    dossier = make.dossier(cataloguer, items=pile, sealed=True)
    refiled(supervisor, dossier)
    assert titles(dossier) == [["阿"], ["东风", "抢伞"], ["长塘记"]]
    sealed.add_item(actor=cataloguer, dossier=dossier, text=make.text("乙", 5))
    refiled(supervisor, dossier, {"长塘记": "chang tang ji"})
    assert titles(dossier) == [["阿", "长塘记"], ["东风", "抢伞"], ["乙"]]
    plain = make.dossier(cataloguer, items=pile, sealed=True)
    refiled(supervisor, plain)
    refiled(supervisor, plain, {"长塘记": "changtangji"})
    assert titles(plain) == [["阿", "长塘记"], ["东风", "抢伞"]]


def test_a_reading_that_moves_nothing_leaves_the_cover_alone(cataloguer, supervisor):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    covers.mark_printed(actor=cataloguer, dossier=dossier)
    assert refiled(supervisor, dossier, {"东风": "dong fang"}) is None
    assert dossier.items.get(number=2).reading.pinyin == "dong fang"
    assert dossier.volumes.get().cover == Volume.Cover.PRINTED


def test_the_reviewer_who_refiles_can_approve_the_new_version(cataloguer, supervisor):
    record = make.submitted(cataloguer, items=PILE)
    refiled(supervisor, record.dossier)
    pending = make.fresh(record).pending
    assert (pending.number, pending.submitted_by) == (2, cataloguer)
    assert [part.title for part in pending.volumes[0]] == ["东风", "抢伞", "长塘记"]
    review.approve(actor=supervisor, version=pending)
    with pytest.raises(Refusal, match="its order is final"):
        refiled(supervisor, record.dossier, {"长塘记": "chang tang ji"})


@pytest.mark.parametrize(
    ("options", "refusal", "message"),
    [
        ({"reason": " "}, Refusal, "Say why"),
        ({"readings": {}}, Refusal, "in this order already"),
        ({"readings": {"长塘记": "zhang tang"}}, Refusal, "no reading of"),
        ({"readings": {"长塘记": "zhang tang jjj"}}, Refusal, "no reading of"),
        ({"seen": 0}, Stale, "A colleague"),
    ],
)
def test_a_refusal_changes_nothing(cataloguer, supervisor, options, refusal, message):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    before = list(Item.objects.order_by("pk").values())
    with pytest.raises(refusal, match=message):
        refiled(supervisor, dossier, **options)
    assert list(Item.objects.order_by("pk").values()) == before


def test_only_its_own_supervisor_refiles_and_only_when_sealed(cataloguer, supervisor, outsider):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    for person in (cataloguer, outsider):
        with pytest.raises(NotAllowed):
            refiled(person, dossier)
    with pytest.raises(Refusal, match="sorts itself"):
        refiled(supervisor, make.dossier(cataloguer, items=PILE))


def opened(dossier, person, **values):
    usual = {"dossier": dossier, "refiled_by": person, "reason": "甲", "open_key_id": NO_ROW}
    return Refiling.objects.create(**usual | values)


def close():
    Refiling.objects.exclude(open_key=None).update(open_key=None)


def swap(dossier, one, other):
    for old, new in ((one, 99), (other, one), (99, other)):
        dossier.items.filter(number=old).update(number=new)


def elsewhere(dossier, person):
    other = make.dossier(person, items=[])
    dossier.items.filter(number=4).update(dossier=other, volume=other.volumes.get())


# Each is given a sealed dossier of three items and an addition, and a supervisor.
IMPROPER = {
    "reorder with none open": lambda d, s: swap(d, 1, 2),
    "reorder after one has closed": lambda d, s: (opened(d, s), close(), swap(d, 1, 2)),
    "reorder under another dossier's": lambda d, s: (
        opened(make.dossier(s, sealed=True), s),
        swap(d, 1, 2),
    ),
    "open as a cataloguer": lambda d, s: opened(d, d.opened_by),
    "open with no reason": lambda d, s: opened(d, s, reason=""),
    "open under the key that none may have": lambda d, s: opened(d, s, pk=NO_ROW),
    "open on a key that exists": lambda d, s: opened(d, s, open_key_id=opened(d, s).pk),
    "open an old one again": lambda d, s: (
        opened(d, s),
        close(),
        Refiling.objects.update(open_key=NO_ROW),
    ),
    "rewrite one": lambda d, s: (opened(d, s), Refiling.objects.update(reason="乙")),
    "erase one": lambda d, s: (opened(d, s), close(), Refiling.objects.all().delete()),
    "remove an item": lambda d, s: (opened(d, s), d.items.filter(number=4).delete()),
    "move an item out": lambda d, s: (opened(d, s), elsewhere(d, s)),
    "unmark an addition": lambda d, s: (opened(d, s), d.items.update(is_addition=False)),
    "put an addition first": lambda d, s: (opened(d, s), swap(d, 1, 4), close()),
    "leave an item out": lambda d, s: (
        opened(d, s),
        d.items.filter(number=4).update(volume=None),
        close(),
    ),
    "leave a gap": lambda d, s: (opened(d, s), d.items.filter(number=4).update(number=5), close()),
    "leave a volume empty": lambda d, s: (opened(d, s), d.volumes.create(number=2), close()),
}


def test_the_database_refuses_all_but_a_proper_refiling(cataloguer, supervisor, outsider):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    make.add(cataloguer, dossier, "乙", "", 1)
    attempts = IMPROPER | {"open as an outsider": lambda d, s: opened(d, outsider)}
    admitted = []
    for name, act in attempts.items():
        try:
            with transaction.atomic():
                act(dossier, supervisor)
                admitted.append(name)
                transaction.set_rollback(True)
        except IntegrityError:
            continue
    assert admitted == []
    opened(dossier, supervisor)
    swap(dossier, 1, 2)
    close()
    assert titles(dossier) == [["东风", "长塘记", "抢伞", "乙"]]


def test_the_database_refuses_once_the_record_has_been_approved(cataloguer, supervisor):
    record = make.submitted(cataloguer, items=PILE)
    with pytest.raises(IntegrityError, match="never refiled"), transaction.atomic():
        opened(record.dossier, supervisor)
        Decision.objects.create(version=record.pending, outcome="approved", decided_by=supervisor)
    review.approve(actor=supervisor, version=record.pending)
    with connection.cursor() as cursor:  # Hiding the approval is no way round.
        cursor.execute("UPDATE catalog_record SET approved_at = NULL, released_id = NULL")
    with pytest.raises(IntegrityError, match="never refiled"), transaction.atomic():
        opened(record.dossier, supervisor)


def test_a_refiling_cannot_be_committed_while_it_is_open(transactional_db, cataloguer, supervisor):
    dossier = make.dossier(cataloguer, items=PILE, sealed=True)
    with pytest.raises(IntegrityError), transaction.atomic():
        opened(dossier, supervisor)
        swap(dossier, 1, 2)
    assert titles(dossier) == [["长塘记", "东风", "抢伞"]]
    refiled(supervisor, dossier)
    assert titles(dossier) == [["东风", "抢伞", "长塘记"]]
