"""Matching the names of a head to columns."""

import hashlib
from dataclasses import dataclass

from dossiers.base.phrases import Phrase
from dossiers.chinese.text import fold
from dossiers.sheets.choices import Choices
from dossiers.sheets.files.grid import Row, column_letters
from dossiers.sheets.results import Table, UnclearColumns
from dossiers.sheets.tables.column_names import Column as Column
from dossiers.sheets.tables.column_names import Fit, meaning_of

ITEM_COLUMNS = (Column.TITLE, Column.RESPONSIBILITY, Column.LEAVES)
NUMBER_COLUMNS = (Column.LEAVES, Column.PAGES)
DOSSIER_COLUMNS = (
    Column.DOSSIER,
    Column.OTHER_TITLE,
    Column.DOSSIER_RESPONSIBILITY,
    Column.CLASS_NUMBER,
    Column.PLACE,
    Column.PUBLISHER,
    Column.DATE,
    Column.SIZE,
    Column.NOTE,
)
ITEMS_OWN = {Column.DATE: Column.ITEM_DATE, Column.NOTE: Column.ITEM_NOTE}
_TOO_WEIGHTY_TO_GUESS = (Column.DOSSIER, Column.TITLE, *NUMBER_COLUMNS)
_BY_NAME = {column.value: column for column in Column}
_EXAMPLE_ROWS = 30


@dataclass(frozen=True)
class Header:
    """`names` are empty where the list has no head."""

    names: list[str]
    positions: dict[Column, int]
    is_chosen: bool = False

    @property
    def key(self) -> str:
        return hashlib.sha256("|".join(map(fold, self.names)).encode()).hexdigest()[:16]

    def name_of(self, column: Column) -> str:
        position = self.positions.get(column, len(self.names))
        return self.names[position] if position < len(self.names) else ""

    def fit_of(self, column: Column) -> Fit | None:
        meaning = meaning_of(self.name_of(column))
        return meaning.fit if meaning else None

    def table(self, rows: list[Row]) -> Table:
        some = [row for row in rows[:_EXAMPLE_ROWS] if len(row.filled) > 1] or rows[:1]
        places = range(len(self.names))
        examples = [next((row.cell(at) for row in some if row.cell(at)), "") for at in places]
        taken = {position: column.value for column, position in self.positions.items()}
        taken_for = [taken.get(at, "") for at in places]
        return Table(self.key, self.names, examples, taken_for, self.is_chosen)


def column_named(name: str) -> Column | None:
    meaning = meaning_of(name)
    return meaning.column if meaning else None


def columns_named(names: list[str]) -> set[Column]:
    return {column for name in names if (column := column_named(name))}


def is_header(names: list[str]) -> bool:
    named = columns_named(names)
    return Column.TITLE in named and not named.isdisjoint(NUMBER_COLUMNS)


def read_header(names: list[str]) -> Header:
    header = by_their_names(names)
    require_clear(header, [])
    return header


def by_their_names(names: list[str]) -> Header:
    meanings = [(meaning_of(name), position) for position, name in enumerate(names)]
    claims = sorted((each.fit, at, each.column.value) for each, at in meanings if each)
    positions: dict[Column, int] = {}
    for _fit, position, name in claims:
        column = _BY_NAME[name]
        # Beside 卷宗日期, 日期 is the item's; so is 备注 beside 附注.
        positions.setdefault(
            ITEMS_OWN.get(column, column) if column in positions else column, position
        )
    if Column.LEAVES in positions:
        positions.pop(Column.PAGES, None)
    if Column.PAGES not in positions:
        positions.pop(Column.LAST_PAGE, None)
    return Header(names, positions)


def as_chosen(header: Header, choices: Choices) -> Header:
    positions = dict(header.positions)
    chosen = choices.columns.get(header.key)
    if chosen is not None:
        positions = {_BY_NAME[name]: at for at, name in enumerate(chosen) if name in _BY_NAME}
    named = {
        at: choices.named[known_as]
        for at, name in enumerate(header.names)
        for known_as in (column_letters(at), name)
        if known_as in choices.named
    }
    for position, name in named.items():
        rivals = NUMBER_COLUMNS if _BY_NAME.get(name) in NUMBER_COLUMNS else ()
        positions = {c: at for c, at in positions.items() if at != position and c not in rivals}
        if name in _BY_NAME:
            positions[_BY_NAME[name]] = position
    return Header(header.names, positions, chosen is not None or bool(named))


def require_clear(header: Header, rows: list[Row], number: int = 1) -> None:
    """`number` is that of the head's row."""
    if message := _lack(header, number) or _rivalry(header):
        raise UnclearColumns(message, [header.table(rows)])


def _lack(header: Header, number: int) -> Phrase | None:
    has_title = Column.TITLE in header.positions
    if has_title and not header.positions.keys().isdisjoint(NUMBER_COLUMNS):
        return None
    if not any(header.names):
        return Phrase(
            "These columns cannot be told apart without a header. "
            "Add a first row that names them, such as 题名, 责任者, 页数."
        )
    return Phrase(
        "The header in row %(row)s has no column named %(column)s. It has: %(names)s.",
        row=number,
        column=(Column.LEAVES if has_title else Column.TITLE).value,
        names="、".join([name[:40] for name in header.names if name][:15]),
    )


def _rivalry(header: Header) -> Phrase | None:
    for position, name in enumerate(() if header.is_chosen else header.names):
        meaning = meaning_of(name)
        if (
            meaning
            and meaning.column in _TOO_WEIGHTY_TO_GUESS
            and header.positions.get(meaning.column, position) != position
            and header.fit_of(meaning.column) == meaning.fit
        ):
            return Phrase(
                "The columns “%(first)s” and “%(second)s” could both be %(column)s. "
                "Rename or delete one of them.",
                first=header.name_of(meaning.column),
                second=name,
                column=meaning.column.value,
            )
    return None


def join_tiers(upper: list[str], lower: list[str]) -> list[str]:
    """One row of names from two: 卷宗 over 题名, 页码 over 起 and 止, or 责任 over 者."""
    names = []
    group = ""
    for position in range(max(len(upper), len(lower))):
        above = upper[position] if position < len(upper) else ""
        below = lower[position] if position < len(lower) else ""
        group = above.removesuffix("信息") or group
        # 起止页码 and 页次 head their 起 and 止 as 页码 does.
        stem = Column.PAGES.value if column_named(group) is Column.PAGES else group
        wordings = [group + below, stem + below, below, above] if below else [above]
        known = [each for each in wordings if meaning_of(each)]
        plain = filter(_is_listed, known)
        names.append(next(plain, known[0] if known else above + below))
    return names


def _is_listed(name: str) -> bool:
    meaning = meaning_of(name)
    return meaning is not None and meaning.fit is not Fit.BY_ITS_ENDING
