"""Working out a group's title, reason and class from its items."""

from collections.abc import Sequence
from functools import cached_property

from catalog.services.class_suggestions import classifier, gazetteer, home_of, item_lines
from catalog.services.sorting.table import Row
from catalog.shelving.class_ranking import MOST_SUGGESTED, Classifier, Suggestion
from dossiers.base.batching import batched
from dossiers.base.limits import TITLE_LENGTH
from dossiers.models import Dossier, Library
from dossiers.models.slip import CLASS_LENGTH, Proposal
from dossiers.services.pictures.showing import text_by_item
from dossiers.sorting import naming
from dossiers.sorting.clues import Clues, Leaflet, clues_in
from dossiers.sorting.places import Place


class Describer:
    """Reads each item once, however many groups it is tried in."""

    def __init__(self, library: Library) -> None:
        self.library, self.home = library, home_of(library)
        self.usual_place: Place | None = None
        self._clues: dict[int, Clues] = {}

    @cached_property
    def _classifier(self) -> Classifier:
        return classifier(self.library)

    def read(self, leaflet: Leaflet) -> Clues:
        return clues_in(leaflet, gazetteer(), self.home)

    def clues(self, rows: Sequence[Row]) -> list[Clues]:
        for unread in batched((row for row in rows if row.pk not in self._clues), 500):
            texts = text_by_item([row.pk for row in unread])
            for row in unread:
                leaflet = Leaflet(row.title, row.responsibility, row.box, texts.get(row.pk, ""))
                self._clues[row.pk] = self.read(leaflet)
        return [self._clues[row.pk] for row in rows]

    def suggestions(
        self, title: str, rows: Sequence[Row], limit: int = MOST_SUGGESTED
    ) -> list[Suggestion]:
        lines = item_lines((row.title, row.responsibility) for row in rows)
        return self._classifier.suggest(title, lines, limit)

    def describe(self, proposal: Proposal, rows: Sequence[Row]) -> None:
        """A title that people have seen and worked with stays, and so does a class they chose."""
        named = naming.name_group(self.clues(rows), self.usual_place)
        title = proposal.title or named.title
        proposal.evidence = [
            each for each in named.shared if each.kind != "place" or each.name in title
        ]
        if proposal.dossier:
            proposal.title, proposal.other_titles = proposal.dossier.title, []
            like = naming.Shared("dossier", proposal.dossier.number, len(rows))
            found = [each for each in named.shared if each.items]
            proposal.evidence = found if proposal.is_title_chosen else [like, *found]
            return
        if not proposal.title:
            proposal.title = title[:TITLE_LENGTH]
            proposal.grouping = Dossier.Grouping.FORM if named.is_form else Dossier.Grouping.THEME
        offered = (named.title, *named.other_titles)
        proposal.other_titles = [each for each in offered if each != proposal.title]
        if not proposal.is_class_chosen:
            best = self.suggestions(proposal.title, rows, limit=1)
            sound = [e.number for e in best if not e.is_weak and len(e.number) <= CLASS_LENGTH]
            proposal.class_number = "".join(sound)
