"""Pages as pictures. PDFium paints their PDF, so the two formats look the same."""

import io
import threading
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import islice

from PIL import Image
from pypdfium2 import PdfDocument

from carlier.figures.scene import Page
from carlier.figures.theme import Palette
from carlier.render.to_pdf import to_pdf

_LOCK = threading.Lock()  # PDFium serves one thread at a time
_CLEAR = (0, 0, 0, 0)
_AT_ONCE = 10  # pages, which share the work of embedding the fonts


def to_png(page: Page, palette: Palette, *, dpi: float, transparent: bool = False) -> bytes:
    [picture] = _pictures(to_pdf([page], palette, transparent=transparent), dpi)
    out = io.BytesIO()
    picture.save(out, "PNG", dpi=(dpi, dpi), compress_type=zlib.Z_RLE)  # quick, and suits drawings
    return out.getvalue()


def in_few_colours(pages: Iterable[Page], palette: Palette, dpi: float) -> Iterator[Image.Image]:
    """For an animation, and where the file is to be small."""
    pages = iter(pages)
    while some := list(islice(pages, _AT_ONCE)):
        for picture in _pictures(to_pdf(some, palette), dpi):
            yield picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)


def _pictures(pdf: bytes, dpi: float) -> list[Image.Image]:
    with _LOCK, closing(PdfDocument(pdf)) as document:
        return [page.render(dpi / 72, fill_color=_CLEAR).to_pil() for page in document]
