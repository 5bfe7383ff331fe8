"""What a layout of the teacher's looks like, as far as our figures have to go with it."""

from typing import Any

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import qn

from carlier.figures.theme import DARK, LIGHT, Palette, rgb_of

# On a coloured slide the greys are tints of it, with this share of the ink.
_GREYS = {"paper": 0, "panel": 0.06, "faint": 0.12, "job": 0.2, "rule": 0.5, "muted": 0.78}


def background_of(layout: Any) -> str:
    """Its colour. For a picture or a blend, the colour of its text says whether it is dark."""
    master = layout.slide_master
    fills = [*layout.element.xpath("p:cSld/p:bg/*"), *master.element.xpath("p:cSld/p:bg/*")]
    for fill in fills[:1]:
        is_plain = fill.tag == qn("p:bgRef") and fill.get("idx") == "1001"
        solid = fill if is_plain else fill.find(qn("a:solidFill"))
        # A colour with children has been lightened or darkened.
        if solid is not None and not len(solid[0]) and (hue := _hue(solid[0], layout)):
            return hue
    inks = master.element.xpath("p:txStyles/p:bodyStyle/a:lvl1pPr/a:defRPr/a:solidFill/*")
    ink = _hue(inks[0], layout) if inks else _named("tx1", layout)
    return (DARK if ink and not is_dark(ink) else LIGHT)["paper"]


def title_size_of(layout: Any) -> float:
    own = "p:cSld//p:sp[.//p:ph[@type='title']]//a:lvl1pPr/a:defRPr/@sz"
    master = layout.slide_master.element
    sizes = layout.element.xpath(own) + master.xpath(own)
    sizes += master.xpath("p:txStyles/p:titleStyle/a:lvl1pPr/a:defRPr/@sz")
    return int(sizes[0]) / 100 if sizes else 44


def is_dark(hue: str) -> bool:
    red, green, blue = rgb_of(hue)
    return 0.3 * red + 0.59 * green + 0.11 * blue < 0.5


def palette_on(background: str, wanted: Palette) -> Palette:
    """Black and white has no dark form, so on a dark slide it gives way to colour."""
    palette = DARK if is_dark(background) else wanted
    if background == palette["paper"]:
        return palette
    greys = {name: _mixed(background, palette["ink"], share) for name, share in _GREYS.items()}
    return palette | greys


def _mixed(paper: str, ink: str, share: float) -> str:
    shares = (a + (b - a) * share for a, b in zip(rgb_of(paper), rgb_of(ink)))
    return f"#{bytes(round(255 * each) for each in shares).hex()}"


def _hue(colour: Any, layout: Any) -> str | None:
    if colour.tag == qn("a:schemeClr"):
        return _named(colour.get("val"), layout)
    digits = colour.get("val") if colour.tag == qn("a:srgbClr") else colour.get("lastClr")
    return f"#{bytes.fromhex(digits).hex()}" if digits and len(digits) == 6 else None


def _named(name: str, layout: Any) -> str | None:
    """A name such as bg1 leads through the colour map to one of the theme's colours."""
    master = layout.slide_master
    maps = layout.element.xpath("p:clrMapOvr/a:overrideClrMapping") + master.element.xpath(
        "p:clrMap"
    )
    name = maps[0].get(name, name) if maps else name
    theme = parse_xml(master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob)
    scheme = theme.find(f".//{qn('a:clrScheme')}")
    entry = next((each for each in scheme if each.tag.endswith("}" + name)), None)
    return None if entry is None or entry[0].tag == qn("a:schemeClr") else _hue(entry[0], layout)
