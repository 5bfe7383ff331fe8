"""Pages as PDF and PNG, through Matplotlib's renderers.

One artist paints a whole page. A Matplotlib object for each shape would cost ten times as much.
"""

import io
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from carlier.figures.scene import BASELINE, SCRIPT_DROP, SCRIPT_SIZE, Page, Shape, Text
from carlier.figures.theme import LIGHT, STYLES, Palette
from carlier.render.fonts import FONT_SCALE, advance, drawable, font_of
from carlier.render.outlines import outlines

_LOCK = threading.Lock()  # Matplotlib's settings are shared by all threads
_SETTINGS: dict[Any, Any] = {
    **{key: value for key, value in dict.items(mpl.rcParamsDefault) if key != "backend"},
    "pdf.fonttype": 42,  # TrueType, so that text can be searched
    "text.hinting": "no_hinting",  # hinted letters would not have the widths that we measured
}


def to_png(
    page: Page, palette: Palette = LIGHT, *, dpi: float = 300, transparent: bool = False
) -> bytes:
    out = io.BytesIO()
    with _settings():
        figure = _figure(page, palette)
        figure.savefig(out, format="png", dpi=dpi, transparent=transparent)
    return out.getvalue()


def to_pdf(pages: Iterable[Page], palette: Palette = LIGHT) -> bytes:
    out = io.BytesIO()
    pdf = PdfPages(out, metadata={"Creator": "carlier", "CreationDate": None})
    for page in pages:
        with _settings():
            pdf.savefig(_figure(page, palette))
    with _settings():
        pdf.close()
    return out.getvalue()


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


def _figure(page: Page, palette: Palette) -> Figure:
    figure = Figure(figsize=(page.width / 72, page.height / 72), facecolor=palette["paper"])
    figure.add_artist(_Painter(page, palette))
    return figure


class _Painter(Artist):
    def __init__(self, page: Page, palette: Palette) -> None:
        super().__init__()
        self.page, self.palette = page, palette

    def draw(self, renderer: RendererBase) -> None:
        dots: Any = renderer.points_to_pixels(1.0)
        for scene, x, y in self.page.parts:
            place = Affine2D().translate(x, y - self.page.height).scale(dots, -dots)
            for item in scene.items:
                if isinstance(item, Text):
                    self._text(renderer, item, place)
                else:
                    self._shape(renderer, item, scene.pen, place)

    def _shape(self, renderer: RendererBase, shape: Shape, pen: float, place: Affine2D) -> None:
        for _, style, points, closed in outlines(shape, pen):
            gc = renderer.new_gc()
            gc.set_snap(False)
            gc.set_linewidth(style.width * pen if style.stroke else 0)
            gc.set_foreground(self.palette[style.stroke or "ink"])
            if style.dash:
                gc.set_dashes(0, [length * pen for length in style.dash])
            path = Path([*points, points[0]], closed=True) if closed else Path(points)
            fill = to_rgba(self.palette[style.fill]) if style.fill else None
            renderer.draw_path(gc, path, place, fill)
            gc.restore()

    def _text(self, renderer: RendererBase, text: Text, place: Affine2D) -> None:
        size = text.size * FONT_SCALE
        spans = [
            span._replace(text=drawable(span.text, span.italic, text.bold)) for span in text.text
        ]
        sizes = [size * (SCRIPT_SIZE if span.script else 1) for span in spans]
        widths = [
            sum(advance(char, span.italic, text.bold) for char in span.text) * span_size
            for span, span_size in zip(spans, sizes)
        ]
        x = text.x - sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
        gc = renderer.new_gc()
        gc.set_foreground(self.palette[STYLES[text.role].fill or "ink"])
        for span, span_size, width in zip(spans, sizes, widths):
            y = text.y + text.size * (BASELINE + SCRIPT_DROP[span.script])
            across, up = place.transform((x, y))
            if renderer.flipy():
                up = renderer.get_canvas_width_height()[1] - up
            font = font_of(round(span_size, 2), span.italic, text.bold)
            renderer.draw_text(gc, across, up, span.text, font, 0)
            x += width
        gc.restore()
