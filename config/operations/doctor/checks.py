"""The doctor's checks, in the order that they depend on each other."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.db import DatabaseError
from django.utils.translation import gettext_lazy as _

from config.operations.doctor import consistency, database, disk, pictures, printing, search
from dossiers.base.refusals import Refusal


class Check(NamedTuple):
    """`is_essential`: after a fault here, the later checks would have nothing sound to read."""

    label: object
    find: Callable[[], Iterator[str]]
    repair: Callable[[], None] | None = None
    is_essential: bool = False

    def faults(self) -> list[str]:
        try:
            return list(self.find())
        except (Refusal, DatabaseError) as error:
            return [str(error)]


CHECKS = [
    Check(_("Disk space"), disk.space_faults),
    Check(_("Fonts"), printing.font_faults),
    Check(_("Printing"), printing.rendering_faults),
    Check(_("Reading pictures"), pictures.reading_faults),
    Check(_("Database"), database.storage_faults, is_essential=True),
    Check(_("Migrations"), database.migration_faults, is_essential=True),
    Check(_("Triggers"), database.trigger_faults, database.repair_triggers),
    Check(_("Search index"), search.index_faults, search.repair_index),
    Check(_("Numbering"), consistency.numbering_faults),
    Check(_("Volume capacity"), consistency.capacity_faults),
    Check(_("Records and versions"), consistency.record_faults),
    Check(_("Call numbers"), consistency.call_number_faults),
    Check(_("Stored files"), consistency.stored_file_faults),
    Check(_("Picture files"), pictures.file_faults, pictures.repair_files),
]
