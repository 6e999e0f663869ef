from importlib import import_module
from pkgutil import iter_modules

from catalog.models.exchange import Export, ImportBatch
from catalog.models.lookup import CallNumber, KnownName, SearchText
from catalog.models.profile import OwnClassTable, Profile
from catalog.models.record import Record
from catalog.models.version import Decision, Version

__all__ = [
    "CallNumber",
    "Decision",
    "Export",
    "ImportBatch",
    "KnownName",
    "OwnClassTable",
    "Profile",
    "Record",
    "SearchText",
    "Version",
]

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
