from django.db import models
from django.utils.translation import gettext_lazy as _

from dossiers.models.dossier import Item
from dossiers.models.library import Library


class Slip(models.Model):
    """The number pencilled on an item at the sorting table. It follows the item into a dossier."""

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="slip")
    library = models.ForeignKey(Library, models.PROTECT, related_name="slips")
    number = models.PositiveIntegerField(_("Slip number"))
    box = models.CharField(_("Box or donor"), max_length=60, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("library", "number", name="one_slip_per_number")]

    def __str__(self) -> str:
        return str(self.number)
