"""A Scene as one group of native, editable PowerPoint shapes. Each shape is named by its role.

The shapes are written as DrawingML: python-pptx's own calls measure the whole group again after
each shape, which makes a deck take many times longer.
"""

import math
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from carlier.figures.scene import BEFORE_ANCHOR, Box, Circle, Item, Line, Placed, Text
from carlier.figures.text_layout import extent
from carlier.figures.theme import STYLES, Palette
from carlier.messages import Rich

EMU = 12_700  # per point
NAMESPACES = (
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"'
)
_ALIGN = {"start": "l", "middle": "ctr", "end": "r"}
_SCRIPT = {"": "", "sub": ' baseline="-25000"', "sup": ' baseline="30000"'}
_ITALIC = {False: "", True: ' i="1"'}
_NO_MARGINS = '<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/>'
_SLACK = 8  # around a text, for fonts that run wider than ours


class Pen(NamedTuple):
    palette: Palette
    lang: str  # such as pl-PL, for the spelling checker


def to_group(placed: Placed, ids: Iterator[int], pen: Pen) -> str:
    """The XML of a group shape. `ids` gives numbers that no other shape on the slide has."""
    scene, x, y = placed
    size = f'cx="{_emu(scene.width)}" cy="{_emu(scene.height)}"'
    return (
        f'<p:grpSp {NAMESPACES}><p:nvGrpSpPr><p:cNvPr id="{next(ids)}" name="figure" '
        f'descr="{escape(scene.alt)}"/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr><a:xfrm>'
        f'<a:off x="{_emu(x)}" y="{_emu(y)}"/><a:ext {size}/><a:chOff x="0" y="0"/>'
        f"<a:chExt {size}/></a:xfrm></p:grpSpPr>"
        + "".join(_shape(item, next(ids), scene.pen, pen) for item in scene.items)
        + "</p:grpSp>"
    )


def paragraph(
    text: Rich, pen: Pen, size: float = 0, hue: str = "", align: str = "", *, bold: bool = False
) -> str:
    """What is not given is left to the placeholder that the text goes in."""
    look, inside = f'lang="{pen.lang}" cap="none"', ""  # in capitals, c and C would be one symbol
    if size:
        look += f' sz="{max(100, math.ceil(size * 100 - 1e-6))}"'
    if hue:
        look += f' b="{bold:d}"'
        inside = f'{_solid(pen.palette[hue])}<a:latin typeface="Arial"/>'
    runs = "".join(
        f"<a:r><a:rPr {look}{_ITALIC[span.italic]}{_SCRIPT[span.script]}>{inside}</a:rPr>"
        f"<a:t>{escape(span.text)}</a:t></a:r>"
        for span in text
    )
    aligned = f'<a:pPr algn="{align}"/>' if align else ""
    return f"<a:p {NAMESPACES}>{aligned}{runs}</a:p>"


def _shape(item: Item, number: int, thickness: float, pen: Pen) -> str:
    style, palette, body = STYLES[item.role], pen.palette, ""
    if isinstance(item, Text):
        look = _text_frame(item) + _preset("rect") + "<a:noFill/>"
        align = _ALIGN[item.anchor]
        body = paragraph(item.text, pen, item.size, style.fill or "", align, bold=item.bold)
        body = f"<p:txBody>{_NO_MARGINS}{body}</p:txBody>"
    else:
        look = _geometry(item) + (_solid(palette[style.fill]) if style.fill else "<a:noFill/>")
        look += f'<a:ln w="{_emu(style.width * thickness)}">'
        look += _solid(palette[style.stroke]) if style.stroke else "<a:noFill/>"
        if style.dash:
            look += '<a:prstDash val="dash"/>'
        look += "<a:round/>"
        if isinstance(item, Line) and item.arrow:
            look += '<a:tailEnd type="triangle"/>'
        look += "</a:ln>"
    kind = '<p:cNvSpPr txBox="1"/>' if body else "<p:cNvSpPr/>"
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr id="{number}" name="{item.role}"/>{kind}<p:nvPr/></p:nvSpPr>'
        f"<p:spPr>{look}</p:spPr>{body}</p:sp>"
    )


def _text_frame(text: Text) -> str:
    box = extent(text)
    slack = _SLACK + box.width * 0.06
    left = box.x - slack * BEFORE_ANCHOR[text.anchor]
    return _frame(left, text.y - text.size * 0.7, box.width + slack, text.size * 1.4)


def _geometry(shape: Box | Circle | Line) -> str:
    if isinstance(shape, Circle):
        r = shape.radius
        return _frame(shape.x - r, shape.y - r, 2 * r, 2 * r) + _preset("ellipse")
    if isinstance(shape, Box):
        frame = _frame(shape.x, shape.y, shape.width, shape.height)
        if not shape.radius:
            return frame + _preset("rect")
        share = round(100_000 * shape.radius / min(shape.width, shape.height))
        return frame + _preset("roundRect", f'<a:gd name="adj" fmla="val {share}"/>')
    xs, ys = zip(*shape.points)
    left, top = min(xs), min(ys)
    width, height = max(max(xs) - left, 0.01), max(max(ys) - top, 0.01)
    first, *rest = (f'<a:pt x="{_emu(x - left)}" y="{_emu(y - top)}"/>' for x, y in shape.points)
    path = f"<a:moveTo>{first}</a:moveTo>" + "".join(f"<a:lnTo>{pt}</a:lnTo>" for pt in rest)
    if shape.closed:
        path += "<a:close/>"
    return _frame(left, top, width, height) + (
        f'<a:custGeom><a:avLst/><a:pathLst><a:path w="{_emu(width)}" h="{_emu(height)}">'
        f"{path}</a:path></a:pathLst></a:custGeom>"
    )


def _frame(x: float, y: float, width: float, height: float) -> str:
    return (
        f'<a:xfrm><a:off x="{_emu(x)}" y="{_emu(y)}"/>'
        f'<a:ext cx="{_emu(width)}" cy="{_emu(height)}"/></a:xfrm>'
    )


def _preset(name: str, adjustments: str = "") -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst>{adjustments}</a:avLst></a:prstGeom>'


def _solid(colour: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour[1:].upper()}"/></a:solidFill>'


def _emu(points: float) -> int:
    return round(points * EMU)
