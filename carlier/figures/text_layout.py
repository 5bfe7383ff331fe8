"""Measuring, fitting and wrapping the text of a figure."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from carlier.figures.font_metrics import ems
from carlier.figures.scene import SCRIPT_SIZE, Box, Text
from carlier.messages import Rich, Span, join, literal

SMALL = 11  # no text in a figure is smaller; what does not fit is shortened or left out


@lru_cache(maxsize=8192)
def width_of(text: Rich, size: float, *, bold: bool = False) -> float:
    spans = (ems(span.text, bold=bold) * (SCRIPT_SIZE if span.script else 1) for span in text)
    return size * sum(spans)


def extent(text: Text) -> Box:
    """The space that a text takes, as a box that hides what is behind it."""
    width = width_of(text.text, text.size, bold=text.bold)
    left = text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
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
