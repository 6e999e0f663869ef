"""Whether every picture's file is there and whole, and whether pictures can be read."""

from collections.abc import Iterator

from django.conf import settings
from django.utils.translation import gettext as _

from config.operations.backup import pictures
from config.operations.backup.saving import backups_folder
from dossiers.models.picture import Original, Picture
from dossiers.pictures import installed
from dossiers.storage import originals


def _unsound() -> Iterator[str]:
    in_use = Original.objects.filter(pk__in=Picture.objects.values("original")).order_by("pk")
    return (each for each in in_use.values_list("pk", flat=True) if not originals.is_sound(each))


def file_faults() -> Iterator[str]:
    for sha256 in _unsound():
        picture = Picture.objects.filter(original=sha256).select_related("item")[0]
        message = _(
            "The file of %(file)s, in “%(item)s”, is missing or damaged (%(path)s). "
            "If no backup has it, add the same file to that item again."
        )
        path = originals.original_name(sha256)
        yield message % {"file": picture, "item": picture.item, "path": path}


def repair_files() -> None:
    pictures.put_back(list(_unsound()), backups_folder())


def reading_faults() -> Iterator[str]:
    """Reading is optional, so its absence is no fault. Models that will not load are refused."""
    if installed.is_installed():
        installed.load_engine(settings.READING_MODELS)
    elif settings.READING_MODELS:
        yield _("JUANZONG_READING_MODELS is set, but reading is not installed.")
