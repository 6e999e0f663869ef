"""The figures behind the reports page and its spreadsheet."""

from collections import Counter, defaultdict
from typing import NamedTuple

from django.db.models import Count, QuerySet, Sum
from django.db.models.functions import Substr, TruncMonth
from django.utils.translation import gettext as _

from catalog.models import Decision, Record
from catalog.models.record import IN_COLLECTION
from catalog.services.class_tables import class_table
from dossiers.models import Dossier, Event, Item, Library, Staff
from dossiers.services.loss import Deaccession


class Work(NamedTuple):
    """Approvals and returns count for the person who submitted the record."""

    month: str
    person: str
    dossiers: int = 0
    items: int = 0
    leaves: int = 0
    approved: int = 0
    returned: int = 0


class Share(NamedTuple):
    label: str
    total: int


class Loss(NamedTuple):
    """A deaccessioned dossier, or with `item` one item that is missing from a dossier."""

    number: str
    title: str
    item: str
    what: str


def work(library: Library, year: int) -> list[Work]:
    totals: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)

    def tally(rows: QuerySet, at: str, by: str, **measures: Count | Sum) -> None:
        in_year = rows.filter(**{f"{at}__year": year}).annotate(month=TruncMonth(at))
        for row in in_year.values("month", by).annotate(**measures):
            counted = {name.removeprefix("of_"): row[name] for name in measures}
            totals[f"{row['month']:%Y-%m}", row[by]].update(counted)

    kept = Dossier.objects.filter(library=library, discarded_at=None)
    tally(kept, "opened_at", "opened_by", of_dossiers=Count("pk"))
    items = Item.objects.filter(dossier__in=kept)
    tally(items, "entered_at", "entered_by", of_items=Count("pk"), of_leaves=Sum("leaves"))
    for outcome in (Decision.Outcome.APPROVED, Decision.Outcome.RETURNED):
        decided = Decision.objects.filter(version__record__library=library, outcome=outcome)
        tally(decided, "decided_at", "version__submitted_by", **{f"of_{outcome}": Count("pk")})
    people = Staff.objects.in_bulk({person for _month, person in totals})
    return [
        Work(month, str(people[person]), **counted)
        for (month, person), counted in sorted(totals.items())
    ]


def by_month(rows: list[Work]) -> list[Share]:
    items: Counter[str] = Counter()
    for row in rows:
        items[row.month] += row.items
    return [Share(month, count) for month, count in sorted(items.items())]


def holdings(library: Library) -> list[Share]:
    """Records that have a call number or were imported, by main class."""
    shelved = Record.objects.filter(IN_COLLECTION, library=library)
    shelved = shelved.exclude(call_number="", batch=None)
    counts = shelved.values_list(Substr("class_number", 1, 1)).annotate(count=Count("pk"))
    table = class_table(library.pk)

    def label(letter: str) -> str:
        captions = [entry.caption for entry in table.path(letter)]
        return " ".join([letter, *captions]) if letter else _("No class number")

    return [Share(label(letter), count) for letter, count in sorted(counts)]


def return_reasons(library: Library, year: int) -> list[Share]:
    returns = Decision.objects.filter(
        version__record__library=library, outcome=Decision.Outcome.RETURNED, decided_at__year=year
    )
    counts = returns.values_list("reason").annotate(count=Count("pk")).order_by("-count", "reason")
    return [Share(str(Decision.Reason(reason).label), count) for reason, count in counts]


def losses(library: Library, year: int) -> list[Loss]:
    """The dossiers that left the collection in the year, then all items that are missing now."""
    gone = Dossier.objects.filter(library=library, deaccessioned_at__year=year)
    events = Event.objects.filter(dossier__in=gone, action__startswith="deaccessioned_")
    last = {event.dossier: event for event in events.select_related("dossier").order_by("pk")}
    missing = Item.objects.filter(
        is_missing=True, dossier__library=library, dossier__deaccessioned_at=None
    ).order_by("dossier", "volume", "number")
    return [
        *(Loss(d.number, d.title, "", str(Deaccession(last[d]).why.label)) for d in last),
        *(
            Loss(number, title, item, _("Missing"))
            for number, title, item in missing.values_list(
                "dossier__number", "dossier__title", "title"
            )
        ),
    ]
