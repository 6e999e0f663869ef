"""What changed between two records, field by field."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from catalog.cnmarc.formats.lines import record_lines
from catalog.cnmarc.record import Marc

Pieces = list[tuple[str, bool]]  # Runs of a line, each with whether it differs.


class Difference(NamedTuple):
    tag: str
    old: Pieces
    new: Pieces


def between_records(old: Marc, new: Marc) -> list[Difference]:
    """005 always differs, so it is left out."""
    return between_lines(record_lines(old.without("005")), record_lines(new.without("005")))


def between_lines(old: Sequence[str], new: Sequence[str]) -> list[Difference]:
    differences = []
    for tag in sorted({line[:3] for line in (*old, *new)}, key=lambda tag: (tag != "LDR", tag)):
        before, after = ([line[4:] for line in lines if line[:3] == tag] for lines in (old, new))
        for kind, a, a_end, b, b_end in _opcodes(before, after):
            if kind == "equal":
                continue
            gone, come = before[a:a_end], after[b:b_end]
            for index in range(max(len(gone), len(come))):
                pair = ("".join(side[index : index + 1]) for side in (gone, come))
                differences.append(_marked(tag, *pair))
    return differences


def _opcodes(old: Sequence[str], new: Sequence[str]) -> Sequence[tuple[str, int, int, int, int]]:
    return SequenceMatcher(None, old, new, autojunk=len(old) > 500).get_opcodes()


def _marked(tag: str, old: str, new: str) -> Difference:
    runs = _opcodes(old, new)
    return Difference(
        tag,
        [(old[a:end], kind != "equal") for kind, a, end, _, _ in runs if end > a],
        [(new[b:end], kind != "equal") for kind, _, _, b, end in runs if end > b],
    )
