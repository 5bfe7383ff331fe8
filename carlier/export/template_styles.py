"""The colours and the title size of a PowerPoint layout, and a palette that goes with them."""

import colorsys
import re
from typing import Any

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import qn

from carlier.figures.theme import DARK, Palette, rgb_of

Colour = tuple[int, int, int, int]  # red, green, blue and opacity, each up to 255
# On a coloured slide the greys are tints of it, with this share of the ink.
_GREYS = {"paper": 0, "panel": 0.06, "faint": 0.12, "job": 0.2, "rule": 0.5, "muted": 0.85}


def colours_of(layout: Any) -> dict[str, str]:
    """The theme's colours in hexadecimal, by the names that this layout uses, such as bg1."""
    master = layout.slide_master
    scheme = theme_of(layout).find(f".//{qn('a:clrScheme')}")
    named = {
        entry.tag.rpartition("}")[2]: entry[0].get("lastClr") or entry[0].get("val")
        for entry in scheme
    }
    own = layout.element.xpath("p:clrMapOvr/a:overrideClrMapping")
    mapping = (own or master.element.xpath("p:clrMap"))[0].attrib
    return named | {name: named[target] for name, target in mapping.items() if target in named}


def theme_of(layout: Any) -> Any:
    return parse_xml(layout.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob)


def colour_of(element: Any, named: dict[str, str]) -> Colour:
    """A DrawingML colour, roughly as its children lighten, darken or fade it."""
    value = element.get("lastClr") or element.get("val") or ""
    digits = (named | {"white": "ffffff", "black": "000000"}).get(value, value)
    digits = digits if re.fullmatch("[0-9a-fA-F]{6}", digits) else "808080"
    hue, light, saturation = colorsys.rgb_to_hls(*rgb_of(digits))
    changes = {each.tag.rpartition("}")[2]: _share(each.get("val", "0")) for each in element}
    light = light * changes.get("lumMod", 1) * changes.get("shade", 1) + changes.get("lumOff", 0)
    light = 1 - (1 - min(1, light)) * changes.get("tint", 1)
    red, green, blue = (round(255 * each) for each in colorsys.hls_to_rgb(hue, light, saturation))
    return red, green, blue, round(255 * changes.get("alpha", 1))


def _share(value: str) -> float:
    return float(value[:-1]) / 100 if value.endswith("%") else float(value) / 100_000


def title_size_of(layout: Any) -> float:
    own = "p:cSld//p:sp[.//p:ph[@type='title']]//a:lvl1pPr/a:defRPr/@sz"
    master = layout.slide_master.element
    sizes = layout.element.xpath(own) + master.xpath(own)
    sizes += master.xpath("p:txStyles/p:titleStyle/a:lvl1pPr/a:defRPr/@sz")
    return int(sizes[0]) / 100 if sizes else 44


def brightness(hue: str) -> float:
    red, green, blue = rgb_of(hue)
    return 0.3 * red + 0.59 * green + 0.11 * blue


def palette_on(background: str, wanted: Palette) -> Palette:
    """Black and white has no dark form, so on a dark slide it gives way to colour."""
    palette = DARK if brightness(background) < 0.5 else wanted
    if background == palette["paper"]:
        return palette
    greys = {name: _mixed(background, palette["ink"], share) for name, share in _GREYS.items()}
    return palette | greys


def _mixed(paper: str, ink: str, share: float) -> str:
    shares = (a + (b - a) * share for a, b in zip(rgb_of(paper), rgb_of(ink)))
    return f"#{bytes(round(255 * each) for each in shares).hex()}"
