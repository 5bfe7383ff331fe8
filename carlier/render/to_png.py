"""A page as PNG, painted directly by Matplotlib's Agg renderer.

A Matplotlib object for each shape would cost ten times as much.
"""

import io
import zlib
from functools import cache

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from carlier.figures.scene import Page, Shape, Text
from carlier.figures.theme import LIGHT, STYLES, Palette, rgb_of
from carlier.render.fonts import runs_of
from carlier.render.outlines import outlines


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
    renderer = RendererAgg(*size, dpi)
    if not transparent:
        paper = bytes.fromhex(palette["paper"].removeprefix("#") + "ff")
        np.asarray(renderer.buffer_rgba()).view(np.uint32).fill(np.frombuffer(paper, np.uint32)[0])
    for scene, x, y in page.parts:
        place = Affine2D().translate(x, y).scale(dots, -dots).translate(0, size[1])
        for item in scene.items:
            if isinstance(item, Text):
                _text(renderer, item, place, palette)
            else:
                _shape(renderer, item, scene.pen, place, palette)
    return np.asarray(renderer.buffer_rgba())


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


def _text(renderer: RendererAgg, text: Text, place: Affine2D, palette: Palette) -> None:
    """Letters are filled outlines, which are quicker than Agg's text and need no settings."""
    points, codes = [np.empty((0, 2))], [np.empty(0, np.uint8)]
    for run in runs_of(text):
        x = run.x
        for letter in run.text:
            outline = _outline(run.face.file, letter)
            points.append(np.asarray(outline.vertices) * (run.size, -run.size) + (x, run.y))
            codes.append(np.asarray(outline.codes))
            x += run.size * run.face.widths[letter]
    gc = renderer.new_gc()
    gc.set_snap(False)
    gc.set_linewidth(0)
    ink = rgb_of(palette[STYLES[text.role].fill or "ink"])
    renderer.draw_path(gc, Path(np.concatenate(points), np.concatenate(codes)), place, ink)


@cache
def _outline(font_file: str, letter: str) -> Path:
    """Of a letter whose size is 1."""
    points, codes = text_to_path.get_text_path(FontProperties(fname=font_file), letter)
    return Path(np.reshape(points, (-1, 2)) / text_to_path.FONT_SCALE, np.array(codes, np.uint8))
