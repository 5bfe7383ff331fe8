"""Templates as faculties have them: a logo, a footer, sections, and last year's slides."""

import io
import zipfile

import pptx
from PIL import Image
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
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
    if not potx:
        return saved(deck)
    return rewritten(saved(deck), "[Content_Types].xml", b"presentation.main", b"template.main")


def rewritten(content, name, old, new):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(out, "w", 8) as after:
        for part in before.namelist():
            data = before.read(part)
            assert part != name or old in data
            after.writestr(part, data.replace(old, new) if part == name else data)
    return out.getvalue()


def saved(deck):
    out = io.BytesIO()
    deck.save(out)
    return out.getvalue()


def _image_of(holder, picture):
    out = io.BytesIO()
    picture.save(out, "PNG")
    return holder.part.get_or_add_image_part(io.BytesIO(out.getvalue()))[1]


def _cover(holder, fill, left=0):
    """A rectangle from `left` to the slide's right edge."""
    frame = f'<a:off x="{Pt(left)}" y="0"/><a:ext cx="{Pt(720 - left)}" cy="{Pt(540)}"/>'
    shape = (
        f'<p:sp {nsdecls("p", "a", "r")}><p:nvSpPr><p:cNvPr id="77" name="cover"/><p:cNvSpPr/>'
        f"<p:nvPr/></p:nvSpPr><p:spPr><a:xfrm>{frame}</a:xfrm>{fill}</p:spPr></p:sp>"
    )
    holder.shapes.element.insert(2, parse_xml(shape))


def under_a_panel(colour):
    deck = pptx.Presentation()
    _cover(deck.slide_master, f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>')
    return saved(deck)


def decorated():
    deck = pptx.Presentation()
    layout, stripes = deck.slide_layouts[5], Image.new("L", (1, 20))
    stripes.putdata([0, 255] * 10)
    _cover(
        layout, f'<a:blipFill><a:blip r:embed="{_image_of(layout, stripes)}"/></a:blipFill>', 250
    )
    layout.name = "Plan"
    return saved(deck)


def with_a_painted_band(top):
    deck = pptx.Presentation()
    master, picture = deck.slide_master, Image.new("RGB", (720, 540), "ivory")
    picture.paste("navy", (0, top, 720, 540))
    [old] = master.element.xpath("p:cSld/p:bg/*")
    fill = f'<a:blipFill><a:blip r:embed="{_image_of(master, picture)}"/></a:blipFill>'
    old.getparent().replace(old, parse_xml(f"<p:bgPr {nsdecls('p', 'a', 'r')}>{fill}</p:bgPr>"))
    return saved(deck)


def with_a_small_body():
    deck = pptx.Presentation()
    body = deck.slide_master.placeholders[1]
    body.left, body.top, body.width, body.height = map(Pt, (100, 190, 500, 260))
    return saved(deck)


def narrow():
    deck = pptx.Presentation()
    deck.slide_width = Pt(330)
    return saved(deck)


def with_leftovers():
    deck = pptx.Presentation()
    deck.core_properties.title = "Old lecture"
    deck.element.append(parse_xml(f'<p:modifyVerifier {_P} hashData="QQ=="/>'))
    show = b'<p:showPr><p:custShow id="0"/></p:showPr><p:extLst>'
    return rewritten(saved(deck), "ppt/presProps.xml", b"<p:extLst>", show)
