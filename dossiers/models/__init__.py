from dossiers.models import refiling_guards  # noqa: F401  # Registers its triggers.
from dossiers.models.counter import Counter
from dossiers.models.dossier import Dossier, Item, Volume
from dossiers.models.event import Event
from dossiers.models.job import Chunk, Job, StoredFile
from dossiers.models.library import LexiconWord, Library, Staff
from dossiers.models.list_head import ListHead
from dossiers.models.picture import Original, Picture, ProposedText
from dossiers.models.refiling import Refiling
from dossiers.models.slip import Proposal, Slip

__all__ = [
    "Chunk",
    "Counter",
    "Dossier",
    "Event",
    "Item",
    "Job",
    "LexiconWord",
    "Library",
    "ListHead",
    "Original",
    "Picture",
    "Proposal",
    "ProposedText",
    "Refiling",
    "Slip",
    "Staff",
    "StoredFile",
    "Volume",
]
