"""Nodes as small marks, whose shape and colour tell their fate, as in Gecode's Gist."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from carlier.figures.legend import LegendEntry
from carlier.figures.scene import Box, Circle, Item, Line, Origin, Part, Point, Spot, Text
from carlier.figures.text_layout import SMALL, extent, width_of
from carlier.figures.tree import node_symbols as symbols
from carlier.figures.tree.layout import Grid, Layout
from carlier.figures.tree.node_symbols import key_of, role_of, star
from carlier.lesson.node_descriptions import brief_name
from carlier.messages import Words
from carlier.run.tree_nodes import TreeNode
from carlier.run.tree_view import Tree, nodes_of

_MARGIN = 9
_LARGEST = 5.5  # radius
_DIAMOND = 1.14  # times the radius, for it to look as large as a circle
_MOST_SLOT, _MOST_PITCH = 46, 44
_CELL = 3  # free space is kept track of in squares of this size


class FreeSpace:
    """The parts of a figure that are still empty, so that a label can cover nothing."""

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


def mark_grid(layout: Layout, width: float, height: float) -> Grid:
    slot = min(_MOST_SLOT, (width - 2 * _MARGIN) / layout.columns)
    pitch = min(_MOST_PITCH, (height - 2 * _MARGIN) / max(1, layout.levels - 1))
    return Grid(layout, (width - slot * (layout.columns - 1)) / 2, _MARGIN, slot, pitch)


def marks(tree: Tree, grid: Grid, words: Words, width: float, height: float) -> list[Part]:
    radius = min(_LARGEST, 0.43 * grid.slot, 0.43 * grid.pitch)
    nodes, centres = nodes_of(tree), grid.centres
    parts: list[Part] = []
    for name, node in nodes.items():
        x, y = centres[name]
        key = key_of(name)
        drawn = _bundle(node, x, y, radius) if node.is_bundle else mark(role_of(node), x, y, radius)
        parts.append(drawn._replace(key=f"{key}/mark"))
        if node.current:
            parts.append(Circle(x, y, max(radius + 2.5, 4.5), "current_mark", key=f"{key}/ring"))
        if node.hidden and not node.stands_in:
            parts += symbols.summary(node, grid, radius * _DIAMOND, words)
        wide, high = min(grid.slot, 18), min(grid.pitch, 18)  # easier to hit than the mark
        parts.append(symbols.node_spot(node, (x, y), wide, high, words))
    for parent, child in tree.edges:
        key, ends = key_of(child), (centres[parent], centres[child])
        parts += [Line(ends, _arc_role(nodes[child]), key=f"{key}/arc.0"), Origin(key, ends[0])]
    shapes = [part for part in parts if not isinstance(part, (Spot, Origin))]
    return parts + list(_labels(nodes, grid, radius, FreeSpace(shapes, width, height), words))


def mark(role: str, x: float, y: float, radius: float) -> Item:
    """A square is closed by a bound, and a diamond is solved. A ring has not been visited."""
    if role == "bound":
        half = radius * 0.9
        return Box(x - half, y - half, 2 * half, 2 * half, "bound_mark")
    if role == "no_c":
        reach = radius * _DIAMOND
        corners = (x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y)
        return Line(corners, "no_c_mark", closed=True)
    if role == "folded":
        return Box(x - radius, y - radius, 2 * radius, 2 * radius, "unfinished")
    return Circle(x, y, radius * 0.75 if role == "branched" else radius, f"{role}_mark")


def _bundle(node: TreeNode, x: float, y: float, radius: float) -> Item:
    """A triangle, as for any other nodes that are counted and not drawn."""
    roles = {"open": "unfinished", "bound": "finished", "eliminated": "eliminated_mark"}
    return symbols.triangle((x, y - radius), 2.2 * radius, 2 * radius, roles[role_of(node)])


def mark_keys(words: Words) -> list[LegendEntry]:
    samples: dict[str, list[Item]] = {
        "open": [mark("open", 2, 0, 4.5)],
        "current": [Circle(2, 0, 5.5, "current_mark")],
        "branched": [mark("branched", 2, 0, 4.5)],
        "best": [star(2, 0)],
        "bound": [mark("bound", 2, 0, 4.5)],
        "no_c": [mark("no_c", 2, 0, 4.5)],
        "a_priori": [mark("eliminated", 2, 0, 4.5)],
    }
    return symbols.state_keys(samples, words)


def _arc_role(child: TreeNode) -> str:
    if role_of(child) == "eliminated":
        return "eliminated_twig"
    return "path_edge" if child.on_path else "twig"


def _labels(
    nodes: dict[str, TreeNode], grid: Grid, radius: float, space: FreeSpace, words: Words
) -> Iterator[Item]:
    """The star, and the names along the path to the current node, wherever there is room."""
    for node in nodes.values():
        if node.best or node.hides_best:
            x, y = grid.centres[node.name]
            yield from _pointed_at((x, y if node.best else y + grid.pitch), radius, space)
    for node in reversed(nodes.values()):
        if node.on_path and node.fate != "fold":
            x, y = grid.centres[node.name]
            name = brief_name(node, words)
            width = width_of(name, SMALL)
            for side in (1, -1):
                middle = x + side * (radius + 6 + width / 2)
                if space.take(middle, y, width + 2, SMALL - 1):
                    yield Text(middle, y, name, "blue_text", SMALL)
                    break


def _pointed_at(at: Point, radius: float, space: FreeSpace) -> Iterator[Item]:
    """The star beside what it means, with a line to it; or on it, if there is no room near."""
    x, y = at
    for distance in (radius + 10, radius + 18):
        for dx, dy in ((-1, 0), (1, 0), (0, 1), (-0.7, 0.7), (0.7, 0.7)):
            beside = (x + dx * distance, y + dy * distance)
            if space.take(*beside, 12, 12):
                yield from (Line((at, beside), "best_leader"), star(*beside))
                return
    yield star(x, y)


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
