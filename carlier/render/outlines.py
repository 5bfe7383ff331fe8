"""Any shape as lists of points, for the painters that draw nothing but paths."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from carlier.figures.scene import Box, Circle, Point, Shape, arrow_parts
from carlier.figures.theme import STYLES, Style


class Outline(NamedTuple):
    name: str  # the role, or for an arrow's head the role and "_head"
    style: Style
    points: tuple[Point, ...]
    closed: bool


_QUARTER = [(math.cos(math.pi * k / 12), math.sin(math.pi * k / 12)) for k in range(7)]


def outlines(shape: Shape, pen: float) -> Iterator[Outline]:
    style = STYLES[shape.role]
    if isinstance(shape, Circle):
        r = shape.radius
        shape = Box(shape.x - r, shape.y - r, 2 * r, 2 * r, shape.role, r)
    if isinstance(shape, Box):
        yield Outline(shape.role, style, _corners(shape), True)
    elif shape.arrow:
        shaft, head = arrow_parts(shape, pen)
        yield Outline(shape.role, style, shaft, False)
        yield Outline(f"{shape.role}_head", Style(style.layer, style.stroke), head, True)
    else:
        yield Outline(shape.role, style, shape.points, shape.closed)


def _corners(box: Box) -> tuple[Point, ...]:
    r = box.radius
    left, top, right, bottom = box.x + r, box.y + r, box.x + box.width - r, box.y + box.height - r
    if not r:
        return (left, top), (right, top), (right, bottom), (left, bottom)
    return (
        *((right + r * cos, bottom + r * sin) for cos, sin in _QUARTER),
        *((left - r * sin, bottom + r * cos) for cos, sin in _QUARTER),
        *((left - r * cos, top - r * sin) for cos, sin in _QUARTER),
        *((right + r * sin, top - r * cos) for cos, sin in _QUARTER),
    )
