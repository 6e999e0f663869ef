"""A line of text, and where it stands on its page."""

import cmath
import math
import unicodedata
from typing import NamedTuple


class Line(NamedTuple):
    """`x` and `y` are its centre, in pixels. It leans clockwise by `angle` degrees."""

    text: str
    x: float
    y: float
    width: float
    height: float
    angle: float = 0
    confidence: float = 1
    is_red: bool = False

    @property
    def is_vertical(self) -> bool:
        return len(self.text) > 1 and self.height > self.width

    @property
    def length(self) -> float:
        return self.height if self.is_vertical else self.width

    @property
    def thickness(self) -> float:
        return self.width if self.is_vertical else self.height

    @property
    def size(self) -> float:
        """Of its type. A box has margins that vary, so the characters' pitch is a second bound."""
        ems = sum(0.55 if unicodedata.east_asian_width(each) == "Na" else 1 for each in self.text)
        return max(1, min(self.thickness * 0.85, self.length / (ems + 0.3)))

    @property
    def outline(self) -> str:
        """Its corners, as an SVG polygon's points."""
        lean = cmath.rect(1, math.radians(self.angle))
        corners = (
            complex(self.x, self.y) + complex(across * self.width, down * self.height) * lean / 2
            for across, down in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        )
        return " ".join(f"{corner.real:.0f},{corner.imag:.0f}" for corner in corners)

    def turned(self, degrees: int, page: tuple[int, int]) -> "Line":
        """Where it stands once a page of that width and height is turned clockwise."""
        if not degrees % 360:
            return self
        quarter = self._replace(x=page[1] - self.y, y=self.x, width=self.height, height=self.width)
        return quarter.turned(degrees - 90, (page[1], page[0]))


def mostly_vertical(lines: list[Line]) -> bool:
    return sum(len(line.text) * (1 if line.is_vertical else -1) for line in lines) > 0


def text_of(lines: list[Line]) -> str:
    return "\n".join(line.text for line in lines)
