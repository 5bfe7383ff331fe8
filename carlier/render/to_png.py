"""A page as PNG, painted directly by Matplotlib's Agg renderer.

A Matplotlib object for each shape would cost ten times as much.
"""

import io
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from carlier.figures.scene import Page, Shape, Text
from carlier.figures.theme import LIGHT, STYLES, Palette, rgb_of
from carlier.render.fonts import runs_of
from carlier.render.outlines import outlines

_LOCK = threading.Lock()  # Matplotlib's settings are shared by all threads
_SETTINGS: dict[Any, Any] = {
    **{key: value for key, value in dict.items(mpl.rcParamsDefault) if key != "backend"},
    "text.hinting": "no_hinting",  # hinted letters would not have the widths that we measured
}


def to_png(
    page: Page, palette: Palette = LIGHT, *, dpi: float = 300, transparent: bool = False
) -> bytes:
    picture = Image.fromarray(_pixels(page, palette, dpi, transparent=transparent))
    out = io.BytesIO()
    picture.save(out, "PNG", dpi=(dpi, dpi), compress_type=zlib.Z_RLE)  # quick, and suits drawings
    return out.getvalue()


def in_few_colours(page: Page, palette: Palette = LIGHT, *, dpi: float) -> Image.Image:
    """For an animation, and where the file is to be small."""
    picture = Image.fromarray(_pixels(page, palette, dpi, transparent=False)).convert("RGB")
    return picture.quantize(128, Image.Quantize.FASTOCTREE)


def _pixels(page: Page, palette: Palette, dpi: float, *, transparent: bool) -> NDArray[np.uint8]:
    dots = dpi / 72
    size = int(page.width * dots), int(page.height * dots)
    with _settings():
        renderer = RendererAgg(*size, dpi)
        if not transparent:
            paper = bytes.fromhex(palette["paper"].removeprefix("#") + "ff")
            np.asarray(renderer.buffer_rgba()).view(np.uint32).fill(
                np.frombuffer(paper, np.uint32)[0]
            )
        for scene, x, y in page.parts:
            place = Affine2D().translate(x, y).scale(dots, -dots).translate(0, size[1])
            for item in scene.items:
                if isinstance(item, Text):
                    _text(renderer, item, (x, y), dots, palette)
                else:
                    _shape(renderer, item, scene.pen, place, palette)
    return np.asarray(renderer.buffer_rgba())


@contextmanager
def _settings() -> Iterator[None]:
    """Matplotlib's defaults and ours, whatever the user's own settings are.

    Its own rc_context swaps the warning filters of every thread, so this sets the values itself.
    """
    with _LOCK:
        theirs = {key: mpl.rcParams._get(key) for key in _SETTINGS}
        try:
            for key, value in _SETTINGS.items():
                mpl.rcParams._set(key, value)
            yield
        finally:
            for key, value in theirs.items():
                mpl.rcParams._set(key, value)


def _shape(
    renderer: RendererAgg, shape: Shape, pen: float, place: Affine2D, palette: Palette
) -> None:
    for _, style, points, closed in outlines(shape, pen):
        gc = renderer.new_gc()
        gc.set_snap(False)
        gc.set_linewidth(style.width * pen if style.stroke else 0)
        gc.set_foreground((*rgb_of(palette[style.stroke or "ink"]), 1), isRGBA=True)
        if style.dash:
            gc.set_dashes(0, [length * pen for length in style.dash])
        path = Path([*points, points[0]], closed=True) if closed else Path(points)
        renderer.draw_path(gc, path, place, rgb_of(palette[style.fill]) if style.fill else None)


def _text(
    renderer: RendererAgg, text: Text, corner: tuple[float, float], dots: float, palette: Palette
) -> None:
    gc = renderer.new_gc()
    gc.set_foreground((*rgb_of(palette[STYLES[text.role].fill or "ink"]), 1), isRGBA=True)
    for run in runs_of(text):
        x, y = (corner[0] + run.x) * dots, (corner[1] + run.y) * dots
        renderer.draw_text(gc, x, y, run.text, _font(run.face.file, round(run.size, 2)), 0)


@lru_cache(maxsize=256)
def _font(file: str, size: float) -> FontProperties:
    return FontProperties(fname=file, size=size)
