from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.assembly import HouseStyle
from catalog.shelving import call_numbers
from dossiers.models import Library

A4_WIDTH_MM, A4_HEIGHT_MM = 210, 297


def _millimetres(label: Any, default: int, least: int = 0) -> models.DecimalField:
    return models.DecimalField(
        label,
        max_digits=4,
        decimal_places=1,
        default=Decimal(default),
        validators=[MinValueValidator(Decimal(least))],
    )


class Profile(models.Model):
    """A library's cataloguing settings."""

    class Scheme(models.TextChoices):
        FOUR_CORNER = call_numbers.FOUR_CORNER, _("Four-corner number")
        INITIALS = call_numbers.INITIALS, _("Pinyin initials")
        RUNNING = call_numbers.RUNNING, _("Running number within the class")

    class Layout(models.TextChoices):
        F = call_numbers.LAYOUT_F, "905 $f"
        DE = call_numbers.LAYOUT_DE, "905 $d + $e"
        S = call_numbers.LAYOUT_S, "905 $s"

    library = models.OneToOneField(Library, models.CASCADE, primary_key=True)
    scheme = models.CharField(
        _("Author numbers"), max_length=12, choices=Scheme, default=Scheme.FOUR_CORNER
    )
    layout = models.CharField(
        _("Call number in exports"), max_length=2, choices=Layout, default=Layout.F
    )
    unit = models.CharField(
        _("Unit in 215"), max_length=1, choices=[("卷", "卷"), ("册", "册")], default="卷"
    )
    pinyin = models.BooleanField(_("Add pinyin subfields ($9)"), default=True)
    language = models.CharField(_("Language of the text (101)"), max_length=3, default="chi")
    country = models.CharField(
        _("Country (102, 801)"),
        max_length=2,
        default="CN",
        validators=[RegexValidator(r"^[A-Z]{2}\Z", _("Type two capital letters, such as CN."))],
    )
    region = models.CharField(
        _("Region (102)"),
        max_length=6,
        default="440000",
        blank=True,
        help_text=_("The library's own province. It decides between places that share a name."),
    )
    content_codes = models.CharField(
        _("Coded data (105)"),
        max_length=13,
        default="y###z###000yy",
        validators=[RegexValidator(r"^[a-z0-9#]{13}\Z", _("Type 13 codes, with # for a blank."))],
    )
    form_code = models.CharField(_("Physical form (106)"), max_length=1, default="r")
    label_columns = models.PositiveSmallIntegerField(
        _("Labels across"), default=5, validators=[MinValueValidator(1)]
    )
    label_rows = models.PositiveSmallIntegerField(
        _("Labels down"), default=10, validators=[MinValueValidator(1)]
    )
    label_width = _millimetres(_("Label width (mm)"), 38, least=15)
    label_height = _millimetres(_("Label height (mm)"), 27, least=12)
    label_left = _millimetres(_("Left margin (mm)"), 6)
    label_top = _millimetres(_("Top margin (mm)"), 13)
    label_column_gap = _millimetres(_("Gap between columns (mm)"), 2)
    label_row_gap = _millimetres(_("Gap between rows (mm)"), 0)

    def __str__(self) -> str:
        return str(self.library)

    @classmethod
    def of(cls, library: Library) -> "Profile":
        """A library that has changed nothing has the defaults, and no row."""
        try:
            return library.profile
        except cls.DoesNotExist:
            return cls(library=library)

    @property
    def style(self) -> HouseStyle:
        return HouseStyle(self.unit, self.pinyin, self.country, self.region, self.library.own_words)

    def label_corner(self, column: int, row: int) -> tuple[Decimal, Decimal]:
        return (
            self.label_left + column * (self.label_width + self.label_column_gap),
            self.label_top + row * (self.label_height + self.label_row_gap),
        )

    def clean(self) -> None:
        left, top = self.label_corner(self.label_columns - 1, self.label_rows - 1)
        if left + self.label_width > A4_WIDTH_MM:
            raise ValidationError({"label_columns": _("These labels do not fit across A4.")})
        if top + self.label_height > A4_HEIGHT_MM:
            raise ValidationError({"label_rows": _("These labels do not fit down A4.")})


class OwnClassTable(models.Model):
    """Captions by class number, in place of the bundled table. A new table is a new row."""

    library = models.OneToOneField(Library, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    captions = models.JSONField()

    def __str__(self) -> str:
        return self.name
