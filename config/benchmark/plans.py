"""What each made-up dossier is, and how far its work has come."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.utils import timezone

from catalog.cnmarc.record import Field
from catalog.models import Record
from catalog.shelving.call_numbers import four_corner_number
from config.benchmark.words import CLASSES, COMMON_WORD, TOPICS, Words
from dossiers.chinese.readings import read
from dossiers.services.item_text import ItemText

State = Record.State

ITEMS_EACH = 10
LIBRARY_SHARES = (50, 20, 15, 10, 5)
CATALOGUERS_EACH = 6
STATE_SHARES = {
    State.APPROVED: 80,
    State.DRAFT: 8,
    State.UNSEALED: 6,
    State.SUBMITTED: 4,
    State.RETURNED: 1,
    State.DISCARDED: 1,
}
SENT_TO_REVIEW = (State.SUBMITTED, State.RETURNED, State.APPROVED)
EXPORTED_SHARE = 0.98  # The newest are still to go out.
HISTORY = timedelta(days=3650)


class Plan(NamedTuple):
    """`library` and `cataloguer` count from 0. `said` is what the cataloguer adds."""

    pk: int
    made_at: datetime
    library: int
    cataloguer: int
    state: str
    title: str
    topic: str
    said: Sequence[Field]
    control_number: str
    call_number: str
    is_printed: bool
    is_exported: bool

    @property
    def items(self) -> list[ItemText]:
        words = Words(f"items {self.pk}")
        topics = [self.topic if words.random() < 0.7 else "" for _ in range(ITEMS_EACH)]
        return [ItemText(*words.item(topic)) for topic in topics]


def _said(words: Words, topic: str) -> list[Field]:
    publication = (("a", words.place()), ("c", words.body()), ("d", str(words.year())))
    is_person = words.random() < 0.5
    name = words.person() if is_person else words.body()
    return [
        Field("200", "1 ", (("f", f"{name}编"),)),
        Field("210", "  ", publication),
        Field("690", "  ", (("a", CLASSES[topic]), ("v", "5"))),
        Field(*(("701", " 0") if is_person else ("711", "02")), (("a", name), ("4", "编"))),
    ]


def plans(count: int) -> Iterator[Plan]:
    words, now = Words("dossiers"), timezone.localtime()
    made_in_year, works = Counter[int](), Counter[str]()
    for pk in range(1, count + 1):
        made_at = now - HISTORY * (count - pk) / count
        made_in_year[made_at.year] += 1
        [state] = words.choices(list(STATE_SHARES), list(STATE_SHARES.values()))
        [library] = words.choices(range(len(LIBRARY_SHARES)), LIBRARY_SHARES)
        topic = words.choice(TOPICS)
        title = COMMON_WORD * (pk % 3 == 0) + words.title(topic)
        is_sealed = state not in (State.UNSEALED, State.DISCARDED)
        said = _said(words, topic) if is_sealed else []
        call_number = ""
        if state in SENT_TO_REVIEW:
            stem = f"{CLASSES[topic]}/{four_corner_number(read(said[-1].first('a')))}"
            works[stem] += 1
            call_number = stem if works[stem] == 1 else f"{stem}/{works[stem]}"
        yield Plan(
            pk,
            made_at,
            library,
            words.randrange(CATALOGUERS_EACH),
            state,
            title,
            topic,
            said,
            f"61{made_at.year}{made_in_year[made_at.year]:06}",
            call_number,
            is_printed=is_sealed and (state != State.DRAFT or words.random() < 0.5),
            is_exported=state == State.APPROVED and pk <= count * EXPORTED_SHARE,
        )
