"""Slides as a PowerPoint deck: real titles, grouped shapes, and speaker notes."""

import io
from collections.abc import Iterable
from copy import deepcopy
from itertools import count
from typing import Any

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from carlier.export.slides import PITCH, TITLE_SIZE, Area, Slide, formulas_top
from carlier.export.template_layouts import TITLE_HEIGHT, footers_of, title_of
from carlier.export.template_styles import palette_on, title_size_of
from carlier.export.templates import Template
from carlier.figures.scene import Box, Placed, scene_of
from carlier.figures.text_layout import wrapped
from carlier.figures.theme import Palette
from carlier.messages import Rich, Words
from carlier.render.to_pptx import Pen, paragraph, to_group


def deck(slides: Iterable[Slide], template: Template, palette: Palette, words: Words) -> bytes:
    presentation, layout = template.presentation, template.layout
    if layout.background:
        palette = palette_on(layout.background, palette)
    pen = Pen(palette, words.text("language.tag"))
    titles: list[tuple[Any, Rich]] = []
    for slide in slides:
        page = presentation.slides.add_slide(layout.source)
        if heading := _title_shape(page, template, wanted=bool(slide.title)):
            titles.append((heading, slide.title or Rich()))
        _add_body(page, slide, template, pen)
        if slide.notes and (notes := page.notes_slide.notes_placeholder) is not None:
            _write(notes, [paragraph(line, pen) for line in slide.notes])
    _write_titles(titles, template, pen)
    _list_notes_master(presentation)
    about = presentation.core_properties
    about.title, about.author, about.last_modified_by = words.text("app.name"), "carlier", ""
    about.language = pen.lang
    out = io.BytesIO()
    presentation.save(out)
    return out.getvalue()


def _add_body(page: Any, slide: Slide, template: Template, pen: Pen) -> None:
    area, ids = template.layout.area, count(100)
    if template.layout.needs_panel:
        page.shapes.element.insert(2, parse_xml(to_group(_panel(template), ids, pen)))
    if lines := slide.formulas:
        size = area.formula_size
        box = _text_box(page, area.left, formulas_top(area), area.width, len(lines) * size * PITCH)
        _write(box, [paragraph(line, pen, size=size, hue="ink", align="ctr") for line in lines])
    ids = count(200)
    for figure in slide.figures:
        page.shapes.element.append(parse_xml(to_group(figure, ids, pen)))
    if template.layout_names:
        _add_footers(page, next(ids))


def _panel(template: Template) -> Placed:
    """A plain ground for the title and the figures, over a busy background."""
    area, gap = template.layout.area, 5 * template.layout.area.unit
    heading = TITLE_HEIGHT * area.unit
    width, height = area.width + 2 * gap, area.height + 2 * gap + heading
    scene = scene_of(width, height, [Box(0, 0, width, height, "paper")])
    return Placed(scene, area.left - gap, area.top - gap - heading)


def _title_shape(page: Any, template: Template, *, wanted: bool) -> Any:
    """Every other placeholder goes, or it would show its prompt."""
    theirs, area = title_of(template.layout.source), template.layout.area
    shape = None
    for placeholder in list(page.placeholders):
        is_title = theirs and placeholder.placeholder_format.idx == theirs.placeholder_format.idx
        if wanted and is_title and shape is None:
            shape = placeholder
        else:
            placeholder.element.getparent().remove(placeholder.element)
    height = TITLE_HEIGHT * area.unit
    above_the_area = (area.left, area.top - height, area.width, height)
    if wanted and shape is None:
        return _text_box(page, *above_the_area)
    if shape and (template.layout.needs_panel or not template.layout_names):
        shape.left, shape.top, shape.width, shape.height = map(Pt, above_the_area)
        shape.text_frame.margin_left = shape.text_frame.margin_right = 0
    return shape


def _write_titles(titles: list[tuple[Any, Rich]], template: Template, pen: Pen) -> None:
    """They have one size. On the teacher's template they have its look, if need be smaller."""
    source, area = template.layout.source, template.layout.area
    theirs = bool(template.layout_names and title_of(source)) and not template.layout.needs_panel
    usual = title_size_of(source) if theirs else TITLE_SIZE * area.unit
    size = min(max(usual, area.formula_size), 28 * area.unit)
    for shape, title in titles:
        size = _fitting_size(title, size, shape, area)
    for shape, title in titles:
        if theirs:
            _write(shape, [paragraph(title, pen, size=0 if size == usual else size)])
        else:
            _write(shape, [paragraph(title, pen, size=size, hue="ink", align="l", bold=True)])


def _fitting_size(title: Rich, size: float, shape: Any, area: Area) -> float:
    """The font is not known, so there is a margin for a bold or a wide one."""
    while size - 1 >= 18 * area.unit:
        lines = len(wrapped(title, (shape.width.pt - 15) / 1.15, size))
        if lines == 1 or lines * size * 1.2 <= shape.height.pt:
            break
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
    for number, footer in enumerate(footers_of(page.slide_layout), first_id):
        if not footer.element.xpath(".//@r:*"):
            copy = deepcopy(footer.element)
            copy.nvSpPr.cNvPr.set("id", str(number))
            page.shapes.element.append(copy)


def _list_notes_master(presentation: Any) -> None:
    """python-pptx adds the notes' master, but not to the list that the standard has for it."""
    relations = presentation.part.rels.values()
    masters = [each.rId for each in relations if each.reltype == RELATIONSHIP_TYPE.NOTES_MASTER]
    if masters and not presentation.element.xpath("p:notesMasterIdLst"):
        entry = f'<p:notesMasterId r:id="{masters[0]}"/>'
        listed = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
        presentation.element.xpath("p:sldMasterIdLst")[0].addnext(listed)
