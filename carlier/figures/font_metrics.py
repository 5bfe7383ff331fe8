"""How wide a text is, from the fonts that come with Matplotlib.

A figure is laid out once for every format. PDF and PNG set it in DejaVu Sans, made a little
smaller, and the others in Arial or Helvetica, which have the same widths. The wider one counts.
"""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.afmLib import AFM
from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

DEJAVU_SCALE = 0.88
# Found without importing Matplotlib, which takes a third of a second.
FONTS = Path(str(getattr(find_spec("matplotlib"), "origin", ""))).parent / "mpl-data" / "fonts"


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
