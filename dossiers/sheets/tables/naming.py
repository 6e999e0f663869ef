"""Gives each row the title and the number of its dossier."""

from dossiers.base.phrases import Phrase
from dossiers.sheets.files.grid import Row
from dossiers.sheets.results import Question
from dossiers.sheets.tables import captions
from dossiers.sheets.tables.columns import Column, Header
from dossiers.sheets.tables.entries import Entry, Findings, Heading

_COVER_COLUMNS = {Column.SERIAL, Column.TITLE, Column.PAGES}


class Namer:
    """Goes down one sheet. A column outranks a label, a label a caption, and a caption the tab."""

    def __init__(self, tab: str, findings: Findings) -> None:
        self._tab, self._findings = captions.title_in_tab(tab), findings
        self._captions: list[Row] = []
        self._heading: Heading | None = None
        self._as_written: str | None = None
        self._title = self._number = ""

    def see(self, caption: Row) -> None:
        if not (self._tab and caption.text in self._findings.letterhead):
            self._captions.append(caption)

    def end_block(self) -> None:
        """What stood above a total belongs with the rows that it adds up."""
        self._captions.clear()

    def name(self, entry: Entry, header: Header) -> None:
        if self._captions or self._heading is None:
            self._read_captions(entry, header)
        title, number = entry[Column.DOSSIER], entry[Column.DOSSIER_NUMBER]
        # People write a dossier's title and number on its first row only.
        if title and title != self._title:
            self._title, self._number = title, number
        elif number and number != self._number:
            is_unnamed = not title and self._number and Column.DOSSIER in header.positions
            self._title, self._number = "" if is_unnamed else self._title, number
        entry.names_its_dossier, entry.heading = bool(title), self._heading
        entry.cells[Column.DOSSIER], entry.cells[Column.DOSSIER_NUMBER] = self._title, self._number

    def _read_captions(self, entry: Entry, header: Header) -> None:
        may_guess = not (Column.DOSSIER in header.positions or self._findings.choices.items_only)
        is_cover = header.positions.keys() == _COVER_COLUMNS and any(header.names)
        heading = Heading(entry.row, {})
        if self._captions:
            heading = captions.heading_of(self._captions, is_cover=is_cover, may_guess=may_guess)
        self._captions.clear()
        if self._heading and self._goes_on(heading, entry):
            return
        if may_guess and self._tab and not heading.title:
            heading.row, heading.cells[Column.DOSSIER] = entry.row, self._tab
            heading.doubt = Phrase(
                "The sheet's name, “%(title)s”, was taken as the dossier's title.", title=self._tab
            )
        self._as_written = heading.title
        if may_guess:
            self._ask_title(heading, entry)
        self._heading = heading
        self._title, self._number = heading.title, heading.cells.get(Column.DOSSIER_NUMBER, "")

    def _goes_on(self, heading: Heading, entry: Entry) -> bool:
        """A caption repeated on each page, or a section's own caption under a labelled title."""
        if heading.cells.get(Column.DOSSIER_NUMBER, self._number) != self._number:
            return False
        if heading.title == self._as_written:
            return heading.is_later_volume or entry[Column.SERIAL] != "1"
        is_labelled = bool(self._heading and self._heading.is_labelled)
        return not heading.title or (is_labelled and not heading.is_labelled)

    def _ask_title(self, heading: Heading, entry: Entry) -> None:
        answer = self._findings.choices.titles.get(entry.place, "")
        if answer and answer != heading.title:
            heading.cells[Column.DOSSIER], heading.doubt = answer, None
        question = Question("titles", entry.place, entry[Column.TITLE], heading.title)
        self._findings.questions.append(question)
