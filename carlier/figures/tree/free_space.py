"""Which parts of a figure are still empty, so that a label can go where it covers nothing."""

import math
from collections.abc import Iterable
from itertools import pairwise

from carlier.figures.scene import Box, Circle, Item, Line
from carlier.figures.text_layout import extent

_CELL = 3  # the figure is thought of as squares of this size


class FreeSpace:
    def __init__(self, items: Iterable[Item], width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken: set[tuple[int, int]] = set()
        for item in items:
            if isinstance(item, Line) and not item.closed:
                self._take_line(item)
            else:
                self._taken.update(_cells(_bounds(item)))

    def take(self, x: float, y: float, width: float, height: float) -> bool:
        """Take the box with this middle if all of it is free, and say whether it was."""
        cells = _cells(Box(x - width / 2, y - height / 2, width, height, ""))
        inside = width / 2 <= x <= self._width - width / 2 and y <= self._height - height / 2
        if not (inside and self._taken.isdisjoint(cells)):
            return False
        self._taken.update(cells)
        return True

    def _take_line(self, line: Line) -> None:
        for (x1, y1), (x2, y2) in pairwise(line.points):
            count = int(math.hypot(x2 - x1, y2 - y1) / (1.5 * _CELL)) + 1
            dx, dy = (x2 - x1) / count, (y2 - y1) / count
            self._taken.update(
                [(int((x1 + dx * k) / _CELL), int((y1 + dy * k) / _CELL)) for k in range(1, count)]
            )


def _bounds(item: Item) -> Box:
    if isinstance(item, Box):
        return item
    if isinstance(item, Circle):
        return Box(item.x - item.radius, item.y - item.radius, 2 * item.radius, 2 * item.radius, "")
    if isinstance(item, Line):
        xs, ys = zip(*item.points)
        return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys), "")
    return extent(item)


def _cells(box: Box) -> list[tuple[int, int]]:
    columns = range(int(box.x / _CELL), int((box.x + box.width) / _CELL) + 1)
    rows = range(int(box.y / _CELL), int((box.y + box.height) / _CELL) + 1)
    return [(column, row) for column in columns for row in rows]
