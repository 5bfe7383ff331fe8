"""Paints a small, rough picture of a PowerPoint layout: its background, shapes and pictures.

A logo, a band or a panel can be a shape, a picture, or part of the background's picture. Once
they are painted, they are all just pixels.
"""

import io
import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from PIL import Image, ImageDraw, ImageOps
from pptx.oxml.ns import qn

from carlier.export.template_styles import Colour, colour_of, colours_of, theme_of

ROWS = 135  # of the picture
_Point = tuple[float, float]
_Place = Callable[[float, float], _Point]  # from one system of coordinates to the picture's
_UNKNOWN: Colour = (128, 128, 128, 255)
_SQUARE = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
_OUTLINES: dict[str, list[_Point]] = {
    "line": [(0, 0), (1, 1)],
    "straightConnector1": [(0, 0), (1, 1)],
    "triangle": [(0.5, 0), (1, 1), (0, 1)],
    "rtTriangle": [(0, 0), (1, 1), (0, 1)],
    "ellipse": [(0.5 + math.cos(k / 4) / 2, 0.5 + math.sin(k / 4) / 2) for k in range(25)],
}
_FILLS = "a:noFill | a:solidFill | a:gradFill | a:pattFill | a:blipFill"
_COLOURS = ("a:srgbClr", "a:schemeClr", "a:sysClr", "a:prstClr")
_PICTURES = ("PNG", "JPEG", "GIF", "BMP", "TIFF")
_MOST_PIXELS = 60_000_000


def picture_of(layout: Any, width: int, height: int) -> Image.Image:
    """`width` and `height` are the slide's, in PowerPoint's units."""
    scale, named, master = ROWS / height, colours_of(layout), layout.slide_master
    picture = Image.new("RGB", (max(1, round(width * scale)), ROWS), "white")
    _paint_background(picture, layout, named)
    hides_master = layout.element.get("showMasterSp") in ("0", "false")
    for holder in [layout] if hides_master else [master, layout]:
        for shape, place in _shapes(holder.shapes.element, lambda x, y: (x * scale, y * scale)):
            _paint_shape(picture, shape, place, holder.part, named)
    return picture


def _paint_background(picture: Image.Image, layout: Any, named: dict[str, str]) -> None:
    own = layout if layout.element.xpath("p:cSld/p:bg") else layout.slide_master
    part, fills = own.part, own.element.xpath("p:cSld/p:bg/p:bgPr/*[1]")
    for reference in own.element.xpath("p:cSld/p:bg/p:bgRef[@idx > 1000]"):  # one of the theme's
        named = named | {"phClr": bytes(colour_of(reference[0], named)[:3]).hex()}
        listed = theme_of(layout).find(f".//{qn('a:bgFillStyleLst')}")
        styled = listed[min(len(listed), int(reference.get("idx")) - 1000) - 1]
        fills = [reference if styled.tag == qn("a:blipFill") else styled]
    corners = [(x * picture.width, y * ROWS) for x, y in _SQUARE]
    for fill in fills:
        _fill(picture, corners, fill, part, named)


def _shapes(group: Any, place: _Place) -> Iterator[tuple[Any, _Place]]:
    """Each drawn shape, back to front, with where the points of its unit square go."""
    for shape in group.xpath("(p:sp | p:pic | p:cxnSp | p:grpSp)[not(*/p:nvPr/p:ph)]"):
        frames = shape.xpath("*/a:xfrm[a:off and a:ext]")
        if not frames or shape.xpath("*/p:cNvPr[@hidden = '1']"):
            continue
        if shape.tag == qn("p:grpSp"):
            yield from _shapes(shape, _inside_group(frames[0], _placed(frames[0], place)))
        else:
            yield shape, _placed(frames[0], place)


def _placed(frame: Any, outer: _Place) -> _Place:
    angle = math.radians(frame.rot)
    width, height = frame.cx * (-1) ** frame.flipH, frame.cy * (-1) ** frame.flipV

    def place(x: float, y: float) -> _Point:
        dx, dy = (x - 0.5) * width, (y - 0.5) * height
        return outer(
            frame.x + frame.cx / 2 + dx * math.cos(angle) - dy * math.sin(angle),
            frame.y + frame.cy / 2 + dx * math.sin(angle) + dy * math.cos(angle),
        )

    return place


def _inside_group(frame: Any, place: _Place) -> _Place:
    corner = frame.off if frame.chOff is None else frame.chOff
    size = frame.ext if frame.chExt is None else frame.chExt
    return lambda x, y: place((x - corner.x) / (size.cx or 1), (y - corner.y) / (size.cy or 1))


def _paint_shape(
    picture: Image.Image, shape: Any, place: _Place, part: Any, named: dict[str, str]
) -> None:
    draw = ImageDraw.Draw(picture, "RGBA")
    own = " | ".join(f"p:spPr/{fill}" for fill in _FILLS.split(" | "))
    fills = shape.xpath("p:blipFill") or shape.xpath(own) or shape.xpath("*/a:fillRef[@idx > 0]")
    lines = shape.xpath("p:spPr/a:ln/a:solidFill/* | p:spPr/a:ln/a:noFill")
    lines = lines or shape.xpath("*/a:lnRef[@idx > 0]/*")
    for outline in _outlines(shape):
        points = [place(*point) for point in outline]
        if fills and len(points) > 2:
            _fill(picture, points, fills[0], part, named)
        if lines and lines[0].tag != qn("a:noFill"):
            draw.line([*points, points[0]], colour_of(lines[0], named))
    if "".join(shape.xpath(".//a:t/text()")).strip():
        draw.polygon([place(*point) for point in _SQUARE], _UNKNOWN)


def _outlines(shape: Any) -> list[list[_Point]]:
    """In the unit square. A curve goes through its control points; an unknown shape is a box."""
    drawn = []
    for path in shape.xpath(".//a:custGeom//a:path[@w > 0 and @h > 0]"):
        width, height = int(path.get("w")), int(path.get("h"))
        written = ((point.get("x"), point.get("y")) for point in path.iter(qn("a:pt")))
        numbers = ((x, y) for x, y in written if (x + y).replace("-", "").isdigit())
        drawn.append([(int(x) / width, int(y) / height) for x, y in numbers])
    preset = "".join(shape.xpath("p:spPr/a:prstGeom/@prst"))
    return [points for points in drawn if len(points) > 1] or [_OUTLINES.get(preset, _SQUARE)]


def _fill(
    picture: Image.Image, points: list[_Point], fill: Any, part: Any, named: dict[str, str]
) -> None:
    """A blend of colours is painted as their mean."""
    if fill.find(qn("a:blip")) is not None:
        _paste(picture, points, fill, part)
        return
    if colours := [colour_of(each, named) for each in fill.iter(*map(qn, _COLOURS))]:
        mean = tuple(sum(channel) // len(colours) for channel in zip(*colours))
        ImageDraw.Draw(picture, "RGBA").polygon(points, mean)


def _paste(picture: Image.Image, points: list[_Point], fill: Any, part: Any) -> None:
    xs, ys = zip(*points)
    left, top = round(min(xs)), round(min(ys))
    width, height = (min(8 * ROWS, max(1, round(max(v) - min(v)))) for v in (xs, ys))
    blip = fill.find(qn("a:blip"))
    name = blip.get(qn("r:embed"))
    source = _small_copy(part.related_part(name).blob) if name in part.rels else None
    if source is None:  # such as a metafile: a small one is a logo, and a large one a backdrop
        if width * height < picture.width * ROWS / 2:
            ImageDraw.Draw(picture).polygon(points, _UNKNOWN)
        return
    if (cut := fill.find(qn("a:srcRect"))) is not None:
        x0, y0, x1, y1 = (int(cut.get(side, 0)) / 100_000 for side in "ltrb")
        across, down = source.size
        source = source.crop((x0 * across, y0 * down, (1 - x1) * across, (1 - y1) * down))
    source = source.resize((width, height), Image.Resampling.BOX)
    if points[0][0] > points[1][0] + 1:
        source = ImageOps.mirror(source)
    if points[0][1] > points[-1][1] + 1:
        source = ImageOps.flip(source)
    fade = blip.find(qn("a:alphaModFix"))
    opacity = 1 if fade is None else int(fade.get("amt", 100_000)) / 100_000
    picture.paste(source, (left, top), source.getchannel("A").point(lambda a: a * opacity))


@lru_cache(maxsize=4)  # most layouts repeat the master's pictures
def _small_copy(content: bytes) -> Image.Image | None:
    try:
        with Image.open(io.BytesIO(content), formats=_PICTURES) as image:
            if image.width * image.height > _MOST_PIXELS:
                return None
            image.thumbnail((4 * ROWS, 4 * ROWS))
            return image.convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        return None
