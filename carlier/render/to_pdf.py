"""Pages as PDF, through ReportLab: vector shapes, and text that can be searched."""

import io
import threading
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from carlier.figures.scene import Page, Scene, Shape, Text
from carlier.figures.theme import LIGHT, STYLES, Palette, rgb_of
from carlier.render.fonts import face_of, runs_of
from carlier.render.outlines import outlines

_NOT_DRAWN = 32  # the flag NoView of an annotation
_LOCK = threading.Lock()  # every document's fonts are cut from the same open files


def to_pdf(pages: Iterable[Page], palette: Palette = LIGHT) -> bytes:
    out = io.BytesIO()
    font: Any = face_of(italic=False, bold=False).name  # or an unused Helvetica would be named
    canvas = Canvas(out, invariant=True, pageCompression=1, initialFontName=font)
    canvas.setCreator("carlier")
    canvas.setAuthor("")
    canvas.setTitle("")
    section = ""
    for number, page in enumerate(pages):
        canvas.setPageSize((page.width, page.height))
        canvas.setLineJoin(1)
        canvas.addLiteral(
            f"{_colour(palette['paper'])} rg 0 0 {page.width:.2f} {page.height:.2f} re f"
        )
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
            for run in runs_of(item):
                text = canvas.beginText(run.x, -run.y)
                text.setFont(run.face.name, run.size)
                text.textLine(run.text)
                canvas.drawText(text)
        else:
            canvas.addLiteral(_shape(item, scene.pen, palette))
    canvas.restoreState()


def _shape(shape: Shape, pen: float, palette: Palette) -> str:
    """In PDF's own operators, since a call of ReportLab's for each point takes far longer."""
    operators = []
    for _, style, points, closed in outlines(shape, pen):
        if style.fill:
            operators.append(f"{_colour(palette[style.fill])} rg")
        if style.stroke:
            dash = " ".join(f"{length * pen:g}" for length in style.dash)
            operators.append(
                f"{_colour(palette[style.stroke])} RG {style.width * pen:.2f} w [{dash}] 0 d"
            )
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
