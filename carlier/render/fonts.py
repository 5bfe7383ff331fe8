"""The font of PDF and PNG files: DejaVu Sans, which comes with Matplotlib and has our symbols."""

import os
from functools import cache, lru_cache
from pathlib import Path

import matplotlib as mpl
from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.textpath import text_to_path

FONT_SCALE = 0.88  # it runs larger than the fonts that layouts are measured in
_LETTERS = [*range(0x20, 0x530), *range(0x2000, 0x2300)]  # Latin, Greek, Cyrillic; signs, maths
_BOX = "□"
_UNUSED_TABLES = ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]


@lru_cache(maxsize=256)
def font_of(size: float, italic: bool, bold: bool) -> FontProperties:
    return FontProperties(fname=_file_of(italic, bold), size=size)


def drawable(text: str, italic: bool, bold: bool) -> str:
    """The text with a box for each letter that the font lacks. Matplotlib would warn of those."""
    letters = _letters_of(italic, bold)
    return "".join(char if ord(char) in letters else _BOX for char in text)


@cache
def _letters_of(italic: bool, bold: bool) -> frozenset[int]:
    return frozenset(get_font(_file_of(italic, bold)).get_charmap())


def _file_of(italic: bool, bold: bool) -> str:
    if bold:
        return _lean_copy("DejaVuSans-BoldOblique" if italic else "DejaVuSans-Bold")
    return _lean_copy("DejaVuSans-Oblique" if italic else "DejaVuSans")


@lru_cache(maxsize=4096)
def advance(char: str, italic: bool, bold: bool) -> float:
    """How far a letter moves the pen, as a share of the size."""
    font = font_of(100, italic, bold)
    with_it, without = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{char}|", "||")
    )
    return float(with_it - without) / 100


def _lean_copy(name: str) -> str:
    """The font without kerning, ligatures and rarer scripts, kept in Matplotlib's cache.

    Letters then have the widths that `advance` gives, and embedding is several times quicker.
    """
    copy = Path(mpl.get_cachedir()) / f"carlier-lean-2-{mpl.__version__}-{name}.ttf"
    if not copy.exists():
        original = Path(mpl.get_data_path()) / "fonts" / "ttf" / f"{name}.ttf"
        draft = copy.with_suffix(f".{os.getpid()}")
        with TTFont(original, recalcTimestamp=False) as font:
            subsetter = Subsetter(
                Options(drop_tables=_UNUSED_TABLES, name_IDs=["*"], notdef_outline=True)
            )
            subsetter.populate(unicodes=[*_LETTERS, ord(_BOX)])
            subsetter.subset(font)
            font.save(draft)
        draft.replace(copy)
    return str(copy)
