"""The font of PDF and PNG files: DejaVu Sans, which comes with Matplotlib and has our symbols."""

import os
import threading
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib as mpl
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from carlier.figures.font_metrics import DEJAVU_SCALE, FONTS
from carlier.figures.scene import BASELINE, SCRIPT_DROP, SCRIPT_SIZE, Text

_LETTERS = [*range(0x20, 0x530), *range(0x2000, 0x2300)]  # Latin, Greek, Cyrillic; signs, maths
_BOX = "□"
_UNUSED_TABLES = ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]
_LOCK = threading.Lock()


class Face(NamedTuple):
    name: str  # as ReportLab knows it
    file: str
    widths: dict[str, float]  # how far each letter moves the pen, as a share of the size


class TextRun(NamedTuple):
    """A piece of a text in one face and size, and where its baseline begins."""

    text: str
    face: Face
    size: float
    x: float
    y: float


def runs_of(text: Text) -> Iterator[TextRun]:
    """A letter that the font lacks becomes a box."""
    runs, x = [], 0.0
    for span in text.text:
        face = face_of(italic=span.italic, bold=text.bold)
        letters = "".join([char if char in face.widths else _BOX for char in span.text])
        size = text.size * DEJAVU_SCALE * (SCRIPT_SIZE if span.script else 1)
        runs.append(
            TextRun(
                letters, face, size, x, text.y + text.size * (BASELINE + SCRIPT_DROP[span.script])
            )
        )
        x += size * sum([face.widths[char] for char in letters])
    left = text.x - x * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    for letters, face, size, x, y in runs:
        yield TextRun(letters, face, size, left + x, y)


@cache
def face_of(*, italic: bool, bold: bool) -> Face:
    style = "-Bold" if bold else ""
    if italic:
        style = "-BoldOblique" if bold else "-Oblique"
    with _LOCK:
        file = _lean_copy(f"DejaVuSans{style}")
        font = TTFont(f"carlier{style}", file)
        pdfmetrics.registerFont(font)
    widths = {chr(code): width / 1000 for code, width in font.face.charWidths.items()}
    return Face(font.fontName, file, widths)


def _lean_copy(name: str) -> str:
    """The font without kerning, ligatures and rarer scripts, kept in Matplotlib's cache.

    Its letters then have the same widths in every painter.
    """
    copy = Path(mpl.get_cachedir()) / f"carlier-lean-2-{mpl.__version__}-{name}.ttf"
    if not copy.exists():
        from fontTools import subset, ttLib  # slow to import, and needed only once

        original = FONTS / "ttf" / f"{name}.ttf"
        draft = copy.with_suffix(f".{os.getpid()}")
        with ttLib.TTFont(original, recalcTimestamp=False) as font:
            options = subset.Options(
                drop_tables=_UNUSED_TABLES, name_IDs=["*"], notdef_outline=True
            )
            subsetter = subset.Subsetter(options)
            subsetter.populate(unicodes=[*_LETTERS, ord(_BOX)])
            subsetter.subset(font)
            font.save(draft)
        draft.replace(copy)
    return str(copy)
