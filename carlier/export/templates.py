"""A PowerPoint file to build a deck on: the teacher's own without its slides, or a blank one."""

import io
import zipfile
from dataclasses import dataclass
from typing import Any

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER as Kind
from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.package import XmlPart
from pptx.util import Pt

from carlier.export.files import MAX_TEMPLATE_MB
from carlier.export.slides import HEIGHT, OURS, WIDTH, Area
from carlier.export.template_colours import background_of, title_size_of
from carlier.model import CarlierError

MAX_UNPACKED_MB, MAX_PARTS = 200, 5000
_OTHER_FORMS = (CONTENT_TYPE.PML_TEMPLATE_MAIN, CONTENT_TYPE.PML_SLIDESHOW_MAIN)  # .potx, .ppsx
_FOOTERS = (Kind.DATE, Kind.FOOTER, Kind.SLIDE_NUMBER)
_OF_OLD_SLIDES = (
    RELATIONSHIP_TYPE.SLIDE,
    RELATIONSHIP_TYPE.THUMBNAIL,
    RELATIONSHIP_TYPE.VIEW_PROPS,
    RELATIONSHIP_TYPE.EXTENDED_PROPERTIES,
)
_TITLE_ONLY = 5  # in python-pptx's own template
_GAP = 6


@dataclass(frozen=True)
class Template:
    presentation: Any
    layout: Any
    area: Area = OURS
    background: str | None = None  # if it is the teacher's: its colour, or one like its picture
    title_size: float = 0


def blank(width: float = WIDTH, height: float = HEIGHT) -> Template:
    """python-pptx's, which is 4:3, stretched so that slides a teacher adds look right too."""
    presentation: Any = Presentation()
    stretch = Pt(width) / presentation.slide_width
    presentation.slide_width, presentation.slide_height = Pt(width), Pt(height)
    del presentation.element.sldSz.attrib["type"]  # it says screen4x3
    for master in (presentation.slide_master, *presentation.slide_layouts):
        for frame in master.element.xpath(".//p:sp/p:spPr/a:xfrm"):
            frame.x, frame.cx = round(frame.x * stretch), round(frame.cx * stretch)
    _forget_slides(presentation)
    about = presentation.core_properties
    about.author, about.last_modified_by, about.title, about.comments = "carlier", "", "", ""
    return Template(presentation, presentation.slide_layouts[_TITLE_ONLY])


def opened(content: bytes) -> Template:
    if len(content) > MAX_TEMPLATE_MB * 2**20:
        raise CarlierError("error.template_size", limit=MAX_TEMPLATE_MB, unpacked=MAX_UNPACKED_MB)
    try:
        presentation: Any = Presentation(_as_presentation(content))
        layouts = [
            layout for master in presentation.slide_masters for layout in master.slide_layouts
        ]
        _forget_slides(presentation)
        layout = min(layouts, key=_clutter)
        area = _free_area(presentation, layout)
        return Template(presentation, layout, area, background_of(layout), title_size_of(layout))
    except CarlierError:
        raise
    except Exception:  # a damaged file can fail anywhere in the zip, XML and PowerPoint readers
        is_old = content.startswith(b"\xd0\xcf\x11\xe0")
        raise CarlierError("error.template_old" if is_old else "error.template") from None


def _as_presentation(content: bytes) -> io.BytesIO:
    """A .potx differs from a .pptx only in the type that it declares."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as theirs, zipfile.ZipFile(out, "w") as ours:
        parts = theirs.infolist()
        if (
            len(parts) > MAX_PARTS
            or sum(part.file_size for part in parts) > MAX_UNPACKED_MB * 2**20
        ):
            raise CarlierError(
                "error.template_size", limit=MAX_TEMPLATE_MB, unpacked=MAX_UNPACKED_MB
            )
        for part in parts:
            with theirs.open(part) as stream:
                packed = stream.read(part.file_size)  # no more than it admits to
            if part.filename == "[Content_Types].xml":
                if b"macroEnabled.main" in packed:
                    raise CarlierError("error.template_macros")
                for form in _OTHER_FORMS:
                    packed = packed.replace(
                        form.encode(), CONTENT_TYPE.PML_PRESENTATION_MAIN.encode()
                    )
            ours.writestr(part.filename, packed)
    return out


def _forget_slides(presentation: Any) -> None:
    """A part is saved as long as anything refers to it, and a list of sections must name none."""
    lists = "p:sldIdLst/* | p:custShowLst | p:extLst/*[*[local-name() = 'sectionLst']]"
    for element in presentation.element.xpath(lists):
        element.getparent().remove(element)
    package = presentation.part.package
    for holder in (package, *package.iter_parts()):
        old = [
            name for name, relation in holder._rels.items() if relation.reltype in _OF_OLD_SLIDES
        ]
        for name in old:
            holder._rels.pop(name)
            if isinstance(holder, XmlPart):  # a button on the master may lead to a slide
                for link in holder._element.xpath(f".//*[@r:id='{name}']"):
                    link.getparent().remove(link)


def _clutter(layout: Any) -> tuple[bool, bool, bool, int]:
    """The best layout has an ordinary title, at the top, and nothing else to fill in."""
    kinds = [each.placeholder_format.type for each in layout.placeholders]
    others = [kind for kind in kinds if kind not in _FOOTERS]
    is_section = layout.element.get("type") == "secHead"
    return (
        Kind.TITLE not in kinds,
        is_section,
        layout.element.get("type") != "titleOnly",
        len(others),
    )


def _free_area(presentation: Any, layout: Any) -> Area:
    """Where the master has its text, less the title, the footers and any logo."""
    width, height = presentation.slide_width.pt, presentation.slide_height.pt
    master = layout.slide_master
    box = (0.03 * width, 0.15 * height, 0.97 * width, 0.94 * height)
    for each in master.placeholders:
        if each.placeholder_format.type == Kind.BODY and _is_roomy(
            body := _box(each), width, height
        ):
            box = body
    shapes = [*layout.shapes, *(each for each in master.shapes if not each.is_placeholder)]
    for shape in shapes:
        if not shape.is_placeholder or shape.placeholder_format.type in (*_FOOTERS, Kind.TITLE):
            box = _clear_of(box, _box(shape), width, height)
    left, top, right, bottom = box
    return Area(left, top, right - left, bottom - top, unit=height / HEIGHT)


_Rectangle = tuple[float, float, float, float]  # left, top, right, bottom


def _box(shape: Any) -> _Rectangle:
    left, top, width, height = (
        each / Pt(1) if each else 0 for each in (shape.left, shape.top, shape.width, shape.height)
    )
    return left, top, left + width, top + height


def _is_roomy(box: _Rectangle, width: float, height: float) -> bool:
    return box[2] - box[0] > width / 2 and box[3] - box[1] > 0.45 * height


def _clear_of(box: _Rectangle, other: _Rectangle, width: float, height: float) -> _Rectangle:
    """The largest part of the box beside the other. What leaves no room is taken for a backdrop."""
    left, top, right, bottom = box
    if other[0] >= right or other[2] <= left or other[1] >= bottom or other[3] <= top:
        return box
    parts = [
        (other[2] + _GAP, top, right, bottom),
        (left, other[3] + _GAP, right, bottom),
        (left, top, other[0] - _GAP, bottom),
        (left, top, right, other[1] - _GAP),
    ]
    roomy = [part for part in parts if _is_roomy(part, width, height)]
    return max(roomy, key=lambda part: (part[2] - part[0]) * (part[3] - part[1]), default=box)
