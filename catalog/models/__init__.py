from catalog.models import refiling_guards  # noqa: F401  # Registers its triggers.
from catalog.models.derived import Rebuild
from catalog.models.exchange import Export, ImportBatch
from catalog.models.lookup import CallNumber, KnownName, SearchText
from catalog.models.page_text import PageText
from catalog.models.profile import OwnClassTable, Profile
from catalog.models.publishing import Opening, Publication, PublicText, Visibility
from catalog.models.record import Record
from catalog.models.slip_text import SlipText
from catalog.models.upkeep import NameUse, Outdated
from catalog.models.version import Decision, Version

__all__ = [
    "CallNumber",
    "Decision",
    "Export",
    "ImportBatch",
    "KnownName",
    "NameUse",
    "Opening",
    "Outdated",
    "OwnClassTable",
    "PageText",
    "Profile",
    "PublicText",
    "Publication",
    "Rebuild",
    "Record",
    "SearchText",
    "SlipText",
    "Version",
    "Visibility",
]
