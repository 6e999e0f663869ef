from django.db import models
from django.dispatch import Signal
from django.utils.translation import gettext_lazy as _

from dossiers.base.limits import TITLE_LENGTH
from dossiers.models.dossier import Dossier, Item
from dossiers.models.library import Library

BOX_LENGTH = 60
CLASS_LENGTH = 60

# Sent with `items`, which were stored together and so sent no `post_save`.
entered_unsorted = Signal()


class Proposal(models.Model):
    """A group on the sorting table: a dossier to be, or more items for `dossier`.

    Once accepted, it stays for the picking list until its items have been put away.
    """

    library = models.ForeignKey(Library, models.PROTECT, related_name="proposals")
    title = models.CharField(_("Dossier title"), max_length=TITLE_LENGTH)
    other_titles = models.JSONField(default=list)
    grouping = models.CharField(
        _("Grouped"), max_length=10, choices=Dossier.Grouping, default=Dossier.Grouping.THEME
    )
    # The parts of its reason, each a `sorting.naming.Shared`, worded when it is shown.
    evidence = models.JSONField(default=list)
    class_number = models.CharField(_("Class number"), max_length=CLASS_LENGTH, blank=True)
    dossier = models.ForeignKey(Dossier, models.CASCADE, null=True, related_name="+")
    # A librarian has worked on it, so proposing again leaves it standing.
    is_kept = models.BooleanField(default=False)
    is_title_chosen = models.BooleanField(default=False)
    is_class_chosen = models.BooleanField(default=False)
    is_accepted = models.BooleanField(default=False)
    has_opened_dossier = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.title


class Slip(models.Model):
    """The number pencilled on an item at the sorting table. It follows the item into a dossier."""

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="slip")
    library = models.ForeignKey(Library, models.PROTECT, related_name="slips")
    number = models.PositiveIntegerField(_("Slip number"))
    box = models.CharField(_("Box or donor"), max_length=BOX_LENGTH, blank=True)
    proposal = models.ForeignKey(Proposal, models.SET_NULL, null=True, related_name="slips")
    # A librarian has decided its group, or that it has none.
    is_settled = models.BooleanField(default=False, db_default=False)

    class Meta:
        constraints = [models.UniqueConstraint("library", "number", name="one_slip_per_number")]

    def __str__(self) -> str:
        return str(self.number)
