from importlib import import_module
from pkgutil import iter_modules

from dossiers.models.counter import Counter
from dossiers.models.dossier import Dossier, Item, Volume
from dossiers.models.event import Event
from dossiers.models.job import Chunk, Job, StoredFile
from dossiers.models.library import LexiconWord, Library, Staff
from dossiers.models.slip import Slip

__all__ = [
    "Chunk",
    "Counter",
    "Dossier",
    "Event",
    "Item",
    "Job",
    "LexiconWord",
    "Library",
    "Slip",
    "Staff",
    "StoredFile",
    "Volume",
]

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
