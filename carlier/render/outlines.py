"""Any shape as lists of points, for the painters that draw nothing but paths."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from carlier.figures.scene import Box, Circle, Point, Shape, arrow_parts
from carlier.figures.theme import STYLES, Style


class Outline(NamedTuple):
    name: str  # the role, or for an arrow's head the role and "_head"
    style: Style
    points: tuple[Point, ...]
    closed: bool


def outlines(shape: Shape, pen: float) -> Iterator[Outline]:
    style = STYLES[shape.role]
    if isinstance(shape, Circle):
        x, y, r = shape.x, shape.y, shape.radius
        rim = tuple([(x + r * cos, y + r * sin) for cos, sin in _turn(r)])
        yield Outline(shape.role, style, rim, True)
    elif isinstance(shape, Box):
        yield Outline(shape.role, style, _corners(shape), True)
    elif shape.arrow:
        shaft, head = arrow_parts(shape, pen)
        yield Outline(shape.role, style, shaft, False)
        yield Outline(f"{shape.role}_head", Style(style.layer, style.stroke), head, True)
    else:
        yield Outline(shape.role, style, shape.points, shape.closed)


@lru_cache(maxsize=256)
def _turn(radius: float) -> list[Point]:
    """Points all round the unit circle. A small curve looks just as round with fewer."""
    corners = 12 if radius <= 6.5 else 24
    angles = (2 * math.pi * k / corners for k in range(corners))
    return [(math.cos(angle), math.sin(angle)) for angle in angles]


def _corners(box: Box) -> tuple[Point, ...]:
    r = box.radius
    left, top, right, bottom = box.x + r, box.y + r, box.x + box.width - r, box.y + box.height - r
    if not r:
        return (left, top), (right, top), (right, bottom), (left, bottom)
    turn = _turn(r)
    quarter = turn[: len(turn) // 4 + 1]
    return (
        *((right + r * cos, bottom + r * sin) for cos, sin in quarter),
        *((left - r * sin, bottom + r * cos) for cos, sin in quarter),
        *((left - r * cos, top - r * sin) for cos, sin in quarter),
        *((right + r * sin, top - r * cos) for cos, sin in quarter),
    )
