"""A PowerPoint file to build a deck on: the teacher's own without its slides, or a blank one."""

import io
import zipfile
from dataclasses import dataclass
from typing import Any

from pptx import Presentation
from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.package import XmlPart
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from carlier.export.files import MAX_TEMPLATE_MB
from carlier.export.slides import HEIGHT, OURS, WIDTH
from carlier.export.template_layouts import TemplateLayout, best_layout, layouts_of
from carlier.messages import Message, say
from carlier.model import CarlierError

MAX_UNPACKED_MB, MAX_PARTS = 200, 5000
_PRESENTATION = CONTENT_TYPE.PML_PRESENTATION_MAIN
_OTHER_FORMS = (CONTENT_TYPE.PML_TEMPLATE_MAIN, CONTENT_TYPE.PML_SLIDESHOW_MAIN)  # .potx, .ppsx
_OF_THE_OLD_DECK = (
    RELATIONSHIP_TYPE.SLIDE,
    RELATIONSHIP_TYPE.THUMBNAIL,
    RELATIONSHIP_TYPE.VIEW_PROPS,
    RELATIONSHIP_TYPE.EXTENDED_PROPERTIES,
    RELATIONSHIP_TYPE.CORE_PROPERTIES,  # its title and author
    RELATIONSHIP_TYPE.CUSTOM_PROPERTIES,  # such as "marked as final"
    RELATIONSHIP_TYPE.COMMENT_AUTHORS,
)
_TITLE_ONLY = 5  # in python-pptx's own template


@dataclass(frozen=True)
class Template:
    presentation: Any
    layout: TemplateLayout
    layout_names: tuple[str, ...] = ()  # if it is the teacher's

    @property
    def choice(self) -> Message:
        return say("template.chosen", name=self.layout.name, names=", ".join(self.layout_names))

    @property
    def warnings(self) -> list[Message]:
        area = self.layout.area
        cramped = [] if area.is_readable else [say("template.cramped", size=int(area.text_size))]
        return cramped + ([say("template.covered")] if self.layout.needs_panel else [])


def blank(width: float = WIDTH, height: float = HEIGHT) -> Template:
    """python-pptx's, which is 4:3, stretched so that slides a teacher adds look right too."""
    presentation: Any = Presentation()
    stretch = Pt(width) / presentation.slide_width
    presentation.slide_width, presentation.slide_height = Pt(width), Pt(height)
    del presentation.element.sldSz.attrib["type"]  # it says screen4x3
    for master in (presentation.slide_master, *presentation.slide_layouts):
        for frame in master.element.xpath(".//p:sp/p:spPr/a:xfrm"):
            frame.x, frame.cx = round(frame.x * stretch), round(frame.cx * stretch)
    _forget_old_deck(presentation)
    source = presentation.slide_layouts[_TITLE_ONLY]
    return Template(presentation, TemplateLayout("", source, OURS, "", has_title=True))


def opened(content: bytes, layout_name: str | None = None) -> Template:
    """With no layout named, the best is chosen."""
    _at_most(len(content), MAX_TEMPLATE_MB * 2**20)
    try:
        presentation: Any = Presentation(_as_presentation(content))
        _forget_old_deck(presentation)
        layouts = layouts_of(presentation)
        layout = best_layout(layouts) if layout_name is None else _named(layout_name, layouts)
        return Template(presentation, layout, tuple(each.name for each in layouts))
    except CarlierError:
        raise
    except Exception:  # a damaged file can fail anywhere in the zip, XML and PowerPoint readers
        is_old = content.startswith(b"\xd0\xcf\x11\xe0")
        raise CarlierError("error.template_old" if is_old else "error.template") from None


def _at_most(size: int, limit: int) -> None:
    if size > limit:
        raise CarlierError("error.template_size", limit=MAX_TEMPLATE_MB, unpacked=MAX_UNPACKED_MB)


def _named(name: str, layouts: list[TemplateLayout]) -> TemplateLayout:
    alike = [each for each in layouts if each.name.casefold() == str(name).strip().casefold()]
    if not alike:
        names = ", ".join(each.name for each in layouts)
        raise CarlierError("error.template_layout", name=name, names=names)
    return next((each for each in alike if each.name == name), alike[0])


def _as_presentation(content: bytes) -> io.BytesIO:
    """A .potx differs from a .pptx only in the type that it declares."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as theirs, zipfile.ZipFile(out, "w") as ours:
        parts = theirs.infolist()
        _at_most(len(parts), MAX_PARTS)
        _at_most(sum(part.file_size for part in parts), MAX_UNPACKED_MB * 2**20)
        for part in parts:
            with theirs.open(part) as stream:
                packed = stream.read(part.file_size)  # no more than it admits to
            if part.filename == "[Content_Types].xml":
                if b"macroEnabled.main" in packed:
                    raise CarlierError("error.template_macros")
                for form in _OTHER_FORMS:
                    packed = packed.replace(form.encode(), _PRESENTATION.encode())
            ours.writestr(part.filename, packed)
    return out


def _forget_old_deck(presentation: Any) -> None:
    """Only the look stays: no slide, section, show, password, title or author."""
    lists = "p:sldIdLst/* | p:custShowLst | p:extLst/*[*[local-name() = 'sectionLst']]"
    lists += " | p:modifyVerifier | p:photoAlbum"
    for element in presentation.element.xpath(lists):
        element.getparent().remove(element)
    for relation in presentation.part.rels.values():
        if relation.reltype == RELATIONSHIP_TYPE.PRES_PROPS:  # how the show is set up
            relation.target_part._blob = f"<p:presentationPr {nsdecls('p')}/>".encode()
    package = presentation.part.package  # a part is saved as long as anything refers to it
    for holder in (package, *package.iter_parts()):
        old = [name for name, each in holder._rels.items() if each.reltype in _OF_THE_OLD_DECK]
        for name in old:
            holder._rels.pop(name)
            if isinstance(holder, XmlPart):  # a button on the master may lead to a slide
                for link in holder._element.xpath(f".//*[@r:id='{name}']"):
                    link.getparent().remove(link)
