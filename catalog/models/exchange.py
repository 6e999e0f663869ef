from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from dossiers.models import Library, Staff, StoredFile


class ImportBatch(models.Model):
    library = models.ForeignKey(Library, models.PROTECT, related_name="+")
    name = models.CharField(max_length=255)
    encoding = models.CharField(max_length=20)
    count = models.PositiveIntegerField()
    imported_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    imported_at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class Export(models.Model):
    class Format(models.TextChoices):
        ISO2709 = "iso2709", "ISO 2709"
        MARCXML = "marcxml", "MARCXML"
        MARCXCHANGE = "marcxchange", "MarcXchange"
        TEXT = "text", _("Line text")
        CARD = "card", _("Cards as text")
        XLSX = "xlsx", _("Spreadsheet (xlsx)")

    class Encoding(models.TextChoices):
        UTF8 = "utf-8", "UTF-8"
        GB18030 = "gb18030", "GB18030"
        GBK = "gbk", "GBK"

    library = models.ForeignKey(Library, models.PROTECT, related_name="+")
    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    format = models.CharField(max_length=12, choices=Format)
    encoding = models.CharField(max_length=10, choices=Encoding)
    count = models.PositiveIntegerField()
    exported_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    exported_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.file)
