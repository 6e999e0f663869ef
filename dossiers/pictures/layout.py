"""From pieces of text in any order to whole lines in the order that they are read."""

import math
import unicodedata
from itertools import combinations
from statistics import median
from typing import Any, NamedTuple

from dossiers.chinese.text import clean
from dossiers.pictures import direction
from dossiers.pictures.lines import Line, mostly_vertical

MOST_PIECES = 300


class Span(NamedTuple):
    """A line's extent along the text, and across it towards the next line, with the skew undone."""

    start: float
    end: float
    near: float
    far: float

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2

    @property
    def level(self) -> float:
        return (self.near + self.far) / 2


def span(line: Line, vertical: bool, skew: float) -> Span:
    sine, cosine = math.sin(math.radians(skew)), math.cos(math.radians(skew))
    x, y = line.x * cosine + line.y * sine, line.y * cosine - line.x * sine
    across, down = line.width / 2, line.height / 2
    if vertical:
        return Span(y - down, y + down, -x - across, -x + across)
    return Span(x - across, x + across, y - down, y + down)


def skew_of(lines: list[Line]) -> float:
    return median([line.angle for line in lines if len(line.text) > 3] or [0])


def arranged(pieces: list[Line]) -> list[Line]:
    pieces = [piece._replace(text=clean(piece.text)) for piece in pieces if clean(piece.text)]
    skew = skew_of(pieces)
    lines = direction.set_right(_joined(pieces, skew))
    vertical = mostly_vertical(lines)
    return _in_order([(span(line, vertical, skew), line) for line in lines])


def own_lines(runs: list[Any]) -> list[Line]:
    """A PDF's own text. None where its fonts hide which characters they draw."""
    text = "".join(run[0] for run in runs)
    unreadable = sum(unicodedata.category(each)[0] == "C" or each == "\ufffd" for each in text)
    if unreadable > len(text) / 5:
        return []
    return [
        Line(text, (left + right) / 2, (top + bottom) / 2, right - left or 1, bottom - top or 1)
        for text, left, top, right, bottom in runs
    ]


def _joined(pieces: list[Line], skew: float) -> list[Line]:
    """A spaced-out title comes as single characters. The nearest neighbours are joined first."""
    usual = median([piece.size for piece in pieces] or [0])
    by_size = sorted(pieces, key=lambda piece: -piece.size)
    loose, settled = by_size[:MOST_PIECES], by_size[MOST_PIECES:]
    pairs = sorted(
        (gap, first, second, vertical)
        for first, second in combinations(range(len(loose)), 2)
        for vertical in (False, True)
        if (gap := _gap(loose[first], loose[second], vertical, skew, usual)) is not None
    )
    runs = {at: [at] for at in range(len(loose))}
    ways: dict[int, bool] = {}
    for _apart, first, second, vertical in pairs:
        agree = ways.get(first, vertical) == ways.get(second, vertical) == vertical
        if agree and runs[first] is not runs[second]:
            run = runs[first] + runs[second]
            runs |= dict.fromkeys(run, run)
            ways |= dict.fromkeys(run, vertical)
    return settled + [
        _as_one([loose[each] for each in run], ways[at], skew) if at in ways else loose[at]
        for at, run in runs.items()
        if run[0] == at
    ]


def _gap(one: Line, other: Line, vertical: bool, skew: float, usual: float) -> float | None:
    """In characters, if the two could be parts of one line."""
    shorter, longer = sorted((len(one.text), len(other.text)))
    if shorter > 4 and min(one.size, other.size) < 1.3 * usual:
        return None  # Neighbouring columns of a newspaper.
    if any(len(each.text) > 1 and each.is_vertical != vertical for each in (one, other)):
        return None
    first, second = sorted(span(each, vertical, skew) for each in (one, other))
    thin, thick = sorted(each.far - each.near for each in (first, second))
    if thick > (1.7 if shorter == 1 else 1.35) * thin or abs(first.level - second.level) > thin / 2:
        return None
    is_spaced = all(len(each.text) == 1 or _pitch(each) > 1.2 for each in (one, other))
    gap = (second.start - first.end) / thick
    return gap if -1 < gap < (5 if is_spaced else 2 if longer <= 2 else 1) else None


def _pitch(line: Line) -> float:
    return line.length / len(line.text.replace(" ", "")) / line.thickness


def _as_one(pieces: list[Line], vertical: bool, skew: float) -> Line:
    pieces = sorted(pieces, key=lambda piece: span(piece, vertical, skew))
    first, last = (span(pieces[at], vertical, skew) for at in (0, -1))
    length = last.end - first.start
    thickness = median(piece.width if vertical else piece.height for piece in pieces)
    share = (first.start + length / 2 - first.centre) / (last.centre - first.centre or 1)
    text = pieces[0].text
    for piece in pieces[1:]:
        text += " " * (text[-1] + piece.text[0]).isascii() + piece.text
    return Line(
        text,
        pieces[0].x + (pieces[-1].x - pieces[0].x) * share,
        pieces[0].y + (pieces[-1].y - pieces[0].y) * share,
        *((thickness, length) if vertical else (length, thickness)),
        angle=skew,
        confidence=min(piece.confidence for piece in pieces),
        is_red=all(piece.is_red for piece in pieces),
    )


Placed = list[tuple[Span, Line]]


def _in_order(placed: Placed) -> list[Line]:
    """Cuts the page into columns or tiers where it has them, and otherwise at its widest gap."""
    ordered, pending = [], [placed]
    while pending:
        part = pending.pop()
        if halves := _cut(part, 0, least=3) or _cut(part, 2) or _cut(part, 0):
            pending += reversed(halves)
        else:
            ordered += [line for _span, line in sorted(part, key=lambda each: each[0].level)]
    return ordered


def _cut(placed: Placed, edge: int, least: int = 1) -> tuple[Placed, Placed] | None:
    """`edge` is a Span's `start` or its `near`. Each half keeps at least `least` lines."""
    placed = sorted(placed, key=lambda each: each[0][edge])
    reach, gaps = -math.inf, []
    for at, (extent, line) in enumerate(placed):
        if least <= at <= len(placed) - least:
            gaps.append((extent[edge] - reach, at))
        reach = max(reach, extent[edge + 1] - line.thickness * 0.3 * (edge == 2))
    width, at = max(gaps, default=(0, 0))
    return (placed[:at], placed[at:]) if width > 0 else None
