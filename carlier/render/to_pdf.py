"""Pages as PDF, through ReportLab: vector shapes, and text that can be searched."""

import io
import threading
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from carlier.figures.scene import BEFORE_ANCHOR, Page, Scene, Shape, Text
from carlier.figures.text_layout import DEJAVU_SCALE, FONTS
from carlier.figures.theme import BASELINE, LIGHT, SCRIPT_DROP, SCRIPT_SIZE, STYLES, Palette, rgb_of
from carlier.render.outlines import outlines

_NOT_DRAWN = 32  # the flag NoView of an annotation
_LOCK = threading.Lock()  # every document's fonts are cut from the same open files


def to_pdf(pages: Iterable[Page], palette: Palette = LIGHT, *, transparent: bool = False) -> bytes:
    out = io.BytesIO()
    font: Any = _font(italic=False, bold=False).fontName  # or an unused Helvetica would be named
    canvas = Canvas(out, invariant=True, pageCompression=1, initialFontName=font)
    canvas.setCreator("carlier")
    canvas.setAuthor("")
    canvas.setTitle("")
    section = ""
    for number, page in enumerate(pages):
        canvas.setPageSize((page.width, page.height))
        canvas.setLineJoin(1)
        if not transparent:  # with a margin, since a picture's last pixels may reach past the page
            paper = f"-1 -1 {page.width + 2:.2f} {page.height + 2:.2f} re f"
            canvas.addLiteral(f"{_colour(palette['paper'])} rg {paper}")
        for scene, x, y in page.parts:
            _scene(canvas, scene, (x, page.height - y), palette)
        if page.section != section:
            section = page.section
            canvas.bookmarkPage(str(number))
            canvas.addOutlineEntry(section, str(number))
        if page.notes:  # presenter consoles such as pdfpc show a page's comments as its notes
            canvas.textAnnotation(page.notes, Rect=(0, 0, 0, 0), F=_NOT_DRAWN)
        canvas.showPage()
    with _LOCK:
        canvas.save()
    return out.getvalue()


def _scene(canvas: Canvas, scene: Scene, corner: tuple[float, float], palette: Palette) -> None:
    canvas.saveState()
    canvas.translate(*corner)
    for item in scene.items:
        if isinstance(item, Text):
            canvas.addLiteral(f"{_colour(palette[STYLES[item.role].fill or 'ink'])} rg")
            _write(canvas, item)
        else:
            canvas.addLiteral(_shape(item, scene.pen, palette))
    canvas.restoreState()


def _write(canvas: Canvas, text: Text) -> None:
    """A letter that the font lacks becomes a box."""
    runs = []
    for span in text.text:
        font = _font(italic=span.italic, bold=text.bold)
        letters = "".join([c if ord(c) in font.face.charWidths else "□" for c in span.text])
        size = text.size * DEJAVU_SCALE * (SCRIPT_SIZE if span.script else 1)
        runs.append((span.script, font, letters, size, font.stringWidth(letters, size)))
    x = text.x - sum(width for *_, width in runs) * BEFORE_ANCHOR[text.anchor]
    for script, font, letters, size, width in runs:
        run = canvas.beginText(x, -text.y - text.size * (BASELINE + SCRIPT_DROP[script]))
        run.setFont(font.fontName, size)
        run.textLine(letters)
        canvas.drawText(run)
        x += width


@cache
def _font(*, italic: bool, bold: bool) -> TTFont:
    """DejaVu Sans, which comes with Matplotlib and has our symbols."""
    name = f"DejaVuSans-{'Bold' * bold}{'Oblique' * italic}".rstrip("-")
    font = TTFont(f"carlier-{name}", FONTS / "ttf" / f"{name}.ttf")
    with _LOCK:
        registerFont(font)
    return font


def _shape(shape: Shape, pen: float, palette: Palette) -> str:
    """In PDF's own operators, since a call of ReportLab's for each point takes far longer."""
    operators = []
    for _, style, points, closed in outlines(shape, pen):
        if style.fill:
            operators.append(f"{_colour(palette[style.fill])} rg")
        if style.stroke:
            dash = " ".join(f"{length * pen:g}" for length in style.dash)
            operators.append(f"{_colour(palette[style.stroke])} RG")
            operators.append(f"{style.width * pen:.2f} w [{dash}] 0 d")
        first, *rest = (f"{x:.2f} {-y:.2f}" for x, y in points)
        operators += [f"{first} m", *(f"{point} l" for point in rest)]
        if closed:
            operators.append("h")
        if style.fill:
            operators.append("B" if style.stroke else "f")
        else:
            operators.append("S")
    return " ".join(operators)


@lru_cache(maxsize=256)
def _colour(hue: str) -> str:
    return " ".join(f"{share:.3f}" for share in rgb_of(hue))
