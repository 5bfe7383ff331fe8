"""Slides as a PowerPoint deck: real titles, grouped shapes, and speaker notes."""

import io
from collections.abc import Iterable
from copy import deepcopy
from itertools import count
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from carlier.export.slides import MARGIN, PITCH, TITLE_SIZE, Slide
from carlier.export.template_colours import palette_on
from carlier.export.templates import Template
from carlier.figures.text_layout import wrapped
from carlier.figures.theme import Palette
from carlier.messages import Rich, Words
from carlier.render.to_pptx import Pen, paragraph, to_group


def deck(slides: Iterable[Slide], template: Template, palette: Palette, words: Words) -> bytes:
    presentation, area = template.presentation, template.area
    if template.background:
        palette = palette_on(template.background, palette)
    pen = Pen(palette, words.text("language.tag"))
    titles: list[tuple[Any, Rich]] = []
    for slide in slides:
        page = presentation.slides.add_slide(template.layout)
        for placeholder in list(page.placeholders):
            if not (slide.title and placeholder == page.shapes.title):
                placeholder.element.getparent().remove(placeholder.element)
        if slide.title:
            titles.append((_title_shape(page, template), slide.title))
        if lines := slide.formulas.lines:
            size, align = slide.formulas.size, "ctr" if slide.formulas.centred else "l"
            box = _text_box(
                page, area.left, slide.formulas.top, area.width, len(lines) * size * PITCH
            )
            _write(box, [paragraph(line, pen, size=size, hue="ink", align=align) for line in lines])
        ids = count(100)
        for figure in slide.figures:
            page.shapes.element.append(parse_xml(to_group(figure, ids, pen)))
        if template.background:
            _add_footers(page, next(ids))
        if slide.notes and (notes := page.notes_slide.notes_placeholder) is not None:
            _write(notes, [paragraph(line, pen) for line in slide.notes])
    _write_titles(titles, template, pen)
    _list_notes_master(presentation)
    presentation.core_properties.language = pen.lang
    out = io.BytesIO()
    presentation.save(out)
    return out.getvalue()


def _title_shape(page: Any, template: Template) -> Any:
    shape, area = page.shapes.title, template.area
    if shape is None:
        return _text_box(page, area.left, max(0, area.top - 44), area.width, 44)
    if not template.background:
        shape.left, shape.top, shape.width, shape.height = map(Pt, (MARGIN, 8, area.width, 44))
        shape.text_frame.margin_left = shape.text_frame.margin_right = 0
    return shape


def _write_titles(titles: list[tuple[Any, Rich]], template: Template, pen: Pen) -> None:
    """They have one size. On the teacher's template they have its look, if need be smaller."""
    theirs = bool(template.background) and all(shape.is_placeholder for shape, _ in titles)
    usual = size = template.title_size if theirs else TITLE_SIZE
    for shape, title in titles:
        size = _fitting_size(title, size, shape.width.pt - 15, shape.height.pt)
    for shape, title in titles:
        if theirs:
            _write(shape, [paragraph(title, pen, size=size if size < usual else None)])
        else:
            _write(shape, [paragraph(title, pen, size=size, hue="ink", align="l", bold=True)])


def _fitting_size(title: Rich, size: float, width: float, height: float) -> float:
    """The font is not known, so there is a margin for a bold or a wide one."""
    while size > 12 and len(wrapped(title, width / 1.15, size)) * size * 1.2 > max(
        height, size * 1.2
    ):
        size -= 1
    return size


def _text_box(page: Any, left: float, top: float, width: float, height: float) -> Any:
    box = page.shapes.add_textbox(*map(Pt, (left, top, width, height)))
    frame = box.text_frame
    frame.word_wrap = True
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    return box


def _write(shape: Any, paragraphs: list[str]) -> None:
    body = shape.element.get_or_add_txBody()
    body.clear_content()
    body.extend(map(parse_xml, paragraphs))


def _add_footers(page: Any, first_id: int) -> None:
    """A slide shows its layout's footer and number only if it has copies of them."""
    kinds = (PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER)
    footers = [
        each for each in page.slide_layout.placeholders if each.placeholder_format.type in kinds
    ]
    for number, footer in enumerate(footers, first_id):
        if footer.has_text_frame and footer.text.strip() and not footer.element.xpath(".//@r:*"):
            copy = deepcopy(footer.element)
            copy.nvSpPr.cNvPr.set("id", str(number))
            page.shapes.element.append(copy)


def _list_notes_master(presentation: Any) -> None:
    """python-pptx adds the notes' master, but not to the list that the standard has for it."""
    masters = [
        r.rId
        for r in presentation.part.rels.values()
        if r.reltype == RELATIONSHIP_TYPE.NOTES_MASTER
    ]
    if masters and not presentation.element.xpath("p:notesMasterIdLst"):
        entry = f'<p:notesMasterId r:id="{masters[0]}"/>'
        listed = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
        presentation.element.xpath("p:sldMasterIdLst")[0].addnext(listed)
