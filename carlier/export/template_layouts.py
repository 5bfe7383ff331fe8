"""Finds the free area of each layout of a template, and chooses the best layout for our slides."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pptx.enum.shapes import PP_PLACEHOLDER as Kind

from carlier.export.slides import HEIGHT, Area
from carlier.export.template_picture import ROWS, picture_of
from carlier.export.template_styles import brightness

_TITLES, _FOOTERS = (Kind.TITLE, Kind.CENTER_TITLE), (Kind.FOOTER, Kind.SLIDE_NUMBER)
_SAME_COLOUR = 36  # of 255: a watermark or a soft blend still counts as plain
_EDGE = 3  # pixels of the picture, kept clear at the slide's edges
TITLE_HEIGHT = 50  # points, taken from the area where a layout has no title of its own


class TemplateLayout(NamedTuple):
    name: str
    source: Any  # python-pptx's own object
    area: Area
    background: str  # the colour of that area
    has_title: bool  # a wide one, at the top
    needs_panel: bool = False  # whether the figures must cover a busy background


def layouts_of(presentation: Any) -> list[TemplateLayout]:
    """With several masters, layouts share names; the later ones are numbered."""
    seen: Counter[str] = Counter()
    layouts = []
    for master in presentation.slide_masters:
        for source in master.slide_layouts:
            name = " ".join(source.name.split()) or "Layout"
            seen[name] += 1
            name = f"{name} ({seen[name]})" if seen[name] > 1 else name
            layouts.append(_measured(name, source, presentation))
    return layouts


def best_layout(layouts: list[TemplateLayout]) -> TemplateLayout:
    """Of those with a title and nearly the most room, the one meant for ordinary content."""

    def rank(layout: TemplateLayout) -> tuple[bool, bool, bool]:
        return layout.area.is_readable, not layout.needs_panel, layout.has_title

    def room(layout: TemplateLayout) -> float:
        return layout.area.width * layout.area.height

    def clutter(layout: TemplateLayout) -> tuple[bool, bool, int]:
        kind = layout.source.element.get("type")
        return kind != "titleOnly", kind != "obj", len(layout.source.placeholders)

    best = max(map(rank, layouts))
    usable = [layout for layout in layouts if rank(layout) == best]
    enough = 0.8 * max(map(room, usable))
    return min((layout for layout in usable if room(layout) >= enough), key=clutter)


def title_of(layout: Any) -> Any:
    titles = (each for each in layout.placeholders if _kind(each) in _TITLES)
    return next((title for title in titles if title.width and title.height), None)


def footers_of(layout: Any) -> list[Any]:
    """The footer and the slide's number, where they have something to show."""
    footers = (each for each in layout.placeholders if _kind(each) in _FOOTERS)
    return [each for each in footers if each.has_text_frame and each.text.strip()]


def _kind(placeholder: Any) -> Any:
    return placeholder.placeholder_format.type


def _measured(name: str, source: Any, presentation: Any) -> TemplateLayout:
    width, height = presentation.slide_width, presentation.slide_height
    pixels = np.asarray(picture_of(source, width, height), dtype=int)
    title = title_of(source)
    is_wide = bool(title and title.width > 0.4 * width)
    has_title = is_wide and title.top + title.height < 0.38 * height
    free = _inside_the_edges(pixels)
    for shape in filter(None, [title, *footers_of(source)]):
        box = (shape.left, shape.top, shape.width, shape.height)
        left, top, across, down = (max(0, round((each or 0) * ROWS / height)) for each in box)
        free[top : top + down, left : left + across] = False
        if shape is title and has_title:
            free[: top + down] = False

    usual = _commonest_colour(pixels)
    plain = np.abs(pixels - usual).max(axis=2) <= _SAME_COLOUR
    background = f"#{bytes(usual.tolist()).hex()}"
    area = _area(free & plain, height.pt, under_our_title=not title)
    is_mid_tone = 0.36 < brightness(background) < 0.68  # which neither dark nor light ink suits
    if not is_mid_tone and (area.is_readable or plain[free].all()):
        return TemplateLayout(name, source, area, background, has_title)
    free = _inside_the_edges(pixels)
    free[-ROWS // 12 :] = False  # where footers are
    area = _area(free, height.pt, under_our_title=True)
    return TemplateLayout(name, source, area, "#ffffff", has_title, needs_panel=True)


def _inside_the_edges(pixels: NDArray[np.int_]) -> NDArray[np.bool_]:
    inside = np.zeros(pixels.shape[:2], dtype=bool)
    inside[_EDGE:-_EDGE, _EDGE:-_EDGE] = True
    return inside


def _commonest_colour(pixels: NDArray[np.int_]) -> NDArray[np.int_]:
    """In the middle of the slide."""
    margin = pixels.shape[1] // 6
    middle = pixels[ROWS // 3 : -ROWS // 6 : 3, margin : -margin - 1 : 3]
    colours, counts = np.unique(middle.reshape(-1, 3), axis=0, return_counts=True)
    return np.asarray(colours[counts.argmax()])


def _area(free: NDArray[np.bool_], slide_height: float, *, under_our_title: bool) -> Area:
    left, top, width, height = (each * slide_height / ROWS for each in _largest_rectangle(free))
    unit = slide_height / HEIGHT
    gap, heading = 5 * unit, TITLE_HEIGHT * unit if under_our_title else 0
    inside = max(1, width - 2 * gap), max(1, height - 2 * gap - heading)
    return Area(left + gap, top + gap + heading, *inside, unit)


def _largest_rectangle(free: NDArray[np.bool_]) -> tuple[int, int, int, int]:
    """Its left, top, width and height. It grows down from each row, as wide as it can stay."""
    best, positions = (0, 0, 0, 0), np.arange(free.shape[1])
    for top in range(len(free)):
        if top and (free[top] <= free[top - 1]).all():  # what starts here could start a row higher
            continue
        down = np.logical_and.accumulate(free[top:])
        widths = positions - np.maximum.accumulate(np.where(down, -1, positions), axis=1)
        sizes = widths * np.arange(1, len(down) + 1)[:, None]
        row, right = map(int, np.unravel_index(sizes.argmax(), sizes.shape))
        if sizes[row, right] > best[2] * best[3]:
            width = int(widths[row, right])
            best = right + 1 - width, top, width, row + 1
    return best
