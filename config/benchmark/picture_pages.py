"""First pages of loose materials, drawn by a program, each with what a librarian would type."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from io import BytesIO
from itertools import cycle
from pathlib import Path
from random import Random
from typing import NamedTuple

import pylopdf_fonts_zh_cn
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from config.benchmark import picture_words as words

WIDTH, HEIGHT = 1000, 1414
BLACK, RED, PURPLE, GOLD = (35, 32, 30), (205, 40, 40), (150, 115, 175), (245, 210, 120)
WHITE, CREAM, YELLOWED, CRIMSON = (244, 243, 240), (230, 222, 198), (206, 178, 122), (165, 28, 34)

Colour = tuple[int, int, int]


class Page(NamedTuple):
    kind: str
    jpeg: bytes
    title: str
    responsibility: str
    year: int


@cache
def _font(path: Path, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


class Sheet:
    def __init__(self, chance: Random, font: Path) -> None:
        self.chance, self.font, self.ink = chance, font, BLACK
        self.use(WHITE)

    def use(self, paper: Colour) -> None:
        self.image = Image.new("RGB", (WIDTH, HEIGHT), paper)
        self.draw = ImageDraw.Draw(self.image)

    def across(self, text: str, y: float, size: int, x: float = 500, pitch: float = 1) -> None:
        """Centred on `x`, and made smaller if it would not fit."""
        size = min(size, int(860 / (len(text) * pitch)))
        font = _font(self.font, size)
        steps = [font.getlength(each) + size * (pitch - 1) for each in text]
        left = x - (sum(steps) - size * (pitch - 1)) / 2
        for at, character in enumerate(text):
            self.draw.text((left + sum(steps[:at]), y), character, self.ink, font, "lm")

    def down(self, text: str, x: float, y: float, size: int) -> None:
        for at, character in enumerate(text):
            self.draw.text(
                (x, y + at * size * 1.15), character, self.ink, _font(self.font, size), "mm"
            )

    def paragraph(self, y: float) -> float:
        text = "　　" + words.prose(self.chance)
        for start in range(0, len(text), 26):
            self.draw.text((120, y), text[start : start + 26], self.ink, _font(self.font, 29), "lm")
            y += 54
        return y

    def columns(self, x: float, y: float, length: int) -> float:
        text = words.old_prose(self.chance)
        for start in range(0, len(text), length):
            self.down(text[start : start + length], x, y, 40)
            x -= 82
        return x

    def stamp(self, text: str, x: float, y: float) -> None:
        seal = Image.new("RGB", (240, 240), "white")
        for at, character in enumerate(text):
            letter = Image.new("RGB", seal.size, "white")
            ImageDraw.Draw(letter).text((120, 36), character, RED, _font(self.font, 32), "mm")
            turned = letter.rotate(120 - 240 * at / (len(text) - 1), fillcolor="white")
            seal = ImageChops.darker(seal, turned)
        ImageDraw.Draw(seal).ellipse((6, 6, 234, 234), outline=RED, width=6)
        ImageDraw.Draw(seal).regular_polygon((120, 120, 28), 5, fill=RED)
        self._multiply(seal, x - 120, y - 120)

    def stain(self) -> None:
        for _ in range(self.chance.randint(4, 12)):
            spot = Image.new("RGB", (side := self.chance.randint(15, 150),) * 2, "white")
            ImageDraw.Draw(spot).ellipse((0, 0, side, side), (225, 200, 170))
            self._multiply(spot, self.chance.randrange(WIDTH), self.chance.randrange(HEIGHT))

    def _multiply(self, layer: Image.Image, x: float, y: float) -> None:
        box = (round(x), round(y), round(x) + layer.width, round(y) + layer.height)
        self.image.paste(ImageChops.multiply(self.image.crop(box), layer), box)


def _leaflet(sheet: Sheet, *, lines: int = 1) -> words.Facts:
    facts, size = words.modern(sheet.chance, long=lines > 1), sheet.chance.randint(46, 72)
    cut = sheet.chance.randint(9, 12) if lines > 1 else len(facts.title)
    sheet.across(facts.title[:cut], 200, size)
    if lines > 1:
        sheet.across(facts.title[cut:], 200 + size * 1.5, size)
    sheet.across(facts.responsibility, 230 + size * 1.5 * lines, 28)
    sheet.across(facts.date, sheet.paragraph(330 + size * 1.5 * lines) + 120, 29, 740)
    return facts


def _notice(sheet: Sheet) -> words.Facts:
    facts = words.official(sheet.chance)
    sheet.ink = RED
    sheet.across(sheet.chance.choice([facts.responsibility + "文件", "南海县人民政府"]), 200, 90)
    sheet.draw.line((90, 370, 910, 370), RED, 5)
    sheet.ink = BLACK
    sheet.across(f"南府字〔{facts.year}〕{sheet.chance.randint(1, 90)}号", 330, 27)
    cut = len(facts.title) if len(facts.title) < 15 else len(facts.title) // 2
    sheet.across(facts.title[:cut], 470, 40)
    if facts.title[cut:]:
        sheet.across(facts.title[cut:], 535, 40)
    end = sheet.paragraph(630)
    sheet.across(facts.responsibility, end + 130, 29, 730)
    sheet.across(facts.date, end + 185, 29, 730)
    if sheet.chance.random() < 0.6:
        sheet.stamp(facts.responsibility, 730, end + 150)
    return facts


def _typed(sheet: Sheet) -> words.Facts:
    facts = words.modern(sheet.chance, signed=True)
    sheet.across(words.slogan(sheet.chance), 110, 48)
    sheet.across(facts.title, 230, 30)
    end = sheet.paragraph(300)
    sheet.across(facts.responsibility, end + 90, 29, 730)
    sheet.across(facts.date, end + 145, 29, 730)
    return facts


def _poster(sheet: Sheet) -> words.Facts:
    facts = words.play(sheet.chance)
    is_red = sheet.chance.random() < 0.5
    sheet.use(CRIMSON if is_red else CREAM)
    sheet.ink = GOLD if is_red else BLACK
    sheet.across("大型古装粤剧", 230, 44)
    sheet.across(facts.title, 480, 150, pitch=sheet.chance.uniform(1.1, 2.2))
    sheet.across(facts.responsibility, 760, 44)
    sheet.across(facts.date, 1100, 38)
    sheet.across("票价五角", 1180, 38)
    return facts


def _vertical(sheet: Sheet) -> words.Facts:
    facts = words.old(sheet.chance)
    sheet.use(YELLOWED)
    sheet.stain()
    sheet.draw.rectangle((80, 100, 920, 1310), outline=BLACK, width=4)
    if sheet.chance.random() < 0.4:  # A title page, in three columns.
        sheet.down(facts.title, 500, 220, min(120, 900 // len(facts.title)))
        sheet.down(facts.date, 740, 200, 50)
        sheet.down(facts.responsibility, 740, 780, 50)
        sheet.down("文寶樓藏板", 260, 900, 50)
    else:
        sheet.down(facts.title, 820, 210, 66)
        sheet.down(facts.responsibility, 725, 860, 35)
        sheet.down(facts.date, sheet.columns(630, 200, 16) - 30, 300, 35)
    return facts


def _leftward(sheet: Sheet) -> words.Facts:
    facts = words.old(sheet.chance)
    sheet.use(YELLOWED)
    sheet.stain()
    sheet.across(facts.title[::-1], 230, 88)
    sheet.across(facts.date[::-1], 350, 32)
    if sheet.chance.random() < 0.5:
        sheet.down(facts.responsibility, sheet.columns(820, 460, 12) - 30, 700, 35)
    else:
        sheet.across(facts.responsibility[::-1], 700, 40)
    return facts


def _mimeograph(sheet: Sheet) -> words.Facts:
    sheet.use(CREAM)
    fade = sheet.chance.uniform(0, 0.6)
    red, green, blue = (round(a + (b - a) * fade) for a, b in zip(PURPLE, CREAM, strict=True))
    sheet.ink = (red, green, blue)
    facts = _leaflet(sheet)
    sheet.stain()
    sheet.image = sheet.image.filter(ImageFilter.GaussianBlur(0.9))
    return facts


def _sealed(sheet: Sheet) -> words.Facts:
    facts = _leaflet(sheet)
    sheet.stamp("南海县图书馆藏书", sheet.chance.randint(380, 620), 230)
    return facts


def _photograph(sheet: Sheet) -> words.Facts:
    facts = sheet.chance.choice([_leaflet, _vertical])(sheet)
    angle = sheet.chance.uniform(-9, 9)
    image = sheet.image.rotate(angle, Image.Resampling.BICUBIC, True, fillcolor=(70, 45, 25))
    shadow = Image.linear_gradient("L").rotate(90).resize(image.size).point(lambda v: 255 - v // 2)
    sheet.image = ImageChops.multiply(image, shadow.convert("RGB"))
    return facts


def _turned(sheet: Sheet) -> words.Facts:
    facts = sheet.chance.choice([_leaflet, _notice, _vertical])(sheet)
    sheet.image = sheet.image.rotate(sheet.chance.choice([90, 180, 270]), expand=True)
    return facts


KINDS: dict[str, Callable[[Sheet], words.Facts]] = {
    "leaflet": _leaflet,
    "notice": _notice,
    "vertical": _vertical,
    "leftward": _leftward,
    "two-lines": lambda sheet: _leaflet(sheet, lines=2),
    "poster": _poster,
    "mimeograph": _mimeograph,
    "photograph": _photograph,
    "turned": _turned,
    "sealed": _sealed,
    "typed": _typed,
}


def page(kind: str, seed: object, fonts: Sequence[Path] = ()) -> Page:
    chance = Random(f"{kind} {seed}")
    sheet = Sheet(chance, chance.choice(fonts or [pylopdf_fonts_zh_cn.serif_path()]))
    facts, file = KINDS[kind](sheet), BytesIO()
    sheet.image.save(file, "JPEG", quality=70)
    return Page(kind, file.getvalue(), facts.title, facts.responsibility, facts.year)


def pages(count: int, seed: str = "", fonts: Sequence[Path] = ()) -> Iterator[Page]:
    return (page(kind, f"{seed} {at}", fonts) for at, kind in zip(range(count), cycle(KINDS)))
