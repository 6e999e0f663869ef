"""Reading one page: which way up it is, and its lines."""

import math
from statistics import median

import cv2
import numpy as np

from dossiers.chinese.text import has_han
from dossiers.pictures import cleaning, vocabulary
from dossiers.pictures.cleaning import Pixels
from dossiers.pictures.engine import Engine, is_tall, strip_of
from dossiers.pictures.lines import Line

# Finding lines takes time and memory by the pixel, so it is done in a small copy of the page.
FINDING_PIXELS = 750_000
FINE_PRINT = 15  # A line thinner than this in that copy calls for a closer look,
CLOSER_PIXELS = 2_800_000  # at so many pixels, a band at a time.
LEAST_CONFIDENCE = 0.6


def read_page(engine: Engine, jpeg: bytes, turn: int | None = None) -> tuple[int, list[Line]]:
    """The clockwise turn that sets the page upright, unless it is given, and its lines then."""
    original: Pixels = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_COLOR)
    unsealed = cleaning.without_seals(original)
    image = cleaning.darkened(unsealed)
    boxes = _find(engine, image)
    if turn is None:
        turn = _upright(engine, image, boxes)
    boxes = [box.turned(turn, image.shape[1::-1]) for box in boxes]
    image, unsealed = (
        np.ascontiguousarray(np.rot90(each, -turn // 90)) for each in (image, unsealed)
    )
    lines = []
    for box in boxes:
        coloured = strip_of(unsealed, box)
        text, confidence = engine.read(strip_of(image, box))
        if confidence < 0.9 and not np.array_equal(coloured, strip_of(image, box)):
            text, confidence = max((text, confidence), engine.read(coloured), key=_worth)
        if confidence >= LEAST_CONFIDENCE and any(map(str.isalnum, text)):
            is_red = 0.04 < cleaning.redness(coloured).mean() < 0.5
            lines.append(box._replace(text=text, confidence=confidence, is_red=bool(is_red)))
    texts = vocabulary.in_one_script([line.text for line in lines])
    lines = [line._replace(text=text) for line, text in zip(lines, texts, strict=True)]
    # Stains and creases are sometimes taken for a character or two.
    is_blank = all(len(line.text) < 3 and not _is_clear(line) for line in lines)
    return turn, [] if is_blank else lines


def _is_clear(line: Line) -> bool:
    return line.confidence > 0.9 and has_han(line.text.strip("一二口〇"))


def _worth(reading: tuple[str, float]) -> float:
    return len(reading[0]) * reading[1] ** 4


def _find(engine: Engine, image: Pixels) -> list[Line]:
    area = image.shape[0] * image.shape[1]
    scale = min(1.5, math.sqrt(FINDING_PIXELS / area))
    boxes = engine.find(image, scale)
    closer = min(1, math.sqrt(CLOSER_PIXELS / area))
    if not boxes or closer < 1.3 * scale or median(map(_thickness, boxes)) * scale >= FINE_PRINT:
        return boxes
    headline = 2 * FINE_PRINT / scale
    kept = [box for box in boxes if _thickness(box) > headline]
    in_columns = sum(map(is_tall, boxes)) > len(boxes) / 2
    extent = image.shape[in_columns]
    step = math.ceil(extent / math.ceil(area * closer**2 / FINDING_PIXELS))
    for start in range(0, extent, step):
        first, last = max(0, start - round(headline)), start + step + round(headline)
        for box in engine.find(image[:, first:last] if in_columns else image[first:last], closer):
            box = box._replace(x=box.x + first) if in_columns else box._replace(y=box.y + first)
            is_own = start <= (box.x if in_columns else box.y) < start + step
            if is_own and not any(_covers(other, box) for other in kept):
                kept.append(box)
    return kept


def _thickness(box: Line) -> float:
    return min(box.width, box.height)


def _covers(box: Line, other: Line) -> bool:
    across, down = other.x - box.x, other.y - box.y
    sine, cosine = math.sin(math.radians(box.angle)), math.cos(math.radians(box.angle))
    along, beside = across * cosine + down * sine, down * cosine - across * sine
    return abs(along) < box.width / 2 and abs(beside) < box.height / 2


def _upright(engine: Engine, image: Pixels, boxes: list[Line]) -> int:
    """The model reads characters that stand, or that lie with their heads to the left, and no
    others. Which way a line reads, and which way its characters can be tipped, give the turn.
    """
    votes = dict.fromkeys((0, 90, 180, 270), 0.0)
    for box in sorted(boxes, key=lambda box: -max(box.width, box.height))[:4]:
        strip = strip_of(image, box)
        reading, turn = engine.read(strip), 270 * is_tall(box)
        if reading[1] < 0.97 or len(reading[0]) < 0.6 * strip.shape[1] / strip.shape[0]:
            other = engine.read(strip[::-1, ::-1])
            if _worth(other) > _worth(reading):
                reading, strip, turn = other, strip[::-1, ::-1], turn + 180
        text = "".join(reading[0].split())
        if len(text) > 1 and all(ord(each) > 0x2000 for each in text):
            tipped = [_worth(engine.read(_tipped(strip, len(text), way))) for way in (-1, 1)]
            votes[(turn + 90 * (tipped[0] > tipped[1])) % 360] += abs(tipped[0] - tipped[1])
        else:
            votes[turn % 360] += _worth(reading) / 3
        first, second, *_others = sorted(votes.values(), reverse=True)
        if first > second + 8:
            break
    return max(votes, key=lambda turn: votes[turn] + (turn == 0))


def _tipped(strip: Pixels, characters: int, way: int) -> Pixels:
    inked = cleaning.ink_columns(strip)
    if len(inked) > characters:
        strip = strip[:, inked[0] : inked[-1] + 1]
    cells = np.split(cv2.resize(strip, (48 * characters, 48)), characters, axis=1)
    return np.hstack([np.rot90(cell, way) for cell in cells])
