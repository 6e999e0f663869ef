from dossiers.models.counter import Counter
from dossiers.models.dossier import Dossier, Item, Volume
from dossiers.models.event import Event
from dossiers.models.job import Chunk, Job, StoredFile
from dossiers.models.library import LexiconWord, Library, Staff

__all__ = [
    "Chunk",
    "Counter",
    "Dossier",
    "Event",
    "Item",
    "Job",
    "LexiconWord",
    "Library",
    "Staff",
    "StoredFile",
    "Volume",
]
