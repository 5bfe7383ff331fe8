"""Templates as faculties have them: a logo, a footer, sections, and last year's slides."""

import io
import zipfile

import pptx
from PIL import Image
from pptx.oxml import parse_xml
from pptx.util import Pt

_P = 'xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"'
_SECTIONS = (
    f'<p:extLst {_P}><p:ext uri="{{521415D9-36F7-43E2-AB2F-B90AF26B5E84}}"><p14:sectionLst '
    'xmlns:p14="http://schemas.microsoft.com/office/powerpoint/2010/main"><p14:section name="Old" '
    'id="{11111111-1111-1111-1111-111111111111}"><p14:sldIdLst><p14:sldId id="256"/>'
    "</p14:sldIdLst></p14:section></p14:sectionLst></p:ext></p:extLst>"
)
LOGO = 60  # points a side, in the bottom left corner of the text's place


def faculty(*, wide=False, dark=False, potx=False):
    deck = pptx.Presentation()
    master = deck.slide_master
    if wide:
        deck.slide_width = Pt(960)
        for holder in (master, *deck.slide_layouts):
            for frame in holder.element.xpath(".//p:sp/p:spPr/a:xfrm"):
                frame.x, frame.cx = frame.x * 4 // 3, frame.cx * 4 // 3
    if dark:
        master.element.xpath("p:clrMap")[0].attrib.update(
            {"bg1": "dk2", "tx1": "lt1", "bg2": "dk1", "tx2": "lt2"}
        )
    old = deck.slides.add_slide(deck.slide_layouts[1])
    old.shapes.title.text = old.notes_slide.notes_text_frame.text = "Last year's secret"
    logo = io.BytesIO()
    Image.new("RGB", (40, 40), "crimson").save(logo, "PNG")
    picture = old.shapes.add_picture(logo, Pt(10), Pt(470), Pt(LOGO), Pt(LOGO)).element
    image = old.part.related_part(picture.blip_rId)
    picture.blipFill[0].rEmbed = master.part.relate_to(
        image, old.part.rels[picture.blip_rId].reltype
    )
    master.shapes.element.append(picture)
    deck.slide_layouts[5].placeholders[2].text = "Wydział Informatyki"
    for extensions in deck.element.xpath("p:extLst"):
        deck.element.remove(extensions)
    deck.element.append(parse_xml(_SECTIONS))
    out = io.BytesIO()
    deck.save(out)
    if not potx:
        return out.getvalue()
    return rewritten(out.getvalue(), "[Content_Types].xml", b"presentation.main", b"template.main")


def rewritten(content, name, old, new):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(out, "w", 8) as after:
        for part in before.namelist():
            data = before.read(part)
            assert part != name or old in data
            after.writestr(part, data.replace(old, new) if part == name else data)
    return out.getvalue()
