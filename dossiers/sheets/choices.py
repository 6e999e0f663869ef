"""What a librarian has said about a list, so that the file itself need not be edited."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Choices:
    """A column is given as its name in the template, or as "" to leave it unread.

    `columns` is by a table's key, and `named` by a column's own name or its letter.
    `titles` and `leaves` answer questions, by their place.
    With `items_only` the dossier is known or there is none, so each row keeps its date and note.
    """

    columns: dict[str, list[str]] = field(default_factory=dict)
    named: dict[str, str] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    leaves: dict[str, str] = field(default_factory=dict)
    take_hidden: bool = False
    items_only: bool = False


NO_CHOICES = Choices()
