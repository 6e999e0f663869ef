"""Making a page easier to read. What is kept and shown is never cleaned."""

from typing import Any

import cv2
import numpy as np

Pixels = Any  # OpenCV's arrays, in blue, green and red.

WORKING_SIDE = 700
FAINT = 0.5  # Ink that takes less than this share of the paper's brightness.


def within(image: Pixels, side: int) -> Pixels:
    scale = side / max(image.shape[:2])
    if scale >= 1:
        return image
    size = [max(1, round(each * scale)) for each in image.shape[1::-1]]
    return cv2.resize(image, size, interpolation=cv2.INTER_AREA)


def redness(image: Pixels) -> Pixels:
    """Where there is red ink. Yellowed paper and brown stains have more green than blue."""
    blue, green, red = cv2.split(image.astype(np.int16))
    return (red - green > 45) & (red - green > 2.5 * (green - blue))


def without_seals(image: Pixels) -> Pixels:
    """Red ink vanishes in the red channel, and the black under it stays. Red headings are kept."""
    small = within(image, WORKING_SIDE)
    red = redness(small).astype(np.uint8)
    if not 0.0005 < red.mean() < 0.3:
        return image
    # A red-head notice's rule would tie a seal to the heading.
    rules = cv2.morphologyEx(red, cv2.MORPH_OPEN, np.ones((1, red.shape[1] // 3 | 1), np.uint8))
    red[cv2.dilate(rules, np.ones((3, 1), np.uint8)) > 0] = 0
    black = small[..., 2] < 0.55 * np.median(small[..., 2])
    blots = cv2.morphologyEx(red, cv2.MORPH_CLOSE, np.ones((7, 7), np.uint8))
    seals = np.zeros_like(red)
    for outline in cv2.findContours(blots, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        if _is_seal(hull := cv2.convexHull(outline), red, black):
            cv2.fillConvexPoly(seals, hull, (1,))
    if not seals.any():
        return image
    covered = cv2.resize(cv2.dilate(seals, np.ones((5, 5), np.uint8)), image.shape[1::-1]) > 0
    paper = np.median(small.reshape(-1, 3), axis=0)
    ink = np.clip((image[covered][:, 2:] / max(paper[2], 1) - 0.2) / 0.55, 0, 1)
    cleaned = image.copy()
    cleaned[covered] = ink * paper
    return cleaned


def _is_seal(hull: Pixels, red: Pixels, black: Pixels) -> bool:
    """A round blot, or any wide one that lies over black print."""
    left, top, width, height = cv2.boundingRect(hull)
    if min(width, height) < min(red.shape) / 16 or not 0.3 < width / height < 3.3:
        return False
    box = np.s_[top : top + height, left : left + width]
    is_round = cv2.contourArea(hull) > 0.9 * np.pi * cv2.minEnclosingCircle(hull)[1] ** 2
    return bool(is_round or (black[box] & (red[box] == 0)).mean() > 0.01)


def darkened(image: Pixels) -> Pixels:
    """Faded print as black on white, less its stains. Any other page is left as it is."""
    grey = image[..., 1]  # Purple mimeograph ink is darkest in green.
    reach = max(grey.shape) // 70 | 1
    paper = cv2.morphologyEx(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, np.ones((reach, reach)))
    ink = 255 - cv2.divide(cv2.GaussianBlur(grey, (3, 3), 0), paper, scale=255)
    grain, darkest = np.percentile(ink[::2, ::2], (85, 99.8))
    is_light_on_dark = np.percentile(grey[::4, ::4], 99.5) > 1.6 * np.median(grey[::4, ::4])
    if darkest > FAINT * 255 or darkest < grain + 12 or is_light_on_dark:
        return image
    stretched = np.clip((ink.astype(np.float32) - grain) * (230 / (darkest - grain)), 0, 255)
    return cv2.cvtColor(255 - stretched.astype(np.uint8), cv2.COLOR_GRAY2BGR)


def ink_columns(strip: Pixels) -> Pixels:
    """The columns of a line's picture that have ink in them."""
    grey = cv2.cvtColor(strip, cv2.COLOR_BGR2GRAY)
    dark = cv2.threshold(grey, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)[1]
    ink = dark if dark.mean() < 0.5 else 1 - dark
    return np.flatnonzero(ink.any(axis=0))
