"""Slides as a PowerPoint deck: real titles, grouped shapes, and speaker notes."""

import io
from collections.abc import Iterable
from itertools import count
from typing import Any

from pptx import Presentation
from pptx.oxml import parse_xml
from pptx.util import Pt

from carlier.export import slides as layout
from carlier.export.slides import Slide
from carlier.figures.theme import Palette
from carlier.render.to_pptx import paragraph, to_group

_TITLE_ONLY, _BLANK = 5, 6  # layouts of python-pptx's template
_TEXT_WIDTH = layout.WIDTH - 2 * layout.MARGIN


def deck(
    slides: Iterable[Slide],
    palette: Palette,
    size: tuple[float, float] = (layout.WIDTH, layout.HEIGHT),
) -> bytes:
    presentation = _template(*size)
    for slide in slides:
        page = presentation.slides.add_slide(
            presentation.slide_layouts[_TITLE_ONLY if slide.title else _BLANK]
        )
        if slide.title:
            title = paragraph(slide.title, layout.TITLE_SIZE, palette["ink"], bold=True)
            _fill(page.shapes.title, [title], 8, 44)
        if slide.formulas:
            lines = [
                paragraph(line, layout.FORMULA_SIZE, palette["ink"], align="ctr")
                for line in slide.formulas
            ]
            _fill(page.shapes.add_textbox(0, 0, 0, 0), lines, layout.FORMULAS_TOP, 78)
        ids = count(100)
        for figure in slide.figures:
            page.shapes.element.append(parse_xml(to_group(figure, ids, palette)))
        notes = [paragraph(line, 12, palette["ink"]) for line in slide.notes]
        _write(page.notes_slide.notes_placeholder, notes)
    out = io.BytesIO()
    presentation.save(out)
    return out.getvalue()


def _template(width: float, height: float) -> Any:
    """The template, which is 4:3, stretched so that slides a teacher adds look right too."""
    presentation: Any = Presentation()
    stretch = Pt(width) / presentation.slide_width
    presentation.slide_width, presentation.slide_height = Pt(width), Pt(height)
    for master in (presentation.slide_master, *presentation.slide_layouts):
        for frame in master.element.xpath(".//p:sp/p:spPr/a:xfrm"):
            frame.x, frame.cx = round(frame.x * stretch), round(frame.cx * stretch)
    about = presentation.core_properties
    about.author, about.last_modified_by, about.title, about.comments = "carlier", "", "", ""
    return presentation


def _fill(shape: Any, paragraphs: list[str], top: float, height: float) -> None:
    shape.left, shape.top = Pt(layout.MARGIN), Pt(top)
    shape.width, shape.height = Pt(_TEXT_WIDTH), Pt(height)
    frame = shape.text_frame
    frame.word_wrap, frame.margin_left, frame.margin_right = True, 0, 0
    _write(shape, paragraphs)


def _write(shape: Any, paragraphs: list[str]) -> None:
    body = shape.element.get_or_add_txBody()
    body.clear_content()
    body.extend(map(parse_xml, paragraphs))
