"""Measuring, fitting and wrapping the text of a figure, by the fonts that come with Matplotlib.

A figure is laid out once for every format. PDF and PNG set it in DejaVu Sans, made a little
smaller, and the others in Arial or Helvetica, which have the same widths. The wider one counts.
"""

import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.afmLib import AFM
from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

from carlier.figures.scene import BEFORE_ANCHOR, Box, Text
from carlier.figures.theme import SCRIPT_SIZE
from carlier.messages import Rich, Span, join, literal

SMALL = 11  # no text in a figure is smaller; what does not fit is shortened or left out
DEJAVU_SCALE = 0.88
# Found without importing Matplotlib, which takes a third of a second.
FONTS = Path(str(getattr(find_spec("matplotlib"), "origin", ""))).parent / "mpl-data" / "fonts"


@lru_cache(maxsize=8192)
def width_of(text: Rich, size: float, *, bold: bool = False) -> float:
    spans = (ems(span.text, bold=bold) * (SCRIPT_SIZE if span.script else 1) for span in text)
    return size * sum(spans)


def extent(text: Text) -> Box:
    """The space that a text takes, as a box that hides what is behind it."""
    width = width_of(text.text, text.size, bold=text.bold)
    left = text.x - width * BEFORE_ANCHOR[text.anchor]
    return Box(left, text.y - text.size / 2, width, text.size, "backing")


def backed(text: Text) -> tuple[Box, Text]:
    """A text that stays readable where lines pass under it."""
    box = extent(text)
    return Box(box.x - 1.5, box.y - 0.5, box.width + 3, box.height + 2, "backing"), text


def fitted(text: Text, room: float) -> Text:
    """The text, smaller if it must be, and if that is not enough cut short with an ellipsis."""
    width = width_of(text.text, text.size, bold=text.bold)
    if width <= room:
        return text
    size = max(text.size * room / width, text.size * 0.62, SMALL)
    return text._replace(size=size, text=clipped(text.text, room + 0.01, size, bold=text.bold))


def if_it_fits(text: Text, room: float) -> list[Text]:
    """For a number, which would mislead if it were cut short."""
    return [text] if width_of(text.text, text.size, bold=text.bold) <= room else []


def clipped(text: Rich, room: float, size: float, *, bold: bool = False) -> Rich:
    if width_of(text, size, bold=bold) <= room:
        return text
    kept: list[Span] = []
    room -= width_of(literal("…"), size, bold=bold)
    for letter in (span._replace(text=char) for span in text for char in span.text):
        room -= width_of(Rich([letter]), size, bold=bold)
        if room < 0:
            break
        kept.append(letter)
    return join([Rich(kept), "…"])


def wrapped(text: Rich, room: float, size: float) -> list[Rich]:
    """The text broken into lines at its spaces."""
    words: list[list[Span]] = [[]]
    for span in text:
        for part in re.findall("[^ ]+| +", span.text):
            words[-1].append(span._replace(text=part))
            if part.startswith(" "):
                words.append([])
    lines: list[list[Span]] = [[]]
    used = 0.0
    for word in words:
        width = width_of(Rich(word), size)
        if lines[-1] and used + width > room:
            lines.append([])
            used = 0
        lines[-1] += word
        used += width
    return [join([Rich(line)]) for line in lines if line]


def spread(
    wanted: Sequence[float], widths: Sequence[float], low: float, high: float
) -> list[float]:
    """Centres for labels in a row, in rising order: near where wanted, apart, and in bounds."""
    centres = []
    for x, width in zip(wanted, widths):
        centres.append(max(x, low + width / 2))
        low = centres[-1] + width / 2
    for k in reversed(range(len(centres))):
        centres[k] = min(centres[k], high - widths[k] / 2)
        high = centres[k] - widths[k] / 2
    return centres


def ticks(low: float, high: float, most: float) -> list[int]:
    """Round whole numbers in a range, no more than about `most` of them.

    >>> ticks(0, 53, 7)
    [0, 10, 20, 30, 40, 50]
    """
    steps = (m * 10**e for e in range(20) for m in (1, 2, 5))
    step: int = next(step for step in steps if (high - low) / step <= max(1, most))
    return list(range(int(-(-low // step)) * step, math.floor(high) + 1, step))


@lru_cache(maxsize=8192)
def ems(text: str, *, bold: bool = False) -> float:
    """The width as a multiple of the size. A letter that a font lacks comes from another."""
    dejavu, helvetica = _dejavu(bold), _helvetica(bold)
    in_dejavu = [dejavu.get(letter, 1.0) for letter in text]
    in_helvetica = [helvetica.get(letter, other) for letter, other in zip(text, in_dejavu)]
    return max(sum(in_dejavu) * DEJAVU_SCALE, sum(in_helvetica))


@cache
def _dejavu(bold: bool) -> dict[str, float]:
    with TTFont(FONTS / "ttf" / ("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")) as font:
        em, advances = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): advances[name][0] / em for code, name in font.getBestCmap().items()}


@cache
def _helvetica(bold: bool) -> dict[str, float]:
    file = FONTS / "pdfcorefonts" / ("Helvetica-Bold.afm" if bold else "Helvetica.afm")
    font = AFM(str(file))
    return {toUnicode(name): font[name][1] / 1000 for name in font.chars()}
