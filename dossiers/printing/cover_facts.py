"""What a cover or a spine shows of the dossier's record, of which this app knows nothing."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, cast

from django.dispatch import Signal
from django.utils.module_loading import autodiscover_modules

from dossiers.models import Dossier

# Sent with `dossiers`. A receiver in an app's `printing.cover_facts` gives `CoverFacts` by key.
facts_wanted = Signal()


class CoverFacts(NamedTuple):
    """None of these makes a printed cover due again. `code` is an image, as a data URI."""

    call_number: str = ""
    other_title: str = ""
    code: str = ""


NO_FACTS = CoverFacts()


def facts_of(dossiers: Sequence[Dossier]) -> dict[int, CoverFacts]:
    autodiscover_modules("printing.cover_facts")
    facts: dict[int, CoverFacts] = defaultdict(CoverFacts)
    for _receiver, answer in facts_wanted.send(Dossier, dossiers=dossiers):
        facts.update(cast("dict[int, CoverFacts]", answer))
    return facts
