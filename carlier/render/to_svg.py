"""A Scene as SVG. Text stays text, and each element's class is its role."""

from html import escape

from carlier.figures import theme
from carlier.figures.scene import Box, Circle, Item, Scene, Spot, Text
from carlier.figures.text_layout import extent
from carlier.figures.theme import FONT, LIGHT, STYLES, Palette, Style
from carlier.messages import plain
from carlier.render.outlines import outlines


def to_svg(scene: Scene, palette: Palette = LIGHT) -> str:
    width, height = f"{scene.width:g}", f"{scene.height:g}"
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FONT}" stroke-linejoin="round" '
        f'role="img" aria-label="{escape(scene.alt)}">'
    )
    elements = (_element(item, scene.pen, palette) for item in scene.items)
    return "\n".join([opening, *elements, *map(_spot, scene.spots), "</svg>\n"])


def _element(item: Item, pen: float, palette: Palette) -> str:
    if isinstance(item, Text):
        return _text(item, palette)
    look = _look(item.role, STYLES[item.role], pen, palette)
    if isinstance(item, Box):
        return f'<rect {_place(item)} rx="{item.radius:.2f}" {look}/>'
    if isinstance(item, Circle):
        return f'<circle cx="{item.x:.2f}" cy="{item.y:.2f}" r="{item.radius:.2f}" {look}/>'
    elements = []
    for name, style, points, closed in outlines(item, pen):
        tag, path = "polygon" if closed else "polyline", [f"{x:.2f},{y:.2f}" for x, y in points]
        elements.append(f'<{tag} {_look(name, style, pen, palette)} points="{" ".join(path)}"/>')
    return "".join(elements)


def _place(area: Box | Spot) -> str:
    return f'x="{area.x:.2f}" y="{area.y:.2f}" width="{area.width:.2f}" height="{area.height:.2f}"'


def _look(name: str, style: Style, pen: float, palette: Palette) -> str:
    look = f'class="{name}" fill="{palette[style.fill] if style.fill else "none"}"'
    if style.stroke:
        look += f' stroke="{palette[style.stroke]}" stroke-width="{style.width * pen:g}"'
    if style.dash:
        look += f' stroke-dasharray="{style.dash[0] * pen:g} {style.dash[1] * pen:g}"'
    return look


def _text(text: Text, palette: Palette) -> str:
    spans = []
    drop = 0.0
    for span in text.text:
        shift, drop = theme.SCRIPT_DROP[span.script] - drop, theme.SCRIPT_DROP[span.script]
        look = f' dy="{shift * text.size:.2f}"' if shift else ""
        if span.italic:
            look += ' font-style="italic"'
        if span.script:
            look += f' font-size="{text.size * theme.SCRIPT_SIZE:.2f}"'
        spans.append(f"<tspan{look}>{escape(span.text)}</tspan>")
    x, anchor = text.x, text.anchor
    if len(spans) > 1:  # LibreOffice would centre each span by itself, and so overprint them
        x, anchor = extent(text).x, "start"
    bold = ' font-weight="bold"' if text.bold else ""
    return (
        f'<text x="{x:.2f}" y="{text.y + theme.BASELINE * text.size:.2f}" xml:space="preserve" '
        f'font-size="{text.size:.2f}" text-anchor="{anchor}"{bold} '
        f'fill="{palette[STYLES[text.role].fill or "ink"]}">{"".join(spans)}</text>'
    )


def _spot(spot: Spot) -> str:
    hint = f"<title>{escape(plain(spot.hint))}</title>"
    return f'<rect {_place(spot)} fill="none" pointer-events="all">{hint}</rect>'
